package org.exactoverlay.internal.base.flat;

import java.util.Arrays;

/** A growing array of longs, which mostly hold two ids that sort by the first. */
public final class LongList {
  private static final long[] EMPTY = {};

  long[] items = EMPTY;
  int size;

  /** Two non-negative ids as one long. */
  public static long pair(int high, int low) {
    return (long) high << 32 | (low & 0xFFFFFFFFL);
  }

  public static int high(long pair) {
    return (int) (pair >> 32);
  }

  public static int low(long pair) {
    return (int) pair;
  }

  /** Where the pairs whose first id is {@code high} or more begin, if the first ids ascend. */
  public static int firstWithHigh(long[] pairs, int high) {
    int from = 0;
    for (int to = pairs.length; from < to; ) {
      int middle = (from + to) >>> 1;
      if (high(pairs[middle]) < high) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  /** The second ids of some pairs. */
  public static int[] lows(long[] pairs, int from, int to) {
    int[] lows = new int[to - from];
    for (int i = from; i < to; i++) {
      lows[i - from] = low(pairs[i]);
    }
    return lows;
  }

  /** Where each group of pairs with one first id begins, and then the array's length. */
  public static int[] groupStarts(long[] sorted, Workers workers) {
    return workers.collectInts(
        sorted.length + 1,
        4 * Workers.GRAIN,
        (from, to, out) -> {
          for (int i = from; i < to; i++) {
            if (i == 0 || i == sorted.length || high(sorted[i]) != high(sorted[i - 1])) {
              out.add(i);
            }
          }
        });
  }

  public void add(int high, int low) {
    reserve(1);
    items[size++] = pair(high, low);
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public long[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** Appends the other list, which must not be used again. */
  public void take(LongList other) {
    if (size == 0) {
      items = other.items;
    } else {
      reserve(other.size);
      System.arraycopy(other.items, 0, items, size, other.size);
    }
    size += other.size;
  }

  private void reserve(int more) {
    if (more > items.length - size) {
      items = Arrays.copyOf(items, Math.addExact(size, Math.max(more, Math.max(16, size))));
    }
  }
}
