package org.exactoverlay.internal.base.arithmetic;

import static org.exactoverlay.internal.base.floating.RoundingError.isModerate;
import static org.exactoverlay.internal.base.floating.RoundingError.ofDifference;
import static org.exactoverlay.internal.base.floating.RoundingError.ofProduct;
import static org.exactoverlay.internal.base.floating.RoundingError.ofSum;

import org.exactoverlay.internal.base.floating.SemiStatic;
import org.exactoverlay.kernel.Formulas;
import org.exactoverlay.kernel.Rational;
import org.exactoverlay.kernel.Xy;

/**
 * The point where segments ab and cd properly cross: a + t(b - a), with t = N/D between 0 and 1, N
 * = (c - a) × (d - c) and D = (b - a) × (d - c). Rounding is to nearest, ties to even, and zero is
 * written as +0.0.
 */
public final class CrossingPoint {
  /**
   * A determinant whose products have sizes that add up to M is off by 15u²M in double-double (see
   * {@link #tail}). As t is at most 1, the quotient is off by (error of N + error of D) / |D|. 32u²
   * leaves room for the terms of higher order.
   */
  private static final double DETERMINANT_ERROR = 0x1p-101;

  /** The division loses 12u² of t and the product with b - a another 16u², taken as 64u². */
  private static final double QUOTIENT_ERROR = 0x1p-100;

  /** The offset's tail is rounded once when formed and once when the radius is added: 2u, as 4u. */
  private static final double TAIL_ERROR = 0x1p-51;

  private CrossingPoint() {}

  /** The exact x and y. */
  public static Rational[] exact(
      double ax, double ay, double bx, double by, double cx, double cy, double dx, double dy) {
    Xy<Rational> point =
        Formulas.crossing(
            Orientation.exact(ax, ay),
            Orientation.exact(bx, by),
            Orientation.exact(cx, cy),
            Orientation.exact(dx, dy));
    return new Rational[] {point.x(), point.y()};
  }

  /**
   * The side of the line from a to b that the proper crossing of cd and ef is on, as an
   * orientation.
   */
  public static int side(double[] xy, int a, int b, int c, int d, int e, int f, Tally tally) {
    int side = SemiStatic.orientationOfCrossing(xy, a, b, c, d, e, f);
    if (side != 0) {
      tally.filter++;
      return side;
    }
    // An orientation is linear along cd, and that with ef is zero at the crossing. It has opposite
    // signs at c and d, so the weights below do not cancel.
    double fromC = Math.abs(preciseOrientation(xy, e, f, c)) * preciseOrientation(xy, a, b, d);
    double fromD = Math.abs(preciseOrientation(xy, e, f, d)) * preciseOrientation(xy, a, b, c);
    // Each product is off by 5u at most, taken as 8u. A NaN fails the test.
    if (Math.abs(fromC + fromD) > 0x1p-50 * (Math.abs(fromC) + Math.abs(fromD))) {
      tally.interval++;
      return fromC + fromD > 0 ? 1 : -1;
    }
    tally.exact++;
    Rational atC = orientation(xy, e, f, c);
    Rational atD = orientation(xy, e, f, d);
    Rational scaled =
        atC.multiply(orientation(xy, a, b, d)).subtract(atD.multiply(orientation(xy, a, b, c)));
    return scaled.signum() * atC.subtract(atD).signum();
  }

  /** An orientation's value to within 2u of itself, by double-double; or else NaN. */
  private static double preciseOrientation(double[] xy, int a, int b, int c) {
    if (!isModeratePoint(xy, a) || !isModeratePoint(xy, b) || !isModeratePoint(xy, c)) {
      return Double.NaN;
    }
    double ux = xy[2 * b] - xy[2 * a];
    double uy = xy[2 * b + 1] - xy[2 * a + 1];
    double vx = xy[2 * c] - xy[2 * a];
    double vy = xy[2 * c + 1] - xy[2 * a + 1];
    double uxTail = ofDifference(xy[2 * b], xy[2 * a], ux);
    double uyTail = ofDifference(xy[2 * b + 1], xy[2 * a + 1], uy);
    double vxTail = ofDifference(xy[2 * c], xy[2 * a], vx);
    double vyTail = ofDifference(xy[2 * c + 1], xy[2 * a + 1], vy);
    double rough = ux * vy - uy * vx;
    double value =
        rough
            + (ofDifference(ux * vy, uy * vx, rough)
                + (tail(ux, uxTail, vy, vyTail) - tail(uy, uyTail, vx, vxTail)));
    double error = DETERMINANT_ERROR * (Math.abs(ux * vy) + Math.abs(uy * vx));
    return error <= 0x1p-54 * Math.abs(value) ? value : Double.NaN;
  }

  private static boolean isModeratePoint(double[] xy, int point) {
    return isModerate(xy[2 * point]) && isModerate(xy[2 * point + 1]);
  }

  private static Rational orientation(double[] xy, int a, int b, int c) {
    return Formulas.orientation(
        Orientation.exact(xy[2 * a], xy[2 * a + 1]),
        Orientation.exact(xy[2 * b], xy[2 * b + 1]),
        Orientation.exact(xy[2 * c], xy[2 * c + 1]));
  }

  /**
   * Writes the rounded crossing if a filter's four bounds on its offset from a decide it. Rounding
   * is monotonic, so all that lies between two sums that round alike rounds as they do.
   */
  public static boolean roundFromOffsets(
      double ax, double ay, double[] offsets, int from, double[] out, int at) {
    double x = ax + offsets[from];
    double y = ay + offsets[from + 2];
    if (!agree(x, ax + offsets[from + 1]) || !agree(y, ay + offsets[from + 3])) {
      return false;
    }
    write(x, y, out, at);
    return true;
  }

  /** Writes the rounded crossing to {@code out[at]} and {@code out[at + 1]}. */
  public static void round(
      double ax,
      double ay,
      double bx,
      double by,
      double cx,
      double cy,
      double dx,
      double dy,
      double[] out,
      int at,
      Tally t) {
    if ((ax == bx && cy == dy) || (ay == by && cx == dx)) {
      t.filter++;
      write(ax == bx ? ax : cx, ay == by ? ay : cy, out, at);
      return;
    }
    if (isModerate(ax)
        && isModerate(ay)
        && isModerate(bx)
        && isModerate(by)
        && isModerate(cx)
        && isModerate(cy)
        && isModerate(dx)
        && isModerate(dy)
        && roundModerate(ax, ay, bx, by, cx, cy, dx, dy, out, at, t)) {
      return;
    }
    t.exact++;
    Rational[] point = exact(ax, ay, bx, by, cx, cy, dx, dy);
    write(point[0].doubleValue(), point[1].doubleValue(), out, at);
  }

  /** Encloses the crossing in double-double, and leaves ties and cancellation to expansions. */
  private static boolean roundModerate(
      double ax,
      double ay,
      double bx,
      double by,
      double cx,
      double cy,
      double dx,
      double dy,
      double[] out,
      int at,
      Tally tally) {
    double ux = bx - ax;
    double uy = by - ay;
    double vx = dx - cx;
    double vy = dy - cy;
    double wx = cx - ax;
    double wy = cy - ay;
    double uxTail = ofDifference(bx, ax, ux);
    double uyTail = ofDifference(by, ay, uy);
    double vxTail = ofDifference(dx, cx, vx);
    double vyTail = ofDifference(dy, cy, vy);

    double roughN = wx * vy - wy * vx;
    double restN =
        ofDifference(wx * vy, wy * vx, roughN)
            + (tail(wx, ofDifference(cx, ax, wx), vy, vyTail)
                - tail(wy, ofDifference(cy, ay, wy), vx, vxTail));
    double roughD = ux * vy - uy * vx;
    double restD =
        ofDifference(ux * vy, uy * vx, roughD)
            + (tail(ux, uxTail, vy, vyTail) - tail(uy, uyTail, vx, vxTail));
    double n = roughN + restN;
    double d = roughD + restD;
    double t = n / d;
    double remainder = ((n - t * d) - ofProduct(t, d, t * d)) + ofSum(roughN, restN, n);
    double tTail = (remainder - t * ofSum(roughD, restD, d)) / d;
    double terms = (Math.abs(wx) + Math.abs(ux)) * Math.abs(vy);
    terms += (Math.abs(wy) + Math.abs(uy)) * Math.abs(vx);
    double error = DETERMINANT_ERROR * terms / Math.abs(d) + QUOTIENT_ERROR;

    double x = ax + ux * t;
    double xTail = ofSum(ax, ux * t, x) + tail(ux, uxTail, t, tTail);
    double xRadius = Math.abs(ux) * error + TAIL_ERROR * Math.abs(xTail);
    double lowX = vx == 0 ? cx : x + (xTail - xRadius);
    double highX = vx == 0 ? cx : x + (xTail + xRadius);
    double y = ay + uy * t;
    double yTail = ofSum(ay, uy * t, y) + tail(uy, uyTail, t, tTail);
    double yRadius = Math.abs(uy) * error + TAIL_ERROR * Math.abs(yTail);
    double lowY = vy == 0 ? cy : y + (yTail - yRadius);
    double highY = vy == 0 ? cy : y + (yTail + yRadius);
    if (agree(lowX, highX) && agree(lowY, highY)) {
      tally.interval++;
      write(lowX, lowY, out, at);
      return true;
    }

    ExpansionTier expansions = tally.expansions();
    expansions.setCrossing(ax, ay, bx, by, cx, cy, dx, dy);
    x = agree(lowX, highX) ? lowX : expansions.round(ax, bx, lowX, highX);
    y = agree(lowY, highY) ? lowY : expansions.round(ay, by, lowY, highY);
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return false;
    }
    tally.exact++;
    write(x, y, out, at);
    return true;
  }

  /**
   * (p + pTail)(q + qTail) less the rounded pq. With tails of at most u of their heads, it is at
   * most 3u of pq and off by 8u²: 1 for the term left out, 2 for the products, and 2 and 3 for the
   * sums. A determinant adds 3u² for subtracting two of these and 4u² for its last sum. With a
   * qTail of 3u, as a quotient's is, the same count gives 16u².
   */
  private static double tail(double p, double pTail, double q, double qTail) {
    return ofProduct(p, q, p * q) + (p * qTail + pTail * q);
  }

  /** Equal and finite: infinity less infinity is NaN. */
  private static boolean agree(double low, double high) {
    return high - low == 0;
  }

  private static void write(double x, double y, double[] out, int at) {
    out[at] = x + 0.0;
    out[at + 1] = y + 0.0;
  }
}
