"""Clean, split, crossings, join and the rest, on small layers with known answers."""

import os
from pathlib import Path

import pytest
from qgis.core import NULL, QgsProcessingException, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import QDate
from support import Log, box, layer, rows, run

pytestmark = pytest.mark.usefixtures("plugin")


def known(name, crs="EPSG:32633"):
    uri = Path(os.environ["FAULTS"], "analysis", f"{name}.csv").resolve().as_uri()
    return QgsVectorLayer(f"{uri}?wktField=WKT&crs={crs}", name, "delimitedtext")


def shapes(result):
    return sorted(each.geometry().asWkt() for each in result.getFeatures())


def test_a_gap_width_leaves_no_hairline():
    result = run("dissolve", INPUT=known("gaps"), GAP_WIDTH=0.01, EXPLODE=True)["OUTPUT"]
    assert [row[0] for row in rows(result)] == [pytest.approx(15_000)]


def test_dissolve_sums_up_each_group_or_each_part():
    asked = {"FIELD": "use", "INPUT_FIELDS": "use", "COUNT": True, "LIST": "owner"}
    asked |= dict.fromkeys(("SUM_FIELDS", "MEAN", "MIN", "MAX"), "height")
    whole = run("dissolve", INPUT=known("plots"), **asked)["OUTPUT"]
    names = ["height_sum", "height_mean", "height_min", "height_max", "owner_list"]
    assert whole.fields().names() == ["use", "count", *names]
    assert rows(whole) == [(12, "farm", 3, 90, 30, 10, 50, "p, q, r")]
    parts = run("dissolve", INPUT=known("plots"), EXPLODE=True, **asked)["OUTPUT"]
    assert sorted(rows(parts)) == [
        (4, "farm", 1, 50, 50, 50, 50, "r"),
        (8, "farm", 2, 40, 20, 10, 30, "p, q"),
    ]
    assert QgsWkbTypes.displayString(parts.wkbType()) == "Polygon"


def test_statistics_pass_over_nulls_and_keep_a_dates_type():
    days = [("x", QDate(2024, 3, 1)), ("x", NULL), ("x", QDate(2023, 1, 2)), ("y", NULL)]
    a = layer("a", "kind:string day:date", *((box(i, 0, i + 1, 1), *d) for i, d in enumerate(days)))
    result = run("dissolve", INPUT=a, FIELD="kind", INPUT_FIELDS="kind", MIN="day", LIST="day")
    assert rows(result["OUTPUT"]) == [
        (3, "x", QDate(2023, 1, 2), "2024-03-01, 2023-01-02"),
        (1, "y", NULL, NULL),
    ]


def test_dissolved_lines_join_end_to_end():
    result = run("dissolve", INPUT=known("stretches"), FIELD="road", EXPLODE=True)["OUTPUT"]
    assert [each.geometry().length() for each in result.getFeatures()] == [3]


def test_several_lines_form_one_cut():
    result = run("splitwithlines", INPUT=known("parcel"), OVERLAY=known("cuts"))["OUTPUT"]
    assert sorted(rows(result)) == [(30, "field"), (30, "field"), (40, "field")]
    log = Log()
    run("identity", log, INPUT=known("parcel"), OVERLAY=known("cuts"))
    assert "use Split" in log.warnings[0]


def test_roads_cross_rivers():
    given = {"INPUT": known("roads"), "OVERLAY": known("rivers")}
    result = run("lineintersections", **given, EXPLODE=True)["OUTPUT"]
    assert shapes(result) == ["Point (5 0)", "Point (8 0)", "Point (8 3)"]
    assert sorted(rows(result)) == [(0, "r1", "w1"), (0, "r1", "w2"), (0, "r2", "w2")]
    assert run("splitwithlines", **given)["OUTPUT"].featureCount() == 5


def test_a_join_weighs_by_overlap():
    asked = {"LARGEST": "zone", "MEAN": "rain", "SUM": "rain", "COUNT": True}
    result = run("join", INPUT=known("lots"), OVERLAY=known("zones"), **asked)["OUTPUT"]
    names = ["name", "rain", "zone", "rain_mean", "rain_sum", "count", "share"]
    assert result.fields().names() == names
    total = pytest.approx(100 * 3 / 8 + 200 * 7 / 17)
    assert rows(result) == [(100, "lot", 1, "east", pytest.approx(170), total, 2, 1)]


def test_a_join_keeps_rows_that_meet_nothing_or_have_no_geometry():
    lots = layer("lots", "n:int", (box(50, 50, 51, 51), 1), (None, 2), crs="EPSG:32633")
    result = run("join", INPUT=lots, OVERLAY=known("zones"), LARGEST="zone", EXPLODE=True)["OUTPUT"]
    assert [each.attributes() for each in result.getFeatures()] == [[1, NULL, 0], [2, NULL, 0]]
    assert [each.hasGeometry() for each in result.getFeatures()] == [True, False]


def test_a_join_refuses_a_sum_that_means_nothing():
    with pytest.raises(QgsProcessingException, match="zones: cannot add up"):
        run("join", INPUT=known("roads"), OVERLAY=known("zones"), SUM="rain")


def test_the_union_of_one_layer_has_the_rows_of_qgiss():
    import processing

    ours = run("union", INPUT=known("overlaps"))["OUTPUT"]
    theirs = processing.run("native:union", {"INPUT": known("overlaps"), "OUTPUT": "memory:"})
    assert sorted(rows(ours)) == sorted(rows(theirs["OUTPUT"]))
    assert ours.featureCount() == 12


@pytest.mark.parametrize(
    ("rule", "areas"), [({"OVERLAPS": 3}, [36, 24, 12]), ({"OVERLAPS_FIELD": "val"}, [30, 22, 20])]
)
def test_cleaning_gives_each_overlap_to_one_feature(rule, areas):
    results = run("clean", INPUT=known("overlaps"), ISSUES="memory:", **rule)
    assert sorted((row[0] for row in rows(results["OUTPUT"])), reverse=True) == areas
    assert "overlap" in {each["kind"] for each in results["ISSUES"].getFeatures()}
    assert run("check", INPUT=results["OUTPUT"])["OUTPUT"].featureCount() == 0


def test_an_exploded_piece_gets_its_own_share():
    strip = layer("strip", "people:int", (box(0, 0, 10, 1), 100))
    river = layer("river", "", (box(2, -1, 3, 2),))
    given = {"INPUT_APPORTION": "people", "EXPLODE": True}
    result = run("difference", INPUT=strip, OVERLAY=river, **given)["OUTPUT"]
    assert sorted(rows(result)) == [(2, 20), (7, 70)]
