"""The places that the user should look at, in the names of QGIS's layers and features."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingFeedback

from . import compat, wire
from .columns import Block
from .operand import Operand

_LISTED = 20
_NAMED_FEATURES = 3
# The kinds that the log lists, each with the heading for one of them.
_HEADINGS = {
    "repaired": "Repaired {} invalid feature",
    "skipped": "Skipped {} invalid feature",
    "vanished": "Left with no piece: {} feature",
    "emptied": "Left with a row but no area: {} feature",
    "invalid": "{} invalid feature",
    "overlap": "{} overlap",
    "gap": "{} gap",
}


def counted(heading: str, count: int) -> str:
    return heading.format(f"{count:,}") + "s" * (count != 1)


class _Issue(NamedTuple):
    kind: str
    layer: int
    features: Sequence[int]
    reason: str


class Issues:
    def __init__(self, message: wire.Message, operands: Sequence[Operand]) -> None:
        self.message = message
        self._operands = operands
        self._describers = [operand.describer() for operand in operands]
        self._all = list(
            map(
                _Issue,
                message.lines("kinds"),
                message.ints("layers"),
                message.lists("features"),
                message.lines("reasons"),
            )
        )

    def __len__(self) -> int:
        return len(self._all)

    def _detail(self, issue: _Issue) -> str:
        if not issue.features:
            return issue.reason
        named = ", ".join(map(self._describers[issue.layer], issue.features[:_NAMED_FEATURES]))
        more = len(issue.features) - _NAMED_FEATURES
        return named + (f" and {more:,} more" if more > 0 else "") + f": {issue.reason}"

    def log(self, feedback: QgsProcessingFeedback) -> None:
        for kind, heading in _HEADINGS.items():
            say = feedback.pushWarning if kind in ("vanished", "emptied") else feedback.pushInfo
            issues = [issue for issue in self._all if issue.kind == kind]
            if issues:
                say(counted(heading, len(issues)) + ":")
            for issue in issues[:_LISTED]:
                say(f"  {self._operands[issue.layer].name}, {self._detail(issue)}")
            if len(issues) > _LISTED:
                say(f"  and {len(issues) - _LISTED:,} more; the layer of issues has them all")

    def block(self) -> Block:
        def row(issue: _Issue) -> list[str]:
            operand = self._operands[issue.layer]
            ids = ",".join(str(operand.id(feature)) for feature in issue.features)
            return [issue.kind, operand.name if issue.layer >= 0 else "", ids, self._detail(issue)]

        names = ("kind", "layer", "ids", "detail")
        return Block([compat.field(name, "text") for name in names], map(row, self._all))

    def points(self) -> Iterator[QgsGeometry]:
        xy = self.message.doubles("xy")
        return map(QgsGeometry.fromPointXY, map(QgsPointXY, xy[::2], xy[1::2]))
