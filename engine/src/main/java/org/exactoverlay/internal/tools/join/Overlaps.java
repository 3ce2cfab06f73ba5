package org.exactoverlay.internal.tools.join;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.PairIds;

/**
 * The pairs of features that overlap, with their sizes, as they are found. Features are numbered
 * through both layers.
 */
final class Overlaps {
  /** By feature; known at least for those in a pair. */
  final double[] sizes;

  /** By feature of the first layer. */
  final double[] covered;

  private final PairIds pairs = new PairIds();
  private double[] amounts = new double[16];

  Overlaps(Features features) {
    sizes = new double[features.count()];
    covered = new double[features.first(1)];
  }

  /** Adds to a pair's overlap. Even 0 makes it a pair. */
  void add(int first, int second, double amount) {
    int pair = pairs.idOf(first, second);
    if (pair == amounts.length) {
      amounts = Arrays.copyOf(amounts, 2 * amounts.length);
    }
    amounts[pair] += amount;
  }

  /** Makes pairs of the features that truly cover a place, whatever rounding left of it. */
  synchronized void addPairs(IntList features) {
    int[] all = features.toArray();
    for (int first : all) {
      for (int i = all.length - 1; first < covered.length && all[i] >= covered.length; i--) {
        add(first, all[i], 0);
      }
    }
  }

  /** By pair. */
  int[] firsts() {
    return IntStream.range(0, pairs.size()).map(pairs::first).toArray();
  }

  int second(int pair) {
    return pairs.second(pair);
  }

  double amount(int pair) {
    return amounts[pair];
  }
}
