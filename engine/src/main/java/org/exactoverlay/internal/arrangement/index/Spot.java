package org.exactoverlay.internal.arrangement.index;

import org.exactoverlay.internal.base.arithmetic.Orientation;
import org.exactoverlay.internal.base.arithmetic.Tally;

/**
 * A place that is on no edge: an infinitesimal step from a point towards another, and then a far
 * smaller one to the left or the right. Each thread sets its own anew.
 */
public final class Spot {
  private final Tally tally;
  private double x;
  private double y;
  private double towardX;
  private double towardY;
  private int side;
  private boolean lower;
  private boolean touched;

  public Spot(Tally tally) {
    this.tally = tally;
  }

  /** {@code turn} is 1 for the left, and -1 for the right. The two points differ. */
  public Spot set(double fromX, double fromY, double toX, double toY, int turn) {
    x = fromX;
    y = fromY;
    towardX = toX;
    towardY = toY;
    side = turn;
    lower = toY != fromY ? toY < fromY : (toX > fromX) != (turn > 0);
    touched = false;
    return this;
  }

  /** Beside a point, in some direction. */
  public Spot setBeside(double atX, double atY) {
    return set(atX, atY, atX == 0 ? 1 : 0, atY, 1);
  }

  double x() {
    return x;
  }

  double y() {
    return y;
  }

  /** Whether an edge that was asked about passes through the point itself. */
  public boolean isTouched() {
    return touched;
  }

  /** 1 if the spot is below this height, and 0 if above. */
  int isBelow(double height) {
    return height > y || (height == y && lower) ? 1 : 0;
  }

  /** How often a path from {@code first} to {@code last} goes up east of the spot, less down. */
  int crossings(double[] xy, int first, int last) {
    int sum = 0;
    for (int p = first; p < last; p++) {
      double ay = xy[2 * p + 1];
      double by = xy[2 * p + 3];
      if (!(ay < y && by < y) && !(ay > y && by > y)) {
        sum += crossing(xy[2 * p], ay, xy[2 * p + 2], by);
      }
    }
    return sum;
  }

  private int crossing(double ax, double ay, double bx, double by) {
    if (ax < x && bx < x) {
      return 0;
    }
    int rise = isBelow(by) - isBelow(ay);
    if (ax > x && bx > x) {
      return rise;
    }
    int turn = Orientation.sign(ax, ay, bx, by, x, y, tally);
    if (turn == 0) {
      touched = true;
      turn = Orientation.sign(ax, ay, bx, by, towardX, towardY, tally);
    }
    if (turn == 0) {
      boolean forward = ax != bx ? (ax < bx) == (x < towardX) : (ay < by) == (y < towardY);
      turn = forward ? side : -side;
    }
    return turn == rise ? rise : 0;
  }
}
