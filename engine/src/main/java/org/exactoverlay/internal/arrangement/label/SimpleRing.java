package org.exactoverlay.internal.arrangement.label;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.floating.SemiStatic;

/**
 * A quick proof that a short ring is simple, which spares it an arrangement. One for each thread.
 */
final class SimpleRing {
  private static final int MAX_EDGES = 512;
  private static final int BLOCK = 8;

  private final double[] xy;
  // Each box is its least x and y, and then its greatest, negated.
  private double[] boxes = {};
  private double[] blocks = {};
  private int first;
  private int last;

  SimpleRing(double[] xy) {
    this.xy = xy;
  }

  /** True only for a simple ring. False may mean that the ring is long, or the filter in doubt. */
  boolean isSurelySimple(int firstPoint, int lastPoint) {
    first = firstPoint;
    last = lastPoint;
    int edges = last - first;
    return edges >= 3 && (isConvex() || (edges <= MAX_EDGES && hasNoSpike() && hasNoContact()));
  }

  /** It always turns one way, and goes round once. */
  private boolean isConvex() {
    int turn = turn(last - 1, first);
    int reversals = 0;
    int direction = Points.compare(xy, last - 1, last);
    for (int p = first; p < last && turn != 0; p++) {
      int next = Points.compare(xy, p, p + 1);
      reversals += next != direction ? 1 : 0;
      direction = next;
      turn = p == first || turn(p - 1, p) == turn ? turn : 0;
    }
    return turn != 0 && reversals == 2;
  }

  private int turn(int before, int point) {
    int at = 2 * point;
    return SemiStatic.orientation(
        xy[2 * before], xy[2 * before + 1], xy[at], xy[at + 1], xy[at + 2], xy[at + 3]);
  }

  private boolean hasNoSpike() {
    for (int p = first, before = last - 1; p < last; before = p++) {
      if (turn(before, p) == 0 && Points.compare(xy, before, p) != Points.compare(xy, p, p + 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasNoContact() {
    int edges = last - first;
    if (4 * edges > boxes.length) {
      boxes = new double[8 * edges];
      blocks = new double[8 * edges / BLOCK + 8];
    }
    for (int block = 0, start = 0; start < edges; block++, start += BLOCK) {
      int end = Math.min(edges, start + BLOCK);
      measure(block, start, end);
      for (int earlier = 0; earlier <= block; earlier++) {
        if (meet(blocks, block, blocks, earlier) && !areApart(earlier, start, end)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Sets the boxes of a block and its edges. Zeros lose their signs, so that differences have none.
   */
  private void measure(int block, int start, int end) {
    int at = 4 * block;
    Arrays.fill(blocks, at, at + 4, Double.POSITIVE_INFINITY);
    for (int edge = start; edge < end; edge++) {
      for (int axis = 0; axis < 2; axis++) {
        double a = xy[2 * (first + edge) + axis];
        double b = xy[2 * (first + edge) + 2 + axis];
        double least = (a < b ? a : b) + 0.0;
        double negatedGreatest = 0.0 - (a < b ? b : a);
        boxes[4 * edge + axis] = least;
        boxes[4 * edge + 2 + axis] = negatedGreatest;
        blocks[at + axis] = least < blocks[at + axis] ? least : blocks[at + axis];
        blocks[at + 2 + axis] =
            negatedGreatest < blocks[at + 2 + axis] ? negatedGreatest : blocks[at + 2 + axis];
      }
    }
  }

  private static boolean meet(double[] one, int i, double[] other, int j) {
    return (Double.doubleToRawLongBits(0.0 - one[4 * i] - other[4 * j + 2])
            | Double.doubleToRawLongBits(0.0 - one[4 * i + 1] - other[4 * j + 3])
            | Double.doubleToRawLongBits(0.0 - one[4 * i + 2] - other[4 * j])
            | Double.doubleToRawLongBits(0.0 - one[4 * i + 3] - other[4 * j + 1]))
        >= 0;
  }

  /** For the edges of an earlier block, and those from {@code start} to {@code end}. */
  private boolean areApart(int earlier, int start, int end) {
    for (int edge = Math.max(start, earlier * BLOCK + 2); edge < end; edge++) {
      if (earlier * BLOCK != start && !meet(boxes, edge, blocks, earlier)) {
        continue;
      }
      int b = 2 * (first + edge);
      // The ring's last edge is next to its first.
      int from = Math.max(earlier * BLOCK, first + edge + 1 == last ? 1 : 0);
      for (int other = from, to = Math.min(earlier * BLOCK + BLOCK, edge - 1);
          other < to;
          other++) {
        int a = 2 * (first + other);
        if (meet(boxes, edge, boxes, other)
            && SemiStatic.segments(
                    xy[a], xy[a + 1], xy[a + 2], xy[a + 3], xy[b], xy[b + 1], xy[b + 2], xy[b + 3])
                != SemiStatic.APART) {
          return false;
        }
      }
    }
    return true;
  }
}
