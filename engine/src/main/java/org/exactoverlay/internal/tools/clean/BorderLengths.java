package org.exactoverlay.internal.tools.clean;

import java.util.Arrays;
import org.exactoverlay.internal.base.flat.IntSort;

/** The length of border that one area shares with each feature. One thread reuses it. */
final class BorderLengths {
  private final Precedence precedence;
  private int[] features = new int[16];
  private double[] lengths = new double[16];
  private int size;
  private int neighbours;
  private int longest;
  private int second;

  BorderLengths(Precedence precedence) {
    this.precedence = precedence;
  }

  void clear() {
    size = 0;
  }

  void add(int feature, double length) {
    if (size == features.length) {
      features = Arrays.copyOf(features, 2 * size);
      lengths = Arrays.copyOf(lengths, 2 * size);
    }
    features[size] = feature;
    lengths[size++] = length;
  }

  /** Totals what was added, shortest first, so that no sum depends on the order of adding. */
  BorderLengths total() {
    int[] order = IntSort.identity(size);
    IntSort.sort(
        order,
        0,
        size,
        (i, j) ->
            features[i] != features[j]
                ? features[i] - features[j]
                : Double.compare(lengths[i], lengths[j]));
    neighbours = 0;
    longest = PatchOwners.NOBODY;
    second = PatchOwners.NOBODY;
    double longestLength = 0;
    double secondLength = 0;
    for (int i = 0; i < size; neighbours++) {
      int feature = features[order[i]];
      double length = 0;
      while (i < size && features[order[i]] == feature) {
        length += lengths[order[i++]];
      }
      if (beats(feature, length, longest, longestLength)) {
        second = longest;
        secondLength = longestLength;
        longest = feature;
        longestLength = length;
      } else if (beats(feature, length, second, secondLength)) {
        second = feature;
        secondLength = length;
      }
    }
    return this;
  }

  private boolean beats(int feature, double length, int other, double otherLength) {
    return other == PatchOwners.NOBODY
        || length > otherLength
        || (length == otherLength && precedence.beats(feature, other));
  }

  int neighbours() {
    return neighbours;
  }

  /** The feature with the longest border, if any. */
  int longest() {
    return longest;
  }

  /** The feature with the next longest, if any. */
  int second() {
    return second;
  }
}
