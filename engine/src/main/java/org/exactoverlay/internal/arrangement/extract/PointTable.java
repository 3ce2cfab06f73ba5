package org.exactoverlay.internal.arrangement.extract;

import java.util.Arrays;
import org.exactoverlay.internal.base.flat.Workers;

/**
 * Names each point by the first index where it appears. One table for millions of points would miss
 * the cache at every step, so each block of points is sorted into partitions by hash, and each
 * partition is matched by one thread in a table that fits its cache.
 */
public final class PointTable {
  // A key is a hash, or for a repeat the index that it repeats; a flag; and a place in a block.
  private static final int PLACE_BITS = 18;
  private static final int PLACE_MASK = (1 << PLACE_BITS) - 1;
  private static final long REPEAT = 1 << PLACE_BITS;
  private static final int VALUE_SHIFT = PLACE_BITS + 1;
  // A slot is hash bits above an index plus one.
  private static final int INDEX_BITS = 31;
  private static final int PARTITION_SIZE = 1 << 14;
  private static final int MAX_PARTITIONS = 1 << 11;
  private static final int MIN_BLOCK = 1 << 15;

  private final double[] xy;
  private final boolean trustHashes;
  private final int partitions;
  private final int blockSize;
  private final long[][] keys;
  // For each block, where each partition's keys begin.
  private final int[][] starts;
  private final int[] first;
  // Only ever set, by any thread, and read after the parallel loops.
  private boolean collided;

  private PointTable(double[] xy, int count, boolean trustHashes, Workers workers) {
    this.xy = xy;
    this.trustHashes = trustHashes;
    partitions = Math.min(MAX_PARTITIONS, Integer.highestOneBit(count / PARTITION_SIZE | 1));
    // Each partition reads a long enough run of each block for the memory to stream it.
    blockSize = Math.max(MIN_BLOCK, partitions * ((1 << PLACE_BITS) / MAX_PARTITIONS));
    keys = new long[(count + blockSize - 1) / blockSize][];
    starts = new int[keys.length][];
    first = new int[count];
    long[][] scratch = new long[partitions > 1 || keys.length > 1 ? workers.threads() : 1][0];
    workers.forRanges(count, blockSize, (from, to, worker) -> sort(from, to, scratch, worker));
    workers.forRanges(
        partitions,
        Math.max(1, partitions / (4 * workers.threads())),
        (from, to, worker) -> {
          for (int partition = from; partition < to; partition++) {
            match(partition, scratch, worker);
          }
        });
    workers.forRanges(count, blockSize, (from, to, worker) -> name(from, to));
  }

  /** For each of the first {@code count} points, the first index of an equal point. */
  public static int[] firstIndices(double[] xy, int count, Workers workers) {
    // Looking at coordinates is cheap in order, so a large table does it last, as a check.
    PointTable table = new PointTable(xy, count, count > MIN_BLOCK, workers);
    return table.collided ? new PointTable(xy, count, false, workers).first : table.first;
  }

  /** Equal for equal points. */
  static long hash(double[] xy, int point) {
    // Adding 0.0 turns -0.0 into 0.0. Folding brings down the only bits that whole numbers set.
    long h = Double.doubleToRawLongBits(xy[2 * point] + 0.0);
    h =
        (h ^ (h >>> 32)) * 0x9E3779B97F4A7C15L
            + Double.doubleToRawLongBits(xy[2 * point + 1] + 0.0);
    h = (h ^ (h >>> 32)) * 0xD6E8FEB86659FD93L;
    return h ^ (h >>> 32);
  }

  private void sort(int from, int to, long[][] scratch, int worker) {
    long[] hashes = room(scratch, worker, to - from);
    int[] cursors = new int[partitions + 1];
    int mask = partitions - 1;
    for (int i = 0; i < to - from; i++) {
      hashes[i] = hash(xy, from + i);
      cursors[(int) hashes[i] & mask]++;
    }
    for (int partition = 0; partition < partitions; partition++) {
      cursors[partition + 1] += cursors[partition];
    }
    long[] sorted = new long[to - from];
    for (int i = sorted.length - 1; i >= 0; i--) {
      sorted[--cursors[(int) hashes[i] & mask]] = (hashes[i] & -1L << VALUE_SHIFT) | i;
    }
    keys[from / blockSize] = sorted;
    starts[from / blockSize] = cursors;
  }

  private void match(int partition, long[][] scratch, int worker) {
    int size = 0;
    for (int[] block : starts) {
      size += block[partition + 1] - block[partition];
    }
    int capacity = 4 * Integer.highestOneBit(size | 1);
    long[] slots = room(scratch, worker, capacity);
    Arrays.fill(slots, 0, capacity, 0);
    for (int block = 0; block < keys.length; block++) {
      match(block, starts[block][partition], starts[block][partition + 1], slots, capacity - 1);
    }
  }

  private void match(int block, int from, int to, long[] slots, int mask) {
    long[] sorted = keys[block];
    int shift = Long.numberOfLeadingZeros(mask);
    for (int k = from; k < to; k++) {
      int place = (int) sorted[k] & PLACE_MASK;
      int point = block * blockSize + place;
      long tag = sorted[k] >>> VALUE_SHIFT << INDEX_BITS;
      for (int slot = (int) (sorted[k] >>> shift); ; slot = (slot + 1) & mask) {
        if (slots[slot] == 0) {
          slots[slot] = tag | (point + 1);
          break;
        }
        long earlier = (slots[slot] ^ tag) - 1;
        if (earlier >>> INDEX_BITS == 0 && (trustHashes || Points.same(xy, point, (int) earlier))) {
          sorted[k] = earlier << VALUE_SHIFT | REPEAT | place;
          break;
        }
      }
    }
  }

  private void name(int from, int to) {
    for (long key : keys[from / blockSize]) {
      int point = from + ((int) key & PLACE_MASK);
      int repeats = -((int) key >> PLACE_BITS & 1);
      first[point] = ((int) (key >>> VALUE_SHIFT) & repeats) | (point & ~repeats);
    }
    for (int point = from; trustHashes && point < to; point++) {
      if (first[point] != point && !Points.same(xy, point, first[point])) {
        collided = true;
      }
    }
  }

  private static long[] room(long[][] scratch, int worker, int size) {
    if (scratch[worker].length < size) {
      scratch[worker] = new long[size];
    }
    return scratch[worker];
  }
}
