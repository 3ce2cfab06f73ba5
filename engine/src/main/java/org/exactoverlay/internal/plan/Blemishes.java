package org.exactoverlay.internal.plan;

import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.extract.LineworkBuilder;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.extract.Polylines;
import org.exactoverlay.internal.extract.Runs;
import org.exactoverlay.internal.extract.Vertices;
import org.exactoverlay.internal.flat.Ragged;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.floating.SemiStatic;
import org.exactoverlay.internal.grid.Edges;
import org.exactoverlay.internal.grid.PairSearch;
import org.exactoverlay.internal.grid.PairSink;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.rounding.NearVertices;

/**
 * Finds the rings that an arrangement of their own layer might change: those that cross another,
 * run along it on the same side, or have a vertex on or beside an edge, or an edge beside a vertex.
 * The rest meet their neighbours vertex for vertex, so their uncut stretches are final.
 */
final class Blemishes implements PairSink {
  private final double[] xy;
  private final Polylines arcs;
  private final boolean[] marked;

  private Blemishes(double[] xy, Polylines arcs) {
    this.xy = xy;
    this.arcs = arcs;
    marked = new boolean[arcs.count()];
  }

  /** Sets {@code blemished}, by path, for those among some rings. */
  static void find(PathIndex index, int[] rings, boolean[] blemished, Job job) {
    if (rings.length == 0) {
      return;
    }
    Linework all = index.linework();
    Paths lines = new Paths();
    long points = 0;
    for (int ring : rings) {
      lines.addLine(0);
      points += all.last(ring) - all.first(ring) + 1;
    }
    Linework some =
        LineworkBuilder.build(
            all,
            lines,
            points,
            job.workers(),
            (i, out) -> out.keepAll(all.first(rings[i]), all.last(rings[i])));
    Runs arcs = new Vertices(some, job.workers()).arcs(job.workers());
    Blemishes search = new Blemishes(some.xy(), arcs.lines());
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
                for (int i = users.start(arc); i < users.end(arc); i++) {
                  sides +=
                      index.insideOf(rings[users.item(i) >> 1]) * (1 - 2 * (users.item(i) & 1));
                }
                boolean stacked = users.size(arc) > 2 || Math.abs(sides) > 1;
                for (int i = users.start(arc);
                    (stacked || search.marked[arc]) && i < users.end(arc);
                    i++) {
                  blemished[rings[users.item(i) >> 1]] = true;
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
