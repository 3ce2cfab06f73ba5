package org.exactoverlay.internal.arrangement.grid;

import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.jspecify.annotations.Nullable;

/** One cell's strands in a uniform grid: a ragged array, counted and then filled in parallel. */
final class Grid {
  private static final int ALL_FLAGS = Cell.FIRST_COLUMN | Cell.FIRST_ROW | Cell.TRACED;

  private final Strands strands;
  private final Cell parent;
  private final Axis columns;
  private final Axis rows;
  private final int[] ends;
  private final int[] entries;

  Grid(Strands strands, Cell parent, Layout layout, Workers workers) {
    this.strands = strands;
    this.parent = parent;
    columns = layout.columns();
    rows = layout.rows();
    int count = parent.size();
    int grain = Math.max(Workers.GRAIN, (count - 1) / workers.threads() + 1);
    int[][] cursors = new int[(count - 1) / grain + 1][];
    workers.forRanges(
        count,
        grain,
        (from, to, worker) -> {
          cursors[from / grain] = new int[layout.cells()];
          place(from, to, cursors[from / grain], null);
        });
    int[] filled = new int[Ragged.countsToCursors(cursors)];
    workers.forRanges(
        count, grain, (from, to, worker) -> place(from, to, cursors[from / grain], filled));
    entries = filled;
    ends = cursors[cursors.length - 1];
  }

  int cells() {
    return ends.length;
  }

  int[] entries() {
    return entries;
  }

  int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }

  int end(int cell) {
    return ends[cell];
  }

  Cell cell(int cell) {
    int column = cell % columns.slots();
    int row = cell / columns.slots();
    return new Cell(
        entries,
        start(cell),
        end(cell),
        columns.border(column, parent.minX()),
        columns.border(column + 1, parent.maxX()),
        rows.border(row, parent.minY()),
        rows.border(row + 1, parent.maxY()),
        parent.depth() + 1);
  }

  /** Advances the cursors of the cells that some strands enter, writing if there is an array. */
  private void place(int from, int to, int[] cursors, int @Nullable [] out) {
    for (int i = parent.from() + from; i < parent.from() + to; i++) {
      int entry = parent.entries()[i];
      int strand = Cell.strand(entry);
      int left = columns.slot(strands.minX(strand));
      int right = columns.slot(strands.maxX(strand));
      int bottom = rows.slot(strands.minY(strand));
      int top = rows.slot(strands.maxY(strand));
      if (left == right && bottom == top) {
        put(entry, left, bottom, cursors, out);
      } else if (right - left > 1 && top - bottom > 1) {
        trace(entry | ALL_FLAGS, left, right, cursors, out);
      } else {
        boolean traced = (entry & Cell.TRACED) != 0;
        for (int row = bottom; row <= top; row++) {
          for (int column = left; column <= right; column++) {
            int lost =
                (column > left ? Cell.FIRST_COLUMN : 0) | (row > bottom ? Cell.FIRST_ROW : 0);
            put(traced ? entry : entry & ~lost, column, row, cursors, out);
          }
        }
      }
    }
  }

  private void put(int entry, int column, int row, int[] cursors, int @Nullable [] out) {
    int at = cursors[row * columns.slots() + column]++;
    if (out != null) {
      out[at] = entry;
    }
  }

  /** Enters a long strand in the cells that it passes, and in any that rounding leaves in doubt. */
  private void trace(int entry, int left, int right, int[] cursors, int @Nullable [] out) {
    int strand = Cell.strand(entry);
    int first = strands.firstEdge(strand);
    double[] u = new double[strands.lastEdge(strand) - first + 2];
    double[] v = new double[u.length];
    double reach = Math.max(columns.slots(), rows.slots());
    for (int i = 0; i < u.length; i++) {
      u[i] = columns.measure(strands.x(first + i));
      v[i] = rows.measure(strands.y(first + i));
      reach = Math.max(reach, Math.max(Math.abs(u[i]), Math.abs(v[i])));
    }
    // Measuring errs by under 2^-51 reach, here and for the other strand of a pair, and the six
    // roundings of an interpolation by under 2^-49 reach: less than this margin together.
    double margin = 0x1p-47 * reach;
    margin += 2 * columns.scale() * strands.reach(strands.minX(strand), strands.maxX(strand));
    margin += 2 * rows.scale() * strands.reach(strands.minY(strand), strands.maxY(strand));
    for (int column = left; column <= right; column++) {
      double begin = column == left ? Double.NEGATIVE_INFINITY : column - margin;
      double end = column == right ? Double.POSITIVE_INFINITY : column + 1 + margin;
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i + 1 < u.length; i++) {
        if (Edges.rangesMeet(u[i], u[i + 1], begin, end)) {
          double run = u[i + 1] - u[i];
          double atBegin = run == 0 ? v[i] : interpolate(v, i, (begin - u[i]) / run);
          double atEnd = run == 0 ? v[i + 1] : interpolate(v, i, (end - u[i]) / run);
          low = Math.min(low, Math.min(atBegin, atEnd));
          high = Math.max(high, Math.max(atBegin, atEnd));
        }
      }
      boolean overflowed = !(reach < 0x1p1000);
      int top = overflowed ? rows.slots() - 1 : rows.clamp(high + margin);
      for (int row = overflowed ? 0 : rows.clamp(low - margin); row <= top; row++) {
        put(entry, column, row, cursors, out);
      }
    }
  }

  private static double interpolate(double[] v, int i, double share) {
    return v[i] + Math.max(0, Math.min(1, share)) * (v[i + 1] - v[i]);
  }
}
