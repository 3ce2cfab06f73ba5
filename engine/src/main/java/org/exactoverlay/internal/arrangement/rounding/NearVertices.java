package org.exactoverlay.internal.arrangement.rounding;

import java.util.function.Function;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.grid.Edges;
import org.exactoverlay.internal.arrangement.grid.PairSearch;
import org.exactoverlay.internal.arrangement.grid.PairSink;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.floating.SemiStatic;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Finds the vertices that rounding could bring into contact with an edge: those in its box, ends
 * aside, that are within an ulp of it in x and in y. It may find some that are further off.
 */
public final class NearVertices {
  /** Hears of near pairs, on any thread, and maybe more than once of each. */
  public interface Visitor {
    void visit(int edge, int vertex, Tally tally);
  }

  /** Makes something of all the vertices near one edge, which come in no order. */
  interface Gatherer {
    void gather(int edge, IntList near, IntList out);
  }

  private final double[] xy;
  private final Polylines lines;
  private final Job job;

  public NearVertices(double[] xy, Polylines lines, Job job) {
    this.xy = xy;
    this.lines = lines;
    this.job = job;
  }

  /** Misses no pair whose edge is marked, or whose vertex ends a marked edge. */
  public void forEach(boolean[] marks, Visitor visitor) {
    int[] tangled = scan(marks, visitor);
    if (tangled.length > 0) {
      search(
          tangled,
          withEnds(tangled, new boolean[xy.length / 2]),
          tally ->
              (edge, near, out) -> {
                while (!near.isEmpty()) {
                  visitor.visit(edge, near.removeLast(), tally);
                }
              });
    }
  }

  /** Misses no pair. It suits lines that may be a heap, and {@code xy} has only their points. */
  public void forAll(Visitor visitor) {
    VertexColumns columns = VertexColumns.of(xy, lines, job.workers());
    boolean[] left = new boolean[lines.positions()];
    job.workers()
        .forRanges(
            lines.positions(),
            Workers.GRAIN / 4,
            (chunkFrom, chunkTo, worker) -> {
              Tally tally = new Tally();
              Ragged.forSpans(
                  lines.starts(),
                  chunkFrom,
                  chunkTo,
                  (line, from, to) -> {
                    // Where one edge is too much for the columns, so are those after it.
                    for (int edge = from; edge < Math.min(to, lines.last(line)); edge++) {
                      left[edge] =
                          (edge > from && left[edge - 1])
                              || !columns.visit(
                                  edge, lines.from(edge), lines.to(edge), visitor, tally);
                    }
                  });
              job.count(tally);
            });
    if (job.workers().indicesOf(left).length > 0) {
      forEach(left, visitor);
    }
  }

  /**
   * As {@link #forEach}, but leaves out the pairs among the edges that it returns. Null marks all.
   */
  int[] scan(boolean @Nullable [] marks, Visitor visitor) {
    Edges edges = new Edges(xy, lines, marks, Edges.Wanted.NEAR);
    PairSearch.Outcome<Sink> outcome = PairSearch.byGrids(edges, job, () -> new Sink(visitor));
    outcome.sinks().forEach(sink -> job.count(sink.tally));
    return outcome.tangled();
  }

  /** What the gatherers yield for the chosen edges, in the order of those. */
  int[] gather(boolean[] chosen, Function<Tally, Gatherer> gatherers) {
    boolean[] candidates = new boolean[xy.length / 2];
    int[] tangled =
        scan(
            chosen,
            (edge, vertex, tally) -> {
              if (chosen[edge]) {
                candidates[vertex] = true;
              }
            });
    return search(job.workers().indicesOf(chosen), withEnds(tangled, candidates), gatherers);
  }

  private boolean[] withEnds(int[] edges, boolean[] vertices) {
    for (int edge : edges) {
      vertices[lines.from(edge)] = true;
      vertices[lines.to(edge)] = true;
    }
    return vertices;
  }

  /** However many edges meet at a vertex, the tree holds it once. */
  private int[] search(int[] edges, boolean[] candidates, Function<Tally, Gatherer> gatherers) {
    PointTree tree = new PointTree(xy, job.workers().indicesOf(candidates), job.workers());
    return job.workers()
        .collectInts(
            edges.length,
            Workers.GRAIN / 32,
            (from, to, out) -> {
              Tally tally = new Tally();
              Gatherer gatherer = gatherers.apply(tally);
              IntList near = new IntList();
              for (int i = from; i < to; i++) {
                search(tree, lines.from(edges[i]), lines.to(edges[i]), near, tally);
                if (!near.isEmpty()) {
                  gatherer.gather(edges[i], near, out);
                }
              }
              job.count(tally);
            });
  }

  private void search(PointTree tree, int a, int b, IntList near, Tally tally) {
    Segment segment = new Segment(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]);
    near.truncate(0);
    tree.withinBox(
        segment, ulp(segment.ax(), segment.bx()), ulp(segment.ay(), segment.by()), near, tally);
    near.retain(vertex -> vertex != a && vertex != b && isNear(xy, a, b, vertex));
  }

  private final class Sink implements PairSink.OfVertices {
    private final Visitor visitor;
    private final Tally tally = new Tally();

    Sink(Visitor visitor) {
      this.visitor = visitor;
    }

    @Override
    public void accept(int edge, int position) {
      int vertex = lines.from(position);
      if (isNear(xy, lines.from(edge), lines.to(edge), vertex)) {
        visitor.visit(edge, vertex, tally);
      }
    }
  }

  /** Whether a point is in the box of a and b, and not surely over an ulp from their line. */
  public static boolean isNear(double[] xy, int a, int b, int point) {
    return isNear(xy, a, b, xy[2 * point], xy[2 * point + 1]);
  }

  public static boolean isNear(double[] xy, int a, int b, double x, double y) {
    double ax = xy[2 * a];
    double bx = xy[2 * b];
    if ((x < ax && x < bx) || (x > ax && x > bx)) {
      return false;
    }
    double ay = xy[2 * a + 1];
    double by = xy[2 * b + 1];
    return !(y < ay && y < by)
        && !(y > ay && y > by)
        && SemiStatic.orientationAround(ax, ay, bx, by, x, y, ulp(ax, bx), ulp(ay, by), 1) == 0;
  }

  /** No less than the ulp of any number between these two. */
  private static double ulp(double one, double other) {
    return 0x1p-52 * Math.max(Math.abs(one), Math.abs(other)) + Double.MIN_VALUE;
  }
}
