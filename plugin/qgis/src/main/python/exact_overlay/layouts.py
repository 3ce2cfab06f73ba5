"""Each tool's columns, and what the engine must be told to fill them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce

from qgis.core import QgsProcessingException

from . import summaries, wire
from .columns import Block, Contribution, beside, computed, counts, merged
from .operand import Operand
from .parameters import Values


class Layout:
    """The columns of a tool that copies each layer's fields. The subclasses are the other tools."""

    # Whether a row can be left with no geometry.
    keeps_every_row = False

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

    def numbers(self, option: str, layer: int, columns: list[int]) -> dict[str, wire.Value]:
        return {f"{option}{i}": self.operands[layer].numbers(at) for i, at in enumerate(columns)}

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
        return merged(first, second, self.values.prefix(), from_second)


class Dissolve(Layout):
    def __init__(self, operands: Sequence[Operand], values: Values) -> None:
        super().__init__(operands, values)
        self._sums = self.chosen("sum", 0, numeric=True)
        self._statistics = [
            (name, column)
            for name in summaries.NAMES
            for column in self.chosen(name, 0, numeric=name == "mean")
        ]

    def kept(self, operand: Operand) -> list[int]:
        return [*super().kept(operand), *self.chosen("by", 0)]

    def facts(self, layer: int) -> dict[str, wire.Value]:
        groups = self.operands[0].groups(self.chosen("by", 0))
        return {**super().facts(layer), **self.numbers("sum", 0, self._sums), "groups": groups}

    def block(self, result: wire.Message) -> Block:
        operand, members = self.operands[0], result.lists("members")
        blocks = [computed("count", "int", map(len, members))] * self.values.is_on("count")
        for i, column in enumerate(self._sums):
            name = f"{operand.field(column).name()}_sum"
            blocks.append(computed(name, "double", result.numbers(f"sum0.{i}")))
        blocks += [summaries.block(name, operand, at, members) for name, at in self._statistics]
        return reduce(beside, blocks, super().block(result))


class Join(Layout):
    keeps_every_row = True

    def __init__(self, operands: Sequence[Operand], values: Values) -> None:
        super().__init__(operands, values)
        self._largest = self.chosen("largest", 1)
        self._weighted = {name: self.chosen(name, 1, numeric=True) for name in ("mean", "sum")}

    def facts(self, layer: int) -> dict[str, wire.Value]:
        facts = super().facts(layer)
        for name, columns in self._weighted.items() if layer else ():
            facts.update(self.numbers(name, 1, columns))
        return facts

    def block(self, result: wire.Message) -> Block:
        other = self.operands[1]
        taken = Contribution(other, self.values, self._largest).block(result)
        blocks = [
            computed(f"{other.field(at).name()}_{name}", "double", result.numbers(f"{name}{i}"))
            for name, columns in self._weighted.items()
            for i, at in enumerate(columns)
        ]
        if self.values.is_on("count"):
            blocks.append(counts(result.doubles("count")))
        if "share" in result:
            blocks.append(computed("share", "double", result.doubles("share")))
        return beside(super().block(result), reduce(beside, blocks, taken), self.values.prefix())


class Clean(Layout):
    keeps_every_row = True

    def __init__(self, operands: Sequence[Operand], values: Values) -> None:
        super().__init__(operands, values)
        self._priority = self.chosen("overlaps", 0)

    def facts(self, layer: int) -> dict[str, wire.Value]:
        return {
            f"overlaps{i}": summaries.ranks(self.operands[0], at)
            for i, at in enumerate(self._priority)
        }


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
    "join": Join,
    "clean": Clean,
    "flatten": Flatten,
    "tabulate": Tabulate,
}
