package org.exactoverlay.internal.planning.prune;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.exactoverlay.internal.arrangement.extract.Linework;

/**
 * Finds the cells of rings, one after another. The <em>reach</em> of a ring is the cells that it
 * passes or winds about, as ascending spans. One for each thread.
 */
final class RingScanner {
  private final Raster raster;
  private final Passages all = new Passages();
  private final Passages rim = new Passages();

  RingScanner(Raster raster) {
    this.raster = raster;
  }

  /** Visits spans that are inside a polygon with the margin around them, and returns its reach. */
  long[] scan(Linework linework, int shell, LongConsumer inside) {
    trace(linework, shell, all);
    for (int hole = shell + 1, end = linework.paths().polygonEnd(shell); hole < end; hole++) {
      for (long span : reach(linework, hole)) {
        all.visit(span, 0);
      }
    }
    return all.walk(inside);
  }

  long[] reach(Linework linework, int ring) {
    trace(linework, ring, rim);
    return rim.walk(any -> {});
  }

  /** That of the ring through some points, whose last is its first. */
  long[] reach(int[] points) {
    for (int i = 1; i < points.length; i++) {
      raster.trace(points[i - 1], points[i], rim);
    }
    return rim.walk(any -> {});
  }

  private void trace(Linework linework, int ring, Passages out) {
    for (int p = linework.first(ring), last = linework.last(ring); p < last; p++) {
      raster.trace(p, p + 1, out);
    }
  }

  /** Spans that edges pass, each above what its edge adds to the winding number east of it. */
  private static final class Passages implements Raster.Passage {
    private long[] found = new long[64];
    private long[] sorted = new long[64];
    private int size;
    private int lowest = Integer.MAX_VALUE;
    private int highest;

    @Override
    public boolean visit(long span, int turn) {
      if (size == found.length) {
        found = Arrays.copyOf(found, 2 * size);
        sorted = new long[2 * size];
      }
      found[size++] = span << 2 | (turn + 1);
      int row = Raster.row(span);
      lowest = row < lowest ? row : lowest;
      highest = row > highest ? row : highest;
      return true;
    }

    /** As {@link RingScanner#scan}, and empties the list. */
    long[] walk(LongConsumer inside) {
      int[] ends = sortByRow();
      int spans = 0;
      for (int row = lowest, i = 0; row <= highest; row++) {
        int end = ends[row - lowest];
        if (i < end) {
          Arrays.sort(sorted, i, end);
          int first = Raster.from(sorted[i] >> 2);
          int reached = first;
          for (int winding = 0; i < end; i++) {
            int from = Raster.from(sorted[i] >> 2);
            int to = Raster.to(sorted[i] >> 2);
            if (from > reached && winding != 0) {
              inside.accept(Raster.span(row, reached, from));
            } else if (from > reached) {
              found[spans++] = Raster.span(row, first, reached);
              first = from;
            }
            winding += (int) (sorted[i] & 3) - 1;
            reached = to > reached ? to : reached;
          }
          found[spans++] = Raster.span(row, first, reached);
        }
      }
      size = 0;
      lowest = Integer.MAX_VALUE;
      highest = 0;
      return Arrays.copyOf(found, spans);
    }

    /** Returns where each row ends. */
    private int[] sortByRow() {
      int[] cursors = new int[highest - lowest + 2];
      for (int i = 0; i < size; i++) {
        cursors[Raster.row(found[i] >> 2) - lowest + 1]++;
      }
      for (int row = 1; row < cursors.length; row++) {
        cursors[row] += cursors[row - 1];
      }
      for (int i = 0; i < size; i++) {
        sorted[cursors[Raster.row(found[i] >> 2) - lowest]++] = found[i];
      }
      return cursors;
    }
  }
}
