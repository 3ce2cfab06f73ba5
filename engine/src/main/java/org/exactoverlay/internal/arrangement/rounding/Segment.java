package org.exactoverlay.internal.arrangement.rounding;

/** A closed segment, which may be a point. */
public record Segment(double ax, double ay, double bx, double by) {
  /** The edge that begins at a point of some linework. */
  public static Segment at(double[] xy, int point) {
    return new Segment(xy[2 * point], xy[2 * point + 1], xy[2 * point + 2], xy[2 * point + 3]);
  }
}
