package org.exactoverlay.internal.base.flat;

import java.util.Arrays;

/** Rows of ints in one array: row {@code r} is {@code items[starts[r] .. starts[r + 1])}. */
public record Ragged(int[] starts, int[] items) {
  /** The body of a loop over the positions {@code from <= p < to} of one row. */
  public interface Span {
    void run(int row, int from, int to);
  }

  /** Row {@code r} lists, ascending, the indices {@code i} whose {@code rowOf[i]} is {@code r}. */
  public static Ragged groupBy(int[] rowOf, int rows) {
    int[] starts = new int[rows + 1];
    for (int row : rowOf) {
      starts[row]++;
    }
    for (int row = 0; row < rows; row++) {
      starts[row + 1] += starts[row];
    }
    int[] items = new int[rowOf.length];
    for (int i = rowOf.length - 1; i >= 0; i--) {
      items[--starts[rowOf[i]]] = i;
    }
    return new Ragged(starts, items);
  }

  /**
   * The step between counting and filling in parallel: turns each part's count for each row into
   * the place where that part writes. Once filled, the last part's cursors are the rows' ends.
   *
   * @return the total count
   */
  public static int countsToCursors(int[][] counts) {
    int total = 0;
    for (int row = 0; row < counts[0].length; row++) {
      for (int[] part : counts) {
        int count = part[row];
        part[row] = total;
        total = Math.addExact(total, count);
      }
    }
    return total;
  }

  /** The row that holds a position, where no row is empty. */
  public static int rowAt(int[] starts, int position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }

  /** Cuts a range of positions at the rows' ends, so that one long row can be shared out. */
  public static void forSpans(int[] starts, int from, int to, Span body) {
    for (int row = from == 0 ? 0 : rowAt(starts, from), at = from; at < to; row++) {
      int end = Math.min(to, starts[row + 1]);
      body.run(row, at, end);
      at = end;
    }
  }

  public int rows() {
    return starts.length - 1;
  }

  public int start(int row) {
    return starts[row];
  }

  public int end(int row) {
    return starts[row + 1];
  }

  public int size(int row) {
    return starts[row + 1] - starts[row];
  }

  public int item(int position) {
    return items[position];
  }
}
