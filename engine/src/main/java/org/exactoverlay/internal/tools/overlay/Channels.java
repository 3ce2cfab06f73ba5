package org.exactoverlay.internal.tools.overlay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.arithmetic.CrossingPoint;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.LongList;

/**
 * The channels that rounding closed. An edge that passes within an ulp of a vertex may be drawn
 * through it, so that a cut which truly stops short seems to reach. Around an input vertex the true
 * plane is parted only by the edges that truly hold the vertex, so the two ends of each sector
 * between those lie in one true face.
 */
public final class Channels {
  /** Hears of two faces that are truly one. */
  public interface Listener {
    void join(int face, int other);
  }

  private final Labels labels;
  private final HalfEdges graph;
  private final Polylines input;
  private final double[] xy;
  private final Tally tally = new Tally();
  // Pairs of a half-edge and an input edge along it that does not hold the vertex which it leaves.
  private final LongList passing = new LongList();
  // By half-edge: an input edge along it that does hold that vertex, or -1.
  private final int[] holding;

  private Channels(Labels labels) {
    this.labels = labels;
    graph = labels.graph();
    input = labels.arrangement().arcs().lines();
    xy = labels.arrangement().xy();
    holding = new int[graph.count()];
    Arrays.fill(holding, -1);
  }

  public static void find(Labels labels, Listener listener) {
    Channels channels = new Channels(labels);
    Arrangement arrangement = labels.arrangement();
    int[] uses = arrangement.chains().uses().items();
    for (int use = 0; use < uses.length; use++) {
      if (!arrangement.lines().isPoint(uses[use] >> 1)) {
        int first = arrangement.chains().positions()[use];
        int last = first + arrangement.lines().edges(uses[use] >> 1) - 1;
        channels.note(uses[use], arrangement.noded().origin(first));
        channels.note(uses[use] ^ 1, arrangement.noded().origin(last));
      }
    }
    channels.visit(listener);
  }

  private void note(int directedChain, int edge) {
    int vertex = graph.chains().along(directedChain, 0);
    if (vertex >= labels.arrangement().linework().points()) {
      return;
    }
    if (Points.side(xy, input.from(edge), input.to(edge), vertex, tally) == 0) {
      holding[graph.of(directedChain)] = edge;
    } else {
      passing.add(graph.of(directedChain), edge);
    }
  }

  private void visit(Listener listener) {
    long[] pairs = passing.toArray();
    Arrays.sort(pairs);
    BitSet passed = new BitSet();
    Arrays.stream(pairs).forEach(pair -> passed.set(LongList.high(pair)));
    for (int from = 0; from < pairs.length; ) {
      int node = graph.node(LongList.high(pairs[from]));
      int to = LongList.firstWithHigh(pairs, graph.endOut(node));
      int[] own =
          IntStream.range(graph.firstOut(node), graph.endOut(node))
              .filter(h -> holding[h] >= 0)
              .toArray();
      if (!crossAt(graph.vertex(node), own, LongList.lows(pairs, from, to))) {
        for (int i = 0; i < own.length; i++) {
          int next = own[(i + 1) % own.length];
          if (!passed.get(own[i]) && !passed.get(next)) {
            listener.join(labels.faces().left(own[i]), labels.faces().right(next));
          }
        }
      }
      from = to;
    }
  }

  /** Whether a vertex also stands for a true crossing of its own edges with those that pass. */
  private boolean crossAt(int vertex, int[] halfEdges, int[] passers) {
    double[] ends = new double[8];
    double[] crossing = new double[2];
    for (int h : halfEdges) {
      copy(holding[h], ends, 0);
      for (int edge : passers) {
        copy(edge, ends, 4);
        if (Points.cross(ends, 0, 2, tally)) {
          CrossingPoint.round(
              ends[0], ends[1], ends[2], ends[3], ends[4], ends[5], ends[6], ends[7], crossing, 0,
              tally);
          if (crossing[0] == xy[2 * vertex] && crossing[1] == xy[2 * vertex + 1]) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private void copy(int edge, double[] out, int at) {
    System.arraycopy(xy, 2 * input.from(edge), out, at, 2);
    System.arraycopy(xy, 2 * input.to(edge), out, at + 2, 2);
  }
}
