#!/usr/bin/python3
"""Time clean against mapshaper's -clean, and join against intersection, file to file.

Usage: bench/analysis.py [clean] [snap] [mapshaper] [join]; all of them by default.
Needs GDAL's Python bindings, NumPy, ../shared, and mapshaper on the PATH.
"""

from __future__ import annotations

import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from osgeo import ogr

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "analysis"
PROGRAM = str(ROOT / "exact-overlay")
METRES_PER_DEGREE = 111_700


def shake(source: Path, target: Path) -> None:
    """Copy a layer in degrees, moving each feature's vertices on their own by up to 10 cm."""
    random = np.random.default_rng(1)
    data = ogr.Open(str(source))
    layer = data.GetLayer()
    out = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(str(target))
    copy = out.CreateLayer(target.stem, layer.GetSpatialRef(), ogr.wkbPolygon, ["ENCODING=UTF-8"])
    copy.CreateFields(layer.schema)
    for feature in layer:
        shape = ogr.ForceToMultiPolygon(feature.GetGeometryRef().Clone())
        for ring in (ring for polygon in shape for ring in polygon):
            points = np.array(ring.GetPoints())
            angle = random.uniform(0, 2 * np.pi, len(points))
            step = random.uniform(0, 0.1 / METRES_PER_DEGREE, len(points))
            points[:, 0] += step * np.cos(angle) / np.cos(np.radians(points[:, 1]))
            points[:, 1] += step * np.sin(angle)
            points[-1] = points[0]
            for i, (x, y) in enumerate(points.tolist()):
                ring.SetPoint_2D(i, x, y)
        feature.SetGeometry(shape)
        copy.CreateFeature(feature)
    out.FlushCache()


def timed(title: str, command: str, repeats: int = 1) -> None:
    """Print the best wall-clock time of a command, run in the work folder."""
    words = [PROGRAM if word == "exact-overlay" else word for word in command.split()]
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(words, cwd=WORK, check=True)
        times.append(time.perf_counter() - start)
    print(f"{title}: {min(times):.1f} s", flush=True)


def main() -> None:
    """Prepare the inputs once, and time the jobs asked for."""
    ogr.UseExceptions()
    jobs = sys.argv[1:] or ["clean", "snap", "mapshaper", "join"]
    WORK.mkdir(parents=True, exist_ok=True)
    if not (WORK / "ready").exists():
        for name in ("france", "districts"):
            archive = ROOT.parent / "shared" / "data" / f"{name}.tar.xz"
            subprocess.run(["tar", "-xf", str(archive)], cwd=WORK, check=True)
        shake(WORK / "communes.gpkg", WORK / "shaken.shp")
        (WORK / "ready").touch()
    ours = "exact-overlay {} -q --overwrite -o {}"
    # The launcher builds, and makes its class-data archive, on first use.
    timed("start", ours.format("flatten cantons.gpkg", "start.shp"))
    if "clean" in jobs:
        timed("clean", ours.format("clean shaken.shp --gap-width 1m", "clean.shp"))
    if "snap" in jobs:
        timed("clean, snapping", ours.format("clean shaken.shp --snap 1m", "snapped.shp"))
    if "mapshaper" in jobs:
        clean = "-clean gap-width=1m"
        timed("mapshaper", f"mapshaper-xl shaken.shp -quiet {clean} -o force peer.shp")
    if "join" in jobs:
        for layers in ("communes.gpkg cantons.gpkg", "house.gpkg senate-drift.gpkg"):
            for operation in ("intersection", "join --count"):
                timed(f"{operation} {layers}", ours.format(f"{operation} {layers}", "out.gpkg"), 3)


if __name__ == "__main__":
    main()
