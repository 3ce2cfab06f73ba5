package org.exactoverlay.internal.tools.cut;

/**
 * An exact point: an input vertex, or the crossing of two input edges inside both.
 *
 * @param x the nearest double, as is {@code y}
 * @param edge one of the edges that cross there, or {@link #VERTEX}
 */
record Place(double x, double y, int edge, int other) {
  private static final int VERTEX = -1;

  static Place of(double[] xy, int point) {
    return new Place(xy[2 * point], xy[2 * point + 1], VERTEX, VERTEX);
  }

  boolean isVertex() {
    return edge == VERTEX;
  }

  boolean roundsTo(double[] xy, int point) {
    return x == xy[2 * point] && y == xy[2 * point + 1];
  }

  /** Equal for all places that round alike. */
  Place rounded() {
    return new Place(x + 0.0, y + 0.0, VERTEX, VERTEX);
  }
}
