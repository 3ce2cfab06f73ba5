"""What the user hears when Java is missing, old or failing."""

import pytest
from qgis.core import QgsProcessingException
from support import box, layer, run

ADVICE = r"Install OpenJDK 17 or later.* Settings > Options > Processing > Providers"


@pytest.fixture()
def use_java(plugin):
    from processing.core.ProcessingConfig import ProcessingConfig

    setting = ProcessingConfig.settings["EXACTOVERLAY_JAVA"]

    def use(path):
        setting.value = str(path)

    yield use
    use("")


def fake_java(home, version, then=""):
    program = home / "bin" / "java"
    program.parent.mkdir(parents=True)
    answer = f"echo 'openjdk version \"{version}\"' >&2"
    program.write_text(f'#!/bin/sh\n[ "$1" = -version ] && {answer} && exit\n{then}')
    program.chmod(0o755)
    return program


def dissolve():
    return run("dissolve", INPUT=layer("a", "", (box(0, 0, 1, 1),)))


def test_no_java_anywhere(plugin, monkeypatch):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr("exact_overlay.java._HOMES", ())
    with pytest.raises(QgsProcessingException, match=f"found none. {ADVICE}"):
        dissolve()


def test_a_path_that_leads_nowhere(use_java, tmp_path):
    use_java(tmp_path / "gone")
    with pytest.raises(QgsProcessingException, match=f"gone does not run.*{ADVICE}"):
        dissolve()


@pytest.mark.parametrize(("version", "number"), [("1.8.0_402", 8), ("11.0.2", 11)])
def test_an_old_java_chosen_by_its_folder(use_java, tmp_path, version, number):
    fake_java(tmp_path, version)
    use_java(tmp_path)
    with pytest.raises(QgsProcessingException, match=f"is Java {number}. {ADVICE}"):
        dissolve()


def test_an_old_java_home_gives_way_to_a_newer_java(plugin, monkeypatch, tmp_path):
    from exact_overlay import java

    fake_java(tmp_path / "old", "11.0.2")
    newer = fake_java(tmp_path / "new", "21-ea")
    monkeypatch.setenv("JAVA_HOME", str(tmp_path / "old"))
    monkeypatch.setenv("PATH", str(newer.parent))
    assert java.find() == newer


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("echo Could not reserve the heap; exit 1", "status 1.\nCould not reserve the heap"),
        (
            "echo Terminating due to java.lang.OutOfMemoryError; exit 3",
            "out of memory. Raise its limit in Settings",
        ),
    ],
)
def test_a_java_that_fails_is_explained(use_java, tmp_path, script, message):
    use_java(fake_java(tmp_path, "17.0.1", script))
    with pytest.raises(QgsProcessingException, match=message):
        dissolve()
