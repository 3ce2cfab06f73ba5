"""Writes the registry from PROJ's database: `/usr/bin/python3 extract.py FOLDER [TABLE...]`.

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

import borders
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
SHIFT = ["code", "name", "from", "to", "accuracy", "west, south, east, north", "countries"]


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


def vertical() -> Iterator[Row]:
    yield [
        *("code", "name", "names of its datum", "metres up per unit"),
        *("in Esri's WKT", "in GDAL's WKT"),
    ]
    for row in DB.execute(f"SELECT * FROM vertical_crs WHERE {OURS}").fetchall():
        crs = CRS(code(row))
        axis, texts = crs.axis_info[0], [wkt(crs, v) for v in ("WKT1_ESRI", "WKT1_GDAL")]
        parts = crs.to_json_dict()
        datum = (parts.get("datum") or parts["datum_ensemble"])["name"].removesuffix(" ensemble")
        names = dict.fromkeys([datum, name_in(texts[0], "DATUM", datum)])
        unit = axis.unit_conversion_factor * (-1 if axis.direction == "down" else 1)
        yield [code(row), row["name"], "|".join(names), unit, *texts]


def compound() -> Iterator[Row]:
    yield ["code", "name", "horizontal", "vertical"]
    for row in DB.execute(f"SELECT * FROM compound_crs WHERE {OURS}").fetchall():
        yield [code(row), row["name"], code(row, "horiz_crs_"), code(row, "vertical_crs_")]


def ignf() -> Iterator[Row]:
    """The French IGN's systems that are on EPSG's datums."""
    yield ["code", "axes", "the code of the same system in EPSG, or else WKT"]
    listed = {}
    datum_codes = {
        code(row): code(row, "datum_")
        for table in ("vertical_crs", "geodetic_crs")
        for row in DB.execute(f"SELECT * FROM {table}")
    }
    for table in ("vertical_crs", "geodetic_crs", "projected_crs"):
        for row in DB.execute(f"SELECT * FROM {table} WHERE auth_name = 'IGNF'").fetchall():
            crs = CRS(code(row))
            datum = datum_codes[code(row, "geodetic_crs_" if crs.is_projected else "")]
            if datum.startswith("EPSG") and not crs.is_geocentric:
                listed[code(row)] = ["" if crs.is_vertical else axes(crs), in_epsg(crs, datum)]
                if not crs.is_vertical:
                    yield [code(row), *listed[code(row)]]
    for row in DB.execute("SELECT * FROM compound_crs WHERE auth_name = 'IGNF'").fetchall():
        if flat := listed.get(code(row, "horiz_crs_")):
            heights = listed.get(code(row, "vertical_crs_"), ["", ""])[1]
            coded = flat[1].startswith("EPSG") and heights.startswith("EPSG")
            whole = f"{flat[1]}+{heights[5:]}" if coded else wkt(CRS(code(row)), "WKT1_GDAL")
            yield [code(row), flat[0], whole]


def in_epsg(crs: CRS, datum: str) -> str:
    """PROJ's confidence is 70 where all but the name agrees. It does not ignore axis order."""
    if crs.is_projected:
        found = crs.to_epsg(min_confidence=70)
        return f"EPSG:{found}" if found else wkt(crs, "WKT1_GDAL")
    table = "vertical_crs" if crs.is_vertical else "geodetic_crs"
    on_datum = f"SELECT * FROM {table} WHERE datum_auth_name = 'EPSG' AND datum_code = ? AND {OURS}"
    for row in DB.execute(on_datum, (int(datum.removeprefix("EPSG:")),)).fetchall():
        if axis_set(CRS(code(row))) == axis_set(crs):
            return code(row)
    return wkt(crs, "WKT2_2019")


def axis_set(crs: CRS) -> set[tuple[str, float]]:
    return {(axis.direction, round(axis.unit_conversion_factor, 12)) for axis in crs.axis_info}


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


def published(table: str, methods: str) -> Iterator[tuple[sqlite3.Row, Row]]:
    """The shifts of a table that are in force, each with the cells that every shift has."""
    datum = {code(r): code(r, "datum_") for r in DB.execute("SELECT * FROM geodetic_crs")}
    known = {code(row, "datum_") for row, _ in geographic_systems()}
    for row in DB.execute(
        "SELECT t.*, e.description AS area, west_lon, south_lat, east_lon, north_lat"
        f" FROM {table} t"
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
            named = "|".join(borders.named_in(row["area"]))
            yield row, [code(row), row["name"], *ends, accuracy, area, named]


def shifts() -> Iterator[Row]:
    yield [*SHIFT, "offsets east and north, or translation, rotation, scale in ppm and pivot"]
    for table, methods, values in (
        ("helmert_transformation", "1", helmert),
        ("other_transformation", "method_code IN (9601, 9619)", offsets),
    ):
        for row, cells in published(table, methods):
            yield [*cells, "|".join(text(value) for value in values(row))]


def grids() -> Iterator[Row]:
    """NADCON 5, IGN's geocentric grids, NADCON, NTv1 and NTv2."""
    yield [*SHIFT, "file"]
    methods = "method_code IN (1074, 1087, 9613, 9614, 9615)"
    for row, cells in published("grid_transformation", methods):
        suffix = ".gsb" if row["method_code"] == 9615 and "." not in row["grid_name"] else ""
        yield [*cells, row["grid_name"] + suffix]


def countries() -> Iterator[Row]:
    areas = DB.execute("SELECT description FROM extent WHERE auth_name = 'EPSG'")
    yield from borders.rows([description for (description,) in areas])


def text(value: Any) -> str:
    return f"{value + 0.0:.15g}" if isinstance(value, float) else str(value)


def write(path: Path, rows: Iterable[Row]) -> None:
    lines = ["\t".join(map(text, row)).rstrip("\t") + "\n" for row in rows]
    path.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    warnings.simplefilter("ignore", FutureWarning)
    systems = (datums, geographic, projected, vertical, compound, ignf, units)
    for table in (*systems, shifts, grids, countries):
        if table.__name__ in sys.argv[2:] or not sys.argv[2:]:
            write(Path(sys.argv[1], table.__name__ + ".tsv"), table())
