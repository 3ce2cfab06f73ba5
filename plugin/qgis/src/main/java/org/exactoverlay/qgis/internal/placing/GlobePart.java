package org.exactoverlay.qgis.internal.placing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.GroundMeasure;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.WkbInput;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A point, a line or a polygon in degrees, whose longitudes repeat every turn. Each vertex keeps
 * the longitude that it came with, and turns are added once, so that neighbours keep equal bits.
 */
final class GlobePart {
  private final int dimension;
  private final List<Trace> traces;

  /** Each edge must go the short way round. */
  GlobePart(int dimension, List<Coordinate[]> paths) {
    this.dimension = dimension;
    traces = paths.stream().map(path -> Trace.of(path, dimension == 2)).toList();
  }

  /**
   * A path, and the turns to add to each vertex to make it continuous.
   *
   * @param winding the turns that a ring makes round a pole
   */
  private record Trace(Coordinate[] points, int[] turns, int winding, Envelope box) {
    static Trace of(Coordinate[] points, boolean ring) {
      int[] turns = new int[points.length];
      Envelope box = new Envelope(points[0]);
      for (int i = 1; i < points.length; i++) {
        turns[i] = turns[i - 1] + (int) Math.rint((points[i - 1].x - points[i].x) / 360);
        box.expandToInclude(points[i].x + 360 * turns[i], points[i].y);
      }
      int winding = ring ? turns[points.length - 1] : 0;
      if (winding != 0) {
        box.expandToInclude(box.getMinX(), box.centre().y < 0 ? -90 : 90);
      }
      return new Trace(points, turns, winding, box);
    }

    Coordinate[] shifted(int shift) {
      Coordinate[] shifted = new Coordinate[points.length];
      for (int i = 0; i < points.length; i++) {
        shifted[i] = points[i].copy();
        shifted[i].x += 360 * (turns[i] + shift);
      }
      return shifted;
    }

    /** So many laps of a ring round a pole, closed along the pole. */
    Geometry cap(int firstShift, int laps) {
      List<Coordinate> ring = new ArrayList<>();
      for (int lap = 0; lap < laps; lap++) {
        ring.addAll(Arrays.asList(shifted(firstShift + lap * winding)));
      }
      Coordinate first = ring.get(0);
      for (Coordinate end : List.of(ring.get(ring.size() - 1), first)) {
        Coordinate atPole = end.copy();
        atPole.y = box.getMinY() == -90 ? -90 : 90;
        ring.add(atPole);
      }
      ring.add(first);
      return Paths.part(2, List.<Coordinate[]>of(ring.toArray(Coordinate[]::new)));
    }

    /** The turns that bring its middle nearest to this longitude. */
    int shiftTo(double longitude) {
      return (int) Math.rint((longitude - box.centre().x) / 360);
    }

    /** All that this ring covers within a turn of that longitude. */
    Geometry areaAround(double longitude) {
      int shift = shiftTo(longitude);
      if (winding != 0) {
        return cap(shift - 2 * winding, 5);
      }
      List<Geometry> copies = new ArrayList<>();
      for (int k = shift - 1; k <= shift + 1; k++) {
        copies.add(Paths.part(2, List.<Coordinate[]>of(shifted(k))));
      }
      return Layer.collection(copies);
    }
  }

  private boolean circlesPole() {
    return traces.stream().anyMatch(trace -> trace.winding != 0);
  }

  private Geometry shifted(int shift) {
    double middle = traces.get(0).box.centre().x;
    return Paths.part(
        dimension,
        traces.stream().map(trace -> trace.shifted(shift + trace.shiftTo(middle))).toList());
  }

  double size(GroundMeasure measure) {
    if (!circlesPole()) {
      return measure.of(shifted(0), dimension);
    }
    double area = 0;
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      Geometry ring =
          trace.winding == 0
              ? Paths.part(2, List.<Coordinate[]>of(trace.shifted(0)))
              : trace.cap(0, 1);
      area += (i == 0 ? 1 : -1) * measure.of(ring, 2);
    }
    return area;
  }

  /** The whole part, if it fits in one of the boxes. */
  @Nullable Geometry wholeIn(List<Envelope> boxes) {
    for (Envelope box : circlesPole() ? List.<Envelope>of() : boxes) {
      Geometry whole = shifted(traces.get(0).shiftTo(box.centre().x));
      if (box.covers(whole.getEnvelopeInternal())) {
        return whole;
      }
    }
    return null;
  }

  /** The points, lines or polygons that the boxes cut from it. */
  List<Geometry> cutTo(List<Envelope> boxes) {
    List<Geometry> pieces = new ArrayList<>();
    for (Envelope box : boxes) {
      Geometry frame = WkbInput.FACTORY.toGeometry(box);
      double middle = box.centre().x;
      if (circlesPole()) {
        List<Geometry> rings = traces.stream().map(trace -> trace.areaAround(middle)).toList();
        List<Geometry> shell = overlay(LayerOperation.CLIP, rings.subList(0, 1), List.of(frame));
        pieces.addAll(overlay(LayerOperation.DIFFERENCE, shell, rings.subList(1, rings.size())));
        continue;
      }
      Envelope own = traces.get(0).box;
      int last = (int) Math.floor((box.getMaxX() - own.getMinX()) / 360);
      for (int k = (int) Math.ceil((box.getMinX() - own.getMaxX()) / 360); k <= last; k++) {
        if (own.getMinY() <= box.getMaxY() && box.getMinY() <= own.getMaxY()) {
          pieces.addAll(overlay(LayerOperation.CLIP, List.of(shifted(k)), List.of(frame)));
        }
      }
    }
    return pieces;
  }

  private static List<Geometry> overlay(
      LayerOperation operation, List<Geometry> a, List<Geometry> b) {
    return LayerOverlay.overlay(operation, List.of(a, b), OverlayOptions.defaults())
        .pieces()
        .stream()
        .map(Piece::geometry)
        .flatMap(geometry -> Layer.parts(geometry).stream())
        .toList();
  }
}
