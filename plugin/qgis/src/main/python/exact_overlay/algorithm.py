"""One of the catalogue's tools, as a Processing algorithm."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback
from qgis.PyQt.QtGui import QIcon

from .catalogue import Tool
from .engine import Cancelled, prepare
from .outputs import Outputs
from .parameters import Values, define, in_our_names
from .run import Run

ICON = str(Path(__file__).with_name("icon.svg"))


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self._tool = tool

    def createInstance(self) -> Algorithm:
        return Algorithm(self._tool)

    def initAlgorithm(self, _config: dict[str, Any] | None = None) -> None:
        for parameter in define(self._tool):
            self.addParameter(parameter)

    def createCustomParametersWidget(self, parent: object = None) -> Any:
        """Processing asks for this as it opens a dialog. With None, it makes its usual one."""
        del parent  # Some callers pass it by name.
        prepare()

    def name(self) -> str:
        return self._tool.id

    def displayName(self) -> str:
        return self._tool.title

    def shortDescription(self) -> str:
        return self._tool.summary

    def shortHelpString(self) -> str:
        if self._tool.result != "features":
            return self._tool.summary
        return (
            f"{self._tool.summary}\n"
            "Every decision is exact, and neighbouring pieces share their boundary vertex for "
            "vertex. Invalid features are repaired and named in the log."
        )

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        valid, fault = super().checkParameterValues(in_our_names(self._tool, parameters), context)
        return valid, fault

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        feedback = feedback or QgsProcessingFeedback()
        values = Values(self._tool, self, in_our_names(self._tool, parameters), context)
        outputs = Outputs(values)
        try:
            Run(values, outputs, feedback).perform()
        except Cancelled:
            outputs.withdraw(feedback)
            feedback.pushInfo("Cancelled.")
            return {}
        except Exception:
            outputs.withdraw(feedback)
            raise
        return outputs.results
