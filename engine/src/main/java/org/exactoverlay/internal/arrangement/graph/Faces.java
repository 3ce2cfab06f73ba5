package org.exactoverlay.internal.arrangement.graph;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.ConcurrentSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * The faces of a plane graph. Walking gives cycles; the cycle around each connected component then
 * joins the face that one exact ray finds to the component's west.
 */
public final class Faces {
  /** The unbounded face. */
  public static final int OUTSIDE = 0;

  private final HalfEdges graph;
  private final int[] cycles;
  // A face is numbered by its outer cycle, and each other cycle points towards it.
  private final int[] faceOfCycle;
  private final int[] cycleStarts;
  private final int[] siblings;
  private final int[] faceOfPoint;

  public Faces(HalfEdges graph, Job job) {
    this.graph = graph;
    cycles = new int[graph.count()];
    IntList starts = new IntList();
    starts.add(-1);
    for (int start = 0; start < cycles.length; start++) {
      if (cycles[start] == 0) {
        for (int h = start; cycles[h] == 0; h = graph.next(h)) {
          cycles[h] = starts.size();
        }
        starts.add(start);
      }
    }
    IntList queries = new IntList();
    IntList surrounding = new IntList();
    Tally tally = new Tally();
    for (int extreme : extremes(starts.size(), job.workers())) {
      if (extreme >= 0) {
        queries.add(graph.leftmostVertex(extreme));
        surrounding.add(cycles[facingWest(extreme, tally)]);
      }
    }
    job.count(tally);
    cycleStarts = starts.toArray();
    Polylines chains = graph.chains();
    IntList points = new IntList();
    for (int chain = 0; graph.count() < 2 * chains.count() && chain < chains.count(); chain++) {
      if (chains.isPoint(chain)) {
        points.add(chain);
        queries.add(chains.along(2 * chain, 0));
      }
    }
    int[] hits = RayShooter.shoot(graph.xy(), chains, null, queries.toArray(), job);

    faceOfCycle = IntSort.identity(cycleStarts.length);
    for (int i = 0; i < surrounding.size(); i++) {
      faceOfCycle[surrounding.get(i)] = cycleEastOf(hits[i]);
    }
    siblings = new int[cycleStarts.length];
    for (int i = 0; i < surrounding.size(); i++) {
      int cycle = surrounding.get(i);
      int face = resolve(cycle);
      siblings[cycle] = siblings[face];
      siblings[face] = cycle;
    }
    faceOfPoint = new int[points.isEmpty() ? 0 : chains.count()];
    for (int i = 0; i < points.size(); i++) {
      faceOfPoint[points.get(i)] = faceOfCycle[cycleEastOf(hits[surrounding.size() + i])];
    }
  }

  /** For the first cycle of each connected component, a half-edge that holds its least vertex. */
  private int[] extremes(int cycleCount, Workers workers) {
    ConcurrentSets components = new ConcurrentSets(cycleCount);
    workers.forRanges(
        cycles.length,
        Workers.GRAIN,
        (from, to, worker) -> {
          for (int h = from; h < to; h++) {
            if (h < graph.twin(h)) {
              components.union(cycles[h], cycles[graph.twin(h)]);
            }
          }
        });
    int[] extremes = new int[cycleCount];
    Arrays.fill(extremes, -1);
    int[] candidates =
        workers.collectInts(
            cycles.length,
            Workers.GRAIN,
            (from, to, out) -> offerExtremes(from, to, components, out));
    for (int h : candidates) {
      int component = components.find(cycles[h]);
      extremes[component] =
          extremes[component] < 0 || isFurtherWest(h, extremes[component])
              ? h
              : extremes[component];
    }
    return extremes;
  }

  /** Adds the extreme of each run of half-edges in one component. */
  private void offerExtremes(int from, int to, ConcurrentSets components, IntList out) {
    for (int h = from, last = -1; h < to; h++) {
      if (h < graph.twin(h)) {
        int component = components.find(cycles[h]);
        if (component != last) {
          out.add(h);
        } else if (isFurtherWest(h, out.get(out.size() - 1))) {
          out.set(out.size() - 1, h);
        }
        last = component;
      }
    }
  }

  private boolean isFurtherWest(int halfEdge, int other) {
    return Points.compare(graph.xy(), graph.leftmostVertex(halfEdge), graph.leftmostVertex(other))
        < 0;
  }

  /** The half-edge that has the west of a component's least vertex on its left. */
  private int facingWest(int extreme, Tally tally) {
    Polylines chains = graph.chains();
    int chain = graph.directedChain(extreme) >> 1;
    int p = graph.leftmostPosition(chain);
    if (p == chains.first(chain) || p == chains.last(chain)) {
      int leaving = graph.of(p == chains.first(chain) ? 2 * chain : 2 * chain + 1);
      return graph.endOut(graph.node(leaving)) - 1;
    }
    int turn = Points.side(graph.xy(), chains.from(p - 1), chains.from(p), chains.to(p), tally);
    return graph.of(turn > 0 ? 2 * chain + 1 : 2 * chain);
  }

  private int cycleEastOf(int edge) {
    if (edge == RayShooter.MISS) {
      return OUTSIDE;
    }
    Polylines chains = graph.chains();
    boolean rising = graph.xy()[2 * chains.from(edge) + 1] < graph.xy()[2 * chains.to(edge) + 1];
    return cycles[graph.of(2 * chains.lineAt(edge) + (rising ? 1 : 0))];
  }

  /** Each ray ends on a component that reaches further west, so the pointers have no loop. */
  private int resolve(int cycle) {
    int face = cycle;
    while (faceOfCycle[face] != face) {
      face = faceOfCycle[face];
    }
    for (int at = cycle; at != face; ) {
      int next = faceOfCycle[at];
      faceOfCycle[at] = face;
      at = next;
    }
    return face;
  }

  /** One more than the largest face number. Not every number below it is a face. */
  public int limit() {
    return faceOfCycle.length;
  }

  public int left(int halfEdge) {
    return faceOfCycle[cycles[halfEdge]];
  }

  public int right(int halfEdge) {
    return left(graph.twin(halfEdge));
  }

  /** The face that holds a chain which is a point, if no node is there. */
  public int around(int pointChain) {
    return faceOfPoint[pointChain];
  }

  /** The first of the half-edges that have a face on their left, or -1. */
  public int firstAround(int face) {
    return cycleStarts[face == OUTSIDE ? siblings[face] : face];
  }

  /** The next of the half-edges that have the same face on their left, or -1. */
  public int nextAround(int halfEdge) {
    int next = graph.next(halfEdge);
    return next != cycleStarts[cycles[next]] ? next : cycleStarts[siblings[cycles[next]]];
  }
}
