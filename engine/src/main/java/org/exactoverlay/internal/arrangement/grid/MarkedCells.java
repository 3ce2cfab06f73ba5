package org.exactoverlay.internal.arrangement.grid;

import java.util.BitSet;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.base.flat.Workers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A coarse picture of where the marked edges are. When they are few, as after rounding, it spares
 * the grid nearly all the others: boxes that meet share a cell of the picture.
 */
final class MarkedCells {
  private static final int MAX_SIDE = 2048;
  private static final int MAX_CELLS_TESTED = 64;

  private final Edges edges;
  private final Axis columns;
  private final Axis rows;
  private final BitSet occupied;

  /** {@code boxes} has the least x and y and the greatest x and y of each marked edge. */
  private MarkedCells(Edges edges, double[] boxes) {
    this.edges = edges;
    Envelope all = new Envelope();
    for (int i = 0; i < boxes.length; i += 2) {
      all.expandToInclude(boxes[i], boxes[i + 1]);
    }
    int side = Math.min(MAX_SIDE, (int) Math.sqrt(edges.lines().positions()));
    columns = Axis.of(all.getMinX(), all.getMaxX(), side);
    rows = Axis.of(all.getMinY(), all.getMaxY(), side);
    occupied = new BitSet(columns.slots() * rows.slots());
  }

  /** The picture, or null where it would not pay. */
  static @Nullable MarkedCells of(Edges edges, Workers workers) {
    Polylines lines = edges.lines();
    if (edges.marks() == null || edges.redBlue() || lines.positions() < Workers.GRAIN / 8) {
      return null;
    }
    int[] marked =
        workers.collectInts(
            lines.positions(),
            8 * Workers.GRAIN,
            (from, to, out) -> {
              for (int edge = from; edge < to; edge++) {
                if (edges.isMarked(edge)) {
                  out.add(edge);
                }
              }
            });
    if (marked.length > lines.positions() / 16) {
      return null;
    }
    double[] boxes = new double[4 * marked.length];
    workers.forRanges(
        marked.length,
        Workers.GRAIN / 4,
        (from, to, worker) -> {
          for (int i = 2 * from; i < 2 * to; i++) {
            int axis = i & 1;
            double start = at(edges, marked[i / 2], axis);
            double end = at(edges, marked[i / 2] + 1, axis);
            boxes[2 * i - axis] = Math.min(start, end);
            boxes[2 * i - axis + 2] = Math.max(start, end);
          }
        });
    MarkedCells picture = new MarkedCells(edges, boxes);
    return picture.paint(boxes) ? picture : null;
  }

  /** Gives up, with false, if the marked edges' boxes are too large to paint quickly. */
  private boolean paint(double[] boxes) {
    long budget = 8L * occupied.size();
    for (int i = 0; i < boxes.length; i += 4) {
      int left = columns.slot(boxes[i]);
      int right = columns.slot(boxes[i + 2]);
      int top = rows.slot(boxes[i + 3]);
      for (int row = rows.slot(boxes[i + 1]); row <= top; row++) {
        occupied.set(row * columns.slots() + left, row * columns.slots() + right + 1);
        budget -= right - left + 1;
      }
      if (budget < 0) {
        return false;
      }
    }
    return true;
  }

  /** False only if none of these consecutive edges is marked or near a marked one. */
  boolean passes(int fromEdge, int toEdge) {
    double minX = at(edges, toEdge, 0);
    double maxX = minX;
    double minY = at(edges, toEdge, 1);
    double maxY = minY;
    for (int p = fromEdge; p < toEdge; p++) {
      minX = Math.min(minX, at(edges, p, 0));
      maxX = Math.max(maxX, at(edges, p, 0));
      minY = Math.min(minY, at(edges, p, 1));
      maxY = Math.max(maxY, at(edges, p, 1));
    }
    int left = columns.slot(minX);
    int right = columns.slot(maxX);
    int bottom = rows.slot(minY);
    int top = rows.slot(maxY);
    boolean near = (right - left + 1) * (top - bottom + 1) > MAX_CELLS_TESTED;
    for (int row = bottom; row <= top && !near; row++) {
      for (int column = left; column <= right; column++) {
        near |= occupied.get(row * columns.slots() + column);
      }
    }
    return near;
  }

  private static double at(Edges edges, int position, int axis) {
    return edges.xy()[2 * edges.lines().from(position) + axis];
  }
}
