package org.exactoverlay.internal.arrangement.extract;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The input's coordinates, path after path. A ring repeats its first point at its end. No point
 * follows an equal one, except that a path of one point holds it twice, and that lines which will
 * only be located may keep their repeats.
 *
 * @param xy may have room to spare at its end, for crossings
 * @param starts where each path begins, and then the number of points
 * @param heights null where the input has neither Z nor M
 */
public record Linework(Paths paths, double[] xy, int[] starts, @Nullable Heights heights) {
  /**
   * Z and M for each point, NaN where there is none.
   *
   * @param interpolated whether the point was put into its path by snapping
   */
  public record Heights(double[] z, double[] m, boolean[] interpolated) {
    public static Heights allocate(int points) {
      return new Heights(new double[points], new double[points], new boolean[points]);
    }

    public static boolean hasAny(double[] values, int from, int to) {
      return Arrays.stream(values, from, to).anyMatch(value -> !Double.isNaN(value));
    }

    /** The value a share of the way along an edge; NaN unless both ends have one. */
    public static double between(double start, double end, double share) {
      return start == end ? start : start * (1 - share) + end * share;
    }

    /** The value at a point near an edge, with the same bits in either direction of the edge. */
    public static double onEdge(double[] xy, double[] values, int edge, double x, double y) {
      int a = Points.compare(xy, edge, edge + 1) <= 0 ? edge : edge + 1;
      int b = 2 * edge + 1 - a;
      return between(values[a], values[b], share(xy, a, b, x, y));
    }

    /** How far along the edge from {@code a} to {@code b} a nearby point is, from 0 to 1. */
    private static double share(double[] xy, int a, int b, double x, double y) {
      // Halved and scaled, so that nothing overflows.
      double dx = xy[2 * b] / 2 - xy[2 * a] / 2;
      double dy = xy[2 * b + 1] / 2 - xy[2 * a + 1] / 2;
      double size = Math.max(Math.abs(dx), Math.abs(dy));
      double u = dx / size;
      double v = dy / size;
      double along = (x / 2 - xy[2 * a] / 2) / size * u + (y / 2 - xy[2 * a + 1] / 2) / size * v;
      return along > 0 ? Math.min(1, along / (u * u + v * v)) : 0;
    }

    void copy(int from, Heights target, int to, int count) {
      System.arraycopy(z, from, target.z, to, count);
      System.arraycopy(m, from, target.m, to, count);
      System.arraycopy(interpolated, from, target.interpolated, to, count);
    }
  }

  /** An array for this many points and some crossings, so that adding a few copies nothing. */
  public static double[] allocate(int points) {
    return new double[2 * (points + points / 32 + 8)];
  }

  public int points() {
    return starts[starts.length - 1];
  }

  /** A path's first point. */
  public int first(int path) {
    return starts[path];
  }

  /** A path's last point. */
  public int last(int path) {
    return starts[path + 1] - 1;
  }

  public int edges() {
    return points() - paths.count();
  }

  /** The largest coordinate, without sign. */
  public double magnitude() {
    double largest = 0;
    for (int i = 0, end = 2 * points(); i < end; i++) {
      if (Math.abs(xy[i]) > largest) {
        largest = Math.abs(xy[i]);
      }
    }
    return largest;
  }

  /** Some whole elements, in two dimensions, as feature 0. */
  public Linework slice(int fromPath, int toPath) {
    int first = starts[fromPath];
    int[] sliceStarts = Arrays.copyOfRange(starts, fromPath, toPath + 1);
    Arrays.setAll(sliceStarts, path -> sliceStarts[path] - first);
    double[] sliceXy = Arrays.copyOfRange(xy, 2 * first, 2 * starts[toPath]);
    return new Linework(paths.slice(fromPath, toPath), sliceXy, sliceStarts, null);
  }

  /** Establishes the rule on repeated points, in place. */
  public void dropRepeats(boolean inLinesToo) {
    int kept = 0;
    for (int path = 0; path < paths.count(); path++) {
      int from = starts[path];
      int end = starts[path + 1];
      starts[path] = kept;
      boolean keeps = !inLinesToo && paths.isLine(path);
      while (from < end) {
        int to = from + 1;
        while (to < end && (keeps || !Points.same(xy, to - 1, to))) {
          to++;
        }
        int next = to;
        while (next < end && Points.same(xy, to - 1, next)) {
          next++;
        }
        boolean onePoint = next == end && kept == starts[path] && to == from + 1;
        int count = onePoint ? 2 : to - from;
        if (kept != from) {
          System.arraycopy(xy, 2 * from, xy, 2 * kept, 2 * count);
          if (heights != null) {
            heights.copy(from, heights, kept, count);
          }
        }
        kept += count;
        from = next;
      }
    }
    starts[paths.count()] = kept;
  }
}
