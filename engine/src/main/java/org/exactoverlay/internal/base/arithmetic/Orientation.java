package org.exactoverlay.internal.base.arithmetic;

import static org.exactoverlay.internal.base.floating.RoundingError.isModerate;
import static org.exactoverlay.internal.base.floating.RoundingError.ofDifference;
import static org.exactoverlay.internal.base.floating.RoundingError.ofProduct;

import org.exactoverlay.internal.base.floating.SemiStatic;
import org.exactoverlay.kernel.Formulas;
import org.exactoverlay.kernel.Interval;
import org.exactoverlay.kernel.Rational;
import org.exactoverlay.kernel.Xy;

/** The exact side of a line that a point is on. */
public final class Orientation {
  private Orientation() {}

  /** +1 when c is left of a→b, -1 when it is right, and 0 when the three are on one line. */
  public static int sign(
      double ax, double ay, double bx, double by, double cx, double cy, Tally t) {
    int sign = SemiStatic.orientation(ax, ay, bx, by, cx, cy);
    if (sign == 0) {
      return closeCall(ax, ay, bx, by, cx, cy, t);
    }
    t.filter++;
    return sign;
  }

  private static int closeCall(
      double ax, double ay, double bx, double by, double cx, double cy, Tally t) {
    double ux = bx - ax;
    double uy = by - ay;
    double vx = cx - ax;
    double vy = cy - ay;
    // A rounded difference has the true sign, so each product is known to be below, at or above
    // zero. That settles repeated points and axis-parallel lines at any scale.
    int leftSign = signum(ux) * signum(vy);
    int rightSign = signum(uy) * signum(vx);
    if (leftSign != rightSign || leftSign == 0 || (bx == cx && by == cy)) {
      t.interval++;
      return Integer.compare(leftSign, rightSign);
    }
    if (!(isModerate(ax) && isModerate(ay) && isModerate(bx))
        || !(isModerate(by) && isModerate(cx) && isModerate(cy))) {
      return atAnyScale(ax, ay, bx, by, cx, cy, t);
    }
    t.exact++;
    if (ofDifference(bx, ax, ux) != 0
        || ofDifference(by, ay, uy) != 0
        || ofDifference(cx, ax, vx) != 0
        || ofDifference(cy, ay, vy) != 0) {
      return t.expansions().orientation(ax, ay, bx, by, cx, cy);
    }
    // Rounding is monotonic: products that round apart are in that order, and the rest are in the
    // order of their errors.
    double left = ux * vy;
    double right = uy * vx;
    return signum(
        left != right ? left - right : ofProduct(ux, vy, left) - ofProduct(uy, vx, right));
  }

  private static int atAnyScale(
      double ax, double ay, double bx, double by, double cx, double cy, Tally t) {
    Interval area = Formulas.orientation(enclosed(ax, ay), enclosed(bx, by), enclosed(cx, cy));
    if (area.hasCertainSign()) {
      t.interval++;
      return area.signum();
    }
    t.exact++;
    return Formulas.orientation(exact(ax, ay), exact(bx, by), exact(cx, cy)).signum();
  }

  private static Xy<Interval> enclosed(double x, double y) {
    return new Xy<>(Interval.of(x), Interval.of(y));
  }

  static Xy<Rational> exact(double x, double y) {
    return new Xy<>(Rational.of(x), Rational.of(y));
  }

  private static int signum(double value) {
    return (value > 0 ? 1 : 0) - (value < 0 ? 1 : 0);
  }
}
