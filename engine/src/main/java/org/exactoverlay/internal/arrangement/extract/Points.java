package org.exactoverlay.internal.arrangement.extract;

import org.exactoverlay.internal.base.arithmetic.Orientation;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.locationtech.jts.geom.Coordinate;

/** Exact questions about points by id, where point {@code v} is {@code xy[2v], xy[2v + 1]}. */
public final class Points {
  private Points() {}

  /** The sign of {@code a - b}; unlike {@link Double#compare}, it takes -0.0 for 0.0. */
  public static int compare(double a, double b) {
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** Orders by x, then by y. */
  public static int compare(double[] xy, int a, int b) {
    int byX = compare(xy[2 * a], xy[2 * b]);
    return byX != 0 ? byX : compare(xy[2 * a + 1], xy[2 * b + 1]);
  }

  public static boolean same(double[] xy, int a, int b) {
    return xy[2 * a] == xy[2 * b] && xy[2 * a + 1] == xy[2 * b + 1];
  }

  /** 1 if {@code c} is left of the line from {@code a} to {@code b}, -1 if right, 0 if on it. */
  public static int side(double[] xy, int a, int b, int c, Tally tally) {
    if (c == a || c == b) {
      return 0;
    }
    return Orientation.sign(
        xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1], tally);
  }

  /** Whether the edges that begin at two points have the same ends. */
  public static boolean sameEdge(double[] xy, int edge, int other) {
    return (same(xy, edge, other) && same(xy, edge + 1, other + 1))
        || (same(xy, edge, other + 1) && same(xy, edge + 1, other));
  }

  /** Whether the edges that begin at two points cross at a point inside both. */
  public static boolean cross(double[] xy, int edge, int other, Tally tally) {
    return straddles(xy, edge, other, tally) && straddles(xy, other, edge, tally);
  }

  private static boolean straddles(double[] xy, int ends, int line, Tally tally) {
    return side(xy, line, line + 1, ends, tally) * side(xy, line, line + 1, ends + 1, tally) < 0;
  }

  /** The larger of the point's coordinates, without sign. */
  public static double magnitude(double[] xy, int v) {
    return Math.max(Math.abs(xy[2 * v]), Math.abs(xy[2 * v + 1]));
  }

  public static Coordinate coordinate(double[] xy, int v) {
    return new Coordinate(xy[2 * v], xy[2 * v + 1]);
  }
}
