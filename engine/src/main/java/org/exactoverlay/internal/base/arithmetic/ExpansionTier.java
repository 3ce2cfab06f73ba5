package org.exactoverlay.internal.base.arithmetic;

import org.exactoverlay.internal.base.floating.RoundingError;

/** Exact decisions without allocation, on {@linkplain RoundingError#isModerate moderate} input. */
final class ExpansionTier {
  /**
   * Half an ulp of a candidate this large is a multiple of 2^-454, and the denominator's parts are
   * multiples of 2^-504, so their products do not underflow.
   */
  private static final double SMALLEST_CANDIDATE = 0x1p-400;

  /** Enough for the few ulps by which an estimate is off. It limits work, not correctness. */
  private static final int MOST_STEPS = 8;

  private final Expansion numerator = new Expansion();
  private final Expansion denominator = new Expansion();
  private final Expansion sum = new Expansion();

  int orientation(double ax, double ay, double bx, double by, double cx, double cy) {
    sum.clear();
    sum.addProductOfDifferences(bx, ax, cy, ay);
    sum.addProductOfDifferences(ay, by, cx, ax);
    return sum.signum();
  }

  /** Holds the crossing of ab and cd as the fraction of the way from a to b. */
  void setCrossing(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    numerator.clear();
    numerator.addProductOfDifferences(cx, ax, dy, cy);
    numerator.addProductOfDifferences(ay, cy, dx, cx);
    denominator.clear();
    denominator.addProductOfDifferences(bx, ax, dy, cy);
    denominator.addProductOfDifferences(ay, by, dx, cx);
  }

  /**
   * The double nearest the crossing's coordinate on the axis where ab runs from a to b, or NaN if
   * only rationals can tell. It is known to lie from low to high, unless those are NaN.
   */
  double round(double a, double b, double low, double high) {
    if (Math.nextUp(low) == high && isCandidate(low)) {
      return nearer(a, b, low, high);
    }
    setExcess(a, b, 0, 0);
    if (sum.signum() == 0) {
      return 0;
    }
    double guess = sum.estimate() / denominator.estimate();
    for (int step = 0; step < MOST_STEPS && isCandidate(guess); step++) {
      double next = nearer(a, b, guess, Math.nextUp(guess));
      if (next == guess) {
        next = nearer(a, b, Math.nextDown(guess), guess);
        if (next == guess) {
          return guess;
        }
      }
      guess = next;
    }
    return Double.NaN;
  }

  private static boolean isCandidate(double value) {
    return Math.abs(value) >= SMALLEST_CANDIDATE && Math.abs(value) <= 1 / SMALLEST_CANDIDATE;
  }

  /** Which of two neighbouring doubles is nearer the coordinate, the even one on a tie. */
  private double nearer(double a, double b, double below, double above) {
    setExcess(a, b, below, (above - below) / 2);
    int side = sum.signum() * denominator.signum();
    if (side == 0) {
      return (Double.doubleToRawLongBits(below) & 1) == 0 ? below : above;
    }
    return side < 0 ? below : above;
  }

  /** Sets the sum to (coordinate - value - half) times the denominator. */
  private void setExcess(double a, double b, double value, double half) {
    sum.clear();
    sum.addProduct(denominator, -half);
    addMultiple(denominator, a, value);
    addMultiple(numerator, b, a);
  }

  private void addMultiple(Expansion factor, double plus, double minus) {
    double difference = plus - minus;
    sum.addProduct(factor, RoundingError.ofDifference(plus, minus, difference));
    sum.addProduct(factor, difference);
  }
}
