"""The plugin in the real programs: the desktop, under Xvfb, and qgis_process."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from qgis.core import QgsVectorLayer
from support import engines

AREA = pytest.approx(float(os.environ["COUNTY_AQUIFER_AREA"]), rel=1e-9)


def test_an_analyst_installs_the_zip_runs_from_the_menu_and_cancels(empty_profiles):
    notes = empty_profiles / "notes.json"
    analyst = Path(__file__).with_name("analyst.py")
    options = ["--nologo", "--noversioncheck", "--hide-browser", "--lang", "en"]
    qgis = subprocess.run(
        ["xvfb-run", "-a", "qgis", *options, "--profiles-path", empty_profiles, "--code", analyst],
        env={
            **os.environ,
            "QT_QPA_PLATFORM": "xcb",
            "ANALYST_NOTES": str(notes),
            "PYTHONPATH": str(analyst.parent),
        },
        timeout=420,
        check=False,
    )
    seen = json.loads(notes.read_text())
    assert seen.get("failure") is None, seen["failure"]
    assert qgis.returncode == 0

    assert seen["offers two layers"]
    assert seen["area"] == AREA
    assert {"fips", "name", "AQ_NAME", "AQ_CODE"} <= set(seen["fields"])
    assert "High Plains aquifer" in seen["aquifers of Lubbock"]
    assert seen["crs"] == "EPSG:4269"
    assert "(name=Chesterfield): self-intersection" in seen["log"]

    assert seen["processes when cancelled"] == 1
    assert seen["processes after"] == 0
    assert seen["layers after"] == seen["layers before"]

    assert seen["batch"] == 1
    assert "Dissolve correctly executed" in seen["batch log"]

    assert seen["left after unloading"] == []
    assert seen["processes after unloading"] == 0
    assert seen["processes when closing"] == 1
    assert engines(empty_profiles) == []


def test_qgis_process_runs_county_aquifer(plugin, profiles, tmp_path):
    output = tmp_path / "pieces.gpkg"
    # Debian's qgis_process is a wrapper that adds options which the program does not know.
    program = shutil.which("qgis_process.bin") or "qgis_process"
    layers = [f"INPUT={os.environ['COUNTIES']}", f"OVERLAY={os.environ['AQUIFERS']}"]
    subprocess.run(
        [program, "run", "exactoverlay:intersection", "--", *layers, f"OUTPUT={output}"],
        env={**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(profiles)},
        timeout=600,
        check=True,
    )
    assert sum(each.geometry().area() for each in QgsVectorLayer(str(output)).getFeatures()) == AREA
