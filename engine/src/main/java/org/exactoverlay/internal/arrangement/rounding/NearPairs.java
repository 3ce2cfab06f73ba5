package org.exactoverlay.internal.arrangement.rounding;

import java.util.List;
import java.util.Objects;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.grid.PairSearch;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * Finds the vertices that rounding may have put on a link or carried over it, among the pairs of
 * edges that the search for contacts looked at. That spares a second search.
 *
 * <p>Such a vertex is in the box of the link's input edge, and within half an ulp of it: either it
 * moved across that edge, or the link moved across it. It is an end of another edge or a rounded
 * crossing on one, and so in that edge's box too. So the two edges were a pair, or lie in one
 * strand.
 */
final class NearPairs {
  // A pair costs as much as its edges have links.
  private static final int MAX_LINKS = 64;

  private final double[] xy;
  private final Polylines arcs;
  private final Polylines links;
  private final NearVertices.Visitor visitor;
  // By position in the arcs: that of the same vertex in the links, and whether the edge is bent.
  private final int[] places;
  private final boolean[] bent;
  // Only ever set, by any thread, and read after the parallel loop.
  private boolean isCrowded;

  private NearPairs(
      double[] xy,
      Polylines arcs,
      NodedLines noded,
      NearVertices.Visitor visitor,
      Workers workers) {
    this.xy = xy;
    this.arcs = arcs;
    this.visitor = visitor;
    links = noded.lines();
    places = new int[arcs.positions()];
    bent = new boolean[arcs.positions()];
    int[] origins = Objects.requireNonNull(noded.origins());
    boolean[] moved = Objects.requireNonNull(noded.moved());
    workers.forRanges(
        origins.length,
        4 * Workers.GRAIN,
        (from, to, worker) -> {
          for (int p = from; p < to; p++) {
            if (p == 0 || origins[p - 1] != origins[p]) {
              places[origins[p]] = p;
              bent[origins[p]] = moved[p];
            } else if (p >= MAX_LINKS && origins[p - MAX_LINKS] == origins[p]) {
              isCrowded = true;
            }
          }
        });
  }

  /**
   * Visits each such vertex with its link, and some that are only near; or says false and visits
   * none. {@code noded} are the arcs, split once.
   */
  static boolean visit(
      double[] xy,
      Polylines arcs,
      NodedLines noded,
      List<IntList> pairs,
      NearVertices.Visitor visitor,
      Job job) {
    NearPairs search = new NearPairs(xy, arcs, noded, visitor, job.workers());
    if (search.isCrowded) {
      return false;
    }
    job.workers()
        .forRanges(
            pairs.size(),
            2,
            (from, to, worker) -> {
              Tally tally = new Tally();
              for (int part = from; part < to; part++) {
                search.visit(pairs.get(part), tally);
              }
              job.count(tally);
            });
    job.workers()
        .forRanges(
            arcs.count(),
            Workers.grain(arcs.count(), arcs.positions() / 4),
            (from, to, worker) -> {
              Tally tally = new Tally();
              for (int arc = from; arc < to; arc++) {
                search.visitWithinStrands(arc, tally);
              }
              job.count(tally);
            });
    return true;
  }

  private void visit(IntList pairs, Tally tally) {
    for (int i = 0, size = pairs.size(); i < size; i += 2) {
      int edge = pairs.get(i);
      int other = pairs.get(i + 1);
      if (bent[edge] || bent[other]) {
        visit(edge, other, tally);
        visit(other, edge, tally);
      }
    }
  }

  /** A strand goes one way in x, so its edges' boxes meet only if all between them are upright. */
  private void visitWithinStrands(int arc, Tally tally) {
    int first = arcs.first(arc);
    int last = arcs.last(arc);
    for (int edge = first; edge < last; edge++) {
      for (int step = -1; bent[edge] && step <= 1; step += 2) {
        for (int other = edge + step, left = PairSearch.STRAND_EDGES;
            first <= other && other < last && left > 0;
            other += step, left--) {
          visit(edge, other, tally);
          visit(other, edge, tally);
          if (xy[2 * arcs.from(other)] != xy[2 * arcs.to(other)]) {
            break;
          }
        }
      }
    }
  }

  /** For the links of one edge, and the vertices of another. */
  private void visit(int edge, int other, Tally tally) {
    int a = arcs.from(edge);
    int b = arcs.to(edge);
    for (int p = places[other], last = places[other + 1]; p <= last; p++) {
      int vertex = links.from(p);
      if (vertex != a && vertex != b && NearVertices.isNear(xy, a, b, vertex)) {
        for (int link = places[edge]; link < places[edge + 1]; link++) {
          int from = links.from(link);
          int to = links.to(link);
          if (vertex != from && vertex != to && NearVertices.isNear(xy, from, to, vertex)) {
            visitor.visit(link, vertex, tally);
          }
        }
      }
    }
  }
}
