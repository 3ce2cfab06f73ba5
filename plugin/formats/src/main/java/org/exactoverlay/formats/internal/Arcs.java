package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.formats.internal.storage.SpillMap;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineString;

/**
 * Turns the circular arcs of one file into segments. An arc keeps its three points, and gains
 * vertices at fixed bearings from its centre. They are computed from the lesser end, so neighbours
 * that run along it in opposite directions get the same bits.
 */
public final class Arcs {
  private static final double TOLERANCE = 0.001;

  /** About a millimetre too. */
  private static final double TOLERANCE_IN_DEGREES = 1e-8;

  /** Keeps a small circle's area within 0.01%, unless the user chooses the tolerance. */
  private static final int LEAST_STEPS_PER_CIRCLE = 360;

  /** A vertex this close to a given point, in steps, is left out. */
  private static final double MARGIN = 0.125;

  private static final int MAX_VERTICES_PER_ARC = 100_000;

  /** What a vertex takes while it is an array of its own, as {@link FeatureSize} counts. */
  private static final int VERTEX_BYTES = 24;

  /** The bearings run from the start through the middle to the end, up or down. */
  private record Circle(double x, double y, double radius, double[] bearings, double[] middle) {
    byte[] bytes() {
      return packed(x, y, radius, bearings[0], bearings[1], bearings[2], middle[0], middle[1]);
    }

    static Circle of(byte[] bytes) {
      double[] all = new double[bytes.length / Double.BYTES];
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(all);
      return new Circle(
          all[0], all[1], all[2], Arrays.copyOfRange(all, 3, 6), Arrays.copyOfRange(all, 6, 8));
    }
  }

  private final OptionalDouble chosen;
  private final Supplier<@Nullable Crs> crs;
  private final Warnings warnings;

  /** Neighbours may describe one arc by different middle points. The first one serves both. */
  private final SpillMap circleByChord;

  private double tolerance;
  private long verticesLeft;

  /** The CRS is asked for at the first arc. */
  public Arcs(
      ReadOptions options,
      Supplier<@Nullable Crs> crs,
      long fileSize,
      Workspace space,
      Warnings warnings) {
    circleByChord = new SpillMap(space, space.memory() / 2);
    chosen = options.arcTolerance();
    this.crs = crs;
    this.warnings = warnings;
    verticesLeft = 1_000_000 + 64 * fileSize;
  }

  /** Each arc has a start, a point on the way, and an end, at which the next one starts. */
  public LineString line(double[] ordinates, Axes axes) throws IOException {
    int size = axes.size();
    int points = ordinates.length / size;
    if (points == 0) {
      return Geometries.line(ordinates, axes);
    } else if (points < 3 || points % 2 == 0) {
      throw new IOException("a string of arcs has " + points + " points, and needs 3, 5, 7 or so");
    }
    settleTolerance();
    List<double[]> vertices = new ArrayList<>();
    for (int at = 0; at + size < ordinates.length; at += 2 * size) {
      List<double[]> arc =
          arc(
              Arrays.copyOfRange(ordinates, at, at + size),
              Arrays.copyOfRange(ordinates, at + size, at + 2 * size),
              Arrays.copyOfRange(ordinates, at + 2 * size, at + 3 * size));
      vertices.addAll(arc.subList(at == 0 ? 0 : 1, arc.size()));
      FeatureSize.check((long) VERTEX_BYTES * vertices.size());
    }
    DoubleBuffer line = DoubleBuffer.allocate(vertices.size() * size);
    vertices.forEach(line::put);
    return Geometries.line(line.array(), axes);
  }

  private void settleTolerance() {
    if (tolerance == 0) {
      Crs system = crs.get();
      boolean degrees = system != null && system.isGeographic();
      tolerance = chosen.orElse(degrees ? TOLERANCE_IN_DEGREES : TOLERANCE);
      warnings.add(
          "its circular arcs are read as segments that lie within "
              + BigDecimal.valueOf(tolerance).stripTrailingZeros().toPlainString()
              + (degrees ? " degrees" : " units")
              + " of them. --arc-tolerance sets that distance.");
    }
  }

  private List<double[]> arc(double[] start, double[] middle, double[] end) throws IOException {
    if (end[0] < start[0] || (end[0] == start[0] && end[1] < start[1])) {
      List<double[]> reversed = arc(end, middle, start);
      Collections.reverse(reversed);
      return reversed;
    }
    Circle circle = circle(start, middle, end);
    List<double[]> vertices = new ArrayList<>();
    vertices.add(start);
    if (circle != null) {
      addBetween(circle, 0, start, middle, vertices);
    }
    vertices.add(middle);
    if (circle != null) {
      addBetween(circle, 1, middle, end, vertices);
    }
    vertices.add(end);
    return vertices;
  }

  /**
   * Null for a straight arc. Where a neighbour's circle serves, the middle point moves to that
   * one's.
   */
  private @Nullable Circle circle(double[] start, double[] middle, double[] end)
      throws IOException {
    Circle own = through(start, middle, end);
    if (own == null || (start[0] == end[0] && start[1] == end[1])) {
      return own;
    }
    byte[] earlier =
        circleByChord.putIfAbsent(packed(start[0], start[1], end[0], end[1]), own.bytes());
    Circle known = earlier == null ? null : Circle.of(earlier);
    if (known == null || !(Math.abs(bulge(known) - bulge(own)) <= tolerance / 2)) {
      return own;
    }
    double from = share(own);
    double to = share(known);
    for (int axis = 2; from != to && axis < middle.length; axis++) {
      middle[axis] +=
          to < from
              ? (start[axis] - middle[axis]) * (from - to) / from
              : (end[axis] - middle[axis]) * (to - from) / (1 - from);
    }
    System.arraycopy(known.middle, 0, middle, 0, 2);
    return known;
  }

  private static byte[] packed(double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    return bytes.array();
  }

  /** How much of the arc lies before its middle point. */
  private static double share(Circle circle) {
    return (circle.bearings[1] - circle.bearings[0]) / (circle.bearings[2] - circle.bearings[0]);
  }

  /** How far the arc's summit lies from its chord, with a sign for the side. */
  private static double bulge(Circle circle) {
    double sweep = circle.bearings[2] - circle.bearings[0];
    double sine = StrictMath.sin(sweep / 4);
    return Math.copySign(2 * circle.radius * sine * sine, sweep);
  }

  private static @Nullable Circle through(double[] start, double[] middle, double[] end) {
    double ax = middle[0] - start[0];
    double ay = middle[1] - start[1];
    double bx = end[0] - start[0];
    double by = end[1] - start[1];
    // A whole circle is given by the ends of a diameter, and runs anticlockwise.
    boolean whole = bx == 0 && by == 0;
    double turn = 2 * (ax * by - ay * bx);
    double a2 = ax * ax + ay * ay;
    double b2 = bx * bx + by * by;
    double x = whole ? ax / 2 : (by * a2 - ay * b2) / turn;
    double y = whole ? ay / 2 : (ax * b2 - bx * a2) / turn;
    double radius = StrictMath.hypot(x, y);
    if (!(radius > 0 && Double.isFinite(radius))) {
      return null;
    }
    double sense = whole || turn > 0 ? 1 : -1;
    // The angle at the centre is twice the one at the third point, which stays accurate however
    // flat the arc is.
    double first = whole ? Math.PI : 2 * angle(-bx, -by, ax - bx, ay - by);
    double second = whole ? Math.PI : 2 * angle(ax, ay, bx, by);
    double from = StrictMath.atan2(-y, -x);
    double[] bearings = {from, from + sense * first, from + sense * (first + second)};
    return new Circle(start[0] + x, start[1] + y, radius, bearings, Arrays.copyOf(middle, 2));
  }

  private static double angle(double ux, double uy, double vx, double vy) {
    return StrictMath.atan2(Math.abs(ux * vy - uy * vx), ux * vx + uy * vy);
  }

  /** Z and M change evenly along each half of the arc. */
  private void addBetween(
      Circle circle, int half, double[] from, double[] to, List<double[]> vertices)
      throws IOException {
    double step = step(circle.radius);
    double first = circle.bearings[half] / step;
    double last = circle.bearings[half + 1] / step;
    double span = Math.abs(last - first);
    if (span <= 1) {
      return;
    }
    verticesLeft -= (long) Math.min(span, MAX_VERTICES_PER_ARC);
    if (!(span <= MAX_VERTICES_PER_ARC / 2.0) || verticesLeft < 0) {
      throw new IOException(
          "its arcs would take absurdly many segments. Allow more with --arc-tolerance.");
    }
    double sense = Math.signum(last - first);
    double offset = Math.ceil(sense * first + MARGIN) - sense * first;
    for (int i = 0; offset + i < span - MARGIN; i++) {
      double bearing = Math.rint(first + sense * (offset + i)) * step;
      double[] vertex = new double[from.length];
      vertex[0] = circle.x + circle.radius * StrictMath.cos(bearing);
      vertex[1] = circle.y + circle.radius * StrictMath.sin(bearing);
      for (int axis = 2; axis < vertex.length; axis++) {
        vertex[axis] = from[axis] + (to[axis] - from[axis]) * ((offset + i) / span);
      }
      vertices.add(vertex);
    }
  }

  /**
   * A chord over the angle t lies within r t² / 8 of its arc. It may have half the tolerance, since
   * taking a neighbour's arc has the other half, and may span a step and two margins.
   */
  private double step(double radius) {
    double widest = Math.sqrt(4 * tolerance / radius) / (1 + 2 * MARGIN);
    double perQuarter = Math.ceil(Math.PI / 2 / widest);
    return Math.PI
        / 2
        / Math.max(perQuarter, chosen.isPresent() ? 2 : LEAST_STEPS_PER_CIRCLE / 4.0);
  }
}
