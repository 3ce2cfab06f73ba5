package org.exactoverlay.internal.tools.clean;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.rounding.PointTree;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * Which vertices of a layer's rings are snapped together. Only one on a fault moves: nearest pairs
 * first, to a vertex of other features. No two of one feature ever merge.
 *
 * <p>A point is a place in a ring, and also names the edge that begins there. The first of some
 * equal points is their site, and they move alike.
 */
final class VertexClusters {
  // A vertex whose nearest few are all taken has no partner worth having.
  private static final int MOST_PARTNERS = 8;

  private final double[] xy;
  private final IntList featureOfPoint;
  private final int[] nexts;
  private final double distance;
  private final Job job;
  private final double[] scales;
  private final int[] sites;
  private final Ragged pointsOfSite;
  private final boolean[] loose;
  // By site: the site that it moves to, and the next in the circle of those that go there too.
  private final int[] targets;
  private final int[] fellows;

  /** {@code xy} has the rings' points, for each of which there is a next, and then the faults'. */
  VertexClusters(double[] xy, IntList featureOfPoint, int[] nexts, double distance, Job job) {
    this.xy = xy;
    this.featureOfPoint = featureOfPoint;
    this.nexts = nexts;
    this.distance = distance;
    this.job = job;
    int count = nexts.length;
    int[] firsts = PointTable.firstIndices(xy, xy.length / 2, job.workers());
    sites = Arrays.copyOf(firsts, count);
    pointsOfSite = Ragged.groupBy(sites, count);
    loose = new boolean[count];
    for (int fault = count; fault < xy.length / 2; fault++) {
      if (firsts[fault] < count) {
        loose[firsts[fault]] = true;
      }
    }
    Ruler ruler = job.options().ruler();
    scales = new double[2 * count];
    job.workers()
        .forRanges(
            count,
            Workers.GRAIN,
            (from, to, worker) -> {
              for (int p = from; p < to; p++) {
                scales[2 * p] = ruler.xScale(xy[2 * p + 1]);
                scales[2 * p + 1] = ruler.yScale(xy[2 * p + 1]);
              }
            });
    targets = IntSort.identity(count);
    fellows = IntSort.identity(count);
    gatherVertices();
  }

  /** The ruler at a point: for x at axis 0, and for y at 1. */
  double scale(int point, int axis) {
    return scales[2 * point + axis];
  }

  boolean moves(int point) {
    return place(point) != sites[point];
  }

  /** The sites on a fault that stay where they are. */
  int[] looseTargets() {
    return IntStream.range(0, sites.length).filter(p -> loose[p] && targets[p] == p).toArray();
  }

  private void gatherVertices() {
    PointTree tree =
        new PointTree(
            xy,
            IntStream.range(0, sites.length).filter(p -> sites[p] == p).toArray(),
            job.workers());
    long[] pairs =
        job.workers()
            .collectSorted(
                sites.length,
                Workers.GRAIN / 8,
                (from, to, worker, out) -> {
                  IntList near = new IntList();
                  Tally tally = new Tally();
                  for (int p = from; p < to; p++) {
                    if (loose[p]) {
                      addPartners(p, search(tree, p, p, near, tally), out);
                    }
                  }
                });
    double[] lengths =
        Arrays.stream(pairs)
            .mapToDouble(pair -> apart(LongList.high(pair), LongList.low(pair)))
            .toArray();
    int[] order = IntSort.identity(pairs.length);
    IntSort.sort(
        order,
        0,
        order.length,
        (i, j) -> {
          if (lengths[i] != lengths[j]) {
            return Double.compare(lengths[i], lengths[j]);
          }
          int first = Points.compare(xy, LongList.high(pairs[i]), LongList.high(pairs[j]));
          return first != 0
              ? first
              : Points.compare(xy, LongList.low(pairs[i]), LongList.low(pairs[j]));
        });
    for (int i : order) {
      merge(targets[LongList.high(pairs[i])], targets[LongList.low(pairs[i])]);
    }
  }

  private void addPartners(int site, IntList near, LongList out) {
    int[] partners = near.toArray();
    int count = 0;
    for (int other : partners) {
      if (apart(site, other) <= distance && !gathers(other, site)) {
        partners[count++] = other;
      }
    }
    IntSort.sort(
        partners,
        0,
        count,
        (a, b) -> {
          int nearer = Double.compare(apart(site, a), apart(site, b));
          return nearer != 0 ? nearer : Points.compare(xy, a, b);
        });
    for (int i = 0; i < Math.min(count, MOST_PARTNERS); i++) {
      boolean lesser = Points.compare(xy, site, partners[i]) < 0;
      out.add(lesser ? site : partners[i], lesser ? partners[i] : site);
    }
  }

  /** The target that stays is a sound vertex, or else the one that more features have. */
  private void merge(int one, int other) {
    int stronger = Boolean.compare(loose[other], loose[one]);
    stronger = stronger != 0 ? stronger : pointsOfSite.size(one) - pointsOfSite.size(other);
    boolean oneStays = stronger != 0 ? stronger > 0 : Points.compare(xy, one, other) < 0;
    int stays = oneStays ? one : other;
    int goes = oneStays ? other : one;
    int site = goes;
    do {
      if (!loose[site] || apart(site, stays) > distance || gathers(stays, site)) {
        return;
      }
      site = fellows[site];
    } while (site != goes);
    do {
      targets[site] = stays;
      site = fellows[site];
    } while (site != goes);
    int next = fellows[stays];
    fellows[stays] = fellows[goes];
    fellows[goes] = next;
  }

  /** Whether a target already has a vertex of one of a site's features. */
  private boolean gathers(int target, int site) {
    for (int i = pointsOfSite.start(site); i < pointsOfSite.end(site); i++) {
      if (gathersFeature(target, featureOfPoint.get(pointsOfSite.item(i)))) {
        return true;
      }
    }
    return false;
  }

  boolean gathersFeature(int target, int feature) {
    int site = target;
    do {
      for (int i = pointsOfSite.start(site); i < pointsOfSite.end(site); i++) {
        if (featureOfPoint.get(pointsOfSite.item(i)) == feature) {
          return true;
        }
      }
      site = fellows[site];
    } while (site != target);
    return false;
  }

  /** Where a point goes. */
  int place(int point) {
    return targets[sites[point]];
  }

  /** Whether another edge now has the same ends. */
  boolean isShared(int edge) {
    return countEdges(place(edge), place(nexts[edge])) + countEdges(place(nexts[edge]), place(edge))
        > 1;
  }

  private int countEdges(int from, int to) {
    int count = 0;
    int site = from;
    do {
      for (int i = pointsOfSite.start(site); i < pointsOfSite.end(site); i++) {
        count += place(nexts[pointsOfSite.item(i)]) == to ? 1 : 0;
      }
      site = fellows[site];
    } while (site != from);
    return count;
  }

  /** Replaces the list's content by the tree's points near a segment, and a few more. */
  IntList search(PointTree tree, int a, int b, IntList near, Tally tally) {
    near.truncate(0);
    // Twice the distance, since the ruler is read again at each point found.
    tree.near(
        new Segment(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]),
        2 * distance / Math.min(scales[2 * a], scales[2 * b]),
        2 * distance / scales[2 * a + 1],
        near,
        tally);
    return near;
  }

  private double apart(int a, int b) {
    double east = (xy[2 * a] - xy[2 * b]) * (scales[2 * a] + scales[2 * b]) / 2;
    double north = (xy[2 * a + 1] - xy[2 * b + 1]) * (scales[2 * a + 1] + scales[2 * b + 1]) / 2;
    return Math.sqrt(east * east + north * north);
  }
}
