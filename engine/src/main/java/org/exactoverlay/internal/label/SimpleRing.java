package org.exactoverlay.internal.label;

import org.exactoverlay.internal.extract.Points;
import org.exactoverlay.internal.floating.SemiStatic;
import org.exactoverlay.internal.index.Boxes;
import org.exactoverlay.internal.index.Region;

/**
 * A quick proof that a short ring is simple, which spares it an arrangement. One for each thread.
 */
final class SimpleRing {
  private static final int MAX_EDGES = 512;
  private static final int BLOCK = 8;

  private final double[] xy;
  private final Boxes blocks = new Boxes(MAX_EDGES / BLOCK);
  private final Region block = new Region();
  private final Region edgeBox = new Region();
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
    for (int i = 0, start = first; start < last; i++, start += BLOCK) {
      int end = Math.min(last, start + BLOCK);
      blocks.setToPoints(i, xy, start, end);
      block.setToBox(blocks, i);
      for (int j = 0; j <= i; j++) {
        if (block.mayMeet(blocks, j) && !areApart(first + j * BLOCK, start, end)) {
          return false;
        }
      }
    }
    return true;
  }

  /** For the edges of a block that begins at {@code earlier}, and those of the newest block. */
  private boolean areApart(int earlier, int start, int end) {
    for (int edge = earlier; edge < Math.min(earlier + BLOCK, end - 2); edge++) {
      int a = 2 * edge;
      if (earlier == start || block.meetsBoxOf(xy, edge)) {
        edgeBox.setToEdgeBox(xy, edge);
        for (int other = Math.max(start, edge + 2);
            other < (edge == first ? Math.min(end, last - 1) : end);
            other++) {
          int b = 2 * other;
          if (edgeBox.meetsBoxOf(xy, other)
              && SemiStatic.segments(
                      xy[a], xy[a + 1], xy[a + 2], xy[a + 3], xy[b], xy[b + 1], xy[b + 2],
                      xy[b + 3])
                  != SemiStatic.APART) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
