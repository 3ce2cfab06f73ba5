package org.exactoverlay.kernel;

import java.util.List;
import java.util.Optional;
import org.exactoverlay.internal.base.floating.SemiStatic;

/** New exact objects from old ones, computed lazily. */
public final class Constructions {
  private Constructions() {}

  /** What two segments share. A shared segment has the direction of the first. */
  public static Intersection intersection(LazySegment s, LazySegment t) {
    Meeting meeting = Meeting.of(s, t);
    if (meeting.isNone()) {
      return Intersection.None.NONE;
    }
    if (meeting.isCrossing()) {
      return crossing(s, t);
    }
    LazyPoint from = end(s, t, meeting.from());
    return meeting.from() == meeting.to() ? from : LazySegment.of(from, end(s, t, meeting.to()));
  }

  /** What a line and a segment share. */
  public static Intersection intersection(LazyLine line, LazySegment segment) {
    LazyPoint start = segment.start();
    LazyPoint end = segment.end();
    int startSide = Predicates.side(line, start);
    int endSide = Predicates.side(line, end);
    if (startSide == endSide) {
      return startSide != 0 ? Intersection.None.NONE : start.equals(end) ? start : segment;
    }
    if (startSide == 0 || endSide == 0) {
      return startSide == 0 ? start : end;
    }
    return LazyPoint.of(Recipes::crossing, segment, line);
  }

  /** The one point that two lines share, or nothing if they are parallel or the same. */
  public static Optional<LazyPoint> crossing(LazyLine first, LazyLine second) {
    return Predicates.areParallel(first, second)
        ? Optional.empty()
        : Optional.of(LazyPoint.of(Recipes::crossing, first, second));
  }

  /** Segments of doubles get their box from the engine's semi-static bound, not from intervals. */
  private static LazyPoint crossing(LazySegment s, LazySegment t) {
    if (s.history == null && t.history == null) {
      double x = s.plain(0);
      double y = s.plain(1);
      double[] offsets = new double[4];
      SemiStatic.crossingOffsets(
          x, y, s.plain(2), s.plain(3), t.plain(0), t.plain(1), t.plain(2), t.plain(3), offsets, 0);
      double lowX = Math.nextDown(x + offsets[0]);
      double highX = Math.nextUp(x + offsets[1]);
      double lowY = Math.nextDown(y + offsets[2]);
      double highY = Math.nextUp(y + offsets[3]);
      if (Double.isFinite((highX - lowX) + (highY - lowY))) {
        return new LazyPoint(lowX, highX, lowY, highY, new History(Recipes::crossing, s, t));
      }
    }
    return LazyPoint.of(Recipes::crossing, s, t);
  }

  private static LazyPoint end(LazySegment s, LazySegment t, int index) {
    return (index < 2 ? s : t).pointAt(index % 2);
  }

  /** The point half way between two. */
  public static LazyPoint midpoint(LazyPoint a, LazyPoint b) {
    return LazyPoint.of(Recipes::mean, a, b);
  }

  /** The point of a line that is nearest a given point. */
  public static LazyPoint projection(LazyPoint point, LazyLine line) {
    return LazyPoint.of(Recipes::projection, point, line);
  }

  /** The mean of a triangle's vertices, which is its centre of mass. */
  public static LazyPoint centroid(LazyTriangle triangle) {
    return LazyPoint.of(Recipes::mean, triangle);
  }

  /**
   * The mean of some points.
   *
   * @throws IllegalArgumentException if there are none
   */
  public static LazyPoint centroid(List<LazyPoint> points) {
    if (points.isEmpty()) {
      throw new IllegalArgumentException("a centroid needs at least one point");
    }
    return LazyPoint.of(Recipes::mean, points.toArray(new Lazy[0]));
  }

  /**
   * The point equally far from three.
   *
   * @throws ArithmeticException if they are on one line
   */
  public static LazyPoint circumcentre(LazyPoint a, LazyPoint b, LazyPoint c) {
    return LazyPoint.of(Recipes::circumcentre, a, b, c);
  }

  /** The square of the distance between two points. */
  public static LazyNumber squaredDistance(LazyPoint a, LazyPoint b) {
    return LazyNumber.of(Recipes::squaredDistance, a, b);
  }

  /** The square of the distance from a point to a line. */
  public static LazyNumber squaredDistance(LazyPoint point, LazyLine line) {
    return LazyNumber.of(Recipes::squaredDistanceToLine, point, line);
  }

  /** The square of the distance from a point to the nearest point of a segment. */
  public static LazyNumber squaredDistance(LazyPoint point, LazySegment segment) {
    return LazyNumber.of(Recipes::squaredDistanceToSegment, point, segment);
  }

  /** The signed area, positive when the vertices run counter-clockwise. */
  public static LazyNumber area(LazyTriangle triangle) {
    return LazyNumber.of(Recipes::area, triangle);
  }

  /** The signed area of a ring, positive when counter-clockwise. It need not repeat its start. */
  public static LazyNumber area(List<LazyPoint> ring) {
    return ring.size() < 3
        ? LazyNumber.of(0)
        : LazyNumber.of(Recipes::area, ring.toArray(new Lazy[0]));
  }
}
