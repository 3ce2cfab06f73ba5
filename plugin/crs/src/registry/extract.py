"""Writes the registry's tables from PROJ's database: `/usr/bin/python3 extract.py FOLDER`.

Angles come out in degrees, rotations in arc seconds and lengths in metres, unless a column's name
says otherwise. Lists within a cell are joined with "|".
"""

import math
import re
import sqlite3
import sys
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pyproj
from pyproj import CRS

Row = list[Any]
DB = sqlite3.connect(f"file:{pyproj.datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
DB.row_factory = sqlite3.Row
OURS = "auth_name IN ('EPSG', 'ESRI') ORDER BY deprecated, auth_name, code"
UNITS = {
    (u["auth_name"], u["code"]): u["conv_factor"]
    for u in DB.execute("SELECT * FROM unit_of_measure")
}
# Systems whose method has fewer users than this carry their .prj text, as we may lack the method.
COMMON = 28


def code(row: sqlite3.Row, prefix: str = "") -> str:
    return f"{row[prefix + 'auth_name']}:{row[prefix + 'code']}"


def wkt(crs: CRS, version: str) -> str:
    try:
        return crs.to_wkt(version) or ""
    except pyproj.exceptions.CRSError:
        return ""


def name_in(text: str, keyword: str, otherwise: str) -> str:
    found = re.search(keyword + r'\["([^"]*)"', text)
    return found[1] if found else otherwise


def aliases(table: str, row: sqlite3.Row, first: str, sources: str = "ESRI") -> str:
    found = DB.execute(
        "SELECT alt_name FROM alias_name WHERE table_name = ? AND auth_name = ? AND code = ?"
        " AND instr(?, source) ORDER BY 1",
        (table, row["auth_name"], row["code"], sources),
    )
    return "|".join(dict.fromkeys([first, *(name for (name,) in found)]))


def axes(crs: CRS) -> str:
    first, second = crs.axis_info[:2]
    if first.direction == second.direction:  # Polar: both run along meridians.
        return "ne" if first.name == "Northing" else "en"
    return first.direction[0] + second.direction[0]


def geographic_systems() -> list[tuple[sqlite3.Row, CRS]]:
    rows = DB.execute(f"SELECT * FROM geodetic_crs WHERE type LIKE 'geographic%' AND {OURS}")
    return [(row, CRS(code(row))) for row in rows.fetchall()]


def geographic() -> Iterator[Row]:
    yield ["code", "name", "Esri names", "datum", "degrees per unit", "axes", "dimensions"]
    for row, crs in geographic_systems():
        esri = aliases("geodetic_crs", row, name_in(wkt(crs, "WKT1_ESRI"), "GEOGCS", row["name"]))
        unit = round(math.degrees(crs.axis_info[0].unit_conversion_factor), 12)
        yield [code(row), row["name"], esri, code(row, "datum_"), unit, axes(crs), row["type"][-2]]


def datums() -> Iterator[Row]:
    yield [
        *("code", "name", "Esri names", "GDAL name", "other names", "ellipsoid", "in Esri's words"),
        *("semi-major axis", "inverse flattening", "meridian", "its longitude"),
    ]
    users: dict[str, CRS] = {}
    for row, crs in sorted(geographic_systems(), key=lambda pair: pair[0]["type"]):
        users.setdefault(code(row, "datum_"), crs)
    for row in DB.execute(f"SELECT * FROM geodetic_datum WHERE {OURS}").fetchall():
        if crs := users.get(code(row)):
            esri, shape, meridian = wkt(crs, "WKT1_ESRI"), crs.ellipsoid, crs.prime_meridian
            name = row["name"].removesuffix(" ensemble")
            yield [
                *(code(row), name, aliases("geodetic_datum", row, name_in(esri, "DATUM", name))),
                name_in(wkt(crs, "WKT1_GDAL"), "DATUM", name),
                aliases("geodetic_datum", row, name, "EPSG PROJ").partition("|")[2],
                *(shape.name, name_in(esri, "SPHEROID", shape.name)),
                *(shape.semi_major_metre, shape.inverse_flattening, meridian.name),
                math.degrees(meridian.longitude * meridian.unit_conversion_factor),
            ]


def projected() -> Iterator[Row]:
    yield [
        *("code", "name", "Esri names", "base", "metres per unit", "axes", "method"),
        *("parameters by EPSG code, with lengths in the unit", "prj"),
    ]
    rows = DB.execute(f"SELECT * FROM projected_crs WHERE {OURS}").fetchall()
    systems = [(row, CRS(code(row))) for row in rows]
    users = Counter(crs.coordinate_operation.method_name for _, crs in systems)
    for row, crs in systems:
        operation, esri = crs.coordinate_operation, wkt(crs, "WKT1_ESRI")
        unit = crs.axis_info[0].unit_conversion_factor
        per = {"angular": math.radians(1), "linear": unit}
        values = [
            f"{p.code if p.auth_name == 'EPSG' else p.name}="
            + text(p.value * p.unit_conversion_factor / per.get(p.unit_category, 1))
            for p in operation.params
        ]
        known = operation.method_auth_name == "EPSG"
        yield [
            *(code(row), row["name"]),
            aliases("projected_crs", row, name_in(esri, "PROJCS", row["name"])),
            *(code(row, "geodetic_crs_"), unit, axes(crs)),
            *(operation.method_code if known else operation.method_name, "|".join(values)),
            "" if users[operation.method_name] >= COMMON else esri or wkt(crs, "WKT2_2019"),
        ]


def compound() -> Iterator[Row]:
    yield ["code", "name", "horizontal", "heights in Esri's WKT", "heights in GDAL's WKT"]
    for row in DB.execute(f"SELECT * FROM compound_crs WHERE {OURS}").fetchall():
        heights = CRS(code(row, "vertical_crs_"))
        texts = [wkt(heights, version) for version in ("WKT1_ESRI", "WKT1_GDAL")]
        yield [code(row), row["name"], code(row, "horiz_crs_"), *texts]


def units() -> Iterator[Row]:
    yield ["code", "name", "Esri names", "metres"]
    for row in DB.execute(f"SELECT * FROM unit_of_measure WHERE type = 'length' AND {OURS}"):
        if row["conv_factor"] and " per " not in row["name"]:
            esri = aliases("unit_of_measure", row, "").lstrip("|") or row["name"]
            yield [code(row), row["name"], esri, row["conv_factor"]]


def measured(row: sqlite3.Row, column: str, unit: str) -> float:
    """In metres, radians or unity. Unit 9110 packs degrees, minutes and seconds as D.MMSS."""
    value, key = row[column], (row[unit + "_uom_auth_name"], row[unit + "_uom_code"])
    if not value:
        return 0.0
    if key == ("EPSG", 9110):
        whole, digits = f"{abs(value):.10f}".split(".")
        degrees = int(whole) + int(digits[:2]) / 60 + int(digits[2:]) / 1e6 / 3600
        return math.radians(math.copysign(degrees, value))
    return value * UNITS[key]


def helmert(row: sqlite3.Row) -> list[float]:
    """The position vector convention. One that changes with time is taken at its own epoch."""
    sign = -1 if re.search("Coordinate Frame|CF ", row["method_name"]) else 1
    return [
        *(measured(row, "t" + axis, "translation") for axis in "xyz"),
        *(sign * 3600 * math.degrees(measured(row, "r" + axis, "rotation")) for axis in "xyz"),
        1e6 * measured(row, "scale_difference", "scale_difference"),
        *(measured(row, "p" + axis, "pivot") for axis in "xyz"),
    ]


def offsets(row: sqlite3.Row) -> list[float]:
    """East and north, between longitudes that both count from Greenwich."""
    values = {
        row[f"param{i}_code"]: math.degrees(measured(row, f"param{i}_value", f"param{i}"))
        for i in (1, 2)
    }
    east = values.get(8602, 0)
    for sign, end in ((-1, "source_crs_"), (1, "target_crs_")):
        meridian = CRS(code(row, end)).prime_meridian
        east += sign * math.degrees(meridian.longitude * meridian.unit_conversion_factor)
    return [round(east, 9) + 0.0, values.get(8601, 0)]


def shifts() -> Iterator[Row]:
    yield [
        *("code", "name", "from", "to", "accuracy", "west, south, east, north"),
        "offsets east and north, or translation, rotation, scale in ppm and pivot",
    ]
    datum = {code(r): code(r, "datum_") for r in DB.execute("SELECT * FROM geodetic_crs")}
    known = {code(row, "datum_") for row, _ in geographic_systems()}
    for table, methods, values in (
        ("helmert_transformation", "1", helmert),
        ("other_transformation", "method_code IN (9601, 9619)", offsets),
    ):
        for row in DB.execute(
            f"SELECT t.*, west_lon, south_lat, east_lon, north_lat FROM {table} t"
            " JOIN usage u ON (object_table_name, object_auth_name, object_code)"
            " = (?1, t.auth_name, t.code)"
            " JOIN extent e ON (e.auth_name, e.code) = (extent_auth_name, extent_code)"
            f" WHERE {methods} AND t.auth_name IN ('EPSG', 'PROJ', 'ESRI') AND NOT t.deprecated"
            " AND NOT EXISTS (SELECT 1 FROM supersession WHERE same_source_target_crs"
            " AND (superseded_table_name, superseded_auth_name, superseded_code)"
            " = (?1, t.auth_name, t.code) AND replacement_table_name = ?1)"
            " ORDER BY t.auth_name, t.code, u.code",
            (table,),
        ).fetchall():
            ends = [datum.get(code(row, end)) for end in ("source_crs_", "target_crs_")]
            if ends[0] != ends[1] and known.issuperset(ends):
                area = "|".join(map(text, row[-4:]))
                accuracy = "" if row["accuracy"] is None else row["accuracy"]
                figures = "|".join(text(value) for value in values(row))
                yield [code(row), row["name"], *ends, accuracy, area, figures]


def text(value: Any) -> str:
    return f"{value + 0.0:.15g}" if isinstance(value, float) else str(value)


def write(path: Path, rows: Iterable[Row]) -> None:
    lines = ["\t".join(map(text, row)).rstrip("\t") + "\n" for row in rows]
    path.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    warnings.simplefilter("ignore", FutureWarning)
    for table in (datums, geographic, projected, compound, units, shifts):
        write(Path(sys.argv[1], table.__name__ + ".tsv"), table())
