package org.exactoverlay.internal.arrangement.graph;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.filter.Filters;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest edge to the west of each of many points, in a plane graph. A ray runs an
 * infinitesimal distance above its point, so it meets the edges with {@code low y <= y < high y}.
 *
 * <p>The rays are ranked by y. An edge that meets only a few is tested against them at once. The
 * others go into a segment tree over the ranks; the edges of one tree node do not cross and span
 * the same rays, so they have an order, and a ray searches each node above it in logarithmic time.
 */
public final class RayShooter {
  /** Nothing lies to the west. */
  public static final int MISS = -1;

  private static final int FEW_RAYS = 6;

  private final double[] xy;
  private final Polylines lines;
  private final Job job;
  // The rays' points and their y, by rank.
  private final int[] points;
  private final double[] heights;
  private final int[] @Nullable [] hitsByWorker;

  private RayShooter(double[] xy, Polylines lines, int[] points, Job job) {
    this.xy = xy;
    this.lines = lines;
    this.points = points;
    this.job = job;
    heights = new double[points.length];
    Arrays.setAll(heights, rank -> y(points[rank]));
    hitsByWorker = new int[job.workers().threads()][];
  }

  /**
   * The edge that each vertex's ray meets first, or {@link #MISS}.
   *
   * @param subset the lines that count; null for all
   */
  public static int[] shoot(
      double[] xy, Polylines lines, int @Nullable [] subset, int[] vertices, Job job) {
    if (subset == null && vertices.length < 2) {
      // The graph's only component has nothing to its west.
      return new int[] {MISS};
    }
    int[] order = IntSort.identity(vertices.length);
    IntSort.sort(
        order,
        0,
        order.length,
        (i, j) -> Points.compare(xy[2 * vertices[i] + 1], xy[2 * vertices[j] + 1]));
    int[] points = new int[order.length];
    Arrays.setAll(points, rank -> vertices[order[rank]]);
    int[] byRank = new RayShooter(xy, lines, points, job).shoot(subset);
    int[] hits = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      hits[order[rank]] = byRank[rank];
    }
    return hits;
  }

  private int[] shoot(int @Nullable [] subset) {
    int count = subset == null ? lines.count() : subset.length;
    int grain = Workers.grain(count, subset == null ? lines.positions() / 2 : count);
    long[] tree =
        job.workers()
            .collectSorted(
                count,
                grain,
                (from, to, worker, out) -> {
                  Tally tally = new Tally();
                  for (int i = from; i < to; i++) {
                    scan(subset == null ? i : subset[i], hits(worker), out, tally);
                  }
                  job.count(tally);
                });
    int[] hits = hits(0);
    Tally tally = new Tally();
    for (int[] others : hitsByWorker) {
      for (int rank = 0; others != null && others != hits && rank < hits.length; rank++) {
        offer(others[rank], rank, hits, tally);
      }
    }
    job.count(tally);
    if (tree.length > 0) {
      search(tree, hits);
    }
    return hits;
  }

  private int[] hits(int worker) {
    int[] hits = hitsByWorker[worker];
    if (hits == null) {
      hits = new int[points.length];
      Arrays.fill(hits, MISS);
      hitsByWorker[worker] = hits;
    }
    return hits;
  }

  private void scan(int line, int[] hits, LongList tree, Tally tally) {
    int below = raysBelow(y(lines.from(lines.first(line))));
    for (int edge = lines.first(line); edge < lines.last(line); edge++) {
      double y = y(lines.to(edge));
      if ((below == 0 || heights[below - 1] < y)
          && (below == heights.length || y <= heights[below])) {
        continue;
      }
      int next = raysBelow(y);
      int low = Math.min(below, next);
      int high = Math.max(below, next);
      below = next;
      if (high - low <= FEW_RAYS) {
        for (int rank = low; rank < high; rank++) {
          if (isWestOf(edge, points[rank], tally)) {
            offer(edge, rank, hits, tally);
          }
        }
      } else {
        for (low += hits.length, high += hits.length; low < high; low >>= 1, high >>= 1) {
          if ((low & 1) != 0) {
            tree.add(low++, edge);
          }
          if ((high & 1) != 0) {
            tree.add(--high, edge);
          }
        }
      }
    }
  }

  private int raysBelow(double y) {
    int low = 0;
    for (int size = heights.length; size > 1; size -= size >> 1) {
      low += heights[low + (size >> 1) - 1] < y ? size >> 1 : 0;
    }
    return heights[low] < y ? low + 1 : low;
  }

  /** Orders each tree node's edges from west to east, and searches them. */
  private void search(long[] tree, int[] hits) {
    int[] starts = new int[2 * hits.length + 1];
    int[] edges = new int[tree.length];
    for (int i = 0; i < tree.length; i++) {
      starts[LongList.high(tree[i]) + 1]++;
      edges[i] = LongList.low(tree[i]);
    }
    for (int node = 1; node < starts.length; node++) {
      starts[node] += starts[node - 1];
    }
    Workers workers = job.workers();
    workers.forRanges(
        starts.length - 1,
        Workers.grain(starts.length, 8L * edges.length),
        (from, to, worker) -> {
          Tally tally = new Tally();
          for (int node = from; node < to; node++) {
            IntSort.sort(edges, starts[node], starts[node + 1], (e, f) -> compare(e, f, tally));
          }
          job.count(tally);
        });
    try (PairFilter filter = Filters.open(job, xy, lines.vertices(), 4L * hits.length)) {
      workers.forRanges(
          hits.length,
          Workers.GRAIN,
          (from, to, worker) -> bisect(probes(from, to, starts), edges, hits, filter));
    }
  }

  /** A rank and a range of edges, for each ray and each node above it. */
  private IntList probes(int fromRank, int toRank, int[] starts) {
    IntList probes = new IntList();
    for (int rank = fromRank; rank < toRank; rank++) {
      for (int node = rank + points.length; node > 0; node >>= 1) {
        if (starts[node] < starts[node + 1]) {
          probes.add(rank);
          probes.add(starts[node]);
          probes.add(starts[node + 1]);
          probes.add(MISS);
        }
      }
    }
    return probes;
  }

  /** Runs many binary searches in step, so that each step is a batch for the filter. */
  private void bisect(IntList list, int[] edges, int[] hits, PairFilter filter) {
    int[] probes = list.toArray();
    Tally tally = new Tally();
    try (PairFilter.Batch batch = filter.newBatch(probes.length / 4 + 1)) {
      int[] pairs = batch.pairs();
      for (int live = probes.length; live > 0; ) {
        int kept = 0;
        for (int first = 0; first < live; first += 2 * pairs.length) {
          int size = Math.min(pairs.length / 2, (live - first) / 4);
          for (int i = 0, p = first; i < size; i++, p += 4) {
            pairs[2 * i] = edges[(probes[p + 1] + probes[p + 2]) >>> 1];
            pairs[2 * i + 1] = points[probes[p]];
          }
          byte[] sides = batch.sides(size);
          for (int i = 0, p = first; i < size; i++, p += 4) {
            int middle = (probes[p + 1] + probes[p + 2]) >>> 1;
            if (isWestOf(edges[middle], points[probes[p]], sides[i], filter, tally)) {
              probes[p + 1] = middle + 1;
              probes[p + 3] = edges[middle];
            } else {
              probes[p + 2] = middle;
            }
            if (probes[p + 1] == probes[p + 2]) {
              offer(probes[p + 3], probes[p], hits, tally);
            } else {
              System.arraycopy(probes, p, probes, kept, 4);
              kept += 4;
            }
          }
        }
        live = kept;
      }
    }
    job.count(tally);
  }

  private boolean isWestOf(int edge, int point, byte side, PairFilter filter, Tally tally) {
    if (side == PairFilter.UNDECIDED) {
      return isWestOf(edge, point, tally);
    }
    Filters.count(filter, 1, tally);
    return (side == PairFilter.RIGHT) == (bottom(edge) == lines.from(edge));
  }

  private boolean isWestOf(int edge, int point, Tally tally) {
    if (Math.min(x(lines.from(edge)), x(lines.to(edge))) > x(point)) {
      return false;
    }
    return Math.max(x(lines.from(edge)), x(lines.to(edge))) < x(point)
        || Points.side(xy, bottom(edge), top(edge), point, tally) < 0;
  }

  private void offer(int edge, int rank, int[] hits, Tally tally) {
    if (edge != MISS && (hits[rank] == MISS || compare(edge, hits[rank], tally) > 0)) {
      hits[rank] = edge;
    }
  }

  /** Orders two edges that one ray meets from west to east. */
  private int compare(int e, int f, Tally tally) {
    if (Math.max(x(lines.from(e)), x(lines.to(e))) < Math.min(x(lines.from(f)), x(lines.to(f)))) {
      return -1;
    }
    if (Math.min(x(lines.from(e)), x(lines.to(e))) > Math.max(x(lines.from(f)), x(lines.to(f)))) {
      return 1;
    }
    return y(bottom(e)) >= y(bottom(f)) ? -sideOf(f, e, tally) : sideOf(e, f, tally);
  }

  /** The side of an upward edge that another is on, given that the other starts no lower. */
  private int sideOf(int edge, int other, Tally tally) {
    int side = Points.side(xy, bottom(edge), top(edge), bottom(other), tally);
    return side != 0 ? side : Points.side(xy, bottom(edge), top(edge), top(other), tally);
  }

  private int bottom(int edge) {
    return y(lines.from(edge)) < y(lines.to(edge)) ? lines.from(edge) : lines.to(edge);
  }

  private int top(int edge) {
    return y(lines.from(edge)) < y(lines.to(edge)) ? lines.to(edge) : lines.from(edge);
  }

  private double x(int vertex) {
    return xy[2 * vertex];
  }

  private double y(int vertex) {
    return xy[2 * vertex + 1];
  }
}
