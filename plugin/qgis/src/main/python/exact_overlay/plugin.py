"""Registers the Processing provider and the Vector menu."""

from __future__ import annotations

from functools import partial

import processing
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtWidgets import QMenu

from . import compat
from .catalogue import OVERLAY
from .provider import Provider, algorithms


class Plugin:
    """The object that QGIS loads and unloads."""

    def __init__(self, iface: QgisInterface | None) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._menu: QMenu | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface is None or self._provider is None:
            return
        vector_menu = self._iface.vectorMenu()
        self._menu = vector_menu.addMenu(self._provider.icon(), self._provider.name())
        for algorithm in algorithms():
            action = self._menu.addAction(algorithm.icon(), f"{algorithm.displayName()}…")
            name = f"{self._provider.id()}:{algorithm.name()}"
            action.triggered.connect(partial(_open, self._iface, name))

    def unload(self) -> None:
        if self._iface is not None and self._menu is not None:
            self._iface.vectorMenu().removeAction(self._menu.menuAction())
            self._menu.deleteLater()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._menu = None
        self._provider = None


def _open(iface: QgisInterface, algorithm_id: str, _checked: bool = False) -> None:
    # Processing would offer the active layer as both input and overlay.
    others = [
        layer
        for layer in QgsProject.instance().layerTreeRoot().layerOrder()
        if isinstance(layer, QgsVectorLayer)
        and layer.geometryType() == compat.GEOMETRY_TYPES[2]
        and layer is not iface.activeLayer()
    ]
    processing.execAlgorithmDialog(algorithm_id, {OVERLAY: others[0]} if others else {})
