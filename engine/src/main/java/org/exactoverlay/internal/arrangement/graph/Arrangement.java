package org.exactoverlay.internal.arrangement.graph;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.extract.Runs;
import org.exactoverlay.internal.arrangement.extract.Vertices;
import org.exactoverlay.internal.arrangement.rounding.NodedLines;
import org.exactoverlay.internal.arrangement.rounding.PixelGrid;
import org.exactoverlay.internal.arrangement.rounding.Rounding;
import org.exactoverlay.internal.arrangement.rounding.SnapRounding;
import org.exactoverlay.internal.arrangement.rounding.TautEdges;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;

/**
 * Linework as a plane graph of doubles. A path is made of arcs, an arc of chains, and chains meet
 * only at their ends.
 *
 * @param collapsed the edges of arcs that rounding laid on another, or whose crossing it put on
 *     another vertex; some more than once
 */
public record Arrangement(
    Linework linework,
    double[] xy,
    Runs arcs,
    TautEdges edges,
    NodedLines noded,
    Runs chains,
    int[] collapsed) {
  /** Hears of the vertices along a path. */
  public interface VertexVisitor {
    /** {@code source} is the point of the linework, or the complement of the edge that it is on. */
    void visit(int vertex, int source);
  }

  /** The whole of noding and rounding. */
  public static Arrangement of(Linework input, Job job) {
    return new Noding(input, job).finish();
  }

  /** Linework whose contacts have been found. */
  public static final class Noding {
    private final Linework linework;
    private final Job job;
    private final Vertices vertices;
    private final Runs arcs;
    private final Rounding rounding;

    public Noding(Linework linework, Job job) {
      this.linework = linework;
      this.job = job;
      job.begin(Stage.EXTRACT, 0.1);
      vertices = new Vertices(linework, job.workers());
      arcs = vertices.arcs(job.workers());
      job.report().setOnce(Count.INPUT_EDGES, linework.edges());
      job.report().setOnce(Count.DISTINCT_EDGES, arcs.lines().edges());
      rounding = new Rounding(vertices, arcs.lines(), job);
    }

    /** The x and y of each crossing. */
    public double[] crossings() {
      return rounding.points();
    }

    /** The linework on a grid. */
    public Linework snapRound(PixelGrid grid) {
      return SnapRounding.apply(linework, rounding, grid, job);
    }

    /** Rounds the crossings. Called once. */
    public Arrangement finish() {
      TautEdges edges = rounding.edges();
      NodedLines noded = edges.draw();
      job.begin(Stage.LABEL, 0.7);
      Runs chains = Runs.of(noded.lines(), vertices.nodes(), job.workers());
      int[] laid = laidOnOthers(noded, chains);
      job.report().add(Count.COLLAPSED_EDGES, laid.length);
      int[] merged = edges.mergedEdges();
      int[] collapsed = Arrays.copyOf(laid, laid.length + merged.length);
      System.arraycopy(merged, 0, collapsed, laid.length, merged.length);
      return new Arrangement(linework, vertices.xy(), arcs, edges, noded, chains, collapsed);
    }

    /**
     * Two input edges that share a chain, and did not share a line, had a hairline between them.
     */
    private int[] laidOnOthers(NodedLines noded, Runs chains) {
      Polylines input = arcs.lines();
      double[] xy = vertices.xy();
      int[] uses = chains.uses().items();
      return job.workers()
          .collectInts(
              uses.length == chains.lines().count() ? 0 : uses.length,
              Workers.GRAIN,
              (from, to, out) -> {
                Tally tally = new Tally();
                for (int use = from; use < to; use++) {
                  int model = chains.firstUses()[uses[use] >> 1];
                  if (model != use) {
                    int edge = noded.origin(chains.positions()[use]);
                    int other = noded.origin(chains.positions()[model]);
                    int a = input.from(other);
                    int b = input.to(other);
                    if (Points.side(xy, a, b, input.from(edge), tally) != 0
                        || Points.side(xy, a, b, input.to(edge), tally) != 0) {
                      out.add(edge);
                    }
                  }
                }
                job.count(tally);
              });
    }
  }

  /** The chains' vertices. */
  public Polylines lines() {
    return chains.lines();
  }

  /** Visits a path's vertices in order, in one drawing of the arcs. */
  public void forEachVertex(int path, NodedLines drawn, VertexVisitor visitor) {
    Polylines lines = drawn.lines();
    Ragged uses = arcs.uses();
    int point = linework.first(path);
    visitor.visit(lines.along(uses.item(uses.start(path)), 0), point);
    for (int use = uses.start(path); use < uses.end(path); use++) {
      int arc = uses.item(use) >> 1;
      for (int step = 1; step <= lines.edges(arc); step++) {
        int p = (uses.item(use) & 1) == 0 ? lines.first(arc) + step : lines.last(arc) - step;
        boolean isInput = step == lines.edges(arc) || drawn.origin(p) != drawn.origin(p - 1);
        visitor.visit(lines.from(p), isInput ? ++point : ~point);
      }
    }
  }

  /** Visits the directed chains of a path, in the path's order. */
  public void forEachChain(int path, IntConsumer visitor) {
    Ragged ofArc = chains.uses();
    for (int use = arcs.uses().start(path); use < arcs.uses().end(path); use++) {
      int arc = arcs.uses().item(use) >> 1;
      int backwards = arcs.uses().item(use) & 1;
      for (int i = 0; i < ofArc.size(arc); i++) {
        int at = backwards == 0 ? ofArc.start(arc) + i : ofArc.end(arc) - 1 - i;
        visitor.accept(ofArc.item(at) ^ backwards);
      }
    }
  }
}
