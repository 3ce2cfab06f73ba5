package org.exactoverlay.internal.rounding;

import java.util.concurrent.atomic.AtomicBoolean;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arithmetic.Tally;
import org.exactoverlay.internal.extract.Points;
import org.exactoverlay.internal.extract.Polylines;
import org.exactoverlay.internal.extract.Vertices;
import org.exactoverlay.internal.filter.Filters;
import org.exactoverlay.internal.filter.PairFilter;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.IntSort;
import org.exactoverlay.internal.flat.LongList;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.grid.Edges;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.job.Report.Count;
import org.exactoverlay.internal.noding.Contacts;
import org.exactoverlay.internal.noding.Crossings;
import org.jspecify.annotations.Nullable;

/**
 * Nodes arcs at the nearest doubles to their crossings. Invariant: between two nodes, an edge is
 * the shortest path that leaves no vertex on another side than it truly is.
 */
public final class Rounding {
  private final Vertices vertices;
  private final Polylines arcs;
  private final Job job;
  private final Contacts contacts;
  private final Crossings crossings;
  private final double[] points;
  private long[] guests = {};

  /** Finds where the arcs meet, exactly, and the nearest doubles to each crossing. */
  public Rounding(Vertices vertices, Polylines arcs, Job job) {
    this.vertices = vertices;
    this.arcs = arcs;
    this.job = job;
    job.begin(Stage.INTERSECT, 0.25);
    try (PairFilter filter = Filters.open(job, vertices.xy(), arcs.vertices(), arcs.edges())) {
      contacts =
          Contacts.find(new Edges(vertices.xy(), arcs, null, Edges.Wanted.CONTACTS), filter, job);
      job.begin(Stage.ROUND, 0.45);
      crossings = new Crossings(vertices.xy(), arcs, contacts.crossings());
      points = crossings.round(filter, job);
      job.report().setDevice(filter.name());
    }
    job.report().setOnce(Count.CROSSINGS, crossings.count());
  }

  public Crossings crossings() {
    return crossings;
  }

  /** The nearest doubles to each crossing. */
  public double[] points() {
    return points;
  }

  /** The arcs as a plane graph. Called once. */
  public NodedLines node() {
    NodedLines whole = new NodedLines(arcs, null, null);
    if (points.length == 0) {
      return contacts.isEmpty() ? whole : split(whole, new long[0], contacts.touches());
    }
    int[] ids = vertices.add(points, job.workers());
    long[] pairs = contacts.crossings();
    long[] bends = new long[2 * pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      bends[2 * i] = LongList.pair(LongList.high(pairs[i]), ids[i]);
      bends[2 * i + 1] = LongList.pair(LongList.low(pairs[i]), ids[i]);
    }
    NodedLines straight = split(whole, bends, contacts.touches());
    TrueSides sides =
        new TrueSides(vertices.xy(), crossings, ids, vertices.inputCount(), job.workers());
    guests = sides.guests();
    job.begin(Stage.ROUND, 0.55);
    NearVertices near = new NearVertices(vertices.xy(), straight.lines(), job);
    boolean[] slack = slackEdges(straight, near, sides);
    return slack == null ? straight : pullTaut(straight, near, slack, sides);
  }

  /**
   * The two edges of each crossing that was rounded onto another vertex, if their ends are below a
   * limit.
   */
  public int[] mergedEdges(int limit) {
    IntList edges = new IntList();
    for (long guest : guests) {
      int edge = LongList.high(crossings.pairs()[LongList.low(guest)]);
      int other = LongList.low(crossings.pairs()[LongList.low(guest)]);
      if (arcs.from(edge) < limit && arcs.from(other) < limit) {
        edges.add(edge);
        edges.add(other);
      }
    }
    return edges.toArray();
  }

  /** The straight edges that may have a vertex on them, or on the wrong side; null for none. */
  private boolean @Nullable [] slackEdges(NodedLines noded, NearVertices near, TrueSides sides) {
    double[] xy = vertices.xy();
    Polylines lines = noded.lines();
    boolean[] slack = new boolean[lines.positions()];
    AtomicBoolean any = new AtomicBoolean();
    int[] unchecked =
        near.scan(
            noded.moved(),
            (edge, vertex, tally) -> {
              int side =
                  slack[edge]
                      ? 0
                      : Points.side(xy, lines.from(edge), lines.to(edge), vertex, tally);
              if (side == 0
                  || TautPath.sides(side) != trueSides(noded, edge, vertex, sides, tally)) {
                slack[edge] = true;
                any.lazySet(true);
              }
            });
    for (int edge : unchecked) {
      slack[edge] = true;
    }
    return any.get() || unchecked.length > 0 ? slack : null;
  }

  private NodedLines pullTaut(
      NodedLines noded, NearVertices near, boolean[] slack, TrueSides sides) {
    double[] xy = vertices.xy();
    Polylines lines = noded.lines();
    int[] found =
        near.gather(
            slack,
            tally -> {
              TautPath path = new TautPath(xy, tally);
              IntList touched = new IntList();
              return (edge, around, out) -> {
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
      vertices.nodes()[found[2 * i + 1]] = true;
    }
    job.report().add(Count.REROUTED_EDGES, splits.length);
    return splits.length == 0 ? noded : noded.split(splits, slack, xy, job.workers());
  }

  private int trueSides(NodedLines noded, int edge, int vertex, TrueSides sides, Tally tally) {
    int origin = noded.origin(edge);
    return sides.of(vertex, arcs.from(origin), arcs.to(origin), tally);
  }

  /** Both arrays pair an edge with a vertex: one that is off the edge, or one that is on it. */
  private NodedLines split(NodedLines noded, long[] bends, long[] touches) {
    Polylines lines = noded.lines();
    boolean[] isNode = vertices.nodes();
    boolean[] bent = new boolean[lines.positions()];
    long[] splits =
        job.workers()
            .collectSorted(
                bends.length + touches.length,
                Workers.GRAIN,
                (from, to, worker, out) -> {
                  for (int i = from; i < to; i++) {
                    long split = i < bends.length ? bends[i] : touches[i - bends.length];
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
    return noded.split(splits, bent, vertices.xy(), job.workers());
  }
}
