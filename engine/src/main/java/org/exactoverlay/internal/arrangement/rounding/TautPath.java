package org.exactoverlay.internal.arrangement.rounding;

import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;

/**
 * The shortest path between two points that has each of some other points on a given side, or runs
 * through it: a string pulled taut between pins. The pins must lie in the box of the two ends, and
 * come in {@link NodedLines#along} order.
 *
 * <p>This is the funnel algorithm. The path is settled up to the apex. From there, each wall is the
 * shortest path to the last pin of its side, and so turns only towards that side.
 */
final class TautPath {
  /** A pin that must not end up on the right. */
  static final int LEFT = 1;

  /** A pin that must not end up on the left. */
  static final int RIGHT = 2;

  /** A pin that the path must run through. */
  static final int BOTH = LEFT | RIGHT;

  private final double[] xy;
  private final Tally tally;
  private final IntList pins = new IntList();
  private final IntList corners = new IntList();
  private final Wall left = new Wall(1);
  private final Wall right = new Wall(-1);
  private int apex;

  TautPath(double[] xy, Tally tally) {
    this.xy = xy;
    this.tally = tally;
  }

  /** The sides for the sign of an orientation. */
  static int sides(int orientation) {
    return orientation > 0 ? LEFT : orientation < 0 ? RIGHT : BOTH;
  }

  void begin(int start) {
    apex = start;
    pins.truncate(0);
    corners.truncate(0);
    corners.add(start);
    left.clear();
    right.clear();
  }

  void pass(int pin, int sides) {
    pins.add(pin);
    if ((sides & LEFT) != 0) {
      left.extend(pin, right);
    }
    if ((sides & RIGHT) != 0) {
      right.extend(pin, left);
    }
  }

  /** Adds the pins that the path turns at or runs straight through, in order. */
  void end(int end, IntList out) {
    pass(end, BOTH);
    for (int i = 0, next = 1; i < pins.size() - 1; i++) {
      int pin = pins.get(i);
      if (Points.side(xy, corners.get(next - 1), corners.get(next), pin, tally) == 0) {
        out.add(pin);
      }
      next += pin == corners.get(next) ? 1 : 0;
    }
  }

  private final class Wall {
    private final int turn;
    private final IntList points = new IntList();
    private int first;

    Wall(int turn) {
      this.turn = turn;
    }

    void clear() {
      points.truncate(0);
      first = 0;
    }

    private int size() {
      return points.size() - first;
    }

    void extend(int pin, Wall opposite) {
      while (size() > 0 && !turnsTo(size() > 1 ? fromEnd(2) : apex, fromEnd(1), pin)) {
        points.removeLast();
      }
      while (size() == 0
          && opposite.size() > 0
          && !turnsTo(apex, opposite.points.get(opposite.first), pin)) {
        apex = opposite.points.get(opposite.first++);
        corners.add(apex);
      }
      if (pin != apex) {
        points.add(pin);
      }
    }

    private int fromEnd(int steps) {
      return points.get(points.size() - steps);
    }

    private boolean turnsTo(int from, int corner, int to) {
      return Points.side(xy, from, corner, to, tally) == turn;
    }
  }
}
