package org.exactoverlay.internal.base.floating;

/** What one operation lost: the true result is the rounded one plus the value returned, exactly. */
public final class RoundingError {
  /** Veltkamp's constant, which cuts 53 bits into two signed halves of 26. */
  private static final double SPLITTER = 0x1p27 + 1;

  private RoundingError() {}

  /** Knuth's two-sum, for {@code sum = a + b}. Not finite if any step overflows. */
  public static double ofSum(double a, double b, double sum) {
    double partOfB = sum - a;
    return (a - (sum - partOfB)) + (b - partOfB);
  }

  /** As {@link #ofSum}, for {@code difference = a - b}. */
  public static double ofDifference(double a, double b, double difference) {
    double partOfB = a - difference;
    return (a - (difference + partOfB)) + (partOfB - b);
  }

  /**
   * Dekker's two-product, for {@code product = a * b}. Exact if nothing exceeds 2^995 and the
   * lowest set bits of a and b have a product of at least 2^-1074. It avoids {@link Math#fma},
   * which falls back on BigDecimal where the processor lacks the instruction.
   */
  public static double ofProduct(double a, double b, double product) {
    double scaledA = SPLITTER * a;
    double highA = scaledA - (scaledA - a);
    double lowA = a - highA;
    double scaledB = SPLITTER * b;
    double highB = scaledB - (scaledB - b);
    double lowB = b - highB;
    return lowA * lowB - (((product - highA * highB) - lowA * highB) - highA * lowB);
  }

  /**
   * Whether x is zero or of a size from 2^-200 to 2^200. Such numbers are multiples of 2^-252, so
   * {@link #ofProduct} is exact throughout a polynomial in them of degree four or less.
   */
  public static boolean isModerate(double x) {
    double size = Math.abs(x);
    return size <= 0x1p200 && (size >= 0x1p-200 || size == 0);
  }
}
