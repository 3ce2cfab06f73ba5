"""The plugin has every tool and option of the catalogue, and all that each release had."""

import json
import os
import zipfile
from functools import cache
from pathlib import Path

import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingException,
)
from support import BOWTIE, Log, box, layer, run

pytestmark = pytest.mark.usefixtures("plugin")

with zipfile.ZipFile(os.environ["PLUGIN_ZIP"]) as archive:
    TOOLS = json.loads(archive.read("exact_overlay/catalogue.json"))["tools"]
PARAMETERS = [
    (tool, option["id"], name)
    for tool in TOOLS
    for option in tool["options"]
    if not option["commandLineOnly"]
    for name in option["qgisIds"]
]

# For each option, a value that changes the outcome.
EFFECTS = {
    "by": ["kind"],
    "field": ["kind"],
    "apportion": ["n"],
    "keep-ids": True,
    "invalid": 2,
    "snap": 30,
    "min-width": 15,
    "min-area": 2000,
    "grid": 70,
    "interpolation": False,
    "explode": True,
    "gap-width": 5,
    "overlaps": 2,
    "count": True,
    "largest": ["kind"],
    **{name: ["n"] for name in ("sum", "mean", "min", "max", "list")},
    "assume-same-crs": True,
    "target-crs": "EPSG:4326",
}
# These change no result on these layers. The files named have their tests.
TESTED_ELSEWHERE = {
    "threads": "test_engine.py",
    "device": "test_engine.py",
    "accept-crs-error": "test_places.py",
    "on-ellipsoid": "test_places.py",
}
# A table has no heights, and a join cuts nothing.
NO_EFFECT = {("tabulate", "interpolation"), ("join", "interpolation")}


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"exactoverlay:{name}")


def shape(wkt, area):
    """The polygon or its outline, with heights."""
    polygon = QgsGeometry.fromWkt(wkt)
    polygon.get().addZValue(5)
    return (polygon if area else QgsGeometry(polygon.constGet().boundary())).asWkt()


def inputs(tool):
    """Layers with an overlap, a gap, a sliver and a bow tie, in two CRSs that nearly agree."""
    shapes = [
        [box(0, 0, 100, 100), box(90, 5, 210, 95), box(0, 101, 100, 300), box(300, 0, 302, 90)],
        [box(-10, -10, 95, 205), box(95, -10, 150, 50), box(140, 40, 400, 60), box(5, 250, 9, 350)],
    ]
    shapes[0].append(BOWTIE)
    shapes[0].append(
        f"MULTIPOLYGON (({box(0, 400, 50, 450)[9:-1]}), ({box(0, 500, 50, 550)[9:-1]}))"
    )
    systems = ["EPSG:32631", "PROJ:+proj=tmerc +lon_0=3 +k=0.9996 +x_0=500003 +datum=WGS84"]
    given = {}
    for name, side, wkts, crs in zip(("INPUT", "OVERLAY"), tool["layers"], shapes, systems):
        areas = 2 in side["dimensions"]
        made = ((shape(wkt, areas), "xy"[i % 2], 10 + i) for i, wkt in enumerate(wkts))
        kind = "MultiPolygonZ" if areas else "MultiLineStringZ"
        given[name] = layer(name, "kind:string n:int", *made, kind=kind)
        given[name].setCrs(QgsCoordinateReferenceSystem(crs))
    return given


def outcome(tool, **parameters):
    try:
        result = run(tool["qgisId"], Log(), **inputs(tool), **parameters)["OUTPUT"]
    except QgsProcessingException as error:
        return str(error)
    rows = [(each.geometry().asWkt(), repr(each.attributes())) for each in result.getFeatures()]
    return result.fields().names(), rows


@cache
def usual_outcome(index, **parameters):
    return outcome(TOOLS[index], **parameters)


@pytest.mark.parametrize("tool", TOOLS, ids=lambda tool: tool["word"])
def test_each_tool_of_the_catalogue_runs(tool):
    _, rows = outcome(tool)
    assert rows


@pytest.mark.parametrize(
    ("tool", "option", "name"), PARAMETERS, ids=[f"{t['word']}-{n}" for t, _, n in PARAMETERS]
)
def test_each_option_of_the_catalogue_is_offered_and_has_an_effect(tool, option, name):
    assert algorithm(tool["qgisId"]).parameterDefinition(name) is not None
    if option in TESTED_ELSEWHERE:
        assert name in Path(__file__).with_name(TESTED_ELSEWHERE[option]).read_text()
    elif (tool["word"], option) not in NO_EFFECT:
        # A sliver needs a neighbour to join.
        groups = {"FIELD": "n"} if tool["word"] == "dissolve" and "min-" in option else {}
        changed = outcome(tool, **groups, **{name: EFFECTS[option]})
        assert changed != usual_outcome(TOOLS.index(tool), **groups)


def test_the_released_algorithms_and_parameters_remain():
    """A line has an algorithm, and each parameter's id, type and number of choices."""
    released = Path(__file__).parents[1] / "resources" / "released-parameters.txt"
    for name, *parameters in map(str.split, released.read_text().splitlines()):
        ours = algorithm(name)
        before = {}
        for parameter, kind, *choices in (each.split(":") for each in parameters):
            before[parameter] = ours.parameterDefinition(parameter)
            assert before[parameter].type() == kind
            assert not choices or len(before[parameter].options()) >= int(choices[0])
        # A script that gives none of the newer parameters must still run.
        for each in ours.parameterDefinitions():
            assert each.name() in before or each.checkValueIsAcceptable(each.defaultValue())
