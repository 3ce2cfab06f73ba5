package org.exactoverlay.internal.arrangement.assemble;

import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.ChainUsers;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.rounding.NearVertices;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.job.Job;

/**
 * The crossings that the result passes straight through, since the other edge is hidden inside a
 * dissolved group. A row of them on one input edge is left out where no other vertex is within an
 * ulp, so that the shorter path sweeps over nothing.
 */
final class IdleCrossings {
  private static final int NONE = 0;

  private final Arrangement arrangement;
  private final HalfEdges graph;
  private final Polylines chains;
  private final ChainUsers users;
  private final boolean[] used;
  // By crossing vertex: the number of its row, from 1.
  private final int[] rows;
  // Each row as the vertices before and after it.
  private final IntList chords = new IntList();

  private IdleCrossings(Labels labels, long[] boundaries) {
    arrangement = labels.arrangement();
    graph = labels.graph();
    chains = graph.chains();
    users = labels.users();
    used = new boolean[chains.count()];
    for (long boundary : boundaries) {
      used[graph.directedChain(LongList.low(boundary)) >> 1] = true;
    }
    rows = new int[arrangement.xy().length / 2 - arrangement.linework().points()];
  }

  /** Tells the vertices to leave out. {@code boundaries} pair each piece with its half-edges. */
  static IntPredicate of(Labels labels, long[] boundaries, Job job) {
    IdleCrossings idle = new IdleCrossings(labels, boundaries);
    for (int node = 0; node < idle.graph.nodeCount(); node++) {
      int back = idle.isIdle(node) ? idle.onward(node, -1) : -1;
      if (back >= 0 && idle.row(idle.graph.vertex(node)) == NONE) {
        idle.addRow(node, back);
      }
    }
    boolean[] crowded = idle.chords.isEmpty() ? new boolean[0] : idle.crowdedRows(job);
    return vertex -> idle.row(vertex) != NONE && !crowded[idle.row(vertex)];
  }

  private int row(int vertex) {
    int crossing = vertex - arrangement.linework().points();
    return crossing < 0 ? NONE : rows[crossing];
  }

  private boolean isIdle(int node) {
    int one = graph.vertex(node) < arrangement.linework().points() ? -1 : onward(node, -1);
    int other = one < 0 ? -1 : onward(node, one);
    int count = 0;
    for (int h = graph.firstOut(node); other >= 0 && h < graph.endOut(node); h++) {
      count += used[graph.directedChain(h) >> 1] ? 1 : 0;
    }
    return count == 2
        && users.haveSameArcs(graph.directedChain(one) >> 1, graph.directedChain(other) >> 1)
        && origin(one) == origin(other);
  }

  /** The first half-edge of the result that leaves a node, but for one; or -1. */
  private int onward(int node, int but) {
    for (int h = graph.firstOut(node); h < graph.endOut(node); h++) {
      if (h != but && used[graph.directedChain(h) >> 1]) {
        return h;
      }
    }
    return -1;
  }

  /** The input edge that a half-edge begins on. */
  private int origin(int halfEdge) {
    int directed = graph.directedChain(halfEdge);
    int start = arrangement.chains().positions()[arrangement.chains().firstUses()[directed >> 1]];
    return arrangement
        .noded()
        .origin(start + ((directed & 1) == 0 ? 0 : chains.edges(directed >> 1) - 1));
  }

  private void addRow(int node, int oneWay) {
    int row = chords.size() / 2 + 1;
    for (int way : new int[] {oneWay, onward(node, oneWay)}) {
      int h = way;
      rows[graph.vertex(node) - arrangement.linework().points()] = row;
      while (chains.edges(graph.directedChain(h) >> 1) == 1 && isIdle(graph.node(graph.twin(h)))) {
        int next = graph.node(graph.twin(h));
        rows[graph.vertex(next) - arrangement.linework().points()] = row;
        h = onward(next, graph.twin(h));
      }
      chords.add(chains.along(graph.directedChain(h), 1));
    }
  }

  /** By row: whether its chord is near another vertex, or one of its vertices near another edge. */
  private boolean[] crowdedRows(Job job) {
    IntList starts = new IntList();
    IntList vertices = new IntList();
    vertices.addAll(chords);
    for (int i = 0; i < chords.size(); i += 2) {
      starts.add(i);
    }
    for (int chain = 0; chain < used.length; chain++) {
      if (used[chain]) {
        starts.add(vertices.size());
        for (int p = chains.first(chain); p <= chains.last(chain); p++) {
          vertices.add(chains.from(p));
        }
      }
    }
    starts.add(vertices.size());
    Polylines lines = new Polylines(starts.toArray(), vertices.toArray());
    boolean[] marks = new boolean[lines.positions()];
    for (int line = 0; line < lines.count(); line++) {
      for (int edge = lines.first(line); edge < lines.last(line); edge++) {
        marks[edge] =
            edge < chords.size() || row(lines.from(edge)) != NONE || row(lines.to(edge)) != NONE;
      }
    }
    boolean[] crowded = new boolean[chords.size() / 2 + 1];
    new NearVertices(arrangement.xy(), lines, job)
        .forEach(
            marks,
            (edge, vertex, tally) -> {
              int ofEdge = edge < chords.size() ? edge / 2 + 1 : NONE;
              if (ofEdge != row(vertex)) {
                crowded[ofEdge] = true;
                crowded[row(vertex)] = true;
              }
            });
    return crowded;
  }
}
