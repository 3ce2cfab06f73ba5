"""The names that differ between QGIS 3.22 and 4. Each is the newest that this QGIS has."""

from __future__ import annotations

from functools import reduce
from typing import Any

from qgis import core
from qgis.core import (
    NULL,
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
)
from qgis.PyQt.QtCore import QMetaType, QVariant


def _moved(new: str, old: str) -> Any:
    """A constant that has moved into the class Qgis."""
    try:
        return reduce(getattr, new.split("."), Qgis)
    except AttributeError:
        return reduce(getattr, old.split("."), core)


def _source(name: str) -> Any:
    return _moved(f"ProcessingSourceType.{name}", f"QgsProcessing.Type{name}")


# By dimension.
SOURCES = [_source(f"Vector{name}") for name in ("Point", "Line", "Polygon")]
GEOMETRY_TYPES = [
    _moved(f"GeometryType.{name}", f"QgsWkbTypes.{name}Geometry")
    for name in ("Point", "Line", "Polygon")
]
ANY_GEOMETRY = _source("VectorAnyGeometry")
TABLE = _source("Vector")
NO_GEOMETRY = _moved("WkbType.NoGeometry", "QgsWkbTypes.NoGeometry")
ADVANCED = _moved(
    "ProcessingParameterFlag.Advanced", "QgsProcessingParameterDefinition.FlagAdvanced"
)
ANY_FIELD = _moved("ProcessingFieldParameterDataType.Any", "QgsProcessingParameterField.Any")
NUMERIC_FIELD = _moved(
    "ProcessingFieldParameterDataType.Numeric", "QgsProcessingParameterField.Numeric"
)
WHOLE_NUMBER = _moved(
    "ProcessingNumberParameterType.Integer", "QgsProcessingParameterNumber.Integer"
)
REAL_NUMBER = _moved("ProcessingNumberParameterType.Double", "QgsProcessingParameterNumber.Double")
UNCHECKED = _moved(
    "ProcessingFeatureSourceFlag.SkipGeometryValidityChecks",
    "QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks",
)
FORWARD = _moved("TransformDirection.Forward", "QgsCoordinateTransform.ForwardTransform")
REVERSE = _moved("TransformDirection.Reverse", "QgsCoordinateTransform.ReverseTransform")
WKT2 = _moved("CrsWktVariant.Wkt2_2019", "QgsCoordinateReferenceSystem.WKT2_2019")

_VERSION: int = Qgis.versionInt()
_FIELD_TYPES = {
    "int": ("Int", "Int"),
    "long": ("LongLong", "LongLong"),
    "double": ("Double", "Double"),
    "text": ("QString", "String"),
}


def field(name: str, kind: str) -> QgsField:
    """A new field of type int, long, double or text."""
    new, old = _FIELD_TYPES[kind]
    return QgsField(
        name, getattr(QMetaType.Type, new) if _VERSION >= 33800 else getattr(QVariant, old)
    )


def is_map(member: QgsField) -> bool:
    """QGIS reads a JSON field as a map, whatever its values are."""
    return bool(
        member.type() == (QMetaType.Type.QVariantMap if _VERSION >= 33800 else QVariant.Map)
    )


def is_null(value: object) -> bool:
    return value is None or (isinstance(value, QVariant) and value == NULL)


def field_names(
    algorithm: QgsProcessingAlgorithm,
    parameters: dict[str, Any],
    name: str,
    context: QgsProcessingContext,
) -> list[str]:
    read = getattr(algorithm, "parameterAsStrings" if _VERSION >= 33200 else "parameterAsFields")
    return [each for each in read(parameters, name, context) if each]


def geographic(crs: Any) -> QgsCoordinateReferenceSystem:
    """The CRS that this one is projected from. Not valid if QGIS cannot tell."""
    if _VERSION >= 32400:
        return QgsCoordinateReferenceSystem(crs.toGeographicCrs())
    return QgsCoordinateReferenceSystem(crs if crs.isGeographic() else crs.geographicCrsAuthId())
