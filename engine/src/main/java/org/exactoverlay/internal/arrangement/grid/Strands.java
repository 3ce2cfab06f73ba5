package org.exactoverlay.internal.arrangement.grid;

import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What the grid holds: short stretches of consecutive edges, all marked or all not, that keep going
 * one way in x. A strand cannot meet itself, and two are compared in one merging pass.
 */
final class Strands {
  private static final int MAX_EDGES = PairSearch.STRAND_EDGES;
  // Edges that were just split lie where many cross, and long strands there have many partners.
  private static final int MAX_SPLIT_EDGES = 4;
  private static final int PICTURE_BLOCK = 32;

  private final Edges edges;
  private final double[] xy;
  private final int[] vertices;
  // For each strand, the positions of its left end and of its right end.
  private final int[] ends;
  private final double[] boxes;

  private Strands(Edges edges, int[] ends, Workers workers) {
    this.edges = edges;
    this.ends = ends;
    xy = edges.xy();
    vertices = edges.lines().vertices();
    boxes = new double[2 * ends.length];
    workers.forRanges(count(), Workers.GRAIN / 4, (from, to, worker) -> measure(from, to));
  }

  /** Strands of all the edges that may be in a wanted pair. */
  static Strands of(Edges edges, Workers workers) {
    Polylines lines = edges.lines();
    MarkedCells picture = MarkedCells.of(edges, workers);
    int[] ends =
        workers.collectInts(
            lines.positions(),
            Workers.GRAIN,
            (chunkFrom, chunkTo, out) ->
                Ragged.forSpans(
                    lines.starts(),
                    chunkFrom,
                    chunkTo,
                    (line, from, to) ->
                        cut(edges, from, Math.min(to, lines.last(line)), picture, out)));
    return new Strands(edges, ends, workers);
  }

  /** A strand for each of these edges. */
  static Strands ofSingle(Edges edges, int[] chosen, Workers workers) {
    int[] ends =
        workers.collectInts(
            chosen.length,
            Workers.GRAIN,
            (from, to, out) -> {
              for (int i = from; i < to; i++) {
                cut(edges, chosen[i], chosen[i] + 1, out);
              }
            });
    return new Strands(edges, ends, workers);
  }

  private static void cut(
      Edges edges, int from, int to, @Nullable MarkedCells picture, IntList out) {
    int kept = from;
    for (int block = from; picture != null && block < to; block += PICTURE_BLOCK) {
      int end = Math.min(to, block + PICTURE_BLOCK);
      if (!picture.passes(block, end)) {
        cut(edges, kept, block, out);
        kept = end;
      }
    }
    cut(edges, kept, to, out);
  }

  private static void cut(Edges edges, int from, int to, IntList out) {
    double[] xy = edges.xy();
    int[] vertices = edges.lines().vertices();
    for (int start = from; start < to; ) {
      int direction = Points.compare(xy, vertices[start], vertices[start + 1]);
      boolean marked = edges.isMarked(start);
      // The far end of an upright edge can be in the box of the edge before or after it.
      boolean near = edges.near();
      int limit =
          near && edges.isUpright(start)
              ? start + 1
              : Math.min(
                  to,
                  start + (near && marked && edges.marks() != null ? MAX_SPLIT_EDGES : MAX_EDGES));
      int end = start + 1;
      while (end < limit
          && Points.compare(xy, vertices[end], vertices[end + 1]) == direction
          && edges.isMarked(end) == marked
          && !(near && edges.isUpright(end))) {
        end++;
      }
      out.add(direction < 0 ? start : end);
      out.add(direction < 0 ? end : start);
      start = end;
    }
  }

  private void measure(int from, int to) {
    for (int strand = from; strand < to; strand++) {
      int last = lastEdge(strand) + 1;
      double minY = y(last);
      double maxY = minY;
      for (int p = firstEdge(strand); p < last; p++) {
        double y = y(p);
        minY = y < minY ? y : minY;
        maxY = y > maxY ? y : maxY;
      }
      boxes[4 * strand] = x(ends[2 * strand]);
      boxes[4 * strand + 1] = x(ends[2 * strand + 1]);
      boxes[4 * strand + 2] = minY;
      boxes[4 * strand + 3] = maxY;
    }
  }

  int count() {
    return ends.length / 2;
  }

  int firstEdge(int strand) {
    return Math.min(ends[2 * strand], ends[2 * strand + 1]);
  }

  int lastEdge(int strand) {
    return Math.max(ends[2 * strand], ends[2 * strand + 1]) - 1;
  }

  boolean isMarked(int strand) {
    return edges.marks() == null || edges.isMarked(firstEdge(strand));
  }

  double minX(int strand) {
    return boxes[4 * strand];
  }

  double maxX(int strand) {
    return boxes[4 * strand + 1];
  }

  double minY(int strand) {
    return boxes[4 * strand + 2];
  }

  double maxY(int strand) {
    return boxes[4 * strand + 3];
  }

  /** How far from a strand, in x or in y, a wanted partner may be. */
  double reach(double least, double greatest) {
    return edges.redBlue() ? 0 : Math.ulp(Math.max(Math.abs(least), Math.abs(greatest)));
  }

  double x(int position) {
    return xy[2 * vertices[position]];
  }

  double y(int position) {
    return xy[2 * vertices[position] + 1];
  }

  /** Reports the pairs of edges, one from each strand, whose boxes meet. */
  void pairEdges(int one, int other, PairSink sink) {
    int end = ends[2 * one + 1];
    int step = end > ends[2 * one] ? 1 : -1;
    int start = ends[2 * other];
    int otherEnd = ends[2 * other + 1];
    int otherStep = otherEnd > start ? 1 : -1;
    double minX = minX(other);
    double maxX = maxX(other);
    double minY = minY(other);
    double maxY = maxY(other);
    for (int p = ends[2 * one]; p != end && xy[2 * vertices[p]] <= maxX; p += step) {
      int a = 2 * vertices[p];
      int b = 2 * vertices[p + step];
      double right = xy[b];
      if (right < minX || !Edges.rangesMeet(xy[a + 1], xy[b + 1], minY, maxY)) {
        continue;
      }
      while (xy[2 * vertices[start + otherStep]] < xy[a]) {
        start += otherStep;
      }
      for (int q = start; q != otherEnd && xy[2 * vertices[q]] <= right; q += otherStep) {
        if (Edges.rangesMeet(xy[a + 1], xy[b + 1], y(q), y(q + otherStep))) {
          sink.accept(step > 0 ? p : p - 1, otherStep > 0 ? q : q - 1);
        }
      }
    }
  }

  /**
   * Reports each vertex of one strand with edges of another: all whose boxes hold it, ends aside.
   */
  void pairVertices(int one, int other, PairSink.OfVertices sink) {
    int last = ends[2 * one + 1];
    int step = last > ends[2 * one] ? 1 : -1;
    int start = ends[2 * other];
    int otherEnd = ends[2 * other + 1];
    int otherStep = otherEnd > start ? 1 : -1;
    for (int p = ends[2 * one]; p != last + step && x(p) <= maxX(other); p += step) {
      double x = x(p);
      double y = y(p);
      if (x < minX(other) || y < minY(other) || y > maxY(other)) {
        continue;
      }
      while (x(start + otherStep) < x) {
        start += otherStep;
      }
      for (int q = start; q != otherEnd && x(q) <= x; q += otherStep) {
        if (vertices[p] != vertices[q] && vertices[p] != vertices[q + otherStep]) {
          sink.accept(Math.min(q, q + otherStep), p);
        }
      }
    }
  }
}
