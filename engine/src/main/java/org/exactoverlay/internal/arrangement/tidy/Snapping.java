package org.exactoverlay.internal.arrangement.tidy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkBuilder;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.rounding.NearVertices;
import org.exactoverlay.internal.arrangement.rounding.NodedLines;
import org.exactoverlay.internal.arrangement.rounding.PointTree;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.LongSort;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;

/**
 * Pulls one layer onto those before it. A vertex goes to the nearest fixed vertex within the
 * distance, or else to the nearest point of a fixed edge, which gains it. A fixed vertex that drew
 * none is put into the moving edges that pass within the distance. Equal vertices and edges move
 * alike, so no crack opens; {@link SnapOverlaps} settles the overlaps.
 */
public final class Snapping {
  private final Linework source;
  private final Job job;
  private final Ruler ruler;
  private final double distance;
  // The points before `from` are fixed, those from there up to `to` move, and the rest wait.
  private final int from;
  private final int to;
  private final double[] xy;
  private final Gauge gauge;
  private final boolean[] matched;
  private final IntPredicate takesPart;

  private Snapping(Linework source, int from, int to, IntPredicate takesPart, Job job) {
    this.takesPart = takesPart;
    this.source = source;
    this.from = from;
    this.to = to;
    this.job = job;
    ruler = job.options().ruler();
    distance = job.options().snapDistance();
    xy = source.xy().clone();
    gauge = new Gauge(xy, ruler);
    matched = new boolean[to];
  }

  /** Pulls each layer after the first onto those before it. */
  public static Linework pullTogether(Linework input, Features features, Job job) {
    return pull(input, features, path -> true, job);
  }

  /** The same among the layers of points and lines. Those of polygons neither move nor pull. */
  public static Linework pullAllButPolygons(Linework input, Features features, Job job) {
    return pull(input, features, path -> !input.paths().isRing(path), job);
  }

  /** {@code takesPart} says the same for all paths of a layer. */
  private static Linework pull(Linework input, Features features, IntPredicate takesPart, Job job) {
    Linework linework = withTouches(input, features, takesPart, job.alongside());
    for (int layer = 1; layer < features.layers(); layer++) {
      int from = linework.starts()[linework.paths().firstOf(features.first(layer))];
      int to = linework.starts()[linework.paths().firstOf(features.first(layer + 1))];
      if (from < to && takesPart.test(linework.paths().firstOf(features.first(layer)))) {
        linework = new Snapping(linework, from, to, takesPart, job).pull();
      }
    }
    return linework;
  }

  /** Puts each vertex into its own layer's edges that it lies on, so that both sides move alike. */
  private static Linework withTouches(
      Linework input, Features features, IntPredicate takesPart, Job job) {
    LongList touches = new LongList();
    for (int layer = 0; layer < features.layers(); layer++) {
      int firstPath = input.paths().firstOf(features.first(layer));
      Linework own = input.slice(firstPath, input.paths().firstOf(features.first(layer + 1)));
      if (own.points() == 0 || !takesPart.test(firstPath)) {
        continue;
      }
      int[] ids = PointTable.firstIndices(own.xy(), own.points(), job.workers());
      int offset = input.starts()[firstPath];
      double[] xy = own.xy();
      new NearVertices(xy, new Polylines(own.starts(), ids), job)
          .forAll(
              (edge, vertex, tally) -> {
                if (!Points.same(xy, edge, vertex)
                    && !Points.same(xy, edge + 1, vertex)
                    && Points.side(xy, edge, edge + 1, vertex, tally) == 0) {
                  synchronized (touches) {
                    touches.add(offset + edge, offset + ids[vertex]);
                  }
                }
              });
    }
    return touches.isEmpty()
        ? input
        : rewrite(
            input,
            input.xy(),
            LongSort.distinct(new LongList[] {touches}, job.workers()),
            job.workers());
  }

  private Linework pull() {
    Workers workers = job.workers();
    int[] first = PointTable.firstIndices(xy, to, workers);
    BitSet pulls = new BitSet();
    for (int path = 0; source.first(path) < from; path++) {
      for (int p = source.first(path); takesPart.test(path) && p <= source.last(path); p++) {
        pulls.set(first[p]);
      }
    }
    int[] fixed = pulls.stream().toArray();
    PointTree fixedTree = new PointTree(xy, fixed, workers);
    workers.forRanges(
        to - from,
        Workers.GRAIN / 8,
        (start, end, worker) -> moveToVertices(from + start, from + end, first, fixedTree));
    long[] landings = moveToEdges(nearEdges(0, from, unmatched(IntStream.range(from, to))));
    long[] passings = nearEdges(from, to, unmatched(Arrays.stream(fixed)));
    long[] inserts = new long[landings.length + passings.length];
    for (int i = 0; i < inserts.length; i++) {
      long pair = i < landings.length ? landings[i] : passings[i - landings.length];
      inserts[i] = LongList.pair(/* high= */ LongList.low(pair), /* low= */ LongList.high(pair));
    }
    Arrays.sort(inserts);
    long moved =
        IntStream.range(from, to)
            .filter(p -> xy[2 * p] != source.xy()[2 * p] || xy[2 * p + 1] != source.xy()[2 * p + 1])
            .count();
    job.report().add(Count.SNAPPED_VERTICES, moved + passings.length);
    return rewrite(source, xy, inserts, workers);
  }

  /** The source's points at {@code xy}, with ascending pairs of an edge and a point put in. */
  static Linework rewrite(Linework source, double[] xy, long[] inserts, Workers workers) {
    return LineworkBuilder.rewrite(
        source, workers, (path, out) -> write(source, xy, path, inserts, out));
  }

  private PointTree unmatched(IntStream points) {
    return new PointTree(xy, points.filter(p -> !matched[p]).toArray(), job.workers());
  }

  private void moveToVertices(int start, int end, int[] first, PointTree fixed) {
    IntList near = new IntList();
    Tally tally = new Tally();
    for (int p = start; p < end; p++) {
      int best = first[p] < from ? first[p] : -1;
      if (best < 0) {
        search(fixed, new Segment(xy[2 * p], xy[2 * p + 1], xy[2 * p], xy[2 * p + 1]), near, tally);
        double least = distance;
        for (int i = 0; i < near.size(); i++) {
          int q = near.get(i);
          double apart = gauge.apart(p, xy[2 * q], xy[2 * q + 1]);
          if (apart < least || (apart == least && (best < 0 || Points.compare(xy, q, best) < 0))) {
            best = q;
            least = apart;
          }
        }
      }
      if (best >= 0) {
        System.arraycopy(xy, 2 * best, xy, 2 * p, 2);
        matched[p] = true;
        matched[best] = true;
      }
    }
  }

  /** Ascending pairs of a point of the tree and an edge, in this range, that passes near it. */
  private long[] nearEdges(int start, int end, PointTree tree) {
    return job.workers()
        .collectSorted(
            end - start,
            Workers.GRAIN / 8,
            (chunkFrom, chunkTo, worker, out) -> {
              IntList near = new IntList();
              Tally tally = new Tally();
              double[] foot = new double[2];
              Ragged.Span span =
                  (path, spanFrom, spanTo) -> {
                    for (int e = spanFrom;
                        takesPart.test(path) && e < Math.min(spanTo, source.starts()[path + 1] - 1);
                        e++) {
                      search(tree, Segment.at(xy, e), near, tally);
                      for (int i = 0; i < near.size(); i++) {
                        if (gauge.project(near.get(i), e, foot) <= distance) {
                          out.add(near.get(i), e);
                        }
                      }
                    }
                  };
              Ragged.forSpans(source.starts(), start + chunkFrom, start + chunkTo, span);
            });
  }

  /** Moves each point onto its nearest edge, and keeps the pairs with that edge or an equal one. */
  private long[] moveToEdges(long[] candidates) {
    int[] starts = LongList.groupStarts(candidates, job.workers());
    double[] foot = new double[2];
    int kept = 0;
    for (int g = 0; g + 1 < starts.length; g++) {
      int p = LongList.high(candidates[starts[g]]);
      int best = gauge.nearest(p, LongList.lows(candidates, starts[g], starts[g + 1]));
      if (Points.side(xy, best, best + 1, p, new Tally()) != 0) {
        gauge.project(p, best, foot);
        System.arraycopy(foot, 0, xy, 2 * p, 2);
      }
      for (int i = starts[g]; i < starts[g + 1]; i++) {
        if (Points.sameEdge(xy, LongList.low(candidates[i]), best)) {
          candidates[kept++] = candidates[i];
        }
      }
    }
    return Arrays.copyOf(candidates, kept);
  }

  private static void write(
      Linework source, double[] xy, int path, long[] inserts, LineworkBuilder out) {
    int next = LongList.firstWithHigh(inserts, source.starts()[path]);
    for (int p = source.starts()[path]; p < source.starts()[path + 1]; p++) {
      out.move(p, xy[2 * p], xy[2 * p + 1]);
      int start = next;
      while (next < inserts.length && LongList.high(inserts[next]) == p) {
        next++;
      }
      if (next > start) {
        int[] points = LongList.lows(inserts, start, next);
        IntSort.sort(points, 0, points.length, NodedLines.along(xy, p, p + 1));
        for (int q : points) {
          out.insert(p, xy[2 * q], xy[2 * q + 1]);
        }
      }
    }
  }

  private void search(PointTree tree, Segment segment, IntList near, Tally tally) {
    // Twice the distance, since the ruler is read again at each point found.
    double xScale = Math.min(ruler.xScale(segment.ay()), ruler.xScale(segment.by()));
    near.truncate(0);
    tree.near(
        segment, 2 * distance / xScale, 2 * distance / ruler.yScale(segment.ay()), near, tally);
  }
}
