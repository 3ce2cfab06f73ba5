"""PROJ's answers, as lines of tab-separated values.

proj_oracle.py systems STEP       every STEP-th registered system, and one of each projection
proj_oracle.py grids FILE         for lines of a CRS and places, the places in that CRS
proj_oracle.py spellings CRS...   for each CRS, the WKTs and the PROJJSON that it has
"""

import math
import sys
import warnings

from pyproj import CRS, Transformer, database, exceptions
from pyproj.enums import PJType


def spelt(crs, version):
    try:
        return crs.to_wkt(version) or ""
    except exceptions.CRSError:
        return ""


def project(crs, places):
    """From degrees east of Greenwich on the system's own datum."""
    base = crs.geodetic_crs
    unit = math.degrees(base.axis_info[0].unit_conversion_factor)
    prime = math.degrees(base.prime_meridian.longitude * base.prime_meridian.unit_conversion_factor)
    try:
        move = Transformer.from_crs(base, crs, always_xy=True).transform
    except exceptions.ProjError:
        return [math.nan] * 2 * len(places)
    moved = [value for x, y in places for value in move((x - prime) / unit, y / unit)]
    return [value if math.isfinite(value) else math.nan for value in moved]


def systems(step):
    seen = set()
    kinds = [PJType.PROJECTED_CRS, PJType.GEOGRAPHIC_2D_CRS]
    listed = [i for a in ("EPSG", "ESRI") for i in database.query_crs_info(a, kinds)]
    for number, info in enumerate(listed):
        if number % step and (info.auth_name, info.projection_method_name) in seen:
            continue
        seen.add((info.auth_name, info.projection_method_name))
        code = f"{info.auth_name}:{info.code}"
        crs = CRS(code)
        west, south, east, north = info.area_of_use.bounds
        east += 360 if east < west else 0
        place = ((0.55 * west + 0.45 * east + 180) % 360 - 180, 0.55 * south + 0.45 * north)
        texts = [spelt(crs, version) for version in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019")]
        print(code, *place, *project(crs, [place]), *texts, crs.to_json(), sep="\t")


def grids(file):
    with open(file, encoding="utf-8") as lines:
        for line in lines:
            text, *values = line.rstrip("\n").split("\t")
            numbers = [float(value) for value in values]
            print(*project(CRS(text), list(zip(numbers[::2], numbers[1::2]))), sep="\t")


warnings.simplefilter("ignore")
sys.stdout.reconfigure(encoding="utf-8")
if sys.argv[1] == "systems":
    systems(int(sys.argv[2]))
elif sys.argv[1] == "spellings":
    for system in map(CRS, sys.argv[2:]):
        texts = [spelt(system, version) for version in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019")]
        print(*filter(None, texts), system.to_json(), sep="\t")
else:
    grids(sys.argv[2])
