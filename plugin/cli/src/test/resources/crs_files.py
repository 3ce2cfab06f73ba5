"""GDAL and PROJ as the judges of where a layer is.

crs_files.py make FOLDER [TABLE]  a square in each format for each row of crs.tsv, or for every
                                  projected system of EPSG, listed in FOLDER/cases.tsv
crs_files.py place FOLDER         for each file in FOLDER/out, metres from its case's place
"""

import math
import sys
from pathlib import Path

from osgeo import gdal, ogr, osr
from pyproj import Geod, Transformer, database, exceptions
from pyproj.enums import PJType
from pyproj.transformer import TransformerGroup

DRIVERS = {"shp": "ESRI Shapefile", "gpkg": "GPKG", "fgb": "FlatGeobuf"}
HALF_SIDE = 400
# Where PROJ takes a neighbouring country's shift, far from the place's own: by code, its own.
OWN_SHIFTS = {
    code: shift
    for shift, codes in {
        "NAD27 to WGS 84 (4)": "26783 26784 32010 32045",
        "NAD27 to WGS 84 (7)": "26731",
        "SAD69 to WGS 84 (13)": "29169 29170",
    }.items()
    for code in codes.split()
}


def system(code):
    srs = osr.SpatialReference()
    srs.SetFromUserInput(code)
    srs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return srs


def table(path):
    for line in Path(path).read_text().splitlines()[1:]:
        code, *numbers, prj = line.split("\t")
        yield code, *map(float, numbers), "shift", prj


def transformer(code):
    if code not in OWN_SHIFTS:
        return Transformer.from_crs(4326, int(code), always_xy=True)
    ways = TransformerGroup(4326, int(code), always_xy=True).transformers
    return next(way for way in ways if OWN_SHIFTS[code] in way.description)


def registered():
    # A system with two areas of use is listed twice.
    listed = {info.code: info for info in database.query_crs_info("EPSG", [PJType.PROJECTED_CRS])}
    for info in listed.values():
        west, south, east, north = info.area_of_use.bounds
        east += 360 if east < west else 0
        place = ((west + east) / 2 + 180) % 360 - 180, (south + north) / 2
        try:
            move = transformer(info.code)
            point = move.transform(*place, errcheck=True)
        except exceptions.ProjError:
            yield f"EPSG:{info.code}", *place, 0, 0, "nothing", ""
            continue
        try:
            used = move.get_last_used_operation().description
        except exceptions.ProjError:
            used = move.description
        yield f"EPSG:{info.code}", *place, *point, "no shift" if "allpark" in used else "shift", ""


def make(folder, cases):
    lines = []
    for code, longitude, latitude, x, y, known, prj in cases:
        srs = system(code)
        metres = 111_000 if srs.IsGeographic() else srs.GetLinearUnits()
        half = HALF_SIDE / metres
        corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]
        ring = ",".join(f"{x + i * half!r} {y + j * half!r}" for i, j in corners)
        name = code.replace(":", "_")
        for extension, driver in DRIVERS.items():
            file = ogr.GetDriverByName(driver).CreateDataSource(f"{folder}/{name}.{extension}")
            options = [] if extension == "shp" else ["SPATIAL_INDEX=NO"]
            layer = file.CreateLayer(name, srs, ogr.wkbPolygon, options)
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))"))
            layer.CreateFeature(feature)
            feature = layer = file = None
        if prj:
            Path(folder, name + ".prj").write_text(prj)
        lines.append("\t".join(map(str, (name, longitude, latitude, x, y, metres, known))))
    Path(folder, "cases.tsv").write_text("\n".join(lines) + "\n")


def place(folder):
    wgs84 = system("EPSG:4326")

    def located(srs, point):
        return osr.CoordinateTransformation(srs, wgs84).TransformPoint(*point)[:2]

    for line in Path(folder, "cases.tsv").read_text().splitlines():
        name, _, _, x, y, _, _ = line.split("\t")
        source = system(name.replace("_", ":"))
        for path in (Path(folder, "out", f"{name}.{extension}") for extension in DRIVERS):
            if path.exists():
                file = ogr.Open(str(path))
                layer = file.GetLayer()
                feature = layer.GetNextFeature()
                west, east, south, north = feature.GetGeometryRef().GetEnvelope()
                middle, srs = ((west + east) / 2, (south + north) / 2), layer.GetSpatialRef()
                try:
                    if srs.IsSame(source) and math.dist(middle, (float(x), float(y))) < 1e-6:
                        miss = 0.0
                    else:
                        ends = located(srs, middle) + located(source, (float(x), float(y)))
                        miss = Geod(ellps="WGS84").inv(*ends)[2]
                except (AttributeError, RuntimeError, TypeError):
                    miss = "NaN"
                print(path.name, miss, sep="\t")


gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
gdal.SetConfigOption("OGR_SQLITE_SYNCHRONOUS", "OFF")
if sys.argv[1] == "make":
    make(sys.argv[2], table(sys.argv[3]) if len(sys.argv) > 3 else registered())
else:
    place(sys.argv[2])
