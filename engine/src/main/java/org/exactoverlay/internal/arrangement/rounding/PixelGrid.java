package org.exactoverlay.internal.arrangement.rounding;

import java.math.BigDecimal;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.kernel.Rational;

/**
 * The plane in square pixels of an exact size. Pixel {@code i} holds the numbers from {@code (i -
 * ½) size} up to, but without, {@code (i + ½) size}. Indices are whole doubles.
 */
public final class PixelGrid {
  private static final Rational HALF = Rational.of(0.5);

  private final Rational size;
  private final double nearSize;
  private final boolean powerOfTwo;
  // The size as a quotient of whole doubles, or NaN.
  private final double numerator;
  private final double denominator;

  private PixelGrid(Rational size, double numerator, double denominator) {
    this.size = size;
    this.numerator = numerator;
    this.denominator = denominator;
    nearSize = size.doubleValue();
    powerOfTwo =
        Long.bitCount(Double.doubleToRawLongBits(nearSize) << 12) <= (isSubnormal() ? 1 : 0)
            && Rational.of(nearSize).compareTo(size) == 0;
  }

  /** The grid whose size is the decimal that this double prints as. */
  public static PixelGrid ofSize(double size) {
    return of(BigDecimal.valueOf(size), BigDecimal.ONE);
  }

  /**
   * The grid of a JTS scale factor, read as whichever is the shorter decimal: it or its inverse.
   */
  public static PixelGrid ofScale(double scale) {
    BigDecimal factor = BigDecimal.valueOf(scale).stripTrailingZeros();
    BigDecimal inverse = BigDecimal.valueOf(1 / scale).stripTrailingZeros();
    return inverse.precision() < factor.precision()
        ? of(inverse, BigDecimal.ONE)
        : of(BigDecimal.ONE, factor);
  }

  private static PixelGrid of(BigDecimal top, BigDecimal bottom) {
    int places = Math.max(top.stripTrailingZeros().scale(), bottom.stripTrailingZeros().scale());
    double numerator = top.movePointRight(places).doubleValue();
    double denominator = bottom.movePointRight(places).doubleValue();
    boolean whole = numerator < 0x1p53 && denominator < 0x1p53;
    return new PixelGrid(
        Rational.of(top).divide(Rational.of(bottom)), whole ? numerator : Double.NaN, denominator);
  }

  private boolean isSubnormal() {
    return nearSize < Double.MIN_NORMAL;
  }

  /** The nearest double to the size. */
  public double size() {
    return nearSize;
  }

  /** Whether distinct pixels up to this magnitude have distinct, finite doubles as centres. */
  public boolean fits(double magnitude) {
    return nearSize >= 2 * Math.ulp(magnitude + nearSize) && !isSubnormal();
  }

  /** The warning for a magnitude that it does not fit. */
  public String misfit(double magnitude) {
    return "A grid of size %s does not fit doubles as large as %s, so it was not used"
        .formatted(nearSize, magnitude);
  }

  public boolean inOnePixel(double[] xy, int a, int b) {
    Tally tally = new Tally();
    return index(xy[2 * a], tally) == index(xy[2 * b], tally)
        && index(xy[2 * a + 1], tally) == index(xy[2 * b + 1], tally);
  }

  /** The pixel that holds a coordinate. */
  double index(double value, Tally tally) {
    double quotient = value / nearSize;
    if (powerOfTwo) {
      tally.filter++;
      // The quotient is exact, or so small that its pixel is 0.
      double floor = Math.floor(quotient);
      return (quotient - floor >= 0.5 ? floor + 1 : floor) + 0.0;
    }
    double index = certainIndex(value, tally);
    return Double.isNaN(index) ? index(Rational.of(value), tally) : index;
  }

  /** The pixel that holds every number which rounds to this double, or NaN if that is in doubt. */
  double certainIndex(double value, Tally tally) {
    // The value, the size and the division each err by at most 2^-53 of the quotient, and a
    // subnormal value by as much of one pixel.
    double quotient = value / nearSize;
    double index = Math.rint(quotient);
    if (!isSubnormal() && Math.abs(quotient - index) < 0.5 - 0x1p-51 * (Math.abs(quotient) + 1)) {
      tally.filter++;
      return index + 0.0;
    }
    return Double.NaN;
  }

  double index(Rational value, Tally tally) {
    tally.exact++;
    return value.divide(size).add(HALF).floor().doubleValue();
  }

  /** The nearest double to a pixel's centre. */
  double centre(double index) {
    if (powerOfTwo) {
      return index * nearSize;
    }
    double product = index * numerator;
    return Math.abs(product) < 0x1p53
        ? product / denominator
        : Rational.of(index).multiply(size).doubleValue();
  }

  /**
   * Whether a segment's line meets a pixel. Together with the pixel lying between those of the
   * segment's ends, in both indices, this says that the segment meets it.
   */
  boolean lineMeets(Segment s, double column, double row, Tally tally) {
    if (s.ax() == s.bx() || s.ay() == s.by()) {
      return true;
    }
    int rightwards = s.ax() < s.bx() ? 1 : -1;
    if ((s.ax() < s.bx()) == (s.ay() < s.by())) {
      return rightwards * side(s, column, -0.5, row, 0.5, tally) > 0
          && rightwards * side(s, column, 0.5, row, -0.5, tally) < 0;
    }
    // Of its four corners, a pixel holds only the lower left.
    return rightwards * side(s, column, 0.5, row, 0.5, tally) > 0
        && rightwards * side(s, column, -0.5, row, -0.5, tally) <= 0;
  }

  /** The side of a segment's line that a pixel's corner is on. */
  private int side(Segment s, double column, double byX, double row, double byY, Tally tally) {
    double x = column * nearSize;
    double y = row * nearSize;
    double dx = s.bx() - s.ax();
    double dy = s.by() - s.ay();
    double determinant = dx * (y - s.ay() + byY * nearSize) - dy * (x - s.ax() + byX * nearSize);
    // A centre errs by under 2^-51 of itself, or not at all. Five more roundings touch each term.
    // The last summand covers underflow, and an overflow makes the bound infinite or NaN.
    double centreError = powerOfTwo ? 0 : 0x1p-51;
    double bound =
        Math.abs(dx) * (centreError * Math.abs(y) + 0x1p-50 * (Math.abs(y - s.ay()) + nearSize))
            + Math.abs(dy)
                * (centreError * Math.abs(x) + 0x1p-50 * (Math.abs(x - s.ax()) + nearSize))
            + Double.MIN_NORMAL;
    if (Math.abs(determinant) > bound && Double.isFinite(determinant) && nearSize > 0x1p-900) {
      tally.filter++;
      return determinant > 0 ? 1 : -1;
    }
    tally.exact++;
    Rational ax = Rational.of(s.ax());
    Rational ay = Rational.of(s.ay());
    Rational cornerX = Rational.of(column).add(Rational.of(byX)).multiply(size);
    Rational cornerY = Rational.of(row).add(Rational.of(byY)).multiply(size);
    return Integer.signum(
        Rational.of(s.bx())
            .subtract(ax)
            .multiply(cornerY.subtract(ay))
            .compareTo(Rational.of(s.by()).subtract(ay).multiply(cornerX.subtract(ax))));
  }
}
