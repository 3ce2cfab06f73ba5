"""What a field's values come to over a group of features. Nulls play no part."""

from __future__ import annotations

import math
from array import array
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from statistics import fmean
from typing import Any

from qgis.core import QgsField, QgsProcessingException
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from . import compat
from .columns import Block
from .operand import Operand

_TIMES = (QDate, QTime, QDateTime)


def _text(value: Any) -> str:
    """Times are in ISO 8601, and numbers have no exponent."""
    if isinstance(value, _TIMES):
        return str(value.toString(Qt.DateFormat.ISODate))
    if isinstance(value, float) and math.isfinite(value):
        return format(Decimal(repr(value)).normalize(), "f")
    return str(value).lower() if isinstance(value, bool) else str(value)


_SUMMARIES: dict[str, Callable[[list[Any]], Any]] = {
    "mean": fmean,
    "min": min,
    "max": max,
    "list": lambda values: ", ".join(dict.fromkeys(map(_text, values))),
}
NAMES = tuple(_SUMMARIES)


def _cells(operand: Operand, column: int) -> list[Any]:
    """With None for null and for NaN."""
    cells = [None if compat.is_null(row[column]) else row[column] for row in operand.values()]
    if not all(cell is None or isinstance(cell, (int, float, str, *_TIMES)) for cell in cells):
        raise QgsProcessingException(
            f"The field {operand.field(column).name()} of {operand.name} does not hold text, "
            "numbers or times."
        )
    return [None if isinstance(cell, float) and math.isnan(cell) else cell for cell in cells]


def block(name: str, operand: Operand, column: int, groups: Iterable[Sequence[int]]) -> Block:
    """The column FIELD_name, where the name is one of NAMES."""
    own, cells = operand.field(column), _cells(operand, column)
    kind = {"mean": "double", "list": "text"}.get(name)
    field = compat.field("", kind) if kind else QgsField(own)
    field.setName(f"{own.name()}_{name}")
    field.setAlias("")
    present = ([cells[row] for row in rows if cells[row] is not None] for rows in groups)
    return Block([field], ([_SUMMARIES[name](values) if values else None] for values in present))


def ranks(operand: Operand, column: int) -> array[float]:
    """Numbers in the order of the field's values, with NaN for null."""
    cells = _cells(operand, column)
    numbers = array("d", [math.nan]) * len(cells)
    rows = sorted(
        (row for row, cell in enumerate(cells) if cell is not None), key=cells.__getitem__
    )
    for place, row in enumerate(rows):
        before = rows[place - 1]
        numbers[row] = numbers[before] if place and cells[row] == cells[before] else place
    return numbers
