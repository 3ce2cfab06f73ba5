"""One input layer, on its way to the engine and back.

The engine gets the geometries, in order. Attributes stay here and are joined to the pieces by row
number, so every QGIS field type survives. Only JSON, which few outputs can take, becomes its text.
"""

from __future__ import annotations

import json
import math
from array import array
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsWkbTypes,
)

from . import compat

_BATCH = 2000
_NOTHING = bytes([1, 7, 0, 0, 0, 0, 0, 0, 0])
# The first byte of a type's code, in little-endian WKB, for each straight type with Z, M or both.
_STRAIGHT = frozenset((kind + 1000 * more) % 256 for kind in range(1, 7) for more in range(4))


def _wkb(geometry: QgsGeometry) -> bytes:
    wkb = bytes(geometry.asWkb().data())
    if len(wkb) > 1 and wkb[0] == 1 and wkb[1] in _STRAIGHT:
        return wkb
    if geometry.isNull():
        return _NOTHING
    return bytes(QgsGeometry(geometry.constGet().segmentize()).asWkb().data())


def _key(value: Any) -> Any:
    """Equal values print alike: the two nulls, and the two zeros."""
    if compat.is_null(value):
        return None
    return value + 0.0 if isinstance(value, float) else value


def _json_text(value: Any) -> str | None:
    if compat.is_null(value):
        return None
    return json.dumps(
        value, ensure_ascii=False, default=lambda part: None if compat.is_null(part) else str(part)
    )


class Operand:
    """A source as it is now: edits, filter and selection applied. `index` counts from 0."""

    def __init__(self, index: int, source: QgsProcessingFeatureSource) -> None:
        self.index = index
        self.source = source
        self.name = str(source.sourceName() or f"layer {index + 1}")
        self._fields = source.fields()
        self._json = [at for at in self.all_columns() if compat.is_map(self._fields.at(at))]
        self._features: list[QgsFeature] = []
        self._values: list[list[Any]] = []

    def __len__(self) -> int:
        return len(self._features)

    def dimension(self) -> int:
        """That of the declared type, or 2."""
        kind = QgsWkbTypes.geometryType(self.source.wkbType())
        return compat.GEOMETRY_TYPES.index(kind) if kind in compat.GEOMETRY_TYPES else 2

    def read(self) -> Iterator[bytes]:
        """The geometries as WKB, some at a time. Invalid ones too, for the engine to repair."""
        features = self.source.getFeatures(QgsFeatureRequest(), compat.UNCHECKED)
        while batch := list(islice(features, _BATCH)):
            yield b"".join(map(_wkb, map(QgsFeature.geometry, batch)))
            for feature in batch:
                feature.clearGeometry()
            self._features += batch

    def convert_some(self) -> bool:
        """Turns more attributes into Python's values, which takes long. False once all are."""
        done = len(self._values)
        batch = self._features[done : done + _BATCH]
        self._values += map(QgsFeature.attributes, batch)
        for feature, values in zip(batch, self._values[done:]):
            if feature.id() < 0:
                self._clear_placeholders(values)
            for column in self._json:
                values[column] = _json_text(values[column])
        return len(self._values) > done

    def _clear_placeholders(self, values: list[Any]) -> None:
        """An unsaved feature has words such as "Autogenerate" where its file will set a value."""
        for column, value in enumerate(values):
            field = self.field(column)
            if isinstance(value, str) and (field.isNumeric() or field.isDateOrTime()):
                try:
                    values[column] = field.convertCompatible(value)
                except ValueError:
                    values[column] = None

    def values(self) -> list[list[Any]]:
        while self.convert_some():
            pass
        return self._values

    def columns(self, names: Sequence[str], *, numeric: bool = False) -> list[int]:
        """The places of these fields, each once, whatever their letter case."""
        places = []
        for name in names:
            place = self._fields.lookupField(name)
            if place < 0:
                raise QgsProcessingException(
                    f"{self.name} has no field '{name}'. "
                    f"Its fields are: {', '.join(self._fields.names())}"
                )
            if numeric and not self.field(place).isNumeric():
                raise QgsProcessingException(f"The field {name} of {self.name} is not numeric.")
            places.append(place)
        return list(dict.fromkeys(places))

    def all_columns(self) -> list[int]:
        return list(range(self._fields.count()))

    def field(self, column: int) -> QgsField:
        own = self._fields.at(column)
        return compat.field(own.name(), "text") if column in self._json else own

    def numbers(self, column: int) -> array[float]:
        """NaN stands for null."""
        cells = (row[column] for row in self.values())
        return array("d", (math.nan if compat.is_null(cell) else cell for cell in cells))

    def groups(self, columns: Sequence[int]) -> array[int]:
        """For each row, the first that agrees with it in these columns."""
        if not columns:
            return array("i", [0]) * len(self)
        firsts: dict[str, int] = {}
        keys = (repr([_key(row[column]) for column in columns]) for row in self.values())
        return array("i", (firsts.setdefault(key, row) for row, key in enumerate(keys)))

    def id(self, row: int) -> int:
        return int(self._features[row].id())

    def describer(self) -> Callable[[int], str]:
        """Names a row for people, as in "feature 17 (NAME=Fairfax)"."""
        names = self._fields.names()
        titles = [place for place, name in enumerate(names) if "name" in name.lower()]
        titles.sort(key=lambda place: names[place].lower() != "name")

        def describe(row: int) -> str:
            for place in titles:
                title = self._features[row].attribute(place)
                if isinstance(title, str) and title.strip():
                    return f"feature {self.id(row)} ({names[place]}={' '.join(title.split())[:60]})"
            return f"feature {self.id(row)}"

        return describe
