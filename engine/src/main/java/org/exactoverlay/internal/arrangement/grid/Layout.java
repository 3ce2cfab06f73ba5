package org.exactoverlay.internal.arrangement.grid;

import org.exactoverlay.internal.base.flat.Workers;

/** The columns and rows that suit one cell's strands. */
record Layout(Axis columns, Axis rows) {
  private static final int MAX_CELLS = 1 << 19;

  /** The extent of some strands within a cell, and the sums of their widths and heights. */
  private static final class Survey {
    double minX = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    double widths;
    double heights;

    void add(double left, double right, double bottom, double top, double width, double height) {
      minX = left < minX ? left : minX;
      maxX = right > maxX ? right : maxX;
      minY = bottom < minY ? bottom : minY;
      maxY = top > maxY ? top : maxY;
      widths += width;
      heights += height;
    }
  }

  /**
   * About one cell for every four strands, but so few columns and rows that the average strand
   * crosses at most one of each: the grid then has at most a few entries for each strand.
   */
  static Layout of(Strands strands, Cell cell, Workers workers) {
    int count = cell.size();
    Survey[] parts = new Survey[(count - 1) / Workers.GRAIN + 1];
    workers.forRanges(
        count,
        Workers.GRAIN,
        (from, to, worker) -> parts[from / Workers.GRAIN] = survey(strands, cell, from, to));
    Survey all = new Survey();
    for (Survey part : parts) {
      all.add(part.minX, part.maxX, part.minY, part.maxY, part.widths, part.heights);
    }
    double width = all.maxX - all.minX;
    double height = all.maxY - all.minY;
    int cells = Math.min(MAX_CELLS, count / 4);
    int maxColumns = within(count * (width / all.widths), cells);
    int maxRows = within(count * (height / all.heights), cells);
    int columns = within(Math.sqrt(cells * (width / height)), maxColumns);
    int rows = within((double) cells / columns, maxRows);
    return new Layout(
        Axis.of(all.minX, all.maxX, within((double) cells / rows, maxColumns)),
        Axis.of(all.minY, all.maxY, rows));
  }

  private static Survey survey(Strands strands, Cell cell, int from, int to) {
    Survey survey = new Survey();
    for (int i = cell.from() + from; i < cell.from() + to; i++) {
      int strand = Cell.strand(cell.entries()[i]);
      double left = Math.max(strands.minX(strand), cell.minX());
      double right = Math.min(strands.maxX(strand), cell.maxX());
      double bottom = Math.max(strands.minY(strand), cell.minY());
      double top = Math.min(strands.maxY(strand), cell.maxY());
      survey.add(left, right, bottom, top, Math.abs(right - left), Math.abs(top - bottom));
    }
    return survey;
  }

  /** From 1 to {@code most}; NaN gives 1. */
  private static int within(double wanted, int most) {
    return Math.max(1, Math.min(most, (int) wanted));
  }

  int cells() {
    return columns.slots() * rows.slots();
  }
}
