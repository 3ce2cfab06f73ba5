"""Fills Processing's outputs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import count, repeat
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsWkbTypes,
)

from . import compat
from .columns import Block, fields_of
from .parameters import Values

_BATCH = 2000


def geometries(collections: Iterable[bytes]) -> Iterator[QgsGeometry]:
    """The members of collections in WKB."""
    for wkb in collections:
        collection = QgsGeometry()
        collection.fromWkb(wkb)
        yield from collection.asGeometryCollection()


class Outputs:
    def __init__(self, values: Values) -> None:
        self.results: dict[str, Any] = {}
        self._values = values

    def fill(
        self,
        output: str,
        block: Block,
        shapes: tuple[str, Iterable[QgsGeometry]] | None,
        crs: QgsCoordinateReferenceSystem,
        on_batch: Callable[[int], None],
    ) -> None:
        """`shapes` is a geometry type's name and a geometry for each row; None makes a table."""
        fields = fields_of(block.fields)
        kind = QgsWkbTypes.parseType(shapes[0]) if shapes else compat.NO_GEOMETRY
        sink = self._open(output, fields, kind, crs)
        # The sink copies it, and a new one for each row would take longer than all else here.
        feature = QgsFeature(fields)
        members = shapes[1] if shapes else repeat(QgsGeometry())
        set_values, set_geometry, add = feature.setAttributes, feature.setGeometry, sink.addFeature
        fast = QgsFeatureSink.Flag.FastInsert
        for done, row, geometry in zip(count(1), block.rows, members):
            set_values(row)
            set_geometry(geometry)
            if not add(feature, fast):
                raise QgsProcessingException(f"Cannot write to {output}: {sink.lastError()}")
            if done % _BATCH == 1:
                on_batch(done)
        if not sink.flushBuffer():
            raise QgsProcessingException(f"Cannot write to {output}: {sink.lastError()}")

    def _open(
        self, output: str, fields: QgsFields, kind: Any, crs: QgsCoordinateReferenceSystem
    ) -> QgsFeatureSink:
        values = self._values
        options = []
        if ".gpkg" in values.destination(output).lower() and fields.lookupField("fid") >= 0:
            # Each piece of a feature has its "fid", so that cannot be the table's key.
            key = "ogc_fid"
            while fields.lookupField(key) >= 0:
                key += "_"
            options = [f"FID={key}"]
        sink, self.results[output] = values.algorithm.parameterAsSink(
            values.parameters,
            output,
            values.context,
            fields,
            kind,
            crs,
            createOptions={"layerOptions": options} if options else {},
            layerOptions=options,
        )
        if sink is None:
            raise QgsProcessingException(
                values.algorithm.invalidSinkError(values.parameters, output)
            )
        return sink

    def withdraw(self, feedback: QgsProcessingFeedback) -> None:
        """Keeps half-filled outputs out of the project: QGIS loads them even after a failure."""
        begun = self.results.values()
        context = self._values.context
        pending = context.layersToLoadOnCompletion()
        context.setLayersToLoadOnCompletion(
            {place: details for place, details in pending.items() if place not in begun}
        )
        for place in begun:
            feedback.pushWarning(f"The output {place} may be incomplete.")
