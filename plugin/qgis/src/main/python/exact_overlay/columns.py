"""A result's fields, and how each gets its values from the engine's row numbers."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from qgis.core import QgsField, QgsFields, QgsProcessingUtils

from . import compat, wire
from .operand import Operand
from .parameters import Values

Row = list[Any]


class Block(NamedTuple):
    """Some adjacent columns: their fields, and a list of values for each row."""

    fields: list[QgsField]
    rows: Iterable[Row]


def fields_of(members: Iterable[QgsField]) -> QgsFields:
    fields = QgsFields()
    for member in members:
        fields.append(member)
    return fields


def beside(left: Block, right: Block, prefix: str = "") -> Block:
    """Names that clash get a number, as in QGIS's own tools."""
    if not right.fields:
        return left
    fields = QgsProcessingUtils.combineFields(
        fields_of(left.fields), fields_of(right.fields), prefix
    )
    return Block(fields.toList(), map(operator.add, left.rows, right.rows))


def computed(name: str, kind: str, cells: Iterable[Any]) -> Block:
    return Block([compat.field(name, kind)], ([cell] for cell in cells))


def counts(numbers: Sequence[float]) -> Block:
    """Whole numbers, unless a point on a border was divided."""
    if all(number.is_integer() for number in numbers):
        return computed("count", "int", map(round, numbers))
    return computed("count", "double", numbers)


class Contribution:
    """What one layer gives the result. It checks the fields' names before any work is done."""

    def __init__(self, operand: Operand, values: Values, kept: list[int]) -> None:
        self._operand = operand
        self._with_id = values.is_on("keep-ids")
        self._shared = operand.columns(values.fields("apportion", operand.index), numeric=True)
        self._kept = list(dict.fromkeys([*kept, *self._shared]))

    def facts(self) -> dict[str, wire.Value]:
        """What the engine needs besides the geometries."""
        return {f"apportion{i}": self._operand.numbers(at) for i, at in enumerate(self._shared)}

    def block(self, result: wire.Message) -> Block:
        operand, kept = self._operand, self._kept
        sources = result.ints(f"source{operand.index}")
        if kept == operand.all_columns():
            table = operand.values()
        else:
            table = (
                [[row[at] for at in kept] for row in operand.values()]
                if kept
                else [[]] * len(operand)
            )
        # The last row serves the pieces that have no feature of this layer, whose source is -1.
        rows: Iterable[Row] = map([*table, [None] * len(kept)].__getitem__, sources)
        fields = [operand.field(at) for at in kept]
        for i, at in enumerate(self._shared):
            place = kept.index(at)
            fields[place] = compat.field(fields[place].name(), "double")
            rows = _replaced(rows, place, result.numbers(f"apportion{operand.index}.{i}"))
        if not self._with_id:
            return Block(fields, rows)
        ids = (None if source < 0 else operand.id(source) for source in sources)
        return beside(computed("ab"[operand.index] + "_id", "long", ids), Block(fields, rows))


def _replaced(rows: Iterable[Row], place: int, cells: Iterable[Any]) -> Iterator[Row]:
    return ([*row[:place], cell, *row[place + 1 :]] for row, cell in zip(rows, cells))


def merged(first: Block, second: Block, prefix: str, from_second: Iterable[bool]) -> Block:
    """For rows that come from one layer each: fields of one name and type become one."""
    fields = list(first.fields)
    twins = {(each.name().lower(), each.type()): i for i, each in enumerate(fields)}
    added: list[QgsField] = []
    places = []
    for member in second.fields:
        place = twins.pop(((prefix + member.name()).lower(), member.type()), None)
        if place is None:
            place = len(fields) + len(added)
            added.append(member)
        elif fields[place].length() != member.length():
            # Either layer's length limit may be too short for the other's values.
            fields[place] = QgsField(fields[place])
            fields[place].setLength(0)
            fields[place].setPrecision(0)
        places.append(place)

    def row(own: Row, other: Row, is_other: bool) -> Row:
        cells = own + [None] * len(added)
        for place, cell in zip(places, other if is_other else ()):
            cells[place] = cell
        return cells

    names = beside(Block(fields, []), Block(added, []), prefix).fields
    return Block(names, map(row, first.rows, second.rows, from_second))
