package org.exactoverlay.internal.arrangement.grid;

import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.arithmetic.CrossingPoint;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.kernel.Rational;

/** The edges of a {@link Sweep} as segments from left to right, and its stops: their ends. */
final class SweepEvents {
  private final double[] xy;
  private final int[] edges;
  private final Tally tally;
  // The left and the right vertex of each segment.
  private final int[] vertices;
  // Indices into vertices, in the sweep's order, and where each stop's begin.
  private final int[] ends;
  private final int[] firstEnds;
  private final double[] crossing = new double[2];

  SweepEvents(Edges all, int[] chosen, Tally tally) {
    xy = all.xy();
    edges = chosen;
    this.tally = tally;
    vertices = new int[2 * chosen.length];
    for (int segment = 0; segment < chosen.length; segment++) {
      int from = all.lines().from(chosen[segment]);
      int to = all.lines().to(chosen[segment]);
      boolean forwards = Points.compare(xy, from, to) < 0;
      vertices[2 * segment] = forwards ? from : to;
      vertices[2 * segment + 1] = forwards ? to : from;
    }
    ends = IntSort.identity(vertices.length);
    IntSort.sort(ends, 0, ends.length, (i, j) -> Points.compare(xy, vertices[i], vertices[j]));
    IntList firsts = new IntList();
    for (int end = 0; end <= ends.length; end++) {
      if (end == 0 || end == ends.length || vertices[ends[end]] != vertices[ends[end - 1]]) {
        firsts.add(end);
      }
    }
    firstEnds = firsts.toArray();
  }

  int stops() {
    return firstEnds.length - 1;
  }

  int vertex(int stop) {
    return vertices[ends[firstEnds[stop]]];
  }

  /** The ends at one stop have consecutive numbers, from this one. */
  int firstEnd(int stop) {
    return firstEnds[stop];
  }

  int segment(int end) {
    return ends[end] >> 1;
  }

  /** Whether this is the left end of a segment that is more than a point. */
  boolean begins(int end) {
    return vertices[ends[end]] != right(segment(end));
  }

  int edge(int segment) {
    return edges[segment];
  }

  int left(int segment) {
    return vertices[2 * segment];
  }

  int right(int segment) {
    return vertices[2 * segment + 1];
  }

  /** The first stop, from {@code earliest} on, that is not before the crossing of two segments. */
  int stopAfterCrossing(int one, int other, int earliest) {
    int a = 2 * left(one);
    int b = 2 * right(one);
    int c = 2 * left(other);
    int d = 2 * right(other);
    CrossingPoint.round(
        xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], xy[d], xy[d + 1], crossing, 0, tally);
    Rational[] exact = null;
    int low = earliest;
    for (int high = stops(); low < high; ) {
      int middle = (low + high) >>> 1;
      int at = 2 * vertex(middle);
      // Rounding is monotone, so the true point matters only where the rounded x is the stop's.
      int order = Points.compare(crossing[0], xy[at]);
      if (order == 0) {
        if (exact == null) {
          tally.exact++;
          exact =
              CrossingPoint.exact(
                  xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], xy[d], xy[d + 1]);
        }
        order = exact[0].compareTo(Rational.of(xy[at]));
        order = order != 0 ? order : exact[1].compareTo(Rational.of(xy[at + 1]));
      }
      low = order > 0 ? middle + 1 : low;
      high = order > 0 ? high : middle;
    }
    return low;
  }
}
