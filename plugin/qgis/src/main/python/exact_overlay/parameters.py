"""A tool's parameters in Processing, and their values in one run."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProperty,
)

from . import compat
from .catalogue import OVERLAY, SIDES, Option, Tool

OUTPUT = "OUTPUT"
ISSUES = "ISSUES"
AREAS = "AREAS"
PREFIX = "OVERLAY_FIELDS_PREFIX"

_UNITS = {"distance": "metres", "area": "square metres", "grid-size": "layer units"}
_NO_CRS = " In layer units where the input has no CRS."
# What QGIS's own tools of the same names call the overlay.
_NATIVE_OVERLAYS = {"splitwithlines": "LINES", "lineintersections": "INTERSECT"}


def in_our_names(tool: Tool, parameters: dict[str, Any]) -> dict[str, Any]:
    """Takes a script's parameters for QGIS's own tool too. Ours win where both are given."""
    native = _NATIVE_OVERLAYS.get(tool.id)
    renamed = {
        OVERLAY + name[len(native) :]: value
        for name, value in parameters.items()
        if native and name in (native, f"{native}_FIELDS", f"{native}_FIELDS_PREFIX")
    }
    return {**renamed, **parameters}


def define(tool: Tool) -> Iterator[QgsProcessingParameterDefinition]:
    for name, side in zip(SIDES, tool.sides):
        kinds = [compat.SOURCES[dimension] for dimension in side.dimensions]
        yield QgsProcessingParameterFeatureSource(
            name,
            side.title,
            [compat.ANY_GEOMETRY] if len(kinds) == len(compat.SOURCES) else kinds,
            optional=side.optional,
        )
    for option in tool.options:
        for parameter in _of_option(tool, option):
            parameter.setHelp(
                option.help + (_NO_CRS if option.type in ("distance", "area") else "")
            )
            yield _advanced(parameter) if option.advanced else parameter
    if tool.word == "join" or (
        tool.result == "features" and any(side.keeps_fields for side in tool.sides[1:])
    ):
        yield _advanced(
            QgsProcessingParameterString(PREFIX, "Overlay fields prefix", optional=True)
        )
    yield from _outputs(tool)


def _of_option(tool: Tool, option: Option) -> Iterator[QgsProcessingParameterDefinition]:
    name, title = option.parameter, option.title
    if option.type == "flag":
        yield QgsProcessingParameterBoolean(name, title, option.default == "true")
    elif option.choices:
        yield QgsProcessingParameterEnum(name, title, list(option.choices.values()), defaultValue=0)
        if option.type == "choice-or-field":
            title = f"{title}: the greatest in this field, instead"
            yield QgsProcessingParameterField(
                f"{name}_FIELD", title, None, SIDES[option.layer], optional=True
            )
    elif option.type in _UNITS:
        title = f"{title}, in {_UNITS[option.type]} (0 is off)"
        number = QgsProcessingParameterNumber(name, title, compat.REAL_NUMBER, 0, minValue=0)
        number.setMetadata(
            {"widget_wrapper": {"decimals": 10 if option.type == "grid-size" else 4}}
        )
        yield number
    elif option.type == "count":
        yield QgsProcessingParameterNumber(name, title, compat.WHOLE_NUMBER, 0, minValue=0)
    elif option.type == "crs":
        yield QgsProcessingParameterCrs(name, title, optional=True)
    elif option.type in ("field", "numeric-field"):
        if len(tool.sides) > 1:
            title = f"{tool.sides[option.layer].title}: {title.lower()}"
        if option.id == "field":
            title += " these fields" + ("" if tool.word == "flatten" else " (empty keeps all)")
        kind = compat.ANY_FIELD if option.type == "field" else compat.NUMERIC_FIELD
        yield QgsProcessingParameterField(
            name, title, None, SIDES[option.layer], kind, allowMultiple=True, optional=True
        )
    else:
        yield QgsProcessingParameterString(name, title, optional=True)


def _outputs(tool: Tool) -> Iterator[QgsProcessingParameterDefinition]:
    points, _, polygons = compat.SOURCES
    if tool.result == "findings":
        yield QgsProcessingParameterFeatureSink(OUTPUT, "Problems", points)
        yield QgsProcessingParameterFeatureSink(AREAS, "Overlaps and gaps", polygons, optional=True)
    elif tool.result == "table":
        yield QgsProcessingParameterFeatureSink(OUTPUT, "Shares", compat.TABLE)
    else:
        yield QgsProcessingParameterFeatureSink(OUTPUT, tool.title)
        yield QgsProcessingParameterFeatureSink(
            ISSUES, "Repairs and slivers", points, optional=True, createByDefault=False
        )


def _advanced(parameter: QgsProcessingParameterDefinition) -> QgsProcessingParameterDefinition:
    parameter.setFlags(parameter.flags() | compat.ADVANCED)
    return parameter


class Values:
    """What the user chose, by the catalogue's ids. An option that the tool lacks is off."""

    def __init__(
        self,
        tool: Tool,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self.tool = tool
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context

    def _option(self, option_id: str, layer: int = 0) -> Option | None:
        same = (each for each in self.tool.options if each.id == option_id)
        return next((each for each in same if each.layer == layer), None)

    def sources(self) -> list[QgsProcessingFeatureSource]:
        sources = []
        for name, side in zip(SIDES, self.tool.sides):
            source = self.algorithm.parameterAsSource(self.parameters, name, self.context)
            if source is not None:
                sources.append(source)
            elif not side.optional or self.parameters.get(name):
                raise QgsProcessingException(
                    self.algorithm.invalidSourceError(self.parameters, name)
                )
        return sources

    def fields(self, option_id: str, layer: int) -> list[str]:
        option = self._option(option_id, layer)
        if option is None:
            return []
        name = option.parameter + ("_FIELD" if option.choices else "")
        return compat.field_names(self.algorithm, self.parameters, name, self.context)

    def is_on(self, option_id: str) -> bool:
        option = self._option(option_id)
        return option is not None and self._text(option) == "true"

    def crs(self, option_id: str) -> QgsCoordinateReferenceSystem | None:
        option = self._option(option_id)
        if option is None or not self.parameters.get(option.parameter):
            return None
        crs = self.algorithm.parameterAsCrs(self.parameters, option.parameter, self.context)
        given = self.parameters[option.parameter]
        if not crs.isValid() and isinstance(given, str):
            raise QgsProcessingException(f"{option.title}: QGIS does not know '{given}'.")
        return crs if crs.isValid() else None

    def prefix(self) -> str:
        if self.algorithm.parameterDefinition(PREFIX) is None:
            return ""
        return str(self.algorithm.parameterAsString(self.parameters, PREFIX, self.context))

    def for_engine(self) -> dict[str, str]:
        """The flags, choices and numbers, as the command line spells them."""
        texts = {f"--{option.id}": self._text(option) for option in self.tool.options}
        return {name: text for name, text in texts.items() if text is not None}

    def _text(self, option: Option) -> str | None:
        given = (self.parameters, option.parameter, self.context)
        if option.type == "flag":
            return "true" if self.algorithm.parameterAsBoolean(*given) else "false"
        if option.choices:
            return list(option.choices)[self.algorithm.parameterAsEnum(*given)]
        if option.type == "count":
            return str(self.algorithm.parameterAsInt(*given))
        return repr(self.algorithm.parameterAsDouble(*given)) if option.type in _UNITS else None

    def destination(self, output: str) -> str:
        """Where an output goes. Empty if it is not wanted."""
        if self.algorithm.parameterDefinition(output) is None:
            return ""
        place = self.parameters.get(output)
        if isinstance(place, QgsProcessingOutputLayerDefinition):
            # A batch run wraps an empty cell too.
            place = place.sink
        if isinstance(place, QgsProperty):
            place = place.valueAsString(self.context.expressionContext())[0]
        return str(place or "")
