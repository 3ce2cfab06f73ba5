package org.exactoverlay.internal.arrangement.graph;

import java.util.function.IntBinaryOperator;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * The two directions of each chain. Those that leave one node have consecutive numbers, going
 * counter-clockwise and ending with west. A chain that is a point has none.
 */
public final class HalfEdges {
  private final double[] xy;
  private final Polylines chains;
  private final int[] starts;
  private final int[] nodes;
  private final int[] directed;
  private final int[] ofDirected;
  private final int[] twins;
  private final int[] nexts;
  // For each chain, the position of its least vertex by x, then y.
  private final int[] leftmost;

  public HalfEdges(double[] xy, Polylines chains, Job job) {
    this.xy = xy;
    this.chains = chains;
    Workers workers = job.workers();
    leftmost = new int[chains.count()];
    // By directed chain. Found here, in the order of the points, they spare the sort most misses.
    byte[] sectors = new byte[2 * chains.count()];
    long[] byVertex =
        workers.collectSorted(
            chains.count(),
            Workers.grain(chains.count(), chains.positions()),
            (from, to, worker, out) -> {
              for (int chain = from; chain < to; chain++) {
                leftmost[chain] = findLeftmost(chain);
                if (!chains.isPoint(chain)) {
                  for (int way = 2 * chain; way <= 2 * chain + 1; way++) {
                    out.add(chains.along(way, 0), way);
                    sectors[way] = (byte) sector(chains.along(way, 0), chains.along(way, 1));
                  }
                }
              }
            });
    starts = LongList.groupStarts(byVertex, workers);
    nodes = new int[byVertex.length];
    directed = new int[byVertex.length];
    ofDirected = new int[2 * chains.count()];
    workers.forRanges(
        nodeCount(),
        Workers.GRAIN / 8,
        (from, to, worker) -> {
          Tally tally = new Tally();
          IntBinaryOperator byAngle =
              (one, other) ->
                  sectors[one] != sectors[other]
                      ? sectors[one] - sectors[other]
                      : compareInSector(one, other, tally);
          for (int node = from; node < to; node++) {
            for (int h = starts[node]; h < starts[node + 1]; h++) {
              nodes[h] = node;
              directed[h] = LongList.low(byVertex[h]);
            }
            IntSort.sort(directed, starts[node], starts[node + 1], byAngle);
            for (int h = starts[node]; h < starts[node + 1]; h++) {
              ofDirected[directed[h]] = h;
            }
          }
          job.count(tally);
        });
    twins = new int[directed.length];
    nexts = new int[directed.length];
    workers.forRanges(directed.length, Workers.GRAIN, (from, to, worker) -> link(from, to));
  }

  /** Done here on all threads, it spares the serial walks most of their cache misses. */
  private void link(int from, int to) {
    for (int h = from; h < to; h++) {
      int back = ofDirected[directed[h] ^ 1];
      twins[h] = back;
      nexts[h] = back > starts[nodes[back]] ? back - 1 : starts[nodes[back] + 1] - 1;
    }
  }

  private int findLeftmost(int chain) {
    int[] vertices = chains.vertices();
    int best = chains.first(chain);
    double least = xy[2 * vertices[best]];
    for (int p = best + 1, last = chains.last(chain); p <= last; p++) {
      double x = xy[2 * vertices[p]];
      if (x < least || (x == least && Points.compare(xy, vertices[p], vertices[best]) < 0)) {
        best = p;
        least = x;
      }
    }
    return best;
  }

  private int compareInSector(int one, int other, Tally tally) {
    return Points.side(
        xy, chains.along(one, 0), chains.along(other, 1), chains.along(one, 1), tally);
  }

  /** The four quadrants and the four axes between them, counter-clockwise from south-west. */
  private int sector(int centre, int end) {
    int east = Points.compare(xy[2 * end], xy[2 * centre]);
    int north = Points.compare(xy[2 * end + 1], xy[2 * centre + 1]);
    return north < 0 ? 1 + east : north > 0 ? 5 - east : east > 0 ? 3 : 7;
  }

  public double[] xy() {
    return xy;
  }

  public Polylines chains() {
    return chains;
  }

  public int count() {
    return directed.length;
  }

  public int nodeCount() {
    return starts.length - 1;
  }

  /** The node that a half-edge leaves. */
  public int node(int halfEdge) {
    return nodes[halfEdge];
  }

  public int firstOut(int node) {
    return starts[node];
  }

  /** One more than the last half-edge that leaves a node. */
  public int endOut(int node) {
    return starts[node + 1];
  }

  public int degree(int node) {
    return endOut(node) - firstOut(node);
  }

  public int vertex(int node) {
    return chains.along(directed[starts[node]], 0);
  }

  /** The node at a vertex, or -1. */
  public int nodeAt(int vertex) {
    for (int low = 0, high = nodeCount(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (vertex(middle) == vertex) {
        return middle;
      }
      low = vertex(middle) < vertex ? middle + 1 : low;
      high = vertex(middle) < vertex ? high : middle;
    }
    return -1;
  }

  public int directedChain(int halfEdge) {
    return directed[halfEdge];
  }

  public int of(int directedChain) {
    return ofDirected[directedChain];
  }

  public int twin(int halfEdge) {
    return twins[halfEdge];
  }

  /** The next half-edge around the face on the left. */
  public int next(int halfEdge) {
    return nexts[halfEdge];
  }

  /** The position of a chain's least vertex. */
  public int leftmostPosition(int chain) {
    return leftmost[chain];
  }

  /** The least vertex of a half-edge's chain. */
  public int leftmostVertex(int halfEdge) {
    return chains.vertices()[leftmost[directed[halfEdge] >> 1]];
  }
}
