package org.exactoverlay.kernel;

import java.util.List;
import org.exactoverlay.internal.base.floating.SemiStatic;

/** Exact answers about lazy objects. A sign or an order is -1, 0 or +1. */
public final class Predicates {
  private Predicates() {}

  /** +1 when c is left of a→b, -1 when it is right, and 0 when the three are on one line. */
  public static int orientation(LazyPoint a, LazyPoint b, LazyPoint c) {
    int sign =
        SemiStatic.orientationOfBoxes(
            a.lowX, a.lowY, b.lowX, b.lowY, c.lowX, c.lowY, extent(a) + extent(b) + extent(c));
    return sign != 0 || isRepeated(a, b, c) ? sign : Lazy.decide(Predicates::turn, a, b, c);
  }

  private static double extent(LazyPoint point) {
    return (point.highX - point.lowX) + (point.highY - point.lowY);
  }

  /** Intervals cannot show that a constructed point equals itself, but its identity does. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isRepeated(LazyPoint a, LazyPoint b, LazyPoint c) {
    return a == b || b == c || c == a;
  }

  /** +1 when the point is left of the line, -1 when it is right, and 0 when it is on it. */
  public static int side(LazyLine line, LazyPoint point) {
    return Lazy.decide(Predicates::turn, line, point);
  }

  /** The order by x. */
  public static int compareX(LazyPoint a, LazyPoint b) {
    return a.compare(0, b);
  }

  /** The order by y. */
  public static int compareY(LazyPoint a, LazyPoint b) {
    return a.compare(1, b);
  }

  /** The order by x, and by y where x is equal. */
  public static int compareXy(LazyPoint a, LazyPoint b) {
    int byX = compareX(a, b);
    return byX != 0 ? byX : compareY(a, b);
  }

  /** -1 when a is nearer to the origin given than b is, +1 when farther, and 0 when as far. */
  public static int compareDistance(LazyPoint origin, LazyPoint a, LazyPoint b) {
    return Lazy.decide(Predicates::distanceOrder, origin, a, b);
  }

  /**
   * For a, b and c counter-clockwise: +1 when d is inside their circle, -1 when outside, and 0 when
   * on it. Clockwise, the sign is the opposite.
   */
  public static int inCircle(LazyPoint a, LazyPoint b, LazyPoint c, LazyPoint d) {
    return Lazy.decide(Predicates::circleSign, a, b, c, d);
  }

  /** Whether two lines have the same or opposite directions. */
  public static boolean areParallel(LazyLine first, LazyLine second) {
    return Lazy.decide(Predicates::turnBetween, first, second) == 0;
  }

  /** Whether two segments have a common point, be it only an end. */
  public static boolean intersect(LazySegment s, LazySegment t) {
    return !Meeting.of(s, t).isNone();
  }

  /** Where a point is with respect to a circle. */
  public static Containment locate(LazyPoint point, LazyCircle circle) {
    int power = Lazy.decide(Predicates::power, point, circle);
    return power == 0 ? Containment.BOUNDARY : power < 0 ? Containment.INSIDE : Containment.OUTSIDE;
  }

  /**
   * Where a point is with respect to a ring, by the even-odd rule. The ring may run either way, and
   * need not repeat its start. Only vertices that a close call depends on are evaluated.
   */
  public static Containment locate(LazyPoint point, List<LazyPoint> ring) {
    if (ring.isEmpty()) {
      return Containment.OUTSIDE;
    }
    boolean inside = false;
    LazyPoint from = ring.get(ring.size() - 1);
    int fromLevel = compareY(from, point);
    for (LazyPoint to : ring) {
      int toLevel = compareY(to, point);
      if (fromLevel == 0 && toLevel == 0) {
        if (compareX(from, point) * compareX(to, point) <= 0) {
          return Containment.BOUNDARY;
        }
      } else if (fromLevel != toLevel) {
        int side = orientation(from, to, point);
        if (side == 0) {
          return Containment.BOUNDARY;
        }
        // A ray to the right, just above the point's level, so that it passes through no vertex.
        inside ^= (toLevel > 0 && side > 0) || (fromLevel > 0 && side < 0);
      }
      from = to;
      fromLevel = toLevel;
    }
    return inside ? Containment.INSIDE : Containment.OUTSIDE;
  }

  private static <T extends Real<T>> int turn(Operands<T> in) {
    return Formulas.orientation(in.nextXy(), in.nextXy(), in.nextXy()).signum();
  }

  private static <T extends Real<T>> int turnBetween(Operands<T> in) {
    return in.nextXy().subtract(in.nextXy()).cross(in.nextXy().subtract(in.nextXy())).signum();
  }

  private static <T extends Real<T>> int distanceOrder(Operands<T> in) {
    Xy<T> origin = in.nextXy();
    T first = in.nextXy().subtract(origin).squaredLength();
    return first.compareTo(in.nextXy().subtract(origin).squaredLength());
  }

  private static <T extends Real<T>> int circleSign(Operands<T> in) {
    return Formulas.inCircle(in.nextXy(), in.nextXy(), in.nextXy(), in.nextXy()).signum();
  }

  private static <T extends Real<T>> int power(Operands<T> in) {
    return in.nextXy().subtract(in.nextXy()).squaredLength().compareTo(in.next());
  }
}
