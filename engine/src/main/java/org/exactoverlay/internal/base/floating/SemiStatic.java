package org.exactoverlay.internal.base.floating;

/**
 * Formulas in plain doubles, each with an error bound that scales with its terms. Overflow makes a
 * bound infinite or NaN, which no comparison passes. Underflow costs a product at most 2^-1075,
 * which the added {@link Double#MIN_NORMAL} covers.
 */
public final class SemiStatic {
  /** The segments have no common point. */
  public static final int APART = -1;

  /** The segments cross at one point inside both. */
  public static final int CROSS = 1;

  /**
   * A product of two differences is rounded three times, so it is off by 3u + O(u^2) of its size.
   * The last subtraction cannot change a sign. 4u leaves room for rounding the bound itself.
   */
  private static final double SIGN_ERROR = 0x1p-51;

  /** As a value, a determinant is off by one rounding more: 4u + O(u^2), taken as 5u. */
  private static final double VALUE_ERROR = 5 * 0x1p-53;

  private SemiStatic() {}

  /** +1 if c is certainly left of a→b, -1 if certainly right, and 0 if the bound cannot tell. */
  public static int orientation(double ax, double ay, double bx, double by, double cx, double cy) {
    double left = (bx - ax) * (cy - ay);
    double right = (by - ay) * (cx - ax);
    return signBeyond(left - right, bound(left, right));
  }

  /**
   * As {@link #orientation}, for all points that lie up to {@code extent} above and to the right of
   * those given.
   */
  public static int orientationOfBoxes(
      double ax, double ay, double bx, double by, double cx, double cy, double extent) {
    double ux = bx - ax;
    double uy = by - ay;
    double vx = cx - ax;
    double vy = cy - ay;
    // Each difference moves by e at most, so a product pq moves by e(|p| + |q|) + e². Doubling the
    // sum of the two covers its own rounding, and that of e.
    double sizes = (Math.abs(ux) + Math.abs(vy)) + (Math.abs(uy) + Math.abs(vx));
    double movement = 2 * extent * (sizes + 2 * extent);
    return signBeyond(ux * vy - uy * vx, bound(ux * vy, uy * vx) + movement);
  }

  /**
   * As {@link #orientation}, for all points up to {@code share} times {@code stepX} from c in x,
   * and as many times {@code stepY} in y.
   */
  public static int orientationAround(
      double ax,
      double ay,
      double bx,
      double by,
      double cx,
      double cy,
      double stepX,
      double stepY,
      double share) {
    double ux = bx - ax;
    double uy = by - ay;
    int exponent = Math.getExponent(Math.abs(ux) + Math.abs(uy));
    if (Math.abs(exponent) > 400 && Math.abs(Math.getExponent(ux) - Math.getExponent(uy)) < 1000) {
      // Only the direction counts. This scaling is exact, and keeps the products in range.
      ux = Math.scalb(ux, -exponent);
      uy = Math.scalb(uy, -exponent);
    }
    double left = ux * (cy - ay);
    double right = uy * (cx - ax);
    // Five roundings of u each touch the reach, and the factor covers sixteen.
    double reach = (Math.abs(ux) * stepY + Math.abs(uy) * stepX) * (share * (1 + 0x1p-49));
    return signBeyond(left - right, valueError(left, right) + reach);
  }

  /**
   * As {@link #orientation} of a, b and the point where the lines cd and ef cross. That point is c
   * + (N/D)(d - c), so the orientation is P + (N/D) Q, for the four determinants below.
   */
  public static int orientationOfCrossing(double[] xy, int a, int b, int c, int d, int e, int f) {
    double ux = xy[2 * b] - xy[2 * a];
    double uy = xy[2 * b + 1] - xy[2 * a + 1];
    double vx = xy[2 * d] - xy[2 * c];
    double vy = xy[2 * d + 1] - xy[2 * c + 1];
    double wx = xy[2 * f] - xy[2 * e];
    double wy = xy[2 * f + 1] - xy[2 * e + 1];
    double p1 = ux * (xy[2 * c + 1] - xy[2 * a + 1]);
    double p2 = uy * (xy[2 * c] - xy[2 * a]);
    double n1 = (xy[2 * e] - xy[2 * c]) * wy;
    double n2 = (xy[2 * e + 1] - xy[2 * c + 1]) * wx;
    double p = p1 - p2;
    double q = ux * vy - uy * vx;
    double n = n1 - n2;
    double denominator = vx * wy - vy * wx;
    double denominatorError = valueError(vx * wy, vy * wx);
    double error =
        productError(p, valueError(p1, p2), denominator, denominatorError)
            + productError(q, valueError(ux * vy, uy * vx), n, valueError(n1, n2));
    return signBeyond(p * denominator + q * n, error) * signBeyond(denominator, denominatorError);
  }

  /** For inexact factors. Doubling covers the product's own rounding, and that of the bound. */
  private static double productError(double s, double sError, double t, double tError) {
    return 2 * (sError * (Math.abs(t) + tError) + tError * Math.abs(s)) + Double.MIN_NORMAL;
  }

  private static double valueError(double left, double right) {
    return VALUE_ERROR * (Math.abs(left) + Math.abs(right)) + Double.MIN_NORMAL;
  }

  private static int signBeyond(double determinant, double bound) {
    return (determinant > bound ? 1 : 0) - (determinant < -bound ? 1 : 0);
  }

  private static double bound(double left, double right) {
    return SIGN_ERROR * (Math.abs(left) + Math.abs(right)) + Double.MIN_NORMAL;
  }

  /** {@link #APART} or {@link #CROSS} for closed segments ab and cd, or 0 if it cannot tell. */
  public static int segments(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    int acrossAb = orientation(ax, ay, bx, by, cx, cy) * orientation(ax, ay, bx, by, dx, dy);
    if (acrossAb > 0) {
      return APART;
    }
    int acrossCd = orientation(cx, cy, dx, dy, ax, ay) * orientation(cx, cy, dx, dy, bx, by);
    if (acrossCd > 0) {
      return APART;
    }
    return acrossAb * acrossCd;
  }

  /**
   * Writes low x, high x, low y and high y of the offset from a to the point where ab and cd are
   * known to cross. A bound that is not known is infinite or NaN.
   */
  public static void crossingOffsets(
      double ax,
      double ay,
      double bx,
      double by,
      double cx,
      double cy,
      double dx,
      double dy,
      double[] out,
      int at) {
    double ux = bx - ax;
    double uy = by - ay;
    double vx = dx - cx;
    double vy = dy - cy;
    double n1 = (cx - ax) * vy;
    double n2 = (cy - ay) * vx;
    double d1 = ux * vy;
    double d2 = uy * vx;
    double denominator = d1 - d2;
    double t = (n1 - n2) / denominator;
    // The true t = N/D lies in [0, 1], so computed n and d give |n/d - t| = |n - td| / |d|, at most
    // (error of n + error of d) / |d|. Four roundings follow (t, ux, their product, and adding the
    // radius), each of u at most: the second VALUE_ERROR.
    double terms = (Math.abs(n1) + Math.abs(n2)) + (Math.abs(d1) + Math.abs(d2));
    double error = (VALUE_ERROR * terms + Double.MIN_NORMAL) / Math.abs(denominator) + VALUE_ERROR;
    enclose(ux, t, error, out, at);
    enclose(uy, t, error, out, at + 2);
  }

  private static void enclose(double extent, double t, double error, double[] out, int at) {
    double radius = extent == 0 ? 0 : Math.abs(extent) * error + Double.MIN_NORMAL;
    out[at] = extent * t - radius;
    out[at + 1] = extent * t + radius;
  }
}
