package org.exactoverlay.internal.arrangement.rounding;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.extract.Vertices;
import org.exactoverlay.internal.arrangement.noding.Contacts;
import org.exactoverlay.internal.arrangement.noding.Crossings;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;
import org.jspecify.annotations.Nullable;

/**
 * Draws edges through the rounded points on them. Invariant: between two nodes, an edge is the
 * shortest path that leaves no vertex on another side than it truly is.
 *
 * <p>A <em>true point</em> is an input vertex, by its id, or a crossing, by its number after all
 * those ids.
 */
public final class TautEdges {
  private final double[] xy;
  private final boolean[] isNode;
  private final int inputCount;
  private final Polylines arcs;
  private final Crossings crossings;
  private final long[] touches;
  private final int[] ids;
  private final Job job;
  private long[] guests = {};
  // See Contacts. They are dropped once they have been used.
  private @Nullable List<IntList> candidates;

  /** {@code ids} has the vertex that each crossing rounds to. */
  TautEdges(Vertices vertices, Crossings crossings, Contacts contacts, int[] ids, Job job) {
    this.crossings = crossings;
    touches = contacts.touches();
    candidates = ids.length > 0 && job.takesShortCuts() ? contacts.candidates() : null;
    this.ids = ids;
    this.job = job;
    xy = vertices.xy();
    isNode = vertices.nodes();
    inputCount = vertices.inputCount();
    arcs = crossings.lines();
  }

  /** Each crossing, as a pair of the arcs' edges. */
  public long[] crossings() {
    return crossings.pairs();
  }

  /** The vertex that a true point rounds to. */
  public int vertex(int truePoint) {
    return truePoint < inputCount ? truePoint : ids[truePoint - inputCount];
  }

  /** Whether any edge has a vertex or a crossing inside it. */
  public boolean splitsAny() {
    return ids.length > 0 || touches.length > 0;
  }

  /** The arcs as a plane graph. */
  public NodedLines draw() {
    if (ids.length == 0) {
      NodedLines whole = new NodedLines(arcs, null, null);
      return touches.length == 0 ? whole : split(whole, new long[0], touches);
    }
    TrueSides sides = new TrueSides(xy, crossings, ids, inputCount, any -> true, job.workers());
    guests = sides.guests();
    return draw(any -> true, touches, any -> true, sides);
  }

  /**
   * The arcs as if only some true points were there. Where the others are, they cross and touch
   * with no node.
   *
   * @param vertices by vertex: whether one of those points rounds to it
   */
  public NodedLines drawThrough(boolean[] truePoints, boolean[] vertices) {
    IntPredicate counts = point -> truePoints[point];
    return draw(
        counts,
        LongStream.of(touches).filter(touch -> truePoints[LongList.low(touch)]).toArray(),
        vertex -> vertices[vertex],
        new TrueSides(xy, crossings, ids, inputCount, counts, job.workers()));
  }

  private NodedLines draw(IntPredicate counts, long[] inside, IntPredicate isPin, TrueSides sides) {
    long[] pairs = crossings.pairs();
    long[] bends = new long[2 * pairs.length];
    int size = 0;
    for (int i = 0; i < pairs.length; i++) {
      if (counts.test(inputCount + i)) {
        bends[size++] = LongList.pair(LongList.high(pairs[i]), ids[i]);
        bends[size++] = LongList.pair(LongList.low(pairs[i]), ids[i]);
      }
    }
    NodedLines straight =
        split(
            new NodedLines(arcs, null, null),
            size < bends.length ? Arrays.copyOf(bends, size) : bends,
            inside);
    job.begin(Stage.ROUND, 0.55);
    NearVertices near = new NearVertices(xy, straight.lines(), job);
    boolean[] slack = slackEdges(straight, near, isPin, sides);
    return slack == null ? straight : pullTaut(straight, near, slack, isPin, sides);
  }

  /** The two edges of each crossing that may have been rounded onto another true point. */
  public int[] mergedEdges() {
    IntList edges = new IntList();
    Tally tally = new Tally();
    for (long guest : guests) {
      int host = LongList.high(guest) - inputCount;
      long pair = crossings.pairs()[LongList.low(guest)];
      if (host < 0 || !areOnSameLines(pair, crossings.pairs()[host], tally)) {
        edges.add(LongList.high(pair));
        edges.add(LongList.low(pair));
      }
    }
    return edges.toArray();
  }

  private boolean areOnSameLines(long pair, long other, Tally tally) {
    int one = LongList.high(pair);
    int two = LongList.low(pair);
    return (isOnLine(one, LongList.high(other), tally) && isOnLine(two, LongList.low(other), tally))
        || (isOnLine(one, LongList.low(other), tally)
            && isOnLine(two, LongList.high(other), tally));
  }

  private boolean isOnLine(int edge, int line, Tally tally) {
    return Points.side(xy, arcs.from(line), arcs.to(line), arcs.from(edge), tally) == 0
        && Points.side(xy, arcs.from(line), arcs.to(line), arcs.to(edge), tally) == 0;
  }

  /** The straight edges that may have a vertex on them, or on the wrong side; null for none. */
  private boolean @Nullable [] slackEdges(
      NodedLines noded, NearVertices near, IntPredicate isPin, TrueSides sides) {
    Polylines lines = noded.lines();
    boolean[] slack = new boolean[lines.positions()];
    AtomicBoolean any = new AtomicBoolean();
    NearVertices.Visitor check =
        (edge, vertex, tally) -> {
          if (!isPin.test(vertex)) {
            return;
          }
          int side =
              slack[edge] ? 0 : Points.side(xy, lines.from(edge), lines.to(edge), vertex, tally);
          if (side == 0 || TautPath.sides(side) != trueSides(noded, edge, vertex, sides, tally)) {
            slack[edge] = true;
            any.lazySet(true);
          }
        };
    List<IntList> pairs = candidates;
    candidates = null;
    boolean done = pairs != null && NearPairs.visit(xy, arcs, noded, pairs, check, job);
    int[] unchecked = done ? new int[0] : near.scan(noded.moved(), check);
    for (int edge : unchecked) {
      slack[edge] = true;
    }
    return any.get() || unchecked.length > 0 ? slack : null;
  }

  private NodedLines pullTaut(
      NodedLines noded, NearVertices near, boolean[] slack, IntPredicate isPin, TrueSides sides) {
    Polylines lines = noded.lines();
    int[] found =
        near.gather(
            slack,
            tally -> {
              TautPath path = new TautPath(xy, tally);
              IntList touched = new IntList();
              return (edge, around, out) -> {
                around.retain(isPin);
                int[] pins = around.toArray();
                IntSort.sort(
                    pins, 0, pins.length, NodedLines.along(xy, lines.from(edge), lines.to(edge)));
                path.begin(lines.from(edge));
                for (int pin : pins) {
                  path.pass(pin, trueSides(noded, edge, pin, sides, tally));
                }
                touched.truncate(0);
                path.end(lines.to(edge), touched);
                for (int i = 0; i < touched.size(); i++) {
                  out.add(edge);
                  out.add(touched.get(i));
                }
              };
            });
    long[] splits = new long[found.length / 2];
    for (int i = 0; i < splits.length; i++) {
      splits[i] = LongList.pair(found[2 * i], found[2 * i + 1]);
      isNode[found[2 * i + 1]] = true;
    }
    job.report().add(Count.REROUTED_EDGES, splits.length);
    return splits.length == 0 ? noded : noded.split(splits, slack, xy, job.workers());
  }

  private int trueSides(NodedLines noded, int edge, int vertex, TrueSides sides, Tally tally) {
    int origin = noded.origin(edge);
    return sides.of(vertex, arcs.from(origin), arcs.to(origin), tally);
  }

  /** Both arrays pair an edge with a vertex: one that is off the edge, or one that is on it. */
  private NodedLines split(NodedLines noded, long[] bends, long[] inside) {
    Polylines lines = noded.lines();
    boolean[] bent = new boolean[lines.positions()];
    long[] splits =
        job.workers()
            .collectSorted(
                bends.length + inside.length,
                Workers.GRAIN,
                (from, to, worker, out) -> {
                  for (int i = from; i < to; i++) {
                    long split = i < bends.length ? bends[i] : inside[i - bends.length];
                    int edge = LongList.high(split);
                    int vertex = LongList.low(split);
                    if (vertex != lines.from(edge) && vertex != lines.to(edge)) {
                      out.add(edge, vertex);
                      isNode[vertex] = true;
                      if (i < bends.length) {
                        bent[edge] = true;
                      }
                    }
                  }
                });
    return noded.split(splits, bent, xy, job.workers());
  }
}
