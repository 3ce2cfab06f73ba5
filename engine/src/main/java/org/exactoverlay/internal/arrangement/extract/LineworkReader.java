package org.exactoverlay.internal.arrangement.extract;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.internal.arrangement.extract.Linework.Heights;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** Copies JTS geometries into {@link Linework}. */
public final class LineworkReader {
  /** The mask that takes points, lines and polygons. */
  public static final int ALL_DIMENSIONS = 0b111;

  private final Paths paths = new Paths();
  private final ArrayList<CoordinateSequence> sequences = new ArrayList<>();
  private final IntList starts = new IntList();
  private int points;

  // Only ever set, by any thread, and read after the parallel copy.
  private boolean hasRepeats;
  private boolean hasHeights;
  private boolean hasNonFinite;

  private LineworkReader() {}

  /**
   * Reads the features.
   *
   * @param dimensions for each layer, a mask with bit {@code d} set to take parts of dimension d
   * @throws InvalidFeatureException for the first NaN or infinite x or y
   */
  public static Linework read(Features features, IntUnaryOperator dimensions, Workers workers) {
    return read(features, dimensions, false, workers);
  }

  /** With {@code linesAsTheyAre}, lines keep their repeated points. */
  public static Linework read(
      Features features, IntUnaryOperator dimensions, boolean linesAsTheyAre, Workers workers) {
    List<LineworkReader> parts =
        workers.collect(
            features.count(),
            Workers.GRAIN / 2,
            (from, to, out) -> {
              LineworkReader part = new LineworkReader();
              for (int layer = 0; layer < features.layers(); layer++) {
                part.list(
                    features,
                    Math.max(from, features.first(layer)),
                    Math.min(to, features.first(layer + 1)),
                    dimensions.applyAsInt(layer));
              }
              out.add(part);
            });
    LineworkReader reader = parts.size() == 1 ? parts.get(0) : joined(parts);
    Linework linework = reader.copy(features, workers);
    if (reader.hasRepeats) {
      linework.dropRepeats(!linesAsTheyAre);
    }
    return linework;
  }

  private static LineworkReader joined(List<LineworkReader> parts) {
    LineworkReader all = new LineworkReader();
    int count = parts.stream().mapToInt(part -> part.paths.count()).sum();
    all.paths.reserve(count);
    all.starts.reserve(count + 1);
    all.sequences.ensureCapacity(count);
    for (LineworkReader part : parts) {
      all.paths.append(part.paths);
      all.sequences.addAll(part.sequences);
      for (int i = 0; i < part.starts.size(); i++) {
        all.starts.add(all.points + part.starts.get(i));
      }
      all.count(part.points);
    }
    return all;
  }

  private void list(Features features, int from, int to, int mask) {
    for (int feature = from; feature < to; feature++) {
      features.readAhead(feature, to);
      Geometry geometry = features.geometry(feature);
      if (geometry != null) {
        list(geometry, feature, mask);
      }
    }
  }

  private void list(Geometry geometry, int feature, int mask) {
    if (geometry instanceof Polygon || geometry instanceof MultiPolygon) {
      int element = paths.count();
      for (int i = 0; (mask & 0b100) != 0 && i < geometry.getNumGeometries(); i++) {
        listRings((Polygon) geometry.getGeometryN(i), feature, element);
      }
    } else if (geometry instanceof LineString line) {
      if ((mask & 0b010) != 0 && add(line.getCoordinateSequence())) {
        paths.addLine(feature);
      }
    } else if (geometry instanceof Point point) {
      if ((mask & 0b001) != 0 && add(point.getCoordinateSequence())) {
        paths.addPoint(feature);
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        list(geometry.getGeometryN(i), feature, mask);
      }
    }
  }

  private void listRings(Polygon polygon, int feature, int element) {
    int shell = paths.count();
    for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
      LineString ring = i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i);
      if (add(ring.getCoordinateSequence())) {
        paths.addRing(feature, shell, element);
      }
    }
  }

  private boolean add(CoordinateSequence sequence) {
    if (sequence.size() == 0) {
      return false;
    }
    sequences.add(sequence);
    starts.add(points);
    count(Math.max(2, sequence.size()));
    return true;
  }

  private void count(int more) {
    points += more;
    if (points > 1 << 28) {
      throw new IllegalArgumentException("One overlay takes at most 268 million vertices");
    }
  }

  private Linework copy(Features features, Workers workers) {
    starts.add(points);
    int[] at = starts.toArray();
    double[] xy = Linework.allocate(points);
    Ragged.Span copySpan = (path, from, to) -> copy(sequences.get(path), at[path], from, to, xy);
    workers.forRanges(
        points, Workers.GRAIN, (from, to, worker) -> Ragged.forSpans(at, from, to, copySpan));
    for (int p = 0; hasNonFinite && p < points; p++) {
      if (!Double.isFinite(Points.magnitude(xy, p))) {
        int feature = paths.feature(Ragged.rowAt(at, p));
        throw new InvalidFeatureException(
            features.defect(feature, "NaN or infinite coordinate", Points.coordinate(xy, p)));
      }
    }
    return new Linework(paths, xy, at, hasHeights ? heights(at) : null);
  }

  /** Copies the points {@code from} to {@code to} of the path that begins at {@code start}. */
  private void copy(CoordinateSequence sequence, int start, int from, int to, double[] xy) {
    int last = sequence.size() - 1;
    boolean heights = sequence.hasM();
    if (last > 0 && sequence instanceof CoordinateArraySequence) {
      Coordinate[] array = sequence.toCoordinateArray();
      for (int p = from; p < to; p++) {
        Coordinate point = array[p - start];
        xy[2 * p] = point.x;
        xy[2 * p + 1] = point.y;
        heights |= !Double.isNaN(point.getZ());
      }
    } else if (last > 0
        && sequence instanceof PackedCoordinateSequence.Double packed
        && packed.getDimension() == 2) {
      System.arraycopy(
          packed.getRawCoordinates(), 2 * (from - start), xy, 2 * from, 2 * (to - from));
    } else {
      for (int p = from; p < to; p++) {
        int i = Math.min(last, p - start);
        xy[2 * p] = sequence.getX(i);
        xy[2 * p + 1] = sequence.getY(i);
        heights |= !Double.isNaN(sequence.getZ(i));
      }
    }
    if (heights) {
      hasHeights = true;
    }
    double x = from > start ? sequence.getX(from - start - 1) : Double.NaN;
    double y = from > start ? sequence.getY(from - start - 1) : Double.NaN;
    for (int p = from; p < to; p++) {
      if (xy[2 * p] == x && xy[2 * p + 1] == y && last > 0) {
        hasRepeats = true;
      }
      x = xy[2 * p];
      y = xy[2 * p + 1];
      if (!(Double.isFinite(x) && Double.isFinite(y))) {
        hasNonFinite = true;
      }
    }
  }

  private Heights heights(int[] at) {
    Heights heights = Heights.allocate(points);
    for (int path = 0; path < paths.count(); path++) {
      CoordinateSequence sequence = sequences.get(path);
      for (int p = at[path]; p < at[path + 1]; p++) {
        int i = Math.min(sequence.size() - 1, p - at[path]);
        heights.z()[p] =
            sequence instanceof CoordinateArraySequence
                ? sequence.getCoordinate(i).getZ()
                : sequence.getZ(i);
        heights.m()[p] = sequence.getM(i);
      }
    }
    return heights;
  }
}
