"""The life of the engine's process."""

import os
import signal
import subprocess
import sys
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingException
from support import BOWTIE, Log, box, engines, layer, rows, run

pytestmark = pytest.mark.usefixtures("plugin")


def square(side=2):
    return layer("a", "", (box(0, 0, side, side),))


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_one_process_serves_run_after_run_and_outlasts_a_refusal(profiles):
    run("dissolve", INPUT=square())
    first = engines(profiles)
    with pytest.raises(QgsProcessingException):
        run("dissolve", INPUT=layer("a", "", (BOWTIE,)), INVALID=2)
    assert rows(run("dissolve", INPUT=square(), THREADS=1)["OUTPUT"]) == [(4,)]
    assert len(first) == 1
    assert engines(profiles) == first


def test_the_device_is_the_one_chosen():
    log = Log()
    run("flatten", log, INPUT=square(), DEVICE=1)
    assert any("filtered on CPU" in line for line in log.info)
    log = Log()
    try:
        run("flatten", log, INPUT=layer("a", "", (BOWTIE,)), DEVICE=2)
    except QgsProcessingException as no_card:
        log.info.append(str(no_card))
    assert any("CUDA" in line for line in log.info)


def test_a_process_that_was_killed_is_replaced(profiles):
    run("dissolve", INPUT=square())
    os.kill(*engines(profiles), signal.SIGKILL)
    from exact_overlay import engine

    wait_until(lambda: not engine._waiting._kept[0].is_running())
    assert rows(run("dissolve", INPUT=square())["OUTPUT"]) == [(4,)]


def test_opening_a_dialog_starts_the_process_that_the_run_takes(profiles):
    from exact_overlay import engine

    engine.stop_idle()
    clip = QgsApplication.processingRegistry().createAlgorithmById("exactoverlay:clip")
    assert clip.createCustomParametersWidget(parent=None) is None
    wait_until(lambda: engines(profiles))
    started = engines(profiles)
    run("dissolve", INPUT=square())
    assert engines(profiles) == started


def test_each_row_of_a_batch_shows_its_progress_and_can_be_cancelled():
    log = Log()
    run("dissolve", log, INPUT=square())
    first, log.percents[:] = list(log.percents), []
    run("dissolve", log, INPUT=square())
    assert log.percents == first
    log.progressChanged.connect(log.cancel)
    assert "OUTPUT" not in run("dissolve", log, INPUT=square())


def test_an_idle_process_ends(profiles, monkeypatch):
    monkeypatch.setattr("exact_overlay.engine.IDLE_SECONDS", 0.1)
    run("dissolve", INPUT=square())
    wait_until(lambda: not engines(profiles))


@pytest.mark.parametrize("step", ["Reading a", "Collecting edges", "Saving the result"])
def test_cancelling_leaves_no_process(profiles, step):
    log = Log()
    log.setProgressText = lambda text: log.cancel() if text == step else None
    assert run("dissolve", log, INPUT=square()) == {}
    assert engines(profiles) == []


def test_runs_at_the_same_time_do_not_mix_and_leave_one_process(profiles):
    squares = {side: square(side) for side in (1, 2, 3)}

    def area(side):
        dissolve = QgsApplication.processingRegistry().createAlgorithmById("exactoverlay:dissolve")
        context = QgsProcessingContext()
        results, _ = dissolve.run({"INPUT": squares[side], "OUTPUT": "memory:"}, context, Log())
        return rows(context.getMapLayer(results["OUTPUT"]))

    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(area, squares)) == [[(1,)], [(4,)], [(9,)]]
    assert len(engines(profiles)) == 1


def test_the_process_ends_when_its_host_is_killed(profiles):
    from exact_overlay import engine

    engine.stop_idle()
    start = "import subprocess, sys; p = subprocess.Popen(sys.argv[1:], stdin=-1); input()"
    with subprocess.Popen(
        [sys.executable, "-c", start, *engine._command()], stdin=subprocess.PIPE
    ) as host:
        wait_until(lambda: engines(profiles))
        host.kill()
    wait_until(lambda: not engines(profiles))


def test_a_profile_with_accents_runs_in_the_c_locale(monkeypatch, tmp_path):
    from exact_overlay import engine

    engine.stop_idle()
    jar = tmp_path / "José" / "worker.jar"
    jar.parent.mkdir()
    jar.write_bytes(engine._JAR.read_bytes())
    monkeypatch.setattr(engine, "_JAR", jar)
    monkeypatch.setenv("LC_ALL", "C")
    assert rows(run("dissolve", INPUT=square())["OUTPUT"]) == [(4,)]
    engine.stop_idle()


def test_the_zip_suits_the_plugin_repository_and_qgis_4():
    path = Path(os.environ["PLUGIN_ZIP"])
    assert path.stat().st_size < 20_000_000
    with zipfile.ZipFile(path) as archive:
        assert "qgisMaximumVersion=4.99" in archive.read("exact_overlay/metadata.txt").decode()
