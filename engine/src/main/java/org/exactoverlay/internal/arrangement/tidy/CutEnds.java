package org.exactoverlay.internal.arrangement.tidy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report;

/**
 * Pulls the free ends of the second layer's lines onto its other lines. An end is free where no
 * edge passes through it, and the first layer does not touch it. It goes to the nearest vertex that
 * is no free end, or else to the nearest edge, which gains it, or else to another end. Only ends
 * move, once each, and equal ends move alike.
 */
public final class CutEnds {
  private static final int NONE = -1;

  private final Linework linework;
  private final PathIndex index;
  private final double[] xy;
  private final double[] moved;
  private final Gauge gauge;
  private final double distance;
  private final Workers workers;
  // By point: the first point that equals it.
  private final int[] ids;
  // By id.
  private final BitSet free = new BitSet();
  // Pairs of an edge and a point to put into it.
  private final LongList inserts = new LongList();
  private final Region region = new Region();

  private CutEnds(Linework linework, Features features, Job job) {
    this.linework = linework;
    workers = job.workers();
    index = new PathIndex(linework, features, workers);
    xy = linework.xy();
    moved = xy.clone();
    gauge = new Gauge(xy, job.options().ruler());
    distance = job.options().snapDistance();
    ids = PointTable.firstIndices(xy, linework.points(), workers);
  }

  /** For two layers that {@link Snapping} has pulled together. */
  public static Linework join(Linework linework, Features features, Job job) {
    CutEnds cuts = new CutEnds(linework, features, job);
    int[] ends = cuts.findFree();
    IntSort.sort(ends, 0, ends.length, (p, q) -> Points.compare(cuts.xy, p, q));
    BitSet settled = new BitSet();
    for (int end : ends) {
      settled.set(end, cuts.moveToVertex(end, id -> !cuts.free.get(id)) || cuts.moveToEdge(end));
    }
    for (int end : ends) {
      if (!settled.get(end)) {
        cuts.moveToVertex(end, settled::get);
        settled.set(end);
      }
    }
    return cuts.rewrite(job);
  }

  /** Snapping has put each vertex into the edges that it touches, so equal points show it all. */
  private int[] findFree() {
    Paths paths = linework.paths();
    for (int path = index.firstPath(1); path < paths.count(); path++) {
      if (paths.isLine(path)) {
        free.set(ids[linework.first(path)]);
        free.set(ids[linework.last(path)]);
      }
    }
    for (int path = 0; path < paths.count(); path++) {
      boolean isOpen = paths.isLine(path) && ids[linework.first(path)] != ids[linework.last(path)];
      int skipped = isOpen ? 1 : 0;
      for (int p = linework.first(path) + skipped; p <= linework.last(path) - skipped; p++) {
        free.clear(ids[p]);
      }
    }
    return free.stream().toArray();
  }

  /** To the nearest of some vertices, where it is now. */
  private boolean moveToVertex(int end, IntPredicate wanted) {
    int best = NONE;
    double least = distance;
    // An end that is near now may have come from twice as far.
    for (int edge : edgesNear(end, 2 * distance)) {
      for (int id : new int[] {ids[edge], ids[edge + 1]}) {
        double apart = gauge.apart(end, moved[2 * id], moved[2 * id + 1]);
        if (wanted.test(id)
            && (apart < least
                || (apart == least && (best == NONE || Points.compare(moved, id, best) < 0)))) {
          best = id;
          least = apart;
        }
      }
    }
    if (best != NONE) {
      System.arraycopy(moved, 2 * best, moved, 2 * end, 2);
    }
    return best != NONE;
  }

  /** Leaves alone an edge whose own free end is as near, since the two then make a corner. */
  private boolean moveToEdge(int end) {
    double[] foot = new double[2];
    int[] edges =
        Arrays.stream(edgesNear(end, distance))
            .filter(edge -> gauge.project(end, edge, foot) <= distance)
            .filter(edge -> !isFreeAndNear(edge, end) && !isFreeAndNear(edge + 1, end))
            .toArray();
    if (edges.length == 0) {
      return false;
    }
    int best = gauge.nearest(end, edges);
    gauge.project(end, best, foot);
    System.arraycopy(foot, 0, moved, 2 * end, 2);
    for (int edge : edges) {
      if (Points.sameEdge(xy, edge, best)) {
        inserts.add(edge, end);
      }
    }
    return true;
  }

  private boolean isFreeAndNear(int point, int end) {
    return free.get(ids[point]) && isWithin(point, end);
  }

  private boolean isWithin(int point, int end) {
    return gauge.apart(end, xy[2 * point], xy[2 * point + 1]) <= distance;
  }

  /**
   * The lines' edges that may be so near an end. Those that lead to it are left out, as far back as
   * their line stays within the snap distance.
   */
  private int[] edgesNear(int end, double reach) {
    workers.checkpoint();
    gauge.around(end, reach, region);
    IntList edges = new IntList();
    index.tree(1).all(region, path -> addEdges(path, end, edges));
    return edges.toArray();
  }

  private boolean addEdges(int path, int end, IntList out) {
    int first = linework.first(path);
    int last = linework.last(path);
    if (ids[first] == end) {
      while (first < last && isWithin(first, end)) {
        first++;
      }
    }
    if (ids[last] == end) {
      while (first < last && isWithin(last, end)) {
        last--;
      }
    }
    int from = first;
    int to = last;
    return index.allEdges(
        path,
        region,
        edge -> {
          if (from <= edge && edge < to) {
            out.add(edge);
          }
          return true;
        });
  }

  private Linework rewrite(Job job) {
    for (int p = index.points(0); p < linework.points(); p++) {
      if (free.get(ids[p])) {
        System.arraycopy(moved, 2 * ids[p], moved, 2 * p, 2);
      }
    }
    job.report()
        .add(
            Report.Count.SNAPPED_VERTICES,
            free.stream()
                .filter(p -> moved[2 * p] != xy[2 * p] || moved[2 * p + 1] != xy[2 * p + 1])
                .count());
    long[] sorted = inserts.toArray();
    Arrays.sort(sorted);
    return Snapping.rewrite(linework, moved, sorted, workers);
  }
}
