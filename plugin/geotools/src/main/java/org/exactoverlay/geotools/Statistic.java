package org.exactoverlay.geotools;

/**
 * A column that sums up several features: those of a group in a dissolve, or those that overlap a
 * feature in a join. Null values are passed over, and where there are no others the result is null.
 *
 * @param field empty for a count
 */
public record Statistic(Kind kind, String field) {
  /** The sorts of statistic. */
  public enum Kind {
    COUNT,
    SUM,
    MEAN,
    MIN,
    MAX,
    LIST,
    LARGEST
  }

  /** The number of features, as {@code count}. */
  public static Statistic count() {
    return new Statistic(Kind.COUNT, "");
  }

  /** The total of a numeric field, as {@code FIELD_sum}. A join first apportions each value. */
  public static Statistic sum(String field) {
    return new Statistic(Kind.SUM, field);
  }

  /**
   * The mean of a numeric field, as {@code FIELD_mean}. A join weighs each value by its overlap.
   */
  public static Statistic mean(String field) {
    return new Statistic(Kind.MEAN, field);
  }

  /** For a dissolve: the least number, text or time, as {@code FIELD_min}. */
  public static Statistic min(String field) {
    return new Statistic(Kind.MIN, field);
  }

  /** For a dissolve: the greatest number, text or time, as {@code FIELD_max}. */
  public static Statistic max(String field) {
    return new Statistic(Kind.MAX, field);
  }

  /**
   * For a dissolve: the distinct values in the features' order, with ", " between them, as {@code
   * FIELD_list}.
   */
  public static Statistic list(String field) {
    return new Statistic(Kind.LIST, field);
  }

  /** For a join: the value of the feature with the largest overlap, under the field's own name. */
  public static Statistic largest(String field) {
    return new Statistic(Kind.LARGEST, field);
  }
}
