package org.exactoverlay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What {@link LayerCleaning#clean} does with overlaps and gaps. Immutable. */
public final class CleanRules {
  /** Who gets an area that several features cover. */
  public enum Overlaps {
    /** The one that has the longest border with it. */
    LONGEST_BORDER,
    /** The one with the greatest area. */
    LARGEST,
    /** The one with the least area. */
    SMALLEST,
    /** The earliest in the layer. */
    FIRST,
    /** The one with the greatest of the {@linkplain CleanRules#withPriorities priorities}. */
    PRIORITY
  }

  private final Overlaps overlaps;
  private final List<Integer> priorities;
  private final double gapWidth;

  private CleanRules(Overlaps overlaps, List<Integer> priorities, double gapWidth) {
    this.overlaps = overlaps;
    this.priorities = priorities;
    this.gapWidth = gapWidth;
  }

  /** Gives overlaps by the longest border, and closes no gap. */
  public static CleanRules defaults() {
    return new CleanRules(Overlaps.LONGEST_BORDER, List.of(), 0);
  }

  /** For all but {@code FIRST}, a tie goes to the larger feature, whatever their order. */
  public CleanRules withOverlaps(Overlaps rule) {
    return new CleanRules(Objects.requireNonNull(rule), priorities, gapWidth);
  }

  /** See {@link #withOverlaps}. */
  public Overlaps overlaps() {
    return overlaps;
  }

  /**
   * Gives an overlap to the feature with the greatest value. Nulls and NaNs lose to all others.
   *
   * @param values one for each feature
   */
  public <T> CleanRules withPriorities(
      List<? extends @Nullable T> values, Comparator<? super T> order) {
    TreeMap<T, Integer> levels = new TreeMap<>(order);
    for (T value : values) {
      if (!isMissing(value)) {
        levels.put(value, 0);
      }
    }
    int level = 0;
    for (Map.Entry<T, Integer> entry : levels.entrySet()) {
      entry.setValue(++level);
    }
    List<Integer> numbered = new ArrayList<>(values.size());
    for (T value : values) {
      numbered.add(isMissing(value) ? 0 : levels.getOrDefault(value, 0));
    }
    return new CleanRules(Overlaps.PRIORITY, List.copyOf(numbered), gapWidth);
  }

  private static boolean isMissing(@Nullable Object value) {
    return value == null || (value instanceof Number number && Double.isNaN(number.doubleValue()));
  }

  /** For each feature, the place of its priority among the distinct ones; 0 where it has none. */
  public List<Integer> priorities() {
    return priorities;
  }

  /**
   * Gives gaps narrower than this to a neighbour. The unit is that of the options' {@link Ruler}.
   */
  public CleanRules withGapWidth(double width) {
    if (!(width >= 0 && Double.isFinite(width))) {
      throw new IllegalArgumentException("The gap width must be 0 or more, not " + width);
    }
    return new CleanRules(overlaps, priorities, width);
  }

  /** See {@link #withGapWidth}. */
  public double gapWidth() {
    return gapWidth;
  }
}
