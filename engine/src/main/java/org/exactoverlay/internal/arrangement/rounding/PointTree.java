package org.exactoverlay.internal.arrangement.rounding;

import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.floating.SemiStatic;

/** A k-d tree that finds the points near a segment. */
public final class PointTree {
  private static final int LEAF_SIZE = 8;

  private final double[] xy;
  private final int[] ids;
  // Node n has children 2n and 2n + 1, which halve its range of ids.
  private final double[] boxes;

  /** Takes over {@code ids}, which name the points to hold. */
  public PointTree(double[] xy, int[] ids, Workers workers) {
    this.xy = xy;
    this.ids = ids;
    boxes = new double[16 * Integer.highestOneBit(ids.length / LEAF_SIZE + 1)];
    build(1, 0, ids.length, workers);
  }

  private void build(int node, int from, int to, Workers workers) {
    for (int axis = 0; axis < 2; axis++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        min = Math.min(min, xy[2 * ids[i] + axis]);
        max = Math.max(max, xy[2 * ids[i] + axis]);
      }
      boxes[4 * node + 2 * axis] = min;
      boxes[4 * node + 2 * axis + 1] = max;
    }
    if (to - from > LEAF_SIZE) {
      int middle = (from + to) >>> 1;
      boolean wide =
          boxes[4 * node + 1] - boxes[4 * node] >= boxes[4 * node + 3] - boxes[4 * node + 2];
      select(from, to - 1, middle, wide ? 0 : 1);
      if (node == 1 && to > Workers.GRAIN) {
        workers.forRanges(
            2,
            1,
            (half, unusedTo, worker) ->
                build(2 + half, half == 0 ? 0 : middle, half == 0 ? middle : to, workers));
      } else {
        build(2 * node, from, middle, workers);
        build(2 * node + 1, middle, to, workers);
      }
    }
  }

  /** Hoare's selection, with pivots from scattered places. */
  private void select(int first, int last, int rank, int axis) {
    for (int low = first, high = last; low < high; ) {
      int place = low + Math.floorMod((low * 31 + high) * 0x9E3779B9, high - low + 1);
      double pivot = xy[2 * ids[place] + axis];
      int i = low;
      int j = high;
      while (i <= j) {
        if (xy[2 * ids[i] + axis] < pivot) {
          i++;
        } else if (xy[2 * ids[j] + axis] > pivot) {
          j--;
        } else {
          int id = ids[i];
          ids[i++] = ids[j];
          ids[j--] = id;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
  }

  /** Adds each point within these distances of some point of the segment, and a few more. */
  public void near(Segment segment, double reachX, double reachY, IntList out, Tally tally) {
    new Query(segment, reachX, reachY, true, out, tally).run();
  }

  /** As {@link #near}, but may leave out the points that are not in the segment's box. */
  void withinBox(Segment segment, double reachX, double reachY, IntList out, Tally tally) {
    new Query(segment, reachX, reachY, false, out, tally).run();
  }

  private final class Query {
    private final Segment segment;
    private final double reachX;
    private final double reachY;
    private final double minX;
    private final double maxX;
    private final double minY;
    private final double maxY;
    private final IntList out;
    private final Tally tally;

    Query(
        Segment segment, double reachX, double reachY, boolean pastBox, IntList out, Tally tally) {
      this.segment = segment;
      this.reachX = reachX;
      this.reachY = reachY;
      this.out = out;
      this.tally = tally;
      // Rounding is monotone, so these keep every double that the true sums would.
      minX = Math.min(segment.ax(), segment.bx()) - (pastBox ? reachX : 0);
      maxX = Math.max(segment.ax(), segment.bx()) + (pastBox ? reachX : 0);
      minY = Math.min(segment.ay(), segment.by()) - (pastBox ? reachY : 0);
      maxY = Math.max(segment.ay(), segment.by()) + (pastBox ? reachY : 0);
    }

    void run() {
      if (ids.length > 0) {
        visit(1, 0, ids.length);
      }
    }

    /** Whether the segment's line surely passes a node's box at more than the reach. */
    private boolean misses(int node) {
      double left = boxes[4 * node];
      double right = boxes[4 * node + 1];
      boolean rising = (segment.ax() < segment.bx()) == (segment.ay() < segment.by());
      if (left <= minX
          && right >= maxX
          && boxes[4 * node + 2] <= minY
          && boxes[4 * node + 3] >= maxY) {
        return false;
      }
      int side = side(left, boxes[4 * node + (rising ? 3 : 2)]);
      tally.filter++;
      return side != 0 && side == side(right, boxes[4 * node + (rising ? 2 : 3)]);
    }

    private int side(double x, double y) {
      return SemiStatic.orientationAround(
          segment.ax(), segment.ay(), segment.bx(), segment.by(), x, y, reachX, reachY, 1);
    }

    private void visit(int node, int from, int to) {
      if (boxes[4 * node] > maxX
          || boxes[4 * node + 1] < minX
          || boxes[4 * node + 2] > maxY
          || boxes[4 * node + 3] < minY
          || misses(node)) {
        return;
      }
      if (to - from > LEAF_SIZE) {
        visit(2 * node, from, (from + to) >>> 1);
        visit(2 * node + 1, (from + to) >>> 1, to);
      } else {
        for (int i = from; i < to; i++) {
          out.add(ids[i]);
        }
      }
    }
  }
}
