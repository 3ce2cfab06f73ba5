"""A result's fields, and how each gets its values from the engine's row numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

from qgis.core import QgsField, QgsFields, QgsProcessingException, QgsProcessingUtils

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


def _merged(first: Block, second: Block, prefix: str, from_second: Iterable[bool]) -> Block:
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


class Layout:
    """The columns of a tool that copies each layer's fields. The subclasses are the other tools."""

    def __init__(self, operands: Sequence[Operand], values: Values) -> None:
        self.operands = operands
        self.values = values
        self.contributions = [
            Contribution(operand, values, self.kept(operand))
            for operand, side in zip(operands, values.tool.sides)
            if side.keeps_fields
        ]

    def chosen(self, option: str, layer: int, *, numeric: bool = False) -> list[int]:
        return self.operands[layer].columns(self.values.fields(option, layer), numeric=numeric)

    def kept(self, operand: Operand) -> list[int]:
        return self.chosen("field", operand.index) or operand.all_columns()

    def facts(self, layer: int) -> dict[str, wire.Value]:
        """What the engine needs of a layer that has been read, besides its geometries."""
        return self.contributions[layer].facts() if layer < len(self.contributions) else {}

    def block(self, result: wire.Message) -> Block:
        prefix = self.values.prefix()
        blocks = [each.block(result) for each in self.contributions]
        return reduce(lambda left, right: beside(left, right, prefix), blocks)


class Update(Layout):
    def block(self, result: wire.Message) -> Block:
        first, second = (each.block(result) for each in self.contributions)
        from_second = (source >= 0 for source in result.ints("source1"))
        return _merged(first, second, self.values.prefix(), from_second)


class Dissolve(Layout):
    def kept(self, operand: Operand) -> list[int]:
        return [*super().kept(operand), *self.chosen("by", 0)]

    def facts(self, layer: int) -> dict[str, wire.Value]:
        return {**super().facts(layer), "groups": self.operands[0].groups(self.chosen("by", 0))}


class Flatten(Layout):
    def kept(self, operand: Operand) -> list[int]:
        return self.chosen("field", 0)

    def block(self, result: wire.Message) -> Block:
        members = result.lists("members")
        ids = (",".join(str(self.operands[0].id(row)) for row in rows) for rows in members)
        own = beside(computed("count", "int", map(len, members)), computed("ids", "text", ids))
        return beside(own, super().block(result))


class Tabulate(Layout):
    def __init__(self, operands: Sequence[Operand], values: Values) -> None:
        super().__init__(operands, values)
        if self.chosen("by", 1) and self.chosen("apportion", 1):
            raise QgsProcessingException(
                f"Cannot apportion fields of {operands[1].name}: it is merged into classes."
            )

    def kept(self, operand: Operand) -> list[int]:
        return (self.chosen("by", 1) if operand.index else []) or super().kept(operand)

    def facts(self, layer: int) -> dict[str, wire.Value]:
        classes = self.chosen("by", 1) if layer else []
        return {"groups": self.operands[1].groups(classes)} if classes else super().facts(layer)

    def block(self, result: wire.Message) -> Block:
        (dimension,) = result.ints("dimension")
        sizes = result.doubles("size")
        size = (
            computed(("length", "area")[dimension - 1], "double", sizes)
            if dimension
            else counts(sizes)
        )
        shares = computed("share", "double", result.doubles("share"))
        return beside(super().block(result), beside(size, shares))


LAYOUTS: dict[str, Callable[[Sequence[Operand], Values], Layout]] = {
    "update": Update,
    "dissolve": Dissolve,
    "flatten": Flatten,
    "tabulate": Tabulate,
}
