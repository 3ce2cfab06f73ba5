"""Layers in different CRSs. PROJ, through pyproj, says where things are and how large."""

import os
import re
from pathlib import Path

import pytest
from pyproj import Geod, Transformer
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
)
from support import BOWTIE, Log, box, layer, rows, run

pytestmark = pytest.mark.usefixtures("plugin")

WGS84 = "EPSG:4326"


def fault(name):
    return str(Path(os.environ["FAULTS"], "places", name))


def column(result, name):
    return [each[name] for each in result["OUTPUT"].getFeatures()]


def cells(crs=WGS84, step=30, limit=90):
    """The globe in cells, each named by its south-west corner."""
    move = Transformer.from_crs(WGS84, crs, always_xy=True).transform
    made = []
    for x in range(-180, 180, step):
        for y in range(-90, 90, step):
            south, north = max(y, -limit), min(y + step, limit)
            made.append((box(*move(x, south), *move(x + step, north)), f"{x}_{y}", 900))
    return layer("world", "cell:string people:int", *made, crs=crs)


def square(crs, longitude, latitude, half=5000):
    x, y = Transformer.from_crs(WGS84, crs, always_xy=True).transform(longitude, latitude)
    return layer("site", "site:int", (box(x - half, y - half, x + half, y + half), 1), crs=crs)


def true_area(west, south, east, north):
    ring = QgsGeometry.fromWkt(box(west, south, east, north)).densifyByCount(3000)
    points = [(each.x(), each.y()) for each in ring.vertices()]
    return abs(Geod(ellps="WGS84").polygon_area_perimeter(*zip(*points))[0])


def test_a_farm_is_in_one_cell_of_the_world():
    log = Log()
    table = run("tabulate", log, INPUT=fault("farm.gpkg"), OVERLAY=fault("world_cells.geojson"))
    assert (column(table, "cell"), column(table, "share")) == (["10_40"], [1])
    assert log.warnings == []
    assert not any("Repaired" in line for line in log.info)


@pytest.mark.parametrize(
    ("first", "second", "pieces"),
    [
        ("far_site_utm17.gpkg", "far_asia.geojson", 0),
        ("sparse_site_5070.gpkg", "sparse_box.geojson", 1),
        ("farm.gpkg", "world_cells.geojson", 1),
        ("fiji_zones.geojson", "fiji_3460.gpkg", 2),
        ("pole_zone.geojson", "pole_3031.gpkg", 1),
    ],
)
def test_either_order_gives_the_same_pairs(first, second, pieces):
    one = run("intersection", INPUT=fault(first), OVERLAY=fault(second), KEEP_IDS=True)
    other = run("intersection", INPUT=fault(second), OVERLAY=fault(first), KEEP_IDS=True)
    pairs = sorted(zip(column(one, "a_id"), column(one, "b_id")))
    assert pairs == sorted(zip(column(other, "b_id"), column(other, "a_id")))
    assert len(pairs) == pieces


def test_a_square_in_fiji_is_split_at_the_antimeridian():
    table = run("tabulate", INPUT=fault("fiji_zones.geojson"), OVERLAY=fault("fiji_3460.gpkg"))
    assert sum(column(table, "area")) == pytest.approx(1600e6, rel=0.002)


def test_a_square_round_the_pole_is_closed_there():
    result = run("intersection", INPUT=fault("pole_zone.geojson"), OVERLAY=fault("pole_3031.gpkg"))
    extent = result["OUTPUT"].extent()
    assert (extent.yMinimum(), round(extent.yMaximum(), 1)) == (-88, -80.7)


def test_a_ring_that_seems_to_wrap_is_named():
    log = Log()
    run("intersection", log, INPUT=fault("sites.geojson"), OVERLAY=fault("scene.geojson"))
    assert any("scene, feature 0" in text and "antimeridian" in text for text in log.warnings)


@pytest.mark.parametrize("world", [(WGS84, 90), ("EPSG:3857", 89), ("EPSG:6933", 89.99)])
@pytest.mark.parametrize(
    ("crs", "longitude", "latitude", "expected"),
    [
        ("EPSG:2154", 2.3, 46, ["0_30"]),
        ("EPSG:27700", 0, 52, ["-30_30", "0_30"]),
        ("EPSG:32617", -81, 0, ["-90_-30", "-90_0"]),
        ("EPSG:3460", 180, -17, ["-180_-30", "150_-30"]),
        ("EPSG:3832", -180, 10, ["-180_0", "150_0"]),
        ("EPSG:3035", 30, 60, ["0_30", "0_60", "30_30", "30_60"]),
        ("EPSG:3413", 100, 75, ["90_60"]),
        ("EPSG:27572", 2.3, 46, ["0_30"]),
        ("ESRI:54009", 100, 20, ["90_0"]),
    ],
)
def test_a_site_meets_only_its_own_cells_of_a_world_layer(
    world, crs, longitude, latitude, expected
):
    site, globe = square(crs, longitude, latitude), cells(world[0], limit=world[1])
    table = run("tabulate", INPUT=site, OVERLAY=globe)
    assert sorted(column(table, "cell")) == expected
    assert sum(column(table, "share")) == pytest.approx(1)
    assert sorted(column(run("intersection", INPUT=globe, OVERLAY=site), "cell")) == expected


def test_a_site_on_the_pole_meets_every_cell_round_it_in_either_order():
    site = square("EPSG:3031", 0, -90, half=100_000)
    shares = column(run("tabulate", INPUT=site, OVERLAY=cells()), "share")
    assert (len(shares), sum(shares)) == (12, pytest.approx(1))
    areas = column(run("tabulate", INPUT=cells(), OVERLAY=site), "area")
    # The projection's scale at the pole.
    assert sum(areas) == pytest.approx((200_000 / 0.972769) ** 2, rel=1e-3)


def test_a_feature_that_is_cut_keeps_its_true_share():
    site = square("EPSG:32633", 15, 45)
    result = run("intersection", INPUT=site, OVERLAY=cells(), OVERLAY_APPORTION=["people"])
    share = 1e8 / 0.9996**2 / true_area(0, 30, 30, 60)
    assert column(result, "people") == [pytest.approx(900 * share, rel=1e-4)]


def test_a_wide_feature_is_shared_out_on_the_ellipsoid():
    folder = Path(os.environ["FAULTS"], "hosts")
    bands, region = (str(folder / f"{name}.geojson") for name in ("south", "region"))
    people = [pytest.approx(575_337, abs=1), pytest.approx(424_663, abs=1)]
    pieces = run("intersection", INPUT=bands, OVERLAY=region, OVERLAY_APPORTION=["people"])
    assert column(pieces, "people") == people
    assert column(run("join", INPUT=bands, OVERLAY=region, SUM=["people"]), "people_sum") == people
    table = run("tabulate", INPUT=region, OVERLAY=bands, TARGET_CRS="EPSG:3857")
    assert [1e6 * share for share in column(table, "share")] == people


def test_a_fault_in_a_feature_that_is_cut_is_still_named():
    twisted = "POLYGON ((-170 -80, 170 80, 170 -80, -170 80, -170 -80))"
    world = layer("world", "", (twisted,), crs=WGS84)
    site, log = square("EPSG:32647", 99, 10), Log()
    assert rows(run("clip", log, INPUT=site, OVERLAY=world)["OUTPUT"]) == [(1e8, 1)]
    assert any("world, feature 1: self-intersection" in line for line in log.info)
    assert rows(run("clip", INPUT=site, OVERLAY=world, INVALID=1)["OUTPUT"]) == []
    with pytest.raises(QgsProcessingException, match="world, feature 1: self-intersection"):
        run("clip", INPUT=site, OVERLAY=world, INVALID=2)


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:2154", "EPSG:3035", "EPSG:3857"])
def test_a_union_that_the_crs_cannot_hold_stops_and_a_target_crs_helps(crs):
    given = {"INPUT": square(crs, 12, 45), "OVERLAY": cells(step=36)}
    with pytest.raises(QgsProcessingException, match=r"world, feature .* target CRS"):
        run("union", **given)
    result = run("union", **given, TARGET_CRS=WGS84)["OUTPUT"]
    assert result.crs().authid() == WGS84
    assert sum(row[0] for row in rows(result)) == pytest.approx(360 * 180)


def test_a_world_map_is_split_where_the_target_is_torn():
    pacific = "PROJ:+proj=cea +lon_0=155 +datum=WGS84"
    result = run("dissolve", INPUT=cells(), FIELD=["cell"], TARGET_CRS=pacific)["OUTPUT"]
    areas = {cell: area for area, cell, _ in rows(result)}
    assert areas["-30_0"] == pytest.approx(true_area(-30, 0, 0, 30), rel=1e-6)
    assert sum(areas.values()) == pytest.approx(510_065_621.7e6, rel=1e-8)


def test_a_coverage_stays_one_and_its_edges_follow_their_curves():
    zones = layer("zones", "", (box(-109, 37, -102, 41),), (box(-109, 41, -102, 45),), crs=WGS84)
    moved = run("flatten", INPUT=zones, TARGET_CRS="EPSG:5070")["OUTPUT"]
    assert [row[1] for row in rows(moved)] == [1, 1]
    assert run("check", INPUT=moved)["OUTPUT"].featureCount() == 0
    zone = next(moved.getFeatures()).geometry()
    outline = QgsGeometry(zone.constGet().boundary())
    move = Transformer.from_crs("EPSG:4269", "EPSG:5070", always_xy=True).transform
    for longitude in (-108.3, -105.123, -102.9):
        point = QgsGeometry.fromWkt("POINT ({} {})".format(*move(longitude, 41)))
        assert outline.distance(point) < 0.1


def test_distorted_areas_get_a_warning_and_can_be_measured_on_the_ellipsoid():
    move = Transformer.from_crs(WGS84, "EPSG:3857", always_xy=True).transform
    county = layer("county", "", (box(*move(-76, 39), *move(-75, 40)),), crs="EPSG:3857")
    log = Log()
    run("tabulate", log, INPUT=county, OVERLAY=county)
    assert len(log.warnings) == 1
    # Mercator's areas are 66% too large at 39 degrees, and 71% at 40.
    assert re.search("areas up to (6[6-9]|7[01])% too large", log.warnings[0])
    log = Log()
    table = run("tabulate", log, INPUT=county, OVERLAY=county, ON_ELLIPSOID=True)
    assert column(table, "area") == [pytest.approx(true_area(-76, 39, -75, 40), rel=1e-6)]
    assert log.warnings == []


def test_an_unknown_datum_shift_stops_the_run_unless_it_is_accepted():
    site = square("EPSG:32633", 15, 45)
    other = layer("other", "", (box(14, 44, 16, 46),))
    other.setCrs(QgsCoordinateReferenceSystem("PROJ:+proj=longlat +ellps=bessel"))
    with pytest.raises(QgsProcessingException, match=r"no datum shift.* other may be off"):
        run("clip", INPUT=site, OVERLAY=other)
    log = Log()
    assert rows(run("clip", log, INPUT=site, OVERLAY=other, ACCEPT_CRS_ERROR=True)["OUTPUT"])
    assert "no datum shift" in log.warnings[0]


def test_the_log_names_the_datum_shift():
    log = Log()
    run("clip", log, INPUT=square("EPSG:27700", -1, 52), OVERLAY=cells())
    assert any("OSGB" in line and "accurate to" in line for line in log.info)
    assert log.warnings == []


@pytest.mark.parametrize("east", [20, 170])
def test_the_projects_transformation_is_used_also_for_a_layer_that_is_cut(east):
    import processing

    site = square("EPSG:32633", 15, 45)
    zone = layer("zone", "", (box(15, -80 if east > 20 else 40, east, 50),), crs=WGS84)
    transforms = QgsCoordinateTransformContext()
    transforms.addCoordinateOperation(
        zone.crs(),
        site.crs(),
        "+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad"
        " +step +proj=utm +zone=33 +ellps=WGS84 +step +proj=affine +xoff=1000",
    )
    context = QgsProcessingContext()
    context.setTransformContext(transforms)
    parameters = {"INPUT": site, "OVERLAY": zone, "OUTPUT": "memory:"}
    result = processing.run("exactoverlay:clip", parameters, context=context)["OUTPUT"]
    assert rows(result) == [(pytest.approx(4000 * 10_000), 1)]


def test_lines_and_points_cross_the_antimeridian_too():
    x, y = Transformer.from_crs(WGS84, "EPSG:3460", always_xy=True).transform(180, -17)
    ends = f"{x - 9000} {y}, {x + 9000} {y}"
    cable = layer("cable", "", (f"LINESTRING ({ends})",), kind="LineString", crs="EPSG:3460")
    table = run("tabulate", INPUT=cable, OVERLAY=cells(), TARGET_CRS=WGS84)
    assert column(table, "length") == [pytest.approx(9000, rel=1e-3)] * 2
    buoys = layer("buoys", "", (f"MULTIPOINT ({ends})",), kind="MultiPoint", crs="EPSG:3460")
    assert sorted(column(run("intersection", INPUT=cells(), OVERLAY=buoys), "cell")) == [
        "-180_-30",
        "150_-30",
    ]


def test_a_layer_without_a_crs_cannot_be_moved():
    with pytest.raises(QgsProcessingException, match="bare has no CRS"):
        run("dissolve", INPUT=layer("bare", "", (BOWTIE,), crs=""), TARGET_CRS=WGS84)
