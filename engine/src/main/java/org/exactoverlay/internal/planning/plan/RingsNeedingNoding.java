package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.extract.Runs;
import org.exactoverlay.internal.arrangement.extract.Vertices;
import org.exactoverlay.internal.arrangement.grid.Edges;
import org.exactoverlay.internal.arrangement.grid.PairSearch;
import org.exactoverlay.internal.arrangement.grid.PairSink;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.rounding.NearVertices;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.floating.SemiStatic;
import org.exactoverlay.internal.base.job.Job;

/**
 * Finds the rings that an arrangement of their own layer might change: those that cross another,
 * run along it on the same side, or have a vertex on or beside an edge, or an edge beside a vertex.
 * The rest meet their neighbours vertex for vertex, so their uncut stretches are final.
 */
final class RingsNeedingNoding implements PairSink {
  private final double[] xy;
  private final Polylines arcs;
  private final boolean[] marked;

  private RingsNeedingNoding(double[] xy, Polylines arcs) {
    this.xy = xy;
    this.arcs = arcs;
    marked = new boolean[arcs.count()];
  }

  /**
   * Sets {@code needsNoding}, by path, for those of a layer's wanted rings that need it in the box
   * of one of some other paths. Nothing outside its box can change such a path's pieces.
   */
  static void findNear(
      int[] paths,
      PathIndex index,
      int layer,
      IntPredicate wanted,
      boolean[] needsNoding,
      Job job) {
    Linework linework = index.linework();
    BoxTree tree = index.tree(layer);
    int firstPath = index.firstPath(layer);
    int firstPoint = linework.first(firstPath);
    // From the layer's first path and first point on. Threads only ever set them.
    boolean[] whole = new boolean[tree.size()];
    boolean[] partial = new boolean[tree.size()];
    boolean[] edges = new boolean[index.points(layer)];
    job.workers()
        .forRanges(
            paths.length,
            Workers.GRAIN / 64,
            (from, to, worker) -> {
              Region box = new Region();
              IntList near = new IntList();
              for (int i = from; i < to; i++) {
                tree.list(box.setToBox(index.boxes(), paths[i]).widen(), near);
                for (int k = 0; k < near.size(); k++) {
                  int ring = near.get(k);
                  if (box.covers(index.boxes(), ring)) {
                    whole[ring - firstPath] = true;
                  } else if (!whole[ring - firstPath]) {
                    partial[ring - firstPath] = true;
                    index.forEachBlock(
                        ring,
                        box,
                        (first, last) ->
                            Arrays.fill(edges, first - firstPoint, last - firstPoint, true));
                  }
                }
              }
            });
    int[] stretches =
        job.workers()
            .collectInts(
                whole.length,
                Workers.grain(whole.length, edges.length / 8),
                (from, to, out) -> {
                  for (int ring = firstPath + from; ring < firstPath + to; ring++) {
                    if (whole[ring - firstPath] && wanted.test(ring)) {
                      Stretches.add(ring, linework.first(ring), linework.last(ring), out);
                    } else if (partial[ring - firstPath] && wanted.test(ring)) {
                      for (int edge = linework.first(ring), last = linework.last(ring);
                          edge < last;
                          edge++) {
                        if (edges[edge - firstPoint]) {
                          Stretches.add(ring, edge, edge + 1, out);
                        }
                      }
                    }
                  }
                });
    find(index, new Stretches(stretches), needsNoding, job);
  }

  /** Sets {@code needsNoding}, by path, for the rings that need it among some stretches. */
  static void find(PathIndex index, Stretches stretches, boolean[] needsNoding, Job job) {
    if (stretches.count() == 0) {
      return;
    }
    Linework some = stretches.copy(index.linework(), job.workers());
    Runs arcs = new Vertices(some, job.workers()).arcs(job.workers());
    RingsNeedingNoding search = new RingsNeedingNoding(some.xy(), arcs.lines());
    for (int edge :
        PairSearch.byGrids(
                new Edges(some.xy(), arcs.lines(), null, Edges.Wanted.NEAR), job, () -> search)
            .tangled()) {
      search.marked[arcs.lines().lineAt(edge)] = true;
    }
    Ragged users = arcs.users();
    job.workers()
        .forRanges(
            users.rows(),
            Workers.GRAIN / 8,
            (from, to, worker) -> {
              for (int arc = from; arc < to; arc++) {
                int sides = 0;
                for (int i = users.start(arc); users.size(arc) == 2 && i < users.end(arc); i++) {
                  sides +=
                      index.insideOf(stretches.path(users.item(i) >> 1))
                          * (1 - 2 * (users.item(i) & 1));
                }
                boolean stacked = users.size(arc) > 2 || Math.abs(sides) > 1;
                for (int i = users.start(arc);
                    (stacked || search.marked[arc]) && i < users.end(arc);
                    i++) {
                  needsNoding[stretches.path(users.item(i) >> 1)] = true;
                }
              }
            });
  }

  @Override
  public void accept(int edge, int other) {
    int a = arcs.from(edge);
    int b = arcs.to(edge);
    int c = arcs.from(other);
    int d = arcs.to(other);
    boolean joined = a == c || a == d || b == c || b == d;
    if (isBeside(a, b, c)
        || isBeside(a, b, d)
        || isBeside(c, d, a)
        || isBeside(c, d, b)
        || (!joined
            && SemiStatic.segments(
                    xy[2 * a],
                    xy[2 * a + 1],
                    xy[2 * b],
                    xy[2 * b + 1],
                    xy[2 * c],
                    xy[2 * c + 1],
                    xy[2 * d],
                    xy[2 * d + 1])
                != SemiStatic.APART)) {
      marked[arcs.lineAt(edge)] = true;
      marked[arcs.lineAt(other)] = true;
    }
  }

  private boolean isBeside(int a, int b, int vertex) {
    return vertex != a && vertex != b && NearVertices.isNear(xy, a, b, vertex);
  }
}
