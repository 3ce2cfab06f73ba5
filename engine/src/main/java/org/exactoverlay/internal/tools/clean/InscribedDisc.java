package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Whether a disc of radius 1 fits in a polygon. It halves the box of possible centres, keeps the
 * part of the polygon that such discs could reach, and gives up on a part that is too small or too
 * thin. So a sliver costs about its vertices, however long it is.
 *
 * <p>It says no only where it has shown that. A polygon within 1% of holding the disc may get a
 * yes.
 */
final class InscribedDisc {
  private static final double FINEST = 0.01;

  private InscribedDisc() {}

  /** Rings list x and y, are not closed, and have the interior on their left. */
  static boolean fits(List<double[]> rings) {
    double infinity = Double.POSITIVE_INFINITY;
    return fits(rings, new double[] {-infinity, -infinity, infinity, infinity});
  }

  /** The box of centres has its least x and y, and then its greatest. */
  private static boolean fits(List<double[]> rings, double[] centres) {
    double[] box = centres.clone();
    for (int axis = 0; axis < 2; axis++) {
      double[] span = span(rings, 1 - axis, axis);
      box[axis] = Math.max(box[axis], span[0] + 1);
      box[axis + 2] = Math.min(box[axis + 2], span[1] - 1);
      if (box[axis] > box[axis + 2]) {
        return false;
      }
    }
    if (area(rings) < Math.PI || isThin(rings)) {
      return false;
    }
    double reach = Math.hypot(box[2] - box[0], box[3] - box[1]) / 2;
    double depth = depth(rings, box[0] / 2 + box[2] / 2, box[1] / 2 + box[3] / 2);
    if (depth + reach < 1) {
      return false;
    }
    int axis = box[2] - box[0] >= box[3] - box[1] ? 0 : 1;
    double middle = box[axis] / 2 + box[axis + 2] / 2;
    // The last two hold where the polygon is too large for doubles to tell apart one disc's width.
    if (depth >= 1
        || reach < FINEST
        || !(box[axis] < middle && middle < box[axis + 2])
        || !Double.isFinite(depth)) {
      return true;
    }
    double[] low = box.clone();
    double[] high = box.clone();
    low[axis + 2] = middle;
    high[axis] = middle;
    // A margin of 2 keeps the cuts farther from every centre than the disc reaches.
    return fits(clip(rings, axis, middle + 2, 1), low)
        || fits(clip(rings, axis, middle - 2, -1), high);
  }

  /** The least and the greatest of {@code dx * x + dy * y}. */
  private static double[] span(List<double[]> rings, double dx, double dy) {
    double[] span = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (double[] ring : rings) {
      for (int i = 0; i < ring.length; i += 2) {
        double along = dx * ring[i] + dy * ring[i + 1];
        span[0] = Math.min(span[0], along);
        span[1] = Math.max(span[1], along);
      }
    }
    return span;
  }

  private static double area(List<double[]> rings) {
    double twice = 0;
    for (double[] ring : rings) {
      for (int a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
        twice += (ring[a] - ring[0] + (ring[b] - ring[0])) * (ring[b + 1] - ring[a + 1]);
      }
    }
    return twice / 2;
  }

  /** Whether it lies in a strip, along its longest edge, that the disc does not fit in. */
  private static boolean isThin(List<double[]> rings) {
    double longest = 0;
    double dx = 0;
    double dy = 0;
    for (double[] ring : rings) {
      for (int a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
        double x = ring[b] - ring[a];
        double y = ring[b + 1] - ring[a + 1];
        if (x * x + y * y > longest) {
          longest = x * x + y * y;
          dx = x;
          dy = y;
        }
      }
    }
    double[] across = span(rings, -dy, dx);
    return across[1] - across[0] < 2 * Math.sqrt(longest);
  }

  /** The distance to the boundary; negative outside. */
  private static double depth(List<double[]> rings, double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (double[] ring : rings) {
      for (int a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
        double ax = ring[a] - x;
        double ay = ring[a + 1] - y;
        double dx = ring[b] - ring[a];
        double dy = ring[b + 1] - ring[a + 1];
        if ((ring[a + 1] > y) != (ring[b + 1] > y) && ax - ay * dx / dy > 0) {
          inside = !inside;
        }
        double along = -(ax * dx + ay * dy);
        double t = along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
        least = Math.min(least, (ax + t * dx) * (ax + t * dx) + (ay + t * dy) * (ay + t * dy));
      }
    }
    return inside ? Math.sqrt(least) : -Math.sqrt(least);
  }

  /** Sutherland and Hodgman's clip, which keeps where {@code sign * (limit - ordinate) >= 0}. */
  private static List<double[]> clip(List<double[]> rings, int axis, double limit, int sign) {
    List<double[]> clipped = new ArrayList<>();
    for (double[] ring : rings) {
      double[] out = new double[2 * ring.length];
      int size = 0;
      for (int a = ring.length - 2, b = 0; b < ring.length; a = b, b += 2) {
        boolean kept = sign * (limit - ring[b + axis]) >= 0;
        if (kept != (sign * (limit - ring[a + axis]) >= 0)) {
          double t = (limit - ring[a + axis]) / (ring[b + axis] - ring[a + axis]);
          out[size + axis] = limit;
          out[size + 1 - axis] = ring[a + 1 - axis] + t * (ring[b + 1 - axis] - ring[a + 1 - axis]);
          size += 2;
        }
        if (kept) {
          out[size++] = ring[b];
          out[size++] = ring[b + 1];
        }
      }
      if (size > 0) {
        clipped.add(Arrays.copyOf(out, size));
      }
    }
    return clipped;
  }
}
