package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.rounding.NearVertices;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.ConcurrentSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.LongSort;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * Joins the polygons of one layer that must be rounded together: those that share a stretch of
 * border, and those that come within an ulp of each other without crossing. Either way a vertex of
 * one is on or beside an edge of the other, so the crossings of those that only overlap are never
 * looked for.
 */
public final class Neighbours {
  private static final int PROBES = 32;
  private static final int SAMPLED_EDGES_PER_RING = 8;
  private static final int SMALL_RING = 64;
  private static final int MAX_BOXES = 256;
  private static final int MAX_AT_ONE_POINT = 8;

  private final PathIndex index;
  private final Linework linework;
  private final double[] xy;
  private final int layer;
  private final int[] groupOf;
  private final Job job;
  private final ConcurrentSets sets;
  // Pairs of rings that meet at a point.
  private final LongList touching = new LongList();

  private final LongList undecided = new LongList();
  private final IntPredicate isWhole;

  Neighbours(PathIndex index, int layer, Grouping grouping, Job job) {
    this(index, layer, grouping, any -> true, job);
  }

  /** Where {@code isWhole} is false, a path is only a stretch of its ring. */
  public Neighbours(PathIndex index, int layer, Grouping grouping, IntPredicate isWhole, Job job) {
    this.isWhole = isWhole;
    this.index = index;
    this.layer = layer;
    this.job = job;
    linework = index.linework();
    xy = linework.xy();
    groupOf = grouping.groupOf();
    sets = new ConcurrentSets(grouping.groups());
    boolean inTouch = isMostlyInTouch();
    if (inTouch) {
      joinBySample();
    }
    BoxTree tree = index.tree(layer);
    int[] rings = inTouch ? tree.order() : tree.inTouch(job.workers());
    Candidates candidates =
        new Candidates(linework, new Stretches(edgesNearOtherSets(rings)), job.workers());
    if (candidates.lines().count() > 0) {
      joinAtVertices(candidates);
      joinAlongEdges(candidates);
      joinUnlessCrossing(LongSort.distinct(new LongList[] {touching}, job.workers()));
    }
  }

  /** The least group that a path's is joined with. */
  public int setOf(int path) {
    return sets.find(groupOf[linework.paths().feature(path)]);
  }

  /** Pairs of paths that meet at a point, and are neighbours unless their whole rings cross. */
  public long[] undecided() {
    return undecided.toArray();
  }

  private void join(int path, int other) {
    sets.union(setOf(path), setOf(other));
  }

  /** A short cut for coverages: both rings along an edge put it in the sample, or neither does. */
  private void joinBySample() {
    int first = index.firstPath(layer);
    int count = index.firstPath(layer + 1) - first;
    int mean = index.points(layer) / Math.max(1, count);
    long limit = Long.MAX_VALUE / Math.max(1, Math.min(256, mean / SAMPLED_EDGES_PER_RING));
    int[] sample =
        job.workers()
            .collectInts(
                count,
                Workers.grain(count, index.points(layer) / 4),
                (from, to, out) -> {
                  for (int path = first + from; path < first + to; path++) {
                    for (int edge = linework.first(path), end = linework.last(path);
                        edge < end;
                        edge++) {
                      long bits = Double.doubleToRawLongBits(xy[2 * edge] + xy[2 * edge + 2]);
                      if (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> 1 < limit) {
                        out.add(edge);
                        out.add(path);
                      }
                    }
                  }
                });
    double[] sums = new double[sample.length];
    Arrays.setAll(
        sums, i -> xy[2 * sample[i & ~1] + (i & 1)] + xy[2 * sample[i & ~1] + 2 + (i & 1)]);
    int[] twins = PointTable.firstIndices(sums, sums.length / 2, job.workers());
    job.workers()
        .forRanges(
            twins.length,
            Workers.GRAIN,
            (from, to, worker) -> {
              for (int i = from; i < to; i++) {
                int path = sample[2 * i + 1];
                int other = sample[2 * twins[i] + 1];
                if (setOf(path) != setOf(other)
                    && Points.sameEdge(xy, sample[2 * i], sample[2 * twins[i]])) {
                  join(path, other);
                }
              }
            });
  }

  /** Whether most of a few rings have another in their box, as lone houses do not. */
  private boolean isMostlyInTouch() {
    BoxTree tree = index.tree(layer);
    Region region = new Region();
    int balance = 0;
    for (int rank = 0; rank < tree.size(); rank += tree.size() / PROBES + 1) {
      int ring = tree.id(rank);
      balance += tree.all(region.setToBox(index.boxes(), ring), other -> other == ring) ? -1 : 1;
    }
    return balance > 0;
  }

  /** As the values of {@link Stretches}. */
  private int[] edgesNearOtherSets(int[] rings) {
    return job.workers()
        .collectInts(
            rings.length,
            Workers.GRAIN / 16,
            (from, to, out) -> {
              Region region = new Region();
              IntList others = new IntList();
              index.prefetch(rings, from, to);
              for (int i = from; i < to; i++) {
                int path = rings[i];
                if (listOtherSets(path, region, others)) {
                  addStretches(path, others, out);
                } else {
                  Stretches.add(path, linework.first(path), linework.last(path), out);
                }
              }
            });
  }

  /** Lists the rings of other sets whose boxes meet a ring's, or says false to take all of it. */
  private boolean listOtherSets(int path, Region region, IntList others) {
    int points = linework.last(path) - linework.first(path);
    int[] budget = {MAX_BOXES + points / 4};
    others.truncate(0);
    return index
        .tree(layer)
        .all(
            region.setToBox(index.boxes(), path),
            other -> {
              if (other != path && setOf(other) != setOf(path)) {
                others.add(other);
              }
              return --budget[0] > 0 && (others.isEmpty() || points > SMALL_RING);
            });
  }

  private void addStretches(int path, IntList others, IntList out) {
    if (others.isEmpty()) {
      return;
    }
    int first = linework.first(path);
    BitSet edges = new BitSet();
    for (int i = 0; i < others.size(); i++) {
      int other = others.get(i);
      index.forEachBlockNear(path, other, (from, to) -> edges.set(from - first, to - first));
    }
    for (int from = edges.nextSetBit(0); from >= 0; ) {
      int to = edges.nextClearBit(from);
      Stretches.add(path, first + from, first + to, out);
      from = edges.nextSetBit(to);
    }
  }

  private void joinAtVertices(Candidates candidates) {
    Ragged copies = candidates.copies();
    job.workers()
        .forRanges(
            copies.rows(),
            Workers.GRAIN / 4,
            (from, to, worker) -> {
              for (int vertex = from; vertex < to; vertex++) {
                boolean crowded = copies.size(vertex) > MAX_AT_ONE_POINT;
                for (int i = copies.start(vertex) + 1; i < copies.end(vertex); i++) {
                  for (int j = crowded ? i - 1 : copies.start(vertex); j < i; j++) {
                    int one = copies.item(i);
                    int other = copies.item(j);
                    if (setOf(candidates.path(one)) != setOf(candidates.path(other))) {
                      meet(
                          candidates.path(one),
                          candidates.path(other),
                          crowded || candidates.shareAnEdge(one, other));
                    }
                  }
                }
              }
            });
  }

  private void joinAlongEdges(Candidates candidates) {
    Ragged copies = candidates.copies();
    new NearVertices(candidates.xy(), candidates.lines(), job)
        .forAll(
            (edge, vertex, tally) -> {
              int path = candidates.path(edge);
              boolean crowded = copies.size(vertex) > MAX_AT_ONE_POINT;
              int end = crowded ? copies.start(vertex) + 1 : copies.end(vertex);
              for (int i = copies.start(vertex); i < end; i++) {
                int other = candidates.path(copies.item(i));
                if (setOf(path) != setOf(other)) {
                  meet(path, other, crowded || candidates.runsAlong(copies.item(i), edge, tally));
                }
              }
            });
  }

  private void meet(int path, int other, boolean sharesAStretch) {
    if (sharesAStretch) {
      join(path, other);
    } else {
      synchronized (touching) {
        touching.add(Math.min(path, other), Math.max(path, other));
      }
    }
  }

  private void joinUnlessCrossing(long[] pairs) {
    job.workers()
        .forRanges(
            pairs.length,
            Workers.GRAIN / 64,
            (from, to, worker) -> {
              Tally tally = new Tally();
              for (int i = from; i < to; i++) {
                int path = LongList.high(pairs[i]);
                int other = LongList.low(pairs[i]);
                if (setOf(path) == setOf(other)) {
                  continue;
                }
                if (!isWhole.test(path) || !isWhole.test(other)) {
                  synchronized (undecided) {
                    undecided.add(path, other);
                  }
                } else if (!index.cross(path, other, tally)) {
                  join(path, other);
                }
              }
            });
  }
}
