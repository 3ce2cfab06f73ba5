package org.exactoverlay.internal.join;

import java.util.Arrays;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.flat.IntList;

/**
 * The pairs of features that overlap, with their sizes, as they are found. Features are numbered
 * through both layers.
 */
final class Overlaps {
  /** By feature; known at least for those in a pair. */
  final double[] sizes;

  /** By feature of the first layer. */
  final double[] covered;

  final IntList firsts = new IntList();
  final IntList seconds = new IntList();
  private double[] amounts = new double[16];

  Overlaps(Features features) {
    sizes = new double[features.count()];
    covered = new double[features.first(1)];
  }

  /** Returns the new pair's number. */
  int add(int first, int second) {
    if (firsts.size() == amounts.length) {
      amounts = Arrays.copyOf(amounts, 2 * amounts.length);
    }
    firsts.add(first);
    seconds.add(second);
    return firsts.size() - 1;
  }

  void grow(int pair, double amount) {
    amounts[pair] += amount;
  }

  double amount(int pair) {
    return amounts[pair];
  }
}
