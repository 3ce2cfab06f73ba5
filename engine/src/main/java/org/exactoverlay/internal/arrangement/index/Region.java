package org.exactoverlay.internal.arrangement.index;

import org.exactoverlay.internal.base.floating.SemiStatic;

/** What an index is asked about: a closed box, or a segment. Each thread sets its own anew. */
public final class Region {
  private double minX;
  private double maxX;
  private double minY;
  private double maxY;
  // For a segment, the diagonal of the box that it is: 1 if rising, -1 if falling. Otherwise 0.
  private int diagonal;

  public Region set(double left, double right, double bottom, double top) {
    minX = left;
    maxX = right;
    minY = bottom;
    maxY = top;
    diagonal = 0;
    return this;
  }

  public Region setToAll() {
    double far = Double.POSITIVE_INFINITY;
    return set(-far, far, -far, far);
  }

  public Region setToBox(Boxes boxes, int box) {
    return set(boxes.minX(box), boxes.maxX(box), boxes.minY(box), boxes.maxY(box));
  }

  /** To the box around some boxes. */
  public Region setToBoxes(Boxes boxes, int from, int to) {
    setToBox(boxes, from);
    for (int box = from + 1; box < to; box++) {
      set(
          Math.min(minX, boxes.minX(box)),
          Math.max(maxX, boxes.maxX(box)),
          Math.min(minY, boxes.minY(box)),
          Math.max(maxY, boxes.maxY(box)));
    }
    return this;
  }

  /** To another region's box, with a margin on each side. */
  public Region setAround(Region other, double margin) {
    return set(other.minX - margin, other.maxX + margin, other.minY - margin, other.maxY + margin);
  }

  public boolean covers(Region other) {
    return minX <= other.minX && other.maxX <= maxX && minY <= other.minY && other.maxY <= maxY;
  }

  /**
   * Shrinks this box until it misses that of two points, from a side of a window that one is
   * beyond.
   */
  public void keepOff(Region window, double[] xy, int a, int b) {
    switch (Integer.lowestOneBit(window.sides(xy, a) | window.sides(xy, b))) {
      case 1 -> minX = Math.max(minX, Math.nextUp(Math.max(xy[2 * a], xy[2 * b])));
      case 2 -> maxX = Math.min(maxX, Math.nextDown(Math.min(xy[2 * a], xy[2 * b])));
      case 4 -> minY = Math.max(minY, Math.nextUp(Math.max(xy[2 * a + 1], xy[2 * b + 1])));
      default -> maxY = Math.min(maxY, Math.nextDown(Math.min(xy[2 * a + 1], xy[2 * b + 1])));
    }
  }

  public void copyTo(Boxes boxes, int box) {
    boxes.set(box, minX, maxX, minY, maxY);
  }

  public Region setToPoint(double x, double y) {
    return set(x, x, y, y);
  }

  /** To the box of the edge that begins at a point. */
  public Region setToEdgeBox(double[] xy, int edge) {
    int at = 2 * edge;
    return set(
        Math.min(xy[at], xy[at + 2]),
        Math.max(xy[at], xy[at + 2]),
        Math.min(xy[at + 1], xy[at + 3]),
        Math.max(xy[at + 1], xy[at + 3]));
  }

  public Region setToSegment(double ax, double ay, double bx, double by) {
    set(Math.min(ax, bx), Math.max(ax, bx), Math.min(ay, by), Math.max(ay, by));
    diagonal = ax == bx || ay == by ? 0 : (ax < bx) == (ay < by) ? 1 : -1;
    return this;
  }

  /** One double more on each side, so that nothing beyond it is rounded into the box as it was. */
  public Region widen() {
    return set(Math.nextDown(minX), Math.nextUp(maxX), Math.nextDown(minY), Math.nextUp(maxY));
  }

  /** A new region: the part of this box that is in another. */
  public Region within(Region other) {
    return new Region()
        .set(
            Math.max(minX, other.minX),
            Math.min(maxX, other.maxX),
            Math.max(minY, other.minY),
            Math.min(maxY, other.maxY));
  }

  public boolean isEmpty() {
    return minX > maxX || minY > maxY;
  }

  /** False only if the region misses the box. */
  public boolean mayMeet(Boxes boxes, int box) {
    return mayMeet(boxes.minX(box), boxes.maxX(box), boxes.minY(box), boxes.maxY(box))
        && (diagonal == 0 || !passes(boxes, box));
  }

  private boolean mayMeet(double left, double right, double bottom, double top) {
    // A difference has the right sign even if it overflows, and adding 0.0 clears that of -0.0.
    return (Double.doubleToRawLongBits(right - minX + 0.0)
            | Double.doubleToRawLongBits(maxX - left + 0.0)
            | Double.doubleToRawLongBits(top - minY + 0.0)
            | Double.doubleToRawLongBits(maxY - bottom + 0.0))
        >= 0;
  }

  private boolean passes(Boxes boxes, int box) {
    double start = diagonal > 0 ? minY : maxY;
    double end = diagonal > 0 ? maxY : minY;
    return passes(
        minX, start, maxX, end, boxes.minX(box), boxes.maxX(box), boxes.minY(box), boxes.maxY(box));
  }

  /** Whether an edge's box meets the region's. */
  public boolean meetsBoxOf(double[] xy, int edge) {
    int at = 2 * edge;
    double ax = xy[at];
    double ay = xy[at + 1];
    double bx = xy[at + 2];
    double by = xy[at + 3];
    return (bothBelow(ax, bx, minX)
            | bothBelow(-ax, -bx, -maxX)
            | bothBelow(ay, by, minY)
            | bothBelow(-ay, -by, -maxY))
        >= 0;
  }

  /** Negative if so. Java's quick compiler makes a call of Math.min, and none of this. */
  private static long bothBelow(double one, double other, double limit) {
    return Double.doubleToRawLongBits(one - limit + 0.0)
        & Double.doubleToRawLongBits(other - limit + 0.0);
  }

  /** False only if an edge misses the region's box. */
  public boolean mayMeetEdge(double[] xy, int edge) {
    int at = 2 * edge;
    return meetsBoxOf(xy, edge)
        && !passes(xy[at], xy[at + 1], xy[at + 2], xy[at + 3], minX, maxX, minY, maxY);
  }

  /** Whether the line through a and b surely has all of a box on one side. */
  private static boolean passes(
      double ax,
      double ay,
      double bx,
      double by,
      double left,
      double right,
      double bottom,
      double top) {
    boolean rising = (ax < bx) == (ay < by);
    int side = SemiStatic.orientation(ax, ay, bx, by, left, rising ? top : bottom);
    return side != 0
        && side == SemiStatic.orientation(ax, ay, bx, by, right, rising ? bottom : top);
  }

  /** A guess, from 0 to 1, at how much of a ring with this box lies in the region's. */
  public double shareOf(Boxes boxes, int box) {
    double width = Math.min(maxX, boxes.maxX(box)) - Math.max(minX, boxes.minX(box));
    double height = Math.min(maxY, boxes.maxY(box)) - Math.max(minY, boxes.minY(box));
    double share =
        (width + height)
            / (boxes.maxX(box) - boxes.minX(box) + (boxes.maxY(box) - boxes.minY(box)));
    return share < 1 ? Math.max(0, share) : 1;
  }

  public boolean covers(Boxes boxes, int box) {
    return minX <= boxes.minX(box)
        && boxes.maxX(box) <= maxX
        && minY <= boxes.minY(box)
        && boxes.maxY(box) <= maxY;
  }

  /** A bit for each side of the box that a point is beyond. */
  public int sides(double[] xy, int point) {
    return (xy[2 * point] < minX ? 1 : 0)
        | (xy[2 * point] > maxX ? 2 : 0)
        | (xy[2 * point + 1] < minY ? 4 : 0)
        | (xy[2 * point + 1] > maxY ? 8 : 0);
  }
}
