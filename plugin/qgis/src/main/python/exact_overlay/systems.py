"""The CRSs of a run. QGIS moves every point, when the engine asks for it."""

from __future__ import annotations

import math
import re
import struct
import sys
from array import array
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDatumTransform,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRectangle,
)

from . import compat
from .operand import Operand
from .parameters import Values

Crs = QgsCoordinateReferenceSystem

_NUMBER = r"([-+.\deE]+)"
_NAME = r'"(?:[^"]|"")*"'
_UNIT = re.compile(rf"\bCS\[.*?UNIT\[{_NAME},{_NUMBER}", re.DOTALL)
_ELLIPSOID = re.compile(
    rf"ELLIPSOID\[{_NAME},{_NUMBER},{_NUMBER}(?:,LENGTHUNIT\[{_NAME},{_NUMBER})?"
)
_LINE = struct.Struct("=BII")
_POINT_BYTES = 16
# A shift that is stated to be less accurate than this, in metres, gets a warning.
_ROUGH = 15


class Frame(NamedTuple):
    """What coordinates mean, as the engine's class Frame has it."""

    geographic: bool
    unit: float
    semi_major_axis: float
    flattening: float

    def is_in_degrees(self) -> bool:
        return self.geographic and math.isclose(self.unit, math.radians(1))

    def is_geocentric(self) -> bool:
        """Datums on these two ellipsoids lie within a few metres of one another."""
        return self.semi_major_axis == 6378137 and math.isclose(
            self.flattening, 1 / 298.2572, rel_tol=1e-6
        )


def frame(crs: Crs) -> Frame:
    """From the WKT, since QGIS takes a survey foot for a foot, and a grad for a degree."""
    wkt = crs.toWkt(compat.WKT2) if crs.isValid() else ""
    unit, shape = _UNIT.search(wkt), _ELLIPSOID.search(wkt)
    axis = float(shape[1]) * float(shape[3] or 1) if shape else 0
    flattening = 1 / float(shape[2]) if shape and float(shape[2]) else 0
    return Frame(
        bool(shape) and crs.isGeographic(), float(unit[1]) if unit else 1, axis, flattening
    )


class _Shift(NamedTuple):
    name: str
    accuracy: float
    bounds: QgsRectangle


@lru_cache(maxsize=32)
def _shifts(source_wkt: str, target_wkt: str) -> list[_Shift]:
    """Those that can run here and have a stated accuracy. Listing them takes PROJ a while."""
    found = QgsDatumTransform.operations(Crs.fromWkt(source_wkt), Crs.fromWkt(target_wkt))
    return [
        _Shift(each.name, each.accuracy, QgsRectangle(each.bounds))
        for each in found
        if each.isAvailable and each.accuracy >= 0
    ]


def _covers(bounds: QgsRectangle, place: QgsPointXY) -> bool:
    west, east, x = bounds.xMinimum(), bounds.xMaximum(), place.x()
    # West lies east of east in an area that spans the antimeridian.
    in_longitude = west <= x <= east if west <= east else not east < x < west
    return bool(in_longitude and bounds.yMinimum() <= place.y() <= bounds.yMaximum())


def _in_degrees(crs: Crs) -> Crs:
    """Longitude and latitude on the same datum, or else on WGS 84."""
    own = compat.geographic(crs)
    return own if own.isValid() and frame(own).is_in_degrees() else Crs("EPSG:4326")


class Systems:
    """Chooses the overlay's CRS, and checks that each layer can be brought into it."""

    def __init__(
        self, operands: Sequence[Operand], values: Values, feedback: QgsProcessingFeedback
    ) -> None:
        self._operands = operands
        self._context: QgsCoordinateTransformContext = values.context.transformContext()
        self._feedback = feedback
        self._transforms: dict[str, list[QgsCoordinateTransform]] = {}
        self._sources = self._declared(values.is_on("assume-same-crs"))
        chosen = values.crs("target-crs")
        if chosen is not None and not self._sources[0].isValid():
            raise QgsProcessingException(
                f"{operands[0].name} has no CRS, so it cannot be moved into the target CRS. "
                "Set its CRS in the layer's properties."
            )
        self.target: Crs = self._sources[0] if chosen is None else chosen
        for operand in operands:
            if self.moves(operand):
                self._check(operand, accept_error=values.is_on("accept-crs-error"))

    def _declared(self, assume_same: bool) -> list[Crs]:
        first = self._operands[0]
        systems = [first.source.sourceCrs()]
        for operand in self._operands[1:]:
            own = operand.source.sourceCrs()
            if not assume_same and own.isValid() != systems[0].isValid():
                self._feedback.pushWarning(
                    f"{(first if own.isValid() else operand).name} has no CRS, so both layers' "
                    "coordinates were taken to be in one system."
                )
            usable = not assume_same and own.isValid() and systems[0].isValid()
            systems.append(own if usable else systems[0])
        return systems

    def source(self, operand: Operand) -> Crs:
        return self._sources[operand.index]

    def moves(self, operand: Operand) -> bool:
        return bool(self.target.isValid() and self.source(operand) != self.target)

    def _check(self, operand: Operand, *, accept_error: bool) -> None:
        source = self.source(operand)
        names = f"{source.userFriendlyIdentifier()} to {self.target.userFriendlyIdentifier()}"
        on_earth = frame(source).semi_major_axis and frame(self.target).semi_major_axis
        if not on_earth or not self._route(f"direct{operand.index}")[0].isValid():
            raise QgsProcessingException(f"QGIS cannot reproject {operand.name} from {names}.")
        self._feedback.pushInfo(f"Reprojecting {operand.name} from {names}.")
        if self._context.hasTransform(source, self.target):
            self._feedback.pushInfo("The transformation is the one that the project names.")
            return
        place = self._middle()
        known = _shifts(source.toWkt(compat.WKT2), self.target.toWkt(compat.WKT2))
        here = [shift for shift in known if place is None or _covers(shift.bounds, place)]
        best = min(here, key=lambda shift: shift.accuracy, default=None)
        if best is not None and best.accuracy > 0:
            say = self._feedback.pushWarning if best.accuracy > _ROUGH else self._feedback.pushInfo
            say(f"Datum shift for {operand.name}: {best.name}, accurate to {best.accuracy:g} m.")
        elif best is None and not self._is_one_datum(source, known):
            unknown = (
                f"QGIS knows no datum shift from {names} for this place, so {operand.name} may be "
                "off by hundreds of metres."
            )
            if not accept_error:
                raise QgsProcessingException(
                    f"{unknown} Check both CRSs, choose a transformation in the project's "
                    "properties, or accept an unknown datum shift among the advanced parameters."
                )
            self._feedback.pushWarning(unknown)

    def _is_one_datum(self, source: Crs, known: list[_Shift]) -> bool:
        """A plain conversion is exact even outside its projection's area of use."""
        return any(shift.accuracy == 0 for shift in known) or (
            frame(source).is_geocentric() and frame(self.target).is_geocentric()
        )

    def _middle(self) -> QgsPointXY | None:
        """In degrees, of the smallest layer, which is where the layers meet if they do."""
        places = []
        for operand in self._operands:
            box, crs = operand.source.sourceExtent(), self.source(operand)
            own = frame(crs)
            size = (
                (box.width() + box.height())
                * own.unit
                * (own.semi_major_axis if own.geographic else 1)
            )
            try:
                place = self._transform(crs, _in_degrees(crs)).transform(box.center())
            except QgsCsException:
                continue
            if not box.isNull():
                places.append((size, QgsPointXY(math.remainder(place.x(), 360), place.y())))
        return min(places, key=lambda each: each[0])[1] if places else None

    def _transform(self, source: Crs, target: Crs) -> QgsCoordinateTransform:
        transform = QgsCoordinateTransform(source, target, self._context)
        # After one point off the map, QGIS would move all the others without their datum shift.
        transform.setAllowFallbackTransforms(False)
        return transform

    def _stops(self, route: str) -> list[Crs]:
        """The systems that a route passes. A layer's routes end in its index."""
        if route == "ground":
            return [self.target, _in_degrees(self.target)]
        source = self._sources[int(route[-1])]
        if route.startswith("direct"):
            return [source, self.target]
        if not self._context.hasTransform(source, self.target):
            globe = _in_degrees(self.target)
            return [source, globe] if route.startswith("unproject") else [globe, self.target]
        # The project's transformation runs only from the layer's own CRS.
        globe = _in_degrees(source)
        return [source, globe] if route.startswith("unproject") else [globe, source, self.target]

    def _route(self, route: str) -> list[QgsCoordinateTransform]:
        if route not in self._transforms:
            stops = self._stops(route)
            self._transforms[route] = [self._transform(*leg) for leg in zip(stops, stops[1:])]
        return self._transforms[route]

    def move(self, route: str, xy: bytes, *, backwards: bool) -> bytes:
        """Points, as pairs of doubles. One that has no image gets one that is not finite."""
        for transform in self._route(route)[:: -1 if backwards else 1]:
            xy = _moved(xy, transform, backwards=backwards)
        return xy


def _moved(xy: bytes, transform: QgsCoordinateTransform, *, backwards: bool) -> bytes:
    count = len(xy) // _POINT_BYTES
    line = QgsGeometry()
    line.fromWkb(_LINE.pack(sys.byteorder == "little", 2, count) + xy)
    try:
        line.transform(transform, compat.REVERSE if backwards else compat.FORWARD)
    except QgsCsException:
        if count == 1:
            return array("d", [math.nan, math.nan]).tobytes()
        half = count // 2 * _POINT_BYTES
        return b"".join(
            _moved(part, transform, backwards=backwards) for part in (xy[:half], xy[half:])
        )
    return bytes(line.asWkb().data())[_LINE.size :]
