"""The tools and their options, as the build wrote them from the project's catalogue."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, NamedTuple

INPUT = "INPUT"
OVERLAY = "OVERLAY"
SIDES = (INPUT, OVERLAY)


class Option(NamedTuple):
    """One of QGIS's parameters. An option that each layer has is one of these for each."""

    id: str
    parameter: str
    layer: int
    per_layer: bool
    type: str
    title: str
    help: str
    default: str | None
    # Words and their titles, in the order of the numbers that saved models hold.
    choices: dict[str, str]
    advanced: bool


class Side(NamedTuple):
    title: str
    optional: bool
    dimensions: list[int]
    keeps_fields: bool


class Tool(NamedTuple):
    word: str
    id: str
    title: str
    summary: str
    result: str
    sides: list[Side]
    options: list[Option]


def _tool(tool: dict[str, Any]) -> Tool:
    sides = [
        Side(side["title"], side["optional"], side["dimensions"], side["keepsFields"])
        for side in tool["layers"]
    ]
    options = [
        Option(
            option["id"],
            parameter,
            layer,
            option["perLayer"],
            option["type"],
            option["title"],
            option["help"],
            option["default"],
            {choice["word"]: choice["title"] for choice in option["choices"]},
            option["advanced"],
        )
        for option in tool["options"]
        if not option["commandLineOnly"]
        for layer, parameter in zip(option["layers"], option["qgisIds"])
    ]
    texts = (tool[key] for key in ("word", "qgisId", "title", "summary", "result"))
    word, name, title, summary, result = texts
    return Tool(word, name, title, summary, result, sides, options)


def tools() -> list[Tool]:
    """In menu order."""
    text = Path(__file__).with_name("catalogue.json").read_text(encoding="utf-8")
    return [_tool(tool) for tool in json.loads(text)["tools"]]
