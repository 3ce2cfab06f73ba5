package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.planning.plan.CleanCuts.Cut;
import org.locationtech.jts.geom.Geometry;

/**
 * What two simple rings with {@link CleanCuts} have in common: follow one clockwise while it is
 * inside the other, and change rings at each cut. The parts have no holes, and do not touch. One
 * for each thread.
 */
final class RingTracer {
  private final PathIndex index;
  private final double[] xy;
  private final GeometryMaker maker;
  private final Tally tally;
  private double[] traced = new double[256];
  private int size;

  RingTracer(PathIndex index, GeometryMaker maker, Tally tally) {
    this.index = index;
    this.maker = maker;
    this.tally = tally;
    xy = index.linework().xy();
  }

  /** Adds the polygons. {@code cuts} are all those between the two shells, and not none. */
  void trace(int ring, int other, List<Cut> cuts, List<Geometry> out) {
    Circuit own = new Circuit(ring, cuts, Cut::edge);
    Circuit theirs = new Circuit(other, cuts, Cut::otherEdge);
    boolean[] done = new boolean[cuts.size()];
    for (int start = 0; start < done.length; start++) {
      Cut cut = cuts.get(start);
      int ahead = own.step > 0 ? cut.edge() + 1 : cut.edge();
      if (!done[start]
          && Points.side(xy, cut.otherEdge(), cut.otherEdge() + 1, ahead, tally)
              == index.insideOf(other)) {
        size = 0;
        for (int at = start; !done[at]; at = theirs.follow(own.follow(at))) {
          done[at] = true;
        }
        add(cut.x(), cut.y());
        out.add(maker.polygon(traced, size / 2));
      }
    }
  }

  private void add(double x, double y) {
    if (size == traced.length) {
      traced = Arrays.copyOf(traced, 2 * size);
    }
    traced[size++] = x;
    traced[size++] = y;
  }

  /** One ring, and the order of the cuts along it. */
  private final class Circuit {
    private final List<Cut> cuts;
    private final ToIntFunction<Cut> edgeOf;
    private final int first;
    private final int edges;
    // 1 if the ring is clockwise as it came, and otherwise -1.
    private final int step;
    private final int[] order;
    private final int[] ranks;

    Circuit(int ring, List<Cut> cuts, ToIntFunction<Cut> edgeOf) {
      this.cuts = cuts;
      this.edgeOf = edgeOf;
      first = index.linework().first(ring);
      edges = index.linework().last(ring) - first;
      step = -index.insideOf(ring);
      order = IntSort.identity(cuts.size());
      IntSort.sort(order, 0, order.length, this::compare);
      ranks = new int[order.length];
      for (int rank = 0; rank < order.length; rank++) {
        ranks[order[rank]] = rank;
      }
    }

    private int compare(int i, int j) {
      Cut one = cuts.get(i);
      Cut other = cuts.get(j);
      int edge = edgeOf.applyAsInt(one);
      if (edge != edgeOf.applyAsInt(other)) {
        return edge - edgeOf.applyAsInt(other);
      }
      int byX = Points.compare(one.x(), other.x()) * Points.compare(xy[2 * edge + 2], xy[2 * edge]);
      return byX != 0
          ? byX
          : Points.compare(one.y(), other.y()) * Points.compare(xy[2 * edge + 3], xy[2 * edge + 1]);
    }

    /** Adds a cut and the vertices after it, and returns the next cut. */
    int follow(int from) {
      int rank = ranks[from] + step;
      boolean wraps = rank < 0 || rank == order.length;
      int to = order[Math.floorMod(rank, order.length)];
      int edge = edgeOf.applyAsInt(cuts.get(from));
      add(cuts.get(from).x(), cuts.get(from).y());
      int count = step * (edgeOf.applyAsInt(cuts.get(to)) - edge) + (wraps ? edges : 0);
      for (int i = 0, at = edge - first + Math.max(0, step); i < count; i++, at += step) {
        at = at == edges ? 0 : at < 0 ? edges - 1 : at;
        add(xy[2 * (first + at)], xy[2 * (first + at) + 1]);
      }
      return to;
    }
  }
}
