package org.exactoverlay.internal.arrangement.rounding;

import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.grid.Axis;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;

/**
 * The vertices of some lines in columns, and in each from the bottom up. An edge then costs a few
 * nanoseconds for each vertex around it, and nothing for the edges that cross it, of which a heap
 * has far more. Columns are about as wide as an edge. In a deep heap they are narrower, and an edge
 * looks only at its own height in each, which costs the square root of the vertices in its box.
 */
final class VertexColumns {
  private static final int ROW_BITS = 18;
  private static final int MAX_COLUMNS = 1 << (31 - ROW_BITS);
  private static final int MAX_COLUMNS_PER_EDGE = 32;
  private static final int MAX_VERTICES_PER_EDGE = 4096;
  private static final int SAMPLE = 64;
  // Entering a column costs as much as looking at so many vertices.
  private static final int COLUMN_COST = 16;

  private final double[] xy;
  private final int narrowing;
  private final Axis columns;
  private final Axis rows;
  // Where the keys begin that have each value above so many low bits: a few for each value.
  private final int[] starts;
  private final int shift;
  // In the columns' order.
  private final int[] vertices;
  private final int[] keys;
  private final double[] points;

  static VertexColumns of(double[] xy, Polylines lines, Workers workers) {
    VertexColumns wide = new VertexColumns(xy, lines, 1, workers);
    long around = 0;
    int edges = 0;
    for (int line = 0; line < lines.count(); line += lines.count() / SAMPLE + 1, edges++) {
      int edge = lines.first(line) + line % lines.edges(line);
      around += wide.countAround(lines.from(edge), lines.to(edge));
    }
    int narrowing = (int) Math.sqrt((double) around / edges / COLUMN_COST);
    return narrowing > 2 && wide.mayNarrow()
        ? new VertexColumns(xy, lines, narrowing, workers)
        : wide;
  }

  /**
   * Whether no product of coordinates leaves the doubles' range, and any column is many ulps wide.
   */
  private boolean mayNarrow() {
    double width = columns.slots() / columns.scale();
    double height = rows.slots() / rows.scale();
    return width > 0x1p-300
        && height > 0x1p-300
        && Math.max(width, height) < 0x1p300
        && width / MAX_COLUMNS > 0x1p12 * Math.ulp(Math.abs(columns.origin()) + width);
  }

  private int countAround(int a, int b) {
    int count = 0;
    int right = columns.slot(Math.max(xy[2 * a], xy[2 * b]));
    for (int column = columns.slot(Math.min(xy[2 * a], xy[2 * b])); column <= right; column++) {
      count +=
          firstAtLeast(key(column, Math.max(xy[2 * a + 1], xy[2 * b + 1])))
              - firstAtLeast(key(column, Math.min(xy[2 * a + 1], xy[2 * b + 1])));
    }
    return Math.min(count, MAX_COLUMNS_PER_EDGE * MAX_VERTICES_PER_EDGE);
  }

  private VertexColumns(double[] xy, Polylines lines, int narrowing, Workers workers) {
    this.xy = xy;
    this.narrowing = narrowing;
    Boxes extent = new Boxes(1);
    extent.setToPoints(0, xy, 0, xy.length / 2 - 1);
    double across = 0;
    for (int line = 0; line < lines.count(); line++) {
      across +=
          Math.abs(xy[2 * lines.from(lines.first(line))] - xy[2 * lines.to(lines.first(line))]);
    }
    double wanted = narrowing * (extent.maxX(0) - extent.minX(0)) / (across / lines.count());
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
    int perColumn = sorted.length / columns.slots() / 2;
    shift = Math.max(0, ROW_BITS - (31 - Integer.numberOfLeadingZeros(perColumn | 1)));
    starts = new int[(columns.slots() << (ROW_BITS - shift)) + 1];
    for (long entry : sorted) {
      starts[(LongList.high(entry) >> shift) + 1]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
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
    if (right - left >= MAX_COLUMNS_PER_EDGE * narrowing) {
      return false;
    }
    double ux = bx - ax;
    double uy = by - ay;
    // Far above the bound of NearVertices.isNear for a point in the box, underflow included.
    double bound = Math.abs(ux) * slack(ay, by) + Math.abs(uy) * slack(ax, bx) + 0x1p-1000;
    double low = Math.min(ay, by);
    double high = Math.max(ay, by);
    // Over one column, and how far from its middle height the edge gets, with a tenth to spare.
    double rise = narrowing > 1 && right - left > 1 ? uy / ux / columns.scale() : 0;
    double reach = 0.6 * Math.abs(rise) + slack(ay, by);
    double start = columns.measure(ax) - 0.5;
    for (int column = left, budget = MAX_VERTICES_PER_EDGE; column <= right; column++) {
      double middle = ay + rise * (column - start);
      int top = key(column, rise == 0 || middle + reach > high ? high : middle + reach);
      for (int i =
              firstAtLeast(key(column, rise == 0 || middle - reach < low ? low : middle - reach));
          i < keys.length && keys[i] <= top;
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

  private int firstAtLeast(int key) {
    int low = starts[key >> shift];
    for (int size = starts[(key >> shift) + 1] - low; size > 0; ) {
      int half = size >>> 1;
      // All ones where the key is higher, so that there is no branch to mispredict.
      int higher = (keys[low + half] - key) >> 31;
      low += (size - half) & higher;
      size = half;
    }
    return low;
  }
}
