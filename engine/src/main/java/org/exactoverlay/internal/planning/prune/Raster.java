package org.exactoverlay.internal.planning.prune;

import java.util.function.LongConsumer;
import org.exactoverlay.internal.arrangement.index.Boxes;

/**
 * Square cells over some linework, for telling which are deep inside a polygon. A cell's side is a
 * power of two of at least 2^12 ulps, and no cell number passes 2^20, so every rounding here, and
 * every movement in an overlay, is far smaller than the {@link #MARGIN}.
 *
 * <p>A span is the cells {@code from <= column < to} of one row, in a long that sorts by row.
 */
final class Raster {
  /** Hears of the cells of one row that a segment passes, with the margin around it. */
  interface Passage {
    /** {@code turn} is what it adds to the winding number east of them. False stops the trace. */
    boolean visit(long span, int turn);
  }

  private static final double MARGIN = 1.0 / 16;
  private static final int BITS = 20;

  private final double[] xy;
  private final double side;
  private final double perCell;
  private final double firstColumn;
  private final double firstRow;

  /** Cells of about the wanted side, for points within a box. */
  Raster(double[] xy, Boxes boxes, int box, double wanted) {
    this.xy = xy;
    double minX = boxes.minX(box);
    double minY = boxes.minY(box);
    double least = Math.max(0x1p12 * Math.ulp(boxes.magnitude(box)), 0x1p-19 * boxes.extent(box));
    side = Math.scalb(2.0, Math.getExponent(Math.max(least, wanted / 2)));
    perCell = 1 / side;
    firstColumn = Math.floor(minX / side) - 1;
    firstRow = Math.floor(minY / side) - 1;
  }

  static long span(int row, int from, int to) {
    return ((long) row << (2 * BITS)) | ((long) from << BITS) | to;
  }

  static int row(long span) {
    return (int) (span >> (2 * BITS));
  }

  static int from(long span) {
    return to(span >> BITS);
  }

  static int to(long span) {
    return (int) span & ((1 << BITS) - 1);
  }

  double side() {
    return side;
  }

  double x(int column) {
    return (firstColumn + column) * side;
  }

  double y(int row) {
    return (firstRow + row) * side;
  }

  /**
   * Visits a span of a coarser raster, which lies within the same box, in the cells of this one.
   */
  void refine(Raster coarser, long span, LongConsumer out) {
    int from = (int) (coarser.x(from(span)) * perCell - firstColumn);
    int to = (int) (coarser.x(to(span)) * perCell - firstColumn);
    int end = (int) (coarser.y(row(span) + 1) * perCell - firstRow);
    for (int row = (int) (coarser.y(row(span)) * perCell - firstRow); row < end; row++) {
      out.accept(span(row, from, to));
    }
  }

  /** Whether the visitor went along all of the segment from point a to point b. */
  boolean trace(int a, int b, Passage visitor) {
    double u = xy[2 * a] * perCell - firstColumn;
    double v = xy[2 * a + 1] * perCell - firstRow;
    double run = xy[2 * b] * perCell - firstColumn - u;
    double end = xy[2 * b + 1] * perCell - firstRow;
    double perRow = 1 / (end - v);
    boolean flat = Double.isInfinite(perRow);
    int top = (int) ((v < end ? end : v) + MARGIN);
    for (int row = (int) ((v < end ? v : end) - MARGIN); row <= top; row++) {
      double enters = flat ? u : u + run * share((row - MARGIN - v) * perRow);
      double leaves = flat ? u + run : u + run * share((row + 1 + MARGIN - v) * perRow);
      int from = (int) ((enters < leaves ? enters : leaves) - MARGIN);
      int to = (int) ((enters < leaves ? leaves : enters) + MARGIN) + 1;
      if (!visitor.visit(
          span(row, from, to), (v < row + 0.5 ? 1 : 0) - (end < row + 0.5 ? 1 : 0))) {
        return false;
      }
    }
    return true;
  }

  private static double share(double share) {
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }
}
