package org.exactoverlay.internal.rounding;

import java.util.Arrays;
import org.exactoverlay.internal.arithmetic.Tally;
import org.exactoverlay.internal.extract.Polylines;
import org.exactoverlay.internal.flat.LongList;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.grid.Axis;
import org.exactoverlay.internal.index.Boxes;

/**
 * The vertices of some lines in columns about as wide as an edge, and in each from the bottom up.
 * An edge then costs a few nanoseconds for each vertex around it, and nothing for the edges that
 * cross it, of which a heap has far more.
 */
final class VertexColumns {
  private static final int ROW_BITS = 18;
  private static final int MAX_COLUMNS = 1 << (31 - ROW_BITS);
  private static final int MAX_COLUMNS_PER_EDGE = 32;
  private static final int MAX_VERTICES_PER_EDGE = 4096;

  private final double[] xy;
  private final Axis columns;
  private final Axis rows;
  private final int[] starts;
  // In the columns' order.
  private final int[] vertices;
  private final int[] keys;
  private final double[] points;

  VertexColumns(double[] xy, Polylines lines, Workers workers) {
    this.xy = xy;
    Boxes extent = new Boxes(1);
    extent.setToPoints(0, xy, 0, xy.length / 2 - 1);
    double across = 0;
    for (int line = 0; line < lines.count(); line++) {
      across +=
          Math.abs(xy[2 * lines.from(lines.first(line))] - xy[2 * lines.to(lines.first(line))]);
    }
    double wanted = (extent.maxX(0) - extent.minX(0)) / (across / lines.count());
    int count = (int) Math.max(1, Math.min(wanted, Math.min(MAX_COLUMNS, lines.positions())));
    columns = Axis.of(extent.minX(0), extent.maxX(0), count);
    rows = Axis.of(extent.minY(0), extent.maxY(0), 1 << ROW_BITS);
    long[] sorted =
        workers.collectSorted(
            lines.positions(),
            Workers.GRAIN,
            (from, to, worker, out) -> {
              for (int p = from; p < to; p++) {
                int vertex = lines.from(p);
                out.add(key(columns.slot(xy[2 * vertex]), xy[2 * vertex + 1]), vertex);
              }
            });
    starts = new int[columns.slots() + 1];
    Arrays.setAll(
        starts,
        column ->
            column == columns.slots()
                ? sorted.length
                : LongList.firstWithHigh(sorted, column << ROW_BITS));
    vertices = new int[sorted.length];
    keys = new int[sorted.length];
    points = new double[2 * sorted.length];
    workers.forRanges(
        sorted.length,
        Workers.GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            keys[i] = LongList.high(sorted[i]);
            vertices[i] = LongList.low(sorted[i]);
            points[2 * i] = xy[2 * vertices[i]];
            points[2 * i + 1] = xy[2 * vertices[i] + 1];
          }
        });
  }

  private int key(int column, double y) {
    return column << ROW_BITS | rows.slot(y);
  }

  /** Visits the vertices near an edge from a to b, or gives up part way and says false. */
  boolean visit(int edge, int a, int b, NearVertices.Visitor visitor, Tally tally) {
    double ax = xy[2 * a];
    double ay = xy[2 * a + 1];
    double bx = xy[2 * b];
    double by = xy[2 * b + 1];
    int left = columns.slot(Math.min(ax, bx));
    int right = columns.slot(Math.max(ax, bx));
    if (right - left >= MAX_COLUMNS_PER_EDGE) {
      return false;
    }
    double ux = bx - ax;
    double uy = by - ay;
    // Far above the bound of NearVertices.isNear for a point in the box, underflow included.
    double bound = Math.abs(ux) * slack(ay, by) + Math.abs(uy) * slack(ax, bx) + 0x1p-1000;
    for (int column = left, budget = MAX_VERTICES_PER_EDGE; column <= right; column++) {
      int top = key(column, Math.max(ay, by));
      for (int i = firstAtLeast(key(column, Math.min(ay, by)), column), end = starts[column + 1];
          i < end && keys[i] <= top;
          i++) {
        if (--budget < 0) {
          return false;
        }
        if (!(Math.abs(ux * (points[2 * i + 1] - ay) - uy * (points[2 * i] - ax)) > bound)
            && vertices[i] != a
            && vertices[i] != b
            && NearVertices.isNear(xy, a, b, vertices[i])) {
          visitor.visit(edge, vertices[i], tally);
        }
      }
    }
    return true;
  }

  private static double slack(double one, double other) {
    return 0x1p-45 * Math.max(Math.abs(one), Math.abs(other)) + 0x1p-1000;
  }

  private int firstAtLeast(int key, int column) {
    int low = starts[column];
    for (int size = starts[column + 1] - low; size > 0; ) {
      int half = size >>> 1;
      // All ones where the key is higher, so that there is no branch to mispredict.
      int higher = (keys[low + half] - key) >> 31;
      low += (size - half) & higher;
      size = half;
    }
    return low;
  }
}
