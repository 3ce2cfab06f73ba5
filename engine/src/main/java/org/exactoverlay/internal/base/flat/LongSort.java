package org.exactoverlay.internal.base.flat;

import java.util.Arrays;

/** Sorts non-negative longs in parallel: one radix pass, then each bucket in cache. */
public final class LongSort {
  private static final int BUCKET_SIZE = 256;

  private LongSort() {}

  /** All the lists' items, ascending and without repeats, whichever list each was in. */
  public static long[] distinct(LongList[] parts, Workers workers) {
    int total = 0;
    for (LongList part : parts) {
      total = Math.addExact(total, part.size);
    }
    long[] all = new long[total];
    if (total <= 8 * BUCKET_SIZE) {
      int at = 0;
      for (LongList part : parts) {
        System.arraycopy(part.items, 0, all, at, part.size);
        at += part.size;
      }
      Arrays.sort(all);
    } else {
      int[] ends = scatter(parts, all, total > Workers.GRAIN ? workers : workers.serial());
      workers.forRanges(
          ends.length,
          Workers.grain(ends.length, 2L * total),
          (from, to, worker) -> {
            for (int bucket = from; bucket < to; bucket++) {
              Arrays.sort(all, bucket == 0 ? 0 : ends[bucket - 1], ends[bucket]);
            }
          });
    }
    int kept = Math.min(1, total);
    for (int i = 1; i < total; i++) {
      if (all[i] != all[kept - 1]) {
        all[kept++] = all[i];
      }
    }
    return kept == total ? all : Arrays.copyOf(all, kept);
  }

  /** Moves the items into buckets by their top bits, and returns where each bucket ends. */
  private static int[] scatter(LongList[] parts, long[] all, Workers workers) {
    long bits = 0;
    for (LongList part : parts) {
      for (int i = 0; i < part.size; i++) {
        bits |= part.items[i];
      }
    }
    int buckets = Math.min(1 << 15, 4 * Integer.highestOneBit(all.length / BUCKET_SIZE));
    int shift =
        Math.max(0, 64 - Long.numberOfLeadingZeros(bits) - Integer.numberOfTrailingZeros(buckets));
    int[][] cursors = new int[parts.length][buckets];
    workers.forRanges(
        parts.length,
        1,
        (p, unusedTo, worker) -> {
          for (int i = 0; i < parts[p].size; i++) {
            cursors[p][(int) (parts[p].items[i] >>> shift)]++;
          }
        });
    Ragged.countsToCursors(cursors);
    workers.forRanges(
        parts.length,
        1,
        (p, unusedTo, worker) -> {
          for (int i = 0; i < parts[p].size; i++) {
            long item = parts[p].items[i];
            all[cursors[p][(int) (item >>> shift)]++] = item;
          }
        });
    return cursors[parts.length - 1];
  }
}
