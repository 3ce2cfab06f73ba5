package org.exactoverlay.internal.arrangement.grid;

import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.jspecify.annotations.Nullable;

/**
 * The edges to search, and which pairs of them are wanted.
 *
 * @param marks by edge; null marks all
 */
public record Edges(double[] xy, Polylines lines, boolean @Nullable [] marks, Wanted wanted) {
  /** The pairs that a search must not miss. */
  public enum Wanted {
    /** Edges that meet, one or both marked. Those that only share an end may be missed. */
    CONTACTS,
    /** A marked and an unmarked edge that meet, also where they only share an end. */
    RED_BLUE,
    /** One or both marked, where an end of one is in the other's box and within an ulp of it. */
    NEAR
  }

  boolean redBlue() {
    return wanted == Wanted.RED_BLUE;
  }

  boolean near() {
    return wanted == Wanted.NEAR;
  }

  boolean isUpright(int edge) {
    return xy[2 * lines.from(edge)] == xy[2 * lines.to(edge)];
  }

  boolean isMarked(int edge) {
    return marks == null || marks[edge];
  }

  /** Whether the closed bounding boxes of two edges meet. */
  boolean boxesMeet(int e, int f) {
    int a = 2 * lines.from(e);
    int b = 2 * lines.to(e);
    int c = 2 * lines.from(f);
    int d = 2 * lines.to(f);
    return rangesMeet(xy[a], xy[b], xy[c], xy[d])
        && rangesMeet(xy[a + 1], xy[b + 1], xy[c + 1], xy[d + 1]);
  }

  /** Whether the range between a and b meets that between c and d, each in either order. */
  static boolean rangesMeet(double a, double b, double c, double d) {
    // Adding 0.0 clears the sign of -0.0. This has no branch, and no call under the quick compiler.
    long above =
        Double.doubleToRawLongBits(a - c + 0.0)
            & Double.doubleToRawLongBits(a - d + 0.0)
            & Double.doubleToRawLongBits(b - c + 0.0)
            & Double.doubleToRawLongBits(b - d + 0.0);
    long below =
        Double.doubleToRawLongBits(c - a + 0.0)
            & Double.doubleToRawLongBits(d - a + 0.0)
            & Double.doubleToRawLongBits(c - b + 0.0)
            & Double.doubleToRawLongBits(d - b + 0.0);
    return (above | below) >= 0;
  }
}
