"""The algorithms, through Processing and the real engine."""

import math

import pytest
from qgis.core import (
    NULL,
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QTime
from support import BOWTIE, Log, box, feature, layer, rows, run

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.mark.parametrize(
    ("name", "fields", "expected"),
    [
        ("intersection", ["name", "NAME_2"], [(2, "a", "b")]),
        ("union", ["name", "NAME_2"], [(2, "a", "b"), (6, NULL, "b"), (14, "a", NULL)]),
        ("identity", ["name", "NAME_2"], [(2, "a", "b"), (14, "a", NULL)]),
        ("clip", ["name"], [(2, "a")]),
        ("difference", ["name"], [(14, "a")]),
        ("symmetricaldifference", ["name", "NAME_2"], [(6, NULL, "b"), (14, "a", NULL)]),
        ("update", ["name"], [(8, "b"), (14, "a")]),
    ],
)
def test_each_overlay_is_the_operation_of_its_name(name, fields, expected):
    a = layer("a", "name:string", (box(0, 0, 4, 4), "a"), (None, "no geometry"))
    b = layer("b", "NAME:string", (box(-3, 0, 1, 2), "b"))
    result = run(name, INPUT=a, OVERLAY=b)["OUTPUT"]
    assert result.fields().names() == fields
    assert sorted(rows(result)) == expected
    assert result.crs() == a.crs()


def test_filter_selection_and_unsaved_edits_are_what_is_overlaid():
    a = layer("a", "n:int", *((box(n, 0, n + 1, 1), n) for n in range(4)))
    a.setSubsetString("n > 0")
    a.startEditing()
    a.deleteFeature(2)
    a.changeGeometry(3, QgsGeometry.fromWkt(box(2, 0, 3, 5)))
    a.changeAttributeValue(4, 0, 30)
    a.addFeature(feature(a, box(8, 0, 9, 2), 8))
    b = layer("b", "zone:int", (box(0, 0, 9, 9), 1), (box(0, 0, 9, 9), 2))
    QgsProject.instance().addMapLayer(b)
    b.selectByIds([2])
    selection = QgsProcessingFeatureSourceDefinition(b.id(), selectedFeaturesOnly=True)
    result = run("intersection", INPUT=a, OVERLAY=selection)["OUTPUT"]
    assert sorted(rows(result)) == [(1, 30, 2), (2, 8, 2), (5, 2, 2)]
    assert a.isModified()


def test_every_value_survives_and_chosen_fields_are_kept_prefixed_and_apportioned():
    values = [2**63 - 1, QDate(2024, 2, 29), QTime(1, 2, 3), True, ["x", "y"], "'; é\n", NULL]
    kinds = "big:long day:date at:time yes:boolean tags:stringlist text:string none:double"
    a = layer("-a: 'é'", kinds + " people:int", (box(0, 0, 4, 1), *values, 100))
    b = layer("b", "keep:int drop:int", (box(0, 0, 1, 1), 1, 2))
    result = run(
        "intersection",
        INPUT=a,
        OVERLAY=b,
        INPUT_APPORTION=["people"],
        OVERLAY_FIELDS=["KEEP"],
        OVERLAY_FIELDS_PREFIX="b_",
    )["OUTPUT"]
    assert result.fields().names() == [*a.fields().names(), "b_keep"]
    assert rows(result) == [(1, *values, 25.0, 1)]


@pytest.mark.parametrize("place", ["{}", "ogr:dbname='{}' table=\"pieces\" (geom)"])
def test_a_geopackage_output_keeps_the_fid_that_pieces_share(tmp_path, place):
    a = layer("a", "fid:long", (box(0, 0, 2, 1), 7))
    b = layer("b", "fid:long", (box(0, 0, 1, 1), 1), (box(1, 0, 2, 1), 2))
    path = str(tmp_path / "out.gpkg")
    run("intersection", INPUT=a, OVERLAY=b, OUTPUT=place.format(path))
    saved = [(each["fid"], each["fid_2"]) for each in QgsVectorLayer(path).getFeatures()]
    assert saved == [(7, 1), (7, 2)]


def test_an_invalid_feature_is_repaired_named_and_marked():
    log = Log()
    plots = layer("plots", "name:string", (box(5, 5, 6, 6), "sound"), (BOWTIE, "twisted"))
    results = run("clip", log, INPUT=plots, OVERLAY=plots, ISSUES="memory:")
    assert rows(results["OUTPUT"]) == [(1, "sound"), (8, "twisted")]
    assert any("feature 2 (name=twisted)" in line for line in log.info)
    issue = next(results["ISSUES"].getFeatures())
    assert issue.attributes()[:3] == ["repaired", "plots", "2"]
    assert issue.geometry().asWkt() == "Point (2 2)"
    assert log.percents == sorted(log.percents)
    assert log.percents[-1] == 100


def test_a_failure_names_the_feature_and_leaves_the_output_file_alone(tmp_path):
    output = tmp_path / "out.geojson"
    output.write_text("earlier")
    plots = layer("plots", "", (BOWTIE,))
    with pytest.raises(QgsProcessingException, match="plots, feature 1: "):
        run("dissolve", INPUT=plots, INVALID=2, OUTPUT=str(output))
    assert output.read_text() == "earlier"


def test_an_unknown_field_is_named():
    a = layer("a", "x:int", (box(0, 0, 1, 1), 1))
    with pytest.raises(QgsProcessingException, match="'y'"):
        run("clip", INPUT=a, OVERLAY=a, INPUT_FIELDS=["y"])


def test_the_overlay_is_reprojected_and_curves_and_heights_are_taken():
    wire = layer(
        "wire",
        "",
        ("CompoundCurveZ ((0 0 0, 1000000 0 1000000))",),
        kind="CompoundCurveZ",
        crs="EPSG:3857",
    )
    zone = layer("zone", "", (box(-1, -5, 1, 5),), crs="EPSG:4326")
    result = run("intersection", INPUT=wire, OVERLAY=zone)["OUTPUT"]
    assert result.wkbType() == QgsWkbTypes.MultiLineStringZ
    end = max(next(result.getFeatures()).geometry().vertices(), key=lambda point: point.x())
    # Web Mercator's x is the equatorial radius times the longitude in radians.
    assert (end.x(), end.z()) == pytest.approx([math.radians(6378137)] * 2)


def test_warnings_come_through_with_an_empty_result():
    log = Log()
    far = layer("far", "", (box(500000, 0, 500001, 1),))
    far.setCrs(QgsCoordinateReferenceSystem())
    result = run("clip", log, INPUT=far, OVERLAY=layer("near", "", (box(0, 0, 1, 1),)))["OUTPUT"]
    assert rows(result) == []
    assert "far has no CRS" in log.warnings[0]
    assert any("do not meet" in warning for warning in log.warnings)


@pytest.mark.parametrize(("width", "pieces"), [(0.05, 3), (1, 2)])
def test_a_minimum_width_is_in_metres(width, pieces):
    # The layers share a strip a millionth of a degree, or 11 cm, wide.
    a = layer("a", "", (box(0, 0, 1.000001, 1),), crs="EPSG:4326")
    b = layer("b", "", (box(1, 0, 2, 1),), crs="EPSG:4326")
    assert run("union", INPUT=a, OVERLAY=b, MIN_WIDTH=width)["OUTPUT"].featureCount() == pieces


def test_dissolve_groups_nulls_too_and_adds_up():
    kinds = [("x", 1), (NULL, 2), ("x", 4), (NULL, 8), ("NULL", 16)]
    a = layer("a", "kind:string n:int", *((box(i, 0, i + 1, 1), *k) for i, k in enumerate(kinds)))
    result = run("dissolve", INPUT=a, FIELD=["kind"], SUM=["n"])["OUTPUT"]
    assert rows(result) == [(2, "x", 5), (2, NULL, 10), (1, "NULL", 16)]


def test_flatten_and_check_find_the_overlap():
    a = layer("a", "", (box(0, 0, 4, 4),), (box(2, 2, 6, 6),))
    pieces = rows(run("flatten", INPUT=a)["OUTPUT"])
    assert sorted(pieces) == [(4, 2, "1,2"), (12, 1, "1"), (12, 1, "2")]
    found = run("check", INPUT=a, AREAS="memory:")
    assert [row[:4] for row in rows(found["AREAS"])] == [(4, "overlap", "a", "1,2")]
    assert found["OUTPUT"].featureCount() == 1


@pytest.mark.parametrize(
    ("kind", "expected"), [("Polygon", "MultiPolygon"), ("LineString", "MultiLineString")]
)
def test_an_empty_input_gives_an_empty_layer_of_its_kind(kind, expected):
    zone = layer("zone", "", (box(0, 0, 1, 1),))
    result = run("intersection", INPUT=layer("none", "n:int", kind=kind), OVERLAY=zone)["OUTPUT"]
    assert (rows(result), result.fields().names()) == ([], ["n"])
    assert QgsWkbTypes.displayString(result.wkbType()) == expected


def test_points_with_virtual_fields_take_their_zone():
    wells = layer("wells", "n:int", ("POINT (1 1)", 1), ("POINT (9 9)", 2), kind="Point")
    wells.addExpressionField("n * 10", layer("model", "tens:int").fields().at(0))
    zone = layer("zone", "zone:string", (box(0, 0, 2, 2), "z"))
    result = run("identity", INPUT=wells, OVERLAY=zone)["OUTPUT"]
    assert sorted(rows(result)) == [(0, 1, 10, "z"), (0, 2, 20, NULL)]


def test_a_crs_of_the_users_own_is_kept_and_measured_in_metres():
    feet = QgsCoordinateReferenceSystem.fromProj(
        "+proj=tmerc +lat_0=12 +lon_0=34.5 +ellps=GRS80 +units=ft"
    )
    # The layers share a strip 2 feet, or 61 cm, wide.
    a, b = layer("a", "", (box(0, 0, 102, 900),)), layer("b", "", (box(100, 0, 200, 900),))
    a.setCrs(feet)
    b.setCrs(feet)
    result = run("union", INPUT=a, OVERLAY=b, MIN_WIDTH=1)["OUTPUT"]
    assert (result.featureCount(), result.crs()) == (2, feet)


def test_rings_that_are_open_or_too_short_reach_the_repair():
    rings = ["POLYGON ((0 0, 2 0, 2 2, 0 2))", "POLYGON ((5 5, 6 6))", "POLYGON EMPTY"]
    plots = layer("plots", "n:int", *((ring, n) for n, ring in enumerate(rings)))
    result = run("clip", INPUT=plots, OVERLAY=layer("zone", "", (box(0, 0, 9, 9),)))["OUTPUT"]
    assert rows(result) == [(4, 0)]


def test_a_model_chains_two_algorithms():
    model = QgsProcessingModelAlgorithm()
    given = QgsProcessingModelChildParameterSource.fromStaticValue
    a, b = layer("a", "", (box(0, 0, 4, 4),)), layer("b", "", (box(2, 0, 6, 4),))
    QgsProject.instance().addMapLayers([a, b])
    union = QgsProcessingModelChildAlgorithm("exactoverlay:union")
    union.addParameterSources("INPUT", [given(a.id())])
    union.addParameterSources("OVERLAY", [given(b.id())])
    pieces = QgsProcessingModelChildParameterSource.fromChildOutput(
        model.addChildAlgorithm(union), "OUTPUT"
    )
    dissolve = QgsProcessingModelChildAlgorithm("exactoverlay:dissolve")
    dissolve.setChildId("dissolve")
    dissolve.addParameterSources("INPUT", [pieces])
    whole = QgsProcessingModelOutput("whole")
    whole.setChildOutputName("OUTPUT")
    dissolve.setModelOutputs({"whole": whole})
    model.addChildAlgorithm(dissolve)
    model.updateDestinationParameters()
    (output,) = (each.name() for each in model.destinationParameterDefinitions())
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    results, _ = model.run({output: "memory:"}, context, Log(), catchExceptions=False)
    assert rows(context.getMapLayer(results[output])) == [(24,)]


def test_tabulate_by_zone_and_by_class():
    plots = layer("plots", "area:string", (box(0, 0, 4, 1), "north"), crs="")
    zones = [(box(0, 0, 1, 1), "wood", 1), (box(1, 0, 3, 1), "wood", 2)]
    cover = layer("cover", "kind:string n:int", *zones, crs="")
    table = run("tabulate", INPUT=plots, OVERLAY=cover)["OUTPUT"]
    assert table.fields().names() == ["area", "kind", "n", "area_2", "share"]
    assert [each.attributes() for each in table.getFeatures()] == [
        ["north", "wood", 1, 1, 0.25],
        ["north", "wood", 2, 2, 0.5],
    ]
    road = layer("road", "", ("LINESTRING (0 0.5, 4 0.5)",), kind="LineString", crs="")
    table = run("tabulate", INPUT=road, OVERLAY=cover, FIELD=["kind"])["OUTPUT"]
    assert table.fields().names() == ["kind", "length", "share"]
    assert [each.attributes() for each in table.getFeatures()] == [["wood", 3, 0.75]]
    assert not table.isSpatial()


def test_what_lies_on_a_border_is_divided_between_the_zones():
    zones = layer("zones", "kind:string", (box(0, 0, 1, 2), "x"), (box(1, 0, 2, 2), "x"))
    wells = layer("wells", "people:int", ("POINT (1 1)", 100), kind="Point")
    pieces = run("intersection", INPUT=wells, OVERLAY=zones, INPUT_APPORTION=["people"])
    assert rows(pieces["OUTPUT"]) == [(0, 50, "x")] * 2
    table = run("tabulate", INPUT=wells, OVERLAY=zones)["OUTPUT"]
    assert [each.attributes() for each in table.getFeatures()] == [[100, "x", 0.5, 0.5]] * 2
    there_and_back = layer("road", "", ("LINESTRING (1 0, 1 2, 1 1)",), kind="LineString")
    table = run("tabulate", INPUT=there_and_back, OVERLAY=zones, FIELD=["kind"])["OUTPUT"]
    assert [each.attributes() for each in table.getFeatures()] == [["x", 3, 1]]


def test_features_that_leave_no_piece_are_named():
    log = Log()
    shapes = [(box(0, 0, 9, 9), "large"), (box(20, 20, 20.1, 20.1), "tiny"), (None, "none")]
    results = run(
        "flatten", log, INPUT=layer("a", "name:string", *shapes), GRID_SIZE=1, ISSUES="memory:"
    )
    assert "a, feature 3 (name=none): it has no geometry" in log.warnings[0]
    assert "a, feature 2 (name=tiny): too small" in log.warnings[-1]
    assert [each["kind"] for each in results["ISSUES"].getFeatures()] == ["vanished"]


@pytest.mark.parametrize(("step", "loaded"), [("Saving the result", 0), ("no such step", 1)])
def test_cancelling_while_the_result_is_saved_loads_no_half_layer(step, loaded):
    log = Log()
    log.setProgressText = lambda text: log.cancel() if text == step else None
    context = QgsProcessingContext()
    parameters = {
        "INPUT": layer("a", "", (box(0, 0, 1, 1),)),
        "OUTPUT": QgsProcessingOutputLayerDefinition("memory:", QgsProject.instance()),
    }
    dissolve = QgsApplication.processingRegistry().createAlgorithmById("exactoverlay:dissolve")
    dissolve.run(parameters, context, log, catchExceptions=False)
    assert len(context.layersToLoadOnCompletion()) == loaded
    assert any("incomplete" in warning for warning in log.warnings) == (loaded == 0)
