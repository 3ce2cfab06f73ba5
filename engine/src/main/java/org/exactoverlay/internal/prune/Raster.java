package org.exactoverlay.internal.prune;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.exactoverlay.internal.extract.Linework;

/**
 * Square cells over some linework, for telling which are deep inside a polygon. A cell's side is a
 * power of two of at least 2^12 ulps, and no cell number passes 2^20, so every rounding here, and
 * every movement in an overlay, is far smaller than the {@link #MARGIN}.
 *
 * <p>A span is the cells {@code from <= column < to} of one row, in a long that sorts by row.
 */
final class Raster {
  private static final double MARGIN = 1.0 / 16;
  private static final int BITS = 20;

  private final Linework linework;
  private final double side;
  private final double firstColumn;
  private final double firstRow;

  /** Cells of about the wanted side, for linework within a box. */
  Raster(Linework linework, double minX, double minY, double extent, double wanted) {
    this.linework = linework;
    double least = Math.max(0x1p12 * Math.ulp(linework.magnitude()), 0x1p-19 * extent);
    side = Math.scalb(2.0, Math.getExponent(Math.max(least, wanted / 2)));
    firstColumn = Math.floor(minX / side) - 1;
    firstRow = Math.floor(minY / side) - 1;
  }

  static long span(int row, int from, int to) {
    return ((long) row << (2 * BITS)) | ((long) from << BITS) | to;
  }

  static int row(long span) {
    return (int) (span >> (2 * BITS));
  }

  static int from(long span) {
    return to(span >> BITS);
  }

  static int to(long span) {
    return (int) span & ((1 << BITS) - 1);
  }

  double x(int column) {
    return (firstColumn + column) * side;
  }

  double y(int row) {
    return (firstRow + row) * side;
  }

  Scanner scanner() {
    return new Scanner();
  }

  /** Finds the cells of polygons, one after another. One for each thread. */
  final class Scanner {
    private final Passages all = new Passages();
    private final Passages rim = new Passages();

    /**
     * Visits spans that are inside a polygon with the margin around them.
     *
     * @return for each row, one span that holds all of the polygon there
     */
    long[] scan(int shell, int endRing, LongConsumer inside) {
      trace(shell, all);
      for (int hole = shell + 1; hole < endRing; hole++) {
        trace(hole, rim);
        for (long span : rim.walk(any -> {})) {
          all.add(span, 0);
        }
      }
      return all.walk(inside);
    }

    private void trace(int ring, Passages out) {
      double[] xy = linework.xy();
      double perCell = 1 / side;
      for (int p = linework.first(ring); p < linework.last(ring); p++) {
        double u = xy[2 * p] * perCell - firstColumn;
        double v = xy[2 * p + 1] * perCell - firstRow;
        double run = xy[2 * p + 2] * perCell - firstColumn - u;
        double end = xy[2 * p + 3] * perCell - firstRow;
        int top = (int) (Math.max(v, end) + MARGIN);
        for (int row = (int) (Math.min(v, end) - MARGIN); row <= top; row++) {
          double enters = v == end ? u : u + run * share(row - MARGIN - v, end - v);
          double leaves = v == end ? u + run : u + run * share(row + 1 + MARGIN - v, end - v);
          int from = (int) ((enters < leaves ? enters : leaves) - MARGIN);
          int to = (int) ((enters < leaves ? leaves : enters) + MARGIN) + 1;
          out.add(span(row, from, to), (v < row + 0.5 ? 1 : 0) - (end < row + 0.5 ? 1 : 0));
        }
      }
    }
  }

  private static double share(double part, double whole) {
    double share = part / whole;
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  /** Spans that edges pass, each above what its edge adds to the winding number east of it. */
  private static final class Passages {
    private long[] found = new long[64];
    private long[] sorted = new long[64];
    private int size;
    private int lowest = Integer.MAX_VALUE;
    private int highest;

    void add(long span, int turn) {
      if (size == found.length) {
        found = Arrays.copyOf(found, 2 * size);
        sorted = new long[2 * size];
      }
      found[size++] = span << 2 | (turn + 1);
      lowest = Math.min(lowest, row(span));
      highest = Math.max(highest, row(span));
    }

    /** As {@link Scanner#scan}, and empties the list. */
    long[] walk(LongConsumer inside) {
      int[] ends = sortByRow();
      long[] hull = new long[ends.length - 1];
      int rows = 0;
      for (int row = lowest, i = 0; row <= highest; row++) {
        int end = ends[row - lowest];
        if (i < end) {
          Arrays.sort(sorted, i, end);
          int first = from(sorted[i] >> 2);
          int reached = first;
          for (int winding = 0; i < end; i++) {
            long span = sorted[i] >> 2;
            if (winding != 0 && from(span) > reached) {
              inside.accept(span(row, reached, from(span)));
            }
            winding += (int) (sorted[i] & 3) - 1;
            reached = Math.max(reached, to(span));
          }
          hull[rows++] = span(row, first, reached);
        }
      }
      size = 0;
      lowest = Integer.MAX_VALUE;
      highest = 0;
      return rows == hull.length ? hull : Arrays.copyOf(hull, rows);
    }

    /** Returns where each row ends. */
    private int[] sortByRow() {
      int[] cursors = new int[highest - lowest + 2];
      for (int i = 0; i < size; i++) {
        cursors[row(found[i] >> 2) - lowest + 1]++;
      }
      for (int row = 1; row < cursors.length; row++) {
        cursors[row] += cursors[row - 1];
      }
      for (int i = 0; i < size; i++) {
        sorted[cursors[row(found[i] >> 2) - lowest]++] = found[i];
      }
      return cursors;
    }
  }
}
