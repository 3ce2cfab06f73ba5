"""The Processing provider, `exactoverlay`."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import catalogue, engine, settings
from .algorithm import ICON, Algorithm


def algorithms() -> list[Algorithm]:
    """New instances, in menu order."""
    return [Algorithm(tool) for tool in catalogue.tools()]


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "exactoverlay"

    def name(self) -> str:
        return settings.GROUP

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def load(self) -> bool:
        settings.register(self.icon())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        engine.stop_idle()
        settings.unregister()

    def loadAlgorithms(self) -> None:
        for algorithm in algorithms():
            self.addAlgorithm(algorithm)
