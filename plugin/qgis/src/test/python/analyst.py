"""Runs inside the QGIS desktop: works the menu and dialog, and writes down what it sees.

The steps are a generator that yields what it waits for, so that QGIS's event loop keeps running.
"""

import json
import os
import time
import traceback
from pathlib import Path

import pyplugin_installer
import support
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsProcessingAlgorithmDialogBase
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QProgressBar, QTextEdit

PATIENCE_SECONDS = 240
# The engine has the middle third of the progress bar.
MID_OVERLAY = 35
seen = {}


def entries(menu):
    return {action.text().replace("&", ""): action for action in menu.actions()}


def dialog():
    windows = QApplication.topLevelWidgets()
    found = [w for w in windows if isinstance(w, QgsProcessingAlgorithmDialogBase)]
    return next((window for window in found if window.isVisible()), None)


def engines():
    return len(support.engines(utils.home_plugin_path))


def layer_ids():
    return sorted(QgsProject.instance().mapLayers())


def start_intersection(first, second):
    menu = entries(utils.iface.vectorMenu())["Exact Overlay"].menu()
    QTimer.singleShot(0, entries(menu)["Intersection…"].trigger)
    yield dialog
    offered = dialog().createProcessingParameters()
    seen["offers two layers"] = offered["INPUT"] != offered["OVERLAY"]
    dialog().setParameters({"INPUT": first, "OVERLAY": second, "OUTPUT": "TEMPORARY_OUTPUT"})
    dialog().runButton().click()


def finished():
    return dialog().runButton().isEnabled()


def dissolve_in_a_batch(layer):
    """Leaves the optional output's cell empty. Gives the number of features written."""
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("exactoverlay:dissolve")
    batch = BatchAlgorithmDialog(algorithm, utils.iface.mainWindow())
    panel = batch.mainWidget()
    output = str(Path(os.environ["ANALYST_NOTES"]).with_name("batch.gpkg"))
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    panel.wrappers[0][panel.parameter_to_column["INPUT"]].setParameterValue(layer.id(), context)
    panel.tblParameters.cellWidget(1, panel.parameter_to_column["OUTPUT"]).setValue(output)
    batch.runAlgorithm()
    seen["batch log"] = batch.findChild(QTextEdit, "txtLog").toPlainText()
    return QgsVectorLayer(output).featureCount()


def steps():
    pyplugin_installer.instance().installFromZipFile(os.environ["PLUGIN_ZIP"])
    utils.iface.mapCanvas().setRenderFlag(False)
    counties, aquifers, house, senate = (
        QgsProject.instance().addMapLayer(QgsVectorLayer(os.environ[name], name.lower()))
        for name in ("COUNTIES", "AQUIFERS", "HOUSE", "SENATE")
    )

    yield from start_intersection(counties, aquifers)
    yield finished
    seen["log"] = dialog().findChild(QTextEdit, "txtLog").toPlainText()
    (result,) = QgsProject.instance().mapLayersByName("Intersection")
    pieces = list(result.getFeatures())
    seen["area"] = sum(piece.geometry().area() for piece in pieces)
    seen["fields"] = result.fields().names()
    seen["crs"] = result.crs().authid()
    seen["aquifers of Lubbock"] = [each["AQ_NAME"] for each in pieces if each["name"] == "Lubbock"]
    dialog().close()
    yield lambda: dialog() is None

    seen["layers before"] = layer_ids()
    yield from start_intersection(house, senate)
    bar = dialog().findChild(QProgressBar, "progressBar")
    yield lambda: bar.value() >= MID_OVERLAY
    seen["processes when cancelled"] = engines()
    dialog().cancelButton().click()
    yield finished
    seen["processes after"] = engines()
    seen["layers after"] = layer_ids()
    dialog().close()
    yield lambda: dialog() is None

    seen["batch"] = dissolve_in_a_batch(aquifers)
    yield lambda: QgsApplication.taskManager().countActiveTasks() == 0

    utils.unloadPlugin("exact_overlay")
    providers = [each.name() for each in QgsApplication.processingRegistry().providers()]
    names = [*entries(utils.iface.vectorMenu()), *providers]
    seen["left after unloading"] = [name for name in names if name == "Exact Overlay"]
    seen["processes after unloading"] = engines()

    utils.loadPlugin("exact_overlay")
    utils.startPlugin("exact_overlay")
    support.run("dissolve", INPUT=aquifers)
    seen["processes when closing"] = engines()


def advance(script, condition, deadline):
    try:
        if condition():
            condition, deadline = next(script), time.monotonic() + PATIENCE_SECONDS
        elif time.monotonic() > deadline:
            script.throw(TimeoutError())
    except StopIteration:
        leave()
    except Exception:
        seen["failure"] = traceback.format_exc() + seen.get("log", "")
        leave()
    else:
        QTimer.singleShot(10, lambda: advance(script, condition, deadline))


def leave():
    Path(os.environ["ANALYST_NOTES"]).write_text(json.dumps(seen))
    if "failure" in seen:
        # Whatever is in the way could also keep QGIS from quitting.
        os._exit(1)
    QgsProject.instance().clear()
    utils.iface.actionExit().trigger()


def refuse_questions():
    """A prompt would hold up the steps, and with them their deadline."""
    prompt = QApplication.activeModalWidget()
    if prompt is not None and prompt is not dialog():
        seen["failure"] = f"QGIS asks: {prompt.windowTitle()}"
        leave()


watchdog = QTimer(interval=1000, timeout=refuse_questions)
watchdog.start()
QTimer.singleShot(0, lambda: advance(steps(), lambda: True, 0))
