"""Times the plugin against QGIS's own intersection, from layers to a memory layer.

Usage, with QGIS's Python: benchmark.py [--runs N] [JOB...]. It takes the plugin from the zip in
target/, fails unless both tools give the same rows, and prints a Markdown table.
"""

from __future__ import annotations

import argparse
import math
import os
import random
import statistics
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsVectorLayer,
)

HERE = Path(__file__).resolve().parent
COUNT = 50_000
COLUMNS = 250

Ring = list[tuple[float, float]]


def layer(name: str, ring: Callable[[int], Ring]) -> QgsVectorLayer:
    """With ten fields: whole numbers, doubles and text in turn."""
    fields = "".join(f"&field={name}{i}:{('int', 'double', 'string')[i % 3]}" for i in range(10))
    made = QgsVectorLayer(f"Polygon?crs=EPSG:32631{fields}", name, "memory")
    features = []
    for n in range(COUNT):
        feature = QgsFeature()
        points = [QgsPointXY(500_000 + x, 5_000_000 + y) for x, y in ring(n)]
        feature.setGeometry(QgsGeometry.fromPolygonXY([points]))
        feature.setAttributes([(n + i, n / 7 + i, f"{name} {n} {i}")[i % 3] for i in range(10)])
        features.append(feature)
    made.dataProvider().addFeatures(features)
    return made


def parcels(seed: int, shift: float) -> Callable[[int], Ring]:
    """A coverage of quadrilaterals about 20 m wide."""
    dice = random.Random(seed)
    corners = [
        [
            (20 * i + shift + dice.uniform(-4, 4), 20 * j + shift + dice.uniform(-4, 4))
            for i in range(COLUMNS + 1)
        ]
        for j in range(COUNT // COLUMNS + 1)
    ]
    steps = ((0, 0), (0, 1), (1, 1), (1, 0))
    return lambda n: [corners[n // COLUMNS + j][n % COLUMNS + i] for j, i in steps]


def islands(seed: int) -> Callable[[int], Ring]:
    """Separate octagons, each somewhere in its own square of 20 m."""
    dice = random.Random(seed)

    def ring(n: int) -> Ring:
        x, y = 20 * (n % COLUMNS) + dice.uniform(-4, 4), 20 * (n // COLUMNS) + dice.uniform(-4, 4)
        angles = (math.pi * (k + dice.random()) / 4 for k in range(8))
        return [(x + 6 * math.cos(angle), y + 6 * math.sin(angle)) for angle in angles]

    return ring


def samples() -> list[QgsVectorLayer]:
    """QGIS's own tool stops at the invalid counties, so both tools get them mended."""
    import processing

    paths = (str(HERE.parents[1] / "samples" / name) for name in ("counties.shp", "states.geojson"))
    return [
        processing.run("native:fixgeometries", {"INPUT": path, "OUTPUT": "memory:"})["OUTPUT"]
        for path in paths
    ]


JOBS: dict[str, Callable[[], list[QgsVectorLayer]]] = {
    "parcels": lambda: [layer("a", parcels(1, 0)), layer("b", parcels(2, 10))],
    "islands": lambda: [layer("a", islands(1)), layer("b", islands(2))],
    "samples": samples,
}


def timed(tool: str, layers: list[QgsVectorLayer]) -> tuple[float, QgsVectorLayer]:
    import processing

    parameters = {"INPUT": layers[0], "OVERLAY": layers[1], "OUTPUT": "memory:"}
    context, feedback = QgsProcessingContext(), QgsProcessingFeedback()
    start = time.perf_counter()
    result = processing.run(tool, parameters, context=context, feedback=feedback)["OUTPUT"]
    return time.perf_counter() - start, result


def require_same_rows(ours: QgsVectorLayer, theirs: QgsVectorLayer) -> None:
    areas, expected = (
        {tuple(each.attributes()): each.geometry().area() for each in result.getFeatures()}
        for result in (ours, theirs)
    )
    if (
        ours.fields().names() != theirs.fields().names()
        or ours.featureCount() != theirs.featureCount()
        or areas.keys() != expected.keys()
        or not all(math.isclose(areas[row], expected[row], abs_tol=1e-6) for row in areas)
    ):
        sys.exit("The two tools' rows differ.")


def measure(job: str, runs: int) -> str:
    from exact_overlay import engine

    layers = JOBS[job]()
    native, cold, warm = [], [], []
    for _ in range(runs):
        seconds, theirs = timed("native:intersection", layers)
        native.append(seconds)
        engine.stop_idle()
        for times in (cold, warm):
            seconds, ours = timed("exactoverlay:intersection", layers)
            times.append(seconds)
    require_same_rows(ours, theirs)
    base, first, second = map(statistics.median, (native, cold, warm))
    cells = [f"{each:.2f} s ({base / each:.1f}x)" for each in (first, second)]
    return f"| {job} | {ours.featureCount():,} | {base:.2f} s | {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=", ".join(JOBS))
    arguments = parser.parse_args()
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    with tempfile.TemporaryDirectory() as profile:
        with zipfile.ZipFile(HERE / "target" / "exact-overlay-qgis.zip") as archive:
            archive.extractall(profile)
        application = QgsApplication([], False, profile)
        application.initQgis()
        sys.path += [str(Path(QgsApplication.pkgDataPath(), "python", "plugins")), profile]
        import exact_overlay
        from processing.core.Processing import Processing

        Processing.initialize()
        plugin = exact_overlay.classFactory(None)
        plugin.initProcessing()
        print(
            "| Job | Rows | QGIS | Plugin, first run | Plugin, second run |\n|---|---|---|---|---|"
        )
        for job in arguments.jobs or JOBS:
            print(measure(job, arguments.runs), flush=True)
        plugin.unload()
        application.exitQgis()


if __name__ == "__main__":
    main()
