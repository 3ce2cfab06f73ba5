package org.exactoverlay.internal.arrangement.locate;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.label.RepairRule;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;

/**
 * The rings that wind about one place, and the lines that run through it. It costs only as much as
 * they are many.
 */
final class WindingList {
  private final IndexedLayers indexed;
  // The paths' ranks by the repair rule, ascending, and their winding numbers.
  private long[] ranks = new long[8];
  private int[] windings = new int[8];
  private int size;

  WindingList(IndexedLayers indexed) {
    this.indexed = indexed;
  }

  void clear() {
    size = 0;
  }

  void copy(WindingList other) {
    size = other.size;
    makeRoom();
    System.arraycopy(other.ranks, 0, ranks, 0, size);
    System.arraycopy(other.windings, 0, windings, 0, size);
  }

  private void makeRoom() {
    if (size >= ranks.length) {
      ranks = Arrays.copyOf(ranks, 2 * size);
      windings = Arrays.copyOf(windings, 2 * size);
    }
  }

  void add(int path, int change) {
    if (change == 0) {
      return;
    }
    long rank = RepairRule.rank(indexed.shells(), path);
    int at = Arrays.binarySearch(ranks, 0, size, rank);
    if (at < 0) {
      makeRoom();
      shift(~at, 1);
      ranks[~at] = rank;
      windings[~at] = change;
    } else if (windings[at] + change == 0) {
      shift(at + 1, -1);
    } else {
      windings[at] += change;
    }
  }

  private void shift(int from, int by) {
    if (from < size) {
      System.arraycopy(ranks, from, ranks, from + by, size - from);
      System.arraycopy(windings, from, windings, from + by, size - from);
    }
    size += by;
  }

  /** Replaces the list's content by the groups that cover the place, ascending. */
  void listGroups(IntList out) {
    out.truncate(0);
    for (int at = 0; at < size; ) {
      int shell = LongList.high(ranks[at]);
      int winding = LongList.low(ranks[at]) == 0 ? windings[at++] : 0;
      int holes = 0;
      for (; at < size && LongList.high(ranks[at]) == shell; at++) {
        holes++;
      }
      if (RepairRule.covers(winding, holes)) {
        int group = indexed.group(shell);
        if (out.isEmpty() || out.get(out.size() - 1) != group) {
          out.add(group);
        }
      }
    }
    indexed.settle().accept(out);
  }
}
