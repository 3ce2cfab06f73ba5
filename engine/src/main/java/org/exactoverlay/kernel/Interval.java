package org.exactoverlay.kernel;

import org.exactoverlay.internal.base.floating.RoundingError;

/**
 * A real number known to lie between two doubles, both included. Every result contains the true
 * result, through overflow and underflow. An infinite bound means that there is none on that side.
 *
 * @param low less than positive infinity
 * @param high at least {@code low}, and greater than negative infinity
 */
public record Interval(double low, double high) implements Real<Interval> {
  /** Any real number. */
  public static final Interval WHOLE =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Refuses bounds that hold no real number, and stores -0.0 as 0.0. */
  public Interval {
    if (!(high - low >= 0)) {
      throw empty(low, high);
    }
    low += 0.0;
    high += 0.0;
  }

  private static IllegalArgumentException empty(double low, double high) {
    return new IllegalArgumentException("no finite number lies from " + low + " to " + high);
  }

  /** Exactly this finite value. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  @Override
  public Interval constant(double value) {
    return of(value);
  }

  /** Whether the number is known exactly. */
  public boolean isPoint() {
    return low == high;
  }

  @Override
  public Interval add(Interval other) {
    return new Interval(sumDown(low, other.low), sumUp(high, other.high));
  }

  @Override
  public Interval subtract(Interval other) {
    return new Interval(sumDown(low, -other.high), sumUp(high, -other.low));
  }

  @Override
  public Interval negate() {
    return new Interval(-high, -low);
  }

  @Override
  public Interval multiply(Interval other) {
    if (isZero() || other.isZero()) {
      return of(0);
    }
    if (isPoint() && other.isPoint() && isExactProduct(low, other.low)) {
      return of(low * other.low);
    }
    return hull(low * other.low, low * other.high, high * other.low, high * other.high);
  }

  @Override
  public Interval square() {
    Interval product = multiply(this);
    return product.low < 0 ? new Interval(0, product.high) : product;
  }

  /**
   * {@inheritDoc}
   *
   * <p>A divisor that merely contains zero is uncertain. An unbounded quotient would contain every
   * true one, but would hide a division by zero once multiplied by zero.
   */
  @Override
  public Interval divide(Interval other) {
    if (other.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (isZero()) {
      return this;
    }
    double first = low / other.low;
    if (isPoint()
        && other.isPoint()
        && first * other.low == low
        && isExactProduct(first, other.low)) {
      return of(first);
    }
    return hull(first, low / other.high, high / other.low, high / other.high);
  }

  /** Whether {@link #signum} has an answer. */
  public boolean hasCertainSign() {
    return low > 0 || high < 0 || isPoint();
  }

  @Override
  public int signum() {
    if (!hasCertainSign()) {
      throw UncertainException.INSTANCE;
    }
    return (int) Math.signum(low);
  }

  /** Whether {@link #compareTo} has an answer. */
  public boolean hasCertainOrder(Interval other) {
    return high < other.low || low > other.high || (isPoint() && other.isPoint());
  }

  @Override
  public int compareTo(Interval other) {
    if (!hasCertainOrder(other)) {
      throw UncertainException.INSTANCE;
    }
    return Double.compare(low, other.low);
  }

  private boolean isZero() {
    return low == 0 && high == 0;
  }

  private static boolean isExactProduct(double a, double b) {
    return RoundingError.isModerate(a)
        && RoundingError.isModerate(b)
        && RoundingError.ofProduct(a, b, a * b) == 0;
  }

  /** Encloses four results that were each rounded once. NaN comes from an unbounded operand. */
  private static Interval hull(double a, double b, double c, double d) {
    double least = Math.min(Math.min(a, b), Math.min(c, d));
    double most = Math.max(Math.max(a, b), Math.max(c, d));
    return Double.isNaN(least) ? WHOLE : new Interval(Math.nextDown(least), Math.nextUp(most));
  }

  private static double sumDown(double a, double b) {
    return -sumUp(-a, -b);
  }

  /** After an overflow the error is not finite, and the step up is taken. */
  private static double sumUp(double a, double b) {
    double sum = a + b;
    double error = RoundingError.ofSum(a, b, sum);
    return error <= 0 && error > Double.NEGATIVE_INFINITY ? sum : Math.nextUp(sum);
  }

  @Override
  public String toString() {
    return "[" + low + ", " + high + "]";
  }
}
