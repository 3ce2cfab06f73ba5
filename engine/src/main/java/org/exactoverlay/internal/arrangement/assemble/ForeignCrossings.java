package org.exactoverlay.internal.arrangement.assemble;

import java.util.Arrays;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.extract.Runs;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.rounding.NearVertices;
import org.exactoverlay.internal.arrangement.rounding.TautEdges;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Draws the pieces of one arrangement of many sheets as each would be in an arrangement of its own
 * sheets alone: without the crossings of the other sheets of their layers. That is sure only along
 * input edges in general position, which nothing but their own crossings comes within an ulp of.
 */
public final class ForeignCrossings {
  private final Labels labels;
  private final Shapes shapes;
  private final int[] sheetOf;
  private final int inputs;
  private final Ragged users;
  // By crossing: the arcs of its two edges.
  private final int[] crossed;
  private final boolean[] doubtfulChains;

  /** {@code sheetOf} is by the arrangement's group, and numbers the sheets of each layer. */
  public ForeignCrossings(Labels labels, Shapes shapes, int[] sheetOf, Job job) {
    this.labels = labels;
    this.shapes = shapes;
    this.sheetOf = sheetOf;
    Arrangement arrangement = labels.arrangement();
    inputs = arrangement.linework().points();
    users = arrangement.arcs().users();
    long[] crossings = arrangement.edges().crossings();
    crossed = new int[2 * crossings.length];
    Polylines arcs = arrangement.arcs().lines();
    Arrays.setAll(
        crossed,
        i ->
            arcs.lineAt(
                i % 2 == 0 ? LongList.high(crossings[i / 2]) : LongList.low(crossings[i / 2])));
    boolean[] doubtful = crowdedEdges(arrangement, job);
    Runs chains = arrangement.chains();
    doubtfulChains = new boolean[chains.lines().count()];
    for (int use = 0; use < chains.positions().length; use++) {
      int chain = chains.uses().item(use) >> 1;
      for (int step = 0; step < chains.lines().edges(chain); step++) {
        doubtfulChains[chain] |=
            doubtful[arrangement.noded().origin(chains.positions()[use] + step)];
      }
    }
  }

  /** By edge of the arcs. */
  private boolean[] crowdedEdges(Arrangement arrangement, Job job) {
    Polylines arcs = arrangement.arcs().lines();
    TautEdges edges = arrangement.edges();
    long[] crossings = edges.crossings();
    boolean[] crowded = new boolean[arcs.positions()];
    // The arcs, and each crossing as a line of one point.
    int[] starts = Arrays.copyOf(arcs.starts(), arcs.count() + crossings.length + 1);
    int[] vertices = Arrays.copyOf(arcs.vertices(), arcs.positions() + 2 * crossings.length);
    for (int i = 0, at = arcs.positions(); i < crossings.length; i++, at += 2) {
      int vertex = edges.vertex(inputs + i);
      Arrays.fill(vertices, at, at + 2, vertex);
      starts[arcs.count() + i + 1] = at + 2;
      if (vertex != inputs + i) {
        mark(crossings[i], crowded);
        mark(crossings[vertex < inputs ? i : vertex - inputs], crowded);
      }
    }
    boolean[] marks = new boolean[vertices.length];
    Arrays.fill(marks, 0, arcs.positions(), true);
    new NearVertices(arrangement.xy(), new Polylines(starts, vertices), job)
        .forEach(
            marks,
            (edge, vertex, tally) -> {
              long own = vertex < inputs ? -1 : crossings[vertex - inputs];
              if (edge < crowded.length
                  && edge != LongList.high(own)
                  && edge != LongList.low(own)) {
                crowded[edge] = true;
              }
            });
    return crowded;
  }

  private static void mark(long edges, boolean[] crowded) {
    crowded[LongList.high(edges)] = true;
    crowded[LongList.low(edges)] = true;
  }

  /** For the piece that has these groups and this boundary; null where that is not sure. */
  public @Nullable Shapes shapes(int[] groups, int[] halfEdges) {
    for (int halfEdge : halfEdges) {
      if (doubtfulChains[labels.graph().directedChain(halfEdge) >> 1]) {
        return null;
      }
    }
    return shapes.without(
        vertex ->
            vertex >= inputs
                && (isForeign(crossed[2 * (vertex - inputs)], groups)
                    || isForeign(crossed[2 * (vertex - inputs) + 1], groups)));
  }

  private boolean isForeign(int arc, int[] groups) {
    Grouping grouping = labels.grouping();
    for (int i = users.start(arc); i < users.end(arc); i++) {
      int feature = labels.arrangement().linework().paths().feature(users.item(i) >> 1);
      int own = groups[grouping.layerOf()[feature]];
      if (own == Piece.NONE || sheetOf[own] == sheetOf[grouping.groupOf()[feature]]) {
        return false;
      }
    }
    return true;
  }
}
