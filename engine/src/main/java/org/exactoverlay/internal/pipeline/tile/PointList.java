package org.exactoverlay.internal.pipeline.tile;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Linework.Heights;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** Points in a row. {@code z} and {@code m} are null where no point has one. */
record PointList(double[] xy, double @Nullable [] z, double @Nullable [] m) {
  private static final int HAS_Z = 1;
  private static final int HAS_M = 2;

  PointList(double[] xy, double @Nullable [] z, double @Nullable [] m) {
    this.xy = xy;
    this.z = unlessBlank(z);
    this.m = unlessBlank(m);
  }

  private static double @Nullable [] unlessBlank(double @Nullable [] values) {
    return values != null && Heights.hasAny(values, 0, values.length) ? values : null;
  }

  static PointList of(Linework linework, int path) {
    int from = linework.first(path);
    return of(linework, from, linework.paths().isPoint(path) ? from + 1 : linework.last(path) + 1);
  }

  static PointList of(Linework linework, int from, int to) {
    Heights heights = linework.heights();
    return new PointList(
        Arrays.copyOfRange(linework.xy(), 2 * from, 2 * to),
        heights == null ? null : Arrays.copyOfRange(heights.z(), from, to),
        heights == null ? null : Arrays.copyOfRange(heights.m(), from, to));
  }

  /** For a sequence that will not change. */
  static PointList of(CoordinateSequence points) {
    if (points instanceof PackedCoordinateSequence.Double packed && packed.getDimension() == 2) {
      return new PointList(packed.getRawCoordinates(), null, null);
    }
    double[] xy = new double[2 * points.size()];
    double[] z = new double[points.size()];
    double[] m = new double[points.size()];
    Arrays.setAll(xy, i -> points.getOrdinate(i / 2, i % 2));
    Arrays.setAll(z, points::getZ);
    Arrays.setAll(m, points::getM);
    return new PointList(xy, z, m);
  }

  /** The shell, and then the holes. */
  static List<PointList> rings(Polygon polygon) {
    List<PointList> rings = new ArrayList<>(polygon.getNumInteriorRing() + 1);
    rings.add(of(polygon.getExteriorRing().getCoordinateSequence()));
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      rings.add(of(polygon.getInteriorRingN(i).getCoordinateSequence()));
    }
    return rings;
  }

  /** One line of several, each of which begins with all the equal points that end the last. */
  static PointList joined(List<PointList> lines) {
    if (lines.size() == 1) {
      return lines.get(0);
    }
    PathBuffer buffer = new PathBuffer();
    for (PointList line : lines) {
      int first = 0;
      while (buffer.count() > 0 && Points.same(line.xy, 0, first)) {
        first++;
      }
      buffer.addLine(line.slice(first, line.size() - 1), 0);
    }
    return buffer.concatenate();
  }

  int size() {
    return xy.length / 2;
  }

  /** So many of the points, by a rule from their new places to their old. */
  PointList select(int count, IntUnaryOperator source) {
    double[] newXy = new double[2 * count];
    double[] newZ = z == null ? null : new double[count];
    double[] newM = m == null ? null : new double[count];
    for (int i = 0; i < count; i++) {
      int from = source.applyAsInt(i);
      newXy[2 * i] = xy[2 * from];
      newXy[2 * i + 1] = xy[2 * from + 1];
      if (z != null && newZ != null) {
        newZ[i] = z[from];
      }
      if (m != null && newM != null) {
        newM[i] = m[from];
      }
    }
    return new PointList(newXy, newZ, newM);
  }

  /** From {@code first} to {@code last}, both included. */
  PointList slice(int first, int last) {
    return first == 0 && last == size() - 1 ? this : select(last - first + 1, i -> first + i);
  }

  /** The same ring, from its least vertex on. */
  PointList fromLeast() {
    int least = 0;
    for (int p = 1; p < size() - 1; p++) {
      least = Points.compare(xy, p, least) < 0 ? p : least;
    }
    int start = least;
    return start == 0 ? this : select(size(), i -> (start + i) % (size() - 1));
  }

  /** Orders the rings of one piece, which share no edge, by their first edges. */
  int compareStarts(PointList other) {
    int order = 0;
    for (int i = 0; order == 0 && i < 4; i++) {
      order = Points.compare(xy[i], other.xy[i]);
    }
    return order;
  }

  /** Whether some points have a Z or an M that others lack. */
  boolean hasGaps() {
    return hasGaps(z) || hasGaps(m);
  }

  private static boolean hasGaps(double @Nullable [] values) {
    return values != null && Arrays.stream(values).anyMatch(Double::isNaN);
  }

  /** A bit for Z and one for M. */
  int ordinates() {
    return (z == null ? 0 : HAS_Z) | (m == null ? 0 : HAS_M);
  }

  /** With NaN for the {@link #ordinates} that it lacks. The sequence may take over {@code xy}. */
  CoordinateSequence toSequence(GeometryMaker maker, int ordinates) {
    int dimension = 2 + Integer.bitCount(ordinates);
    double[] out = ordinates == 0 ? xy : new double[dimension * size()];
    for (int p = 0; ordinates != 0 && p < size(); p++) {
      out[dimension * p] = xy[2 * p];
      out[dimension * p + 1] = xy[2 * p + 1];
      out[dimension * p + 2] = z == null ? Double.NaN : z[p];
      if ((ordinates & HAS_M) != 0) {
        out[dimension * p + dimension - 1] = m == null ? Double.NaN : m[p];
      }
    }
    return maker.sequence(out, dimension, (ordinates & HAS_M) == 0 ? 0 : 1);
  }

  void write(ByteSink out) {
    out.putInt(size() << 2 | ordinates());
    out.putDoubles(xy, 0, xy.length);
    if (z != null) {
      out.putDoubles(z, 0, z.length);
    }
    if (m != null) {
      out.putDoubles(m, 0, m.length);
    }
  }

  static PointList read(ByteBuffer in) {
    int head = in.getInt();
    int size = head >>> 2;
    return new PointList(
        ByteSink.doubles(in, 2 * size),
        (head & HAS_Z) == 0 ? null : ByteSink.doubles(in, size),
        (head & HAS_M) == 0 ? null : ByteSink.doubles(in, size));
  }
}
