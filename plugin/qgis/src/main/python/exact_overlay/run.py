"""One run of a tool: layers out, the engine, results in."""

from __future__ import annotations

import gc
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import compress, islice, repeat

from qgis.core import QgsGeometry, QgsProcessingException, QgsProcessingFeedback

from . import engine, wire
from .columns import Block
from .issues import Issues, counted
from .layouts import LAYOUTS, Layout
from .operand import Operand
from .outputs import Outputs, geometries
from .parameters import AREAS, ISSUES, OUTPUT, Values
from .systems import Systems, frame

_POLL_SECONDS = 0.05
# Where each step starts on the progress bar.
_ENGINE = 30
_SAVING = 65
_STAGES = {
    "EXTRACT": "Collecting edges",
    "INTERSECT": "Finding crossings",
    "ROUND": "Rounding",
    "LABEL": "Labelling faces",
    "ASSEMBLE": "Building geometries",
}


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A run makes a list for each row and no cycle, which Python would look for again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


class Run:
    """No output is opened before the engine has succeeded, so a failure overwrites nothing."""

    def __init__(self, values: Values, outputs: Outputs, feedback: QgsProcessingFeedback) -> None:
        self._values = values
        self._outputs = outputs
        self._feedback = feedback
        self._operands = [Operand(index, source) for index, source in enumerate(values.sources())]
        self._layout = LAYOUTS.get(values.tool.word, Layout)(self._operands, values)
        self._systems = Systems(self._operands, values, feedback)
        self._stage = ""
        # The rows of a batch share one feedback, whose own figure may be the last row's.
        self._percent = 0.0

    def perform(self) -> None:
        with _collector_paused(), engine.borrowed() as worker:
            for operand in self._operands:
                self._send(worker, operand)
            worker.send("run", self._request())
            columns = self._next(worker)
            self._feedback.setProgressText("Saving the result")
            if self._values.tool.result != "findings":
                self._save_rows(columns, worker)
            done = self._next(worker)
        issues = Issues(done, self._operands)
        if self._values.tool.result == "findings":
            self._save_findings(issues)
        elif self._values.destination(ISSUES):
            self._save_points(ISSUES, issues)
        issues.log(self._feedback)
        for line in done.lines("notes"):
            self._feedback.pushInfo(line)
        self._advance(100)

    def _advance(self, percent: float) -> None:
        if self._feedback.isCanceled():
            raise engine.Cancelled
        if percent > self._percent:
            self._percent = percent
            self._feedback.setProgress(percent)

    def _send(self, worker: engine.Engine, operand: Operand) -> None:
        self._feedback.setProgressText(f"Reading {operand.name}")
        total = operand.source.featureCount()
        for wkb in operand.read():
            worker.send("geometries", {"layer": operand.index, "wkb": wkb})
            share = len(operand) / total if len(operand) < total else 0
            self._advance(_ENGINE * (operand.index + share) / len(self._operands))
        own: dict[str, wire.Value] = {"layer": operand.index, "dimension": operand.dimension()}
        own.update(self._layout.facts(operand.index))
        if self._systems.moves(operand):
            own["frame"] = array("d", frame(self._systems.source(operand)))
        worker.send("layer", own)

    def _request(self) -> dict[str, wire.Value]:
        wanted = {"issues": ISSUES, "areas": AREAS}
        return {
            "tool": self._values.tool.word,
            "frame": array("d", frame(self._systems.target)),
            **self._values.for_engine(),
            **{name: 1 for name, output in wanted.items() if self._values.destination(output)},
        }

    def _next(self, worker: engine.Engine) -> wire.Message:
        """The next part of the answer. Questions and news that come before it are dealt with."""
        copied = self._operands[: len(self._layout.contributions)]
        while True:
            self._advance(_ENGINE)
            message = worker.receive(0)
            # Once the engine has no more points to ask for, the attributes fill the wait.
            if message is None and not (
                self._stage and any(each.convert_some() for each in copied)
            ):
                message = worker.receive(_POLL_SECONDS)
            if message is None:
                continue
            if "large" in message:
                worker.reusable = not message.ints("large")[0]
            if message.kind in ("columns", "geometries", "done"):
                return message
            self._take(worker, message)

    def _take(self, worker: engine.Engine, message: wire.Message) -> None:
        if message.kind == "error":
            raise QgsProcessingException(self._named(message))
        if message.kind == "transform":
            backwards = bool(message.ints("backwards")[0])
            xy = self._systems.move(message.text("route"), message["xy"], backwards=backwards)
            worker.send("points", {"xy": xy})
        elif message.kind == "warning":
            self._feedback.pushWarning(self._named(message))
        elif message.kind == "progress":
            if message.text("stage") != self._stage:
                self._stage = message.text("stage")
                self._feedback.setProgressText(_STAGES.get(self._stage, "Working"))
            self._advance(_ENGINE + (_SAVING - _ENGINE) * message.doubles("fraction")[0])

    def _named(self, message: wire.Message) -> str:
        """The text of a warning or an error, after the layer and feature that it is about."""
        layer, feature = message.ints("about")
        if layer < 0:
            return message.text("text")
        operand = self._operands[layer]
        subject = operand.name + (f", {operand.describer()(feature)}" if feature >= 0 else "")
        return f"{subject}: {message.text('text')}"

    def _inputs(self) -> str:
        sizes = (f"{each.name} ({counted('{} feature', len(each))})" for each in self._operands)
        return " and ".join(sizes)

    def _save_rows(self, columns: wire.Message, worker: engine.Engine) -> None:
        total = len(columns.ints("source0"))
        members = geometries(self._next(worker)["wkb"] for _ in repeat(None))
        if self._layout.keeps_every_row:
            members = (QgsGeometry() if each.isEmpty() else each for each in members)
        shapes = (columns.text("type"), islice(members, total)) if "type" in columns else None
        self._outputs.fill(
            OUTPUT,
            self._layout.block(columns),
            shapes,
            self._systems.target,
            lambda done: self._advance(_SAVING + (100 - _SAVING) * done / total),
        )
        made = counted("{} piece" if shapes else "{} row", total)
        self._feedback.pushInfo(f"{made} from {self._inputs()}.")

    def _save_points(self, output: str, issues: Issues) -> None:
        shapes = ("Point", issues.points())
        self._outputs.fill(output, issues.block(), shapes, self._systems.target, self._carry_on)

    def _save_findings(self, issues: Issues) -> None:
        self._save_points(OUTPUT, issues)
        if self._values.destination(AREAS):
            areas = list(geometries([issues.message["areas"]]))
            filled = [not area.isEmpty() for area in areas]
            fields, rows = issues.block()
            shapes = (issues.message.text("type"), compress(areas, filled))
            block = Block(fields, compress(rows, filled))
            self._outputs.fill(AREAS, block, shapes, self._systems.target, self._carry_on)
        self._feedback.pushInfo(f"{counted('{} problem', len(issues))} in {self._inputs()}.")

    def _carry_on(self, _done: int) -> None:
        self._advance(_SAVING)
