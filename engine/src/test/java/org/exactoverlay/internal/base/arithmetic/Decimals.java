package org.exactoverlay.internal.base.arithmetic;

import java.math.BigDecimal;

/** An oracle in BigDecimal, which shares no code with what it checks. */
public final class Decimals {
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private Decimals() {}

  /** Twice the area of the points that start at three indices of p. */
  public static BigDecimal area(double[] p, int a, int b, int c) {
    return shoelace(p, a, b).add(shoelace(p, b, c)).add(shoelace(p, c, a));
  }

  private static BigDecimal shoelace(double[] p, int a, int b) {
    return of(p[a]).multiply(of(p[b + 1])).subtract(of(p[b]).multiply(of(p[a + 1])));
  }

  /** Whether the segment of the first two points properly crosses that of the last two. */
  public static boolean cross(double[] p) {
    return area(p, 0, 2, 4).signum() * area(p, 0, 2, 6).signum() < 0
        && area(p, 4, 6, 0).signum() * area(p, 4, 6, 2).signum() < 0;
  }

  /** A coordinate of the crossing, as a weighted mean of the ends of the second segment. */
  public static Quotient crossing(double[] p, int axis) {
    BigDecimal first = area(p, 0, 2, 4).abs();
    BigDecimal second = area(p, 0, 2, 6).abs();
    return new Quotient(
        of(p[4 + axis]).multiply(second).add(of(p[6 + axis]).multiply(first)), first.add(second));
  }

  public static BigDecimal of(double value) {
    return new BigDecimal(value);
  }

  /** A fraction with a positive bottom. */
  public record Quotient(BigDecimal top, BigDecimal bottom) {
    public int compareTo(BigDecimal value) {
      return top.compareTo(value.multiply(bottom));
    }

    /** Whether a finite double is the nearest, and the even one of two that are as near. */
    public boolean roundsTo(double value) {
      int below = againstMidpoint(value, Math.nextDown(value));
      int above = againstMidpoint(value, Math.nextUp(value));
      boolean even = (Double.doubleToLongBits(value) & 1) == 0;
      return even ? below >= 0 && above <= 0 : below > 0 && above < 0;
    }

    private int againstMidpoint(double value, double neighbour) {
      BigDecimal other =
          Double.isFinite(neighbour)
              ? of(neighbour)
              : of(value).add(of(Math.copySign(Math.ulp(value), value)));
      return compareTo(of(value).add(other).multiply(HALF));
    }
  }
}
