"""Attribute values and parameters that only QGIS has."""

import json

import pytest
from qgis.core import (
    NULL,
    QgsGeometry,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from support import Log, box, layer, rows, run

pytestmark = pytest.mark.usefixtures("plugin")


def mask():
    return layer("mask", "", (box(0, 0, 9, 9),))


@pytest.mark.parametrize("output", ["memory:", "out.gpkg"])
def test_an_unsaved_feature_of_a_geopackage_has_no_fid(tmp_path, output):
    lots = layer("lots", "n:int", (box(0, 0, 1, 1), 7))
    saved = run("clip", INPUT=lots, OVERLAY=mask(), OUTPUT=str(tmp_path / "lots.gpkg"))["OUTPUT"]
    edited = QgsVectorLayer(saved)
    edited.startEditing()
    drawn = QgsVectorLayerUtils.createFeature(edited, QgsGeometry.fromWkt(box(2, 0, 4, 1)), {1: 8})
    drawn.setAttribute("fid", "Autogenerate")
    assert edited.addFeature(drawn)
    place = output if output == "memory:" else str(tmp_path / output)
    result = run("clip", INPUT=edited, OVERLAY=mask(), OUTPUT=place)["OUTPUT"]
    result = QgsVectorLayer(result) if isinstance(result, str) else result
    assert {each["n"]: each["fid"] for each in result.getFeatures()} == {7: 1, 8: NULL}
    edited.rollBack()


@pytest.mark.parametrize("output", ["memory:", "out.gpkg", "out.geojson"])
@pytest.mark.parametrize("value", [{"a": [1, 2], "b": {"c": "d"}}, [1, "a", {"b": None}]])
def test_a_json_field_keeps_its_value(tmp_path, output, value):
    shape = json.loads(QgsGeometry.fromWkt(box(0, 0, 1, 1)).asJson())
    features = [
        {"type": "Feature", "geometry": shape, "properties": {"tags": tags}}
        for tags in (value, {"e": 1}, None)
    ]
    source = tmp_path / "lots.geojson"
    source.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    lots = QgsVectorLayer(str(source))
    place = output if output == "memory:" else str(tmp_path / output)
    result = run("clip", INPUT=lots, OVERLAY=lots, OUTPUT=place)["OUTPUT"]
    result = QgsVectorLayer(result) if isinstance(result, str) else result
    cells = [each["tags"] for each in result.getFeatures()]
    found = [json.loads(cell) if isinstance(cell, str) else cell for cell in cells]
    assert found == [value, {"e": 1}, NULL]


def test_equal_keys_make_one_group():
    keys = [0.0, -0.0, None, NULL, 1.0]
    lots = layer("lots", "key:double", *((box(i, 0, i + 1, 1), key) for i, key in enumerate(keys)))
    lots.startEditing()
    lots.changeAttributeValue(3, 0, None)
    assert [row[0] for row in rows(run("dissolve", INPUT=lots, FIELD=["key"])["OUTPUT"])] == [
        2,
        2,
        1,
    ]
    lots.rollBack()


def test_the_names_of_the_native_tools_parameters_are_taken_too():
    road = layer("road", "name:string", ("LINESTRING (-1 3, 10 3)", "A1"), kind="LineString")
    river = layer(
        "river", "name:string n:int", ("LINESTRING (1 0, 1 9)", "Ouse", 1), kind="LineString"
    )
    assert rows(run("splitwithlines", INPUT=mask(), LINES=road)["OUTPUT"]) == [(27,), (54,)]
    given = {"INTERSECT": river, "INTERSECT_FIELDS": ["name"], "INTERSECT_FIELDS_PREFIX": "r_"}
    points = run("lineintersections", INPUT=road, **given)["OUTPUT"]
    assert points.fields().names() == ["name", "r_name"]
    assert rows(points) == [(0, "A1", "Ouse")]


def test_a_cut_that_ends_inside_a_polygon_is_named():
    cut = layer("cuts", "name:string", ("LINESTRING (-1 3, 5 3)", "side"), kind="LineString")
    log = Log()
    assert rows(run("splitwithlines", log, INPUT=mask(), OVERLAY=cut)["OUTPUT"]) == [(81,)]
    assert any("(name=side): it ends inside a polygon" in line for line in log.warnings)
