"""Which country a place is in, and which countries one of EPSG's areas names.

The borders are Natural Earth's, from the world map that QGIS ships. Countries go by ISO 3166 code.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import groupby

import numpy as np
from osgeo import gdal, ogr

MAP = "/usr/share/qgis/resources/data/world_map.gpkg"
CELLS_PER_DEGREE = 10
# Coastal waters, and islands that the map lacks, count as the land within this many cells.
COAST = 3
# EPSG's words, where they are not the map's. The map has overseas departments as their state.
NAMES = {
    "AE": "United Arab Emirates",
    "AG": "Antigua",
    "AU": "Australia",
    "BA": "Bosnia and Herzegovina",
    "CD": "The Democratic Republic of the Congo",
    "CF": "Central African Republic",
    "CI": "Côte d'Ivoire",
    "CZ": "Czechia|Czech Republic",
    "DO": "Dominican Republic",
    "EH": "Western Sahara",
    "FR": "France|French Guiana|Guadeloupe|Martinique|Mayotte|Reunion",
    "GB": "United Kingdom",
    "GQ": "Equatorial Guinea",
    "KP": "Democratic People's Republic of Korea",
    "KR": "Republic of Korea",
    "MK": "North Macedonia",
    "RU": "Russian Federation|Russia",
    "SS": "South Sudan",
    "SZ": "Eswatini",
    "TR": "Türkiye|Turkey",
    "US": "United States|USA",
}


@cache
def spellings() -> dict[str, str]:
    """The code for each name. The map abbreviates some, which then match nothing."""
    source = ogr.Open(MAP)
    codes = {}
    for country in source.GetLayerByName("countries"):
        iso = country["iso_a2"]
        # EPSG's Finland includes Åland.
        if country["NAME"] and iso != "AX":
            codes.update(dict.fromkeys(NAMES.get(iso, country["NAME"]).split("|"), iso))
    return codes


@cache
def any_name() -> re.Pattern[str]:
    names = "|".join(map(re.escape, sorted(spellings(), key=len, reverse=True)))
    return re.compile(rf"(?<!Gulf of )(?<!New )(?<!Northern )\b({names})\b")


def named_in(description: str) -> list[str]:
    """None for an area that starts with a region, whose list of countries may not be whole."""
    text = description.removeprefix("Onshore ")
    if not any_name().match(text):
        return []
    return sorted({spellings()[name] for name in any_name().findall(text)})


def raster(codes: list[str]) -> np.ndarray:
    """From the south-west. 0 is open sea, and 1 a country that has no place among the codes."""
    step = 1 / CELLS_PER_DEGREE
    source = ogr.Open(MAP)
    cases = "".join(f" WHEN '{iso}' THEN {i + 2}" for i, iso in enumerate(codes))
    layer = source.ExecuteSQL(f"SELECT geom, CASE iso_a2{cases} ELSE 1 END AS n FROM countries")
    image = gdal.GetDriverByName("MEM").Create("", 360 * CELLS_PER_DEGREE, 180 * CELLS_PER_DEGREE)
    image.SetGeoTransform((-180, step, 0, 90, 0, -step))
    image.SetSpatialRef(layer.GetSpatialRef())
    # Small islands first, and then each cell takes the country at its centre.
    for touched in ("TRUE", "FALSE"):
        gdal.RasterizeLayer(image, [1], layer, options=["ATTRIBUTE=n", f"ALL_TOUCHED={touched}"])
    cells = np.frombuffer(image.ReadRaster(), np.uint8).reshape(image.RasterYSize, -1)[::-1]
    for _ in range(COAST):
        for axis, by in ((1, 1), (1, -1), (0, 1), (0, -1)):
            cells = np.where(cells == 0, np.roll(cells, by, axis), cells)
    return cells


def rows(descriptions: list[str]) -> Iterator[list[str]]:
    """Of the countries that any of the areas names."""
    codes = sorted({iso for description in descriptions for iso in named_in(description)})
    words = ["--", "--", *codes]
    yield ["tenths of a degree from the south pole", "runs from 180 west: a country, and its cells"]
    for number, cells in enumerate(raster(codes).tolist()):
        runs = groupby(words[cell] for cell in cells)
        yield [str(number), "|".join(f"{iso}{len(list(run))}" for iso, run in runs)]
