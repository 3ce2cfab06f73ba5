package org.exactoverlay.internal.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arithmetic.Orientation;
import org.exactoverlay.internal.arithmetic.Tally;
import org.exactoverlay.internal.extract.Points;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.IntSort;
import org.exactoverlay.internal.flat.LongList;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.rounding.PointTree;
import org.exactoverlay.internal.rounding.Segment;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Short lines across unowned ground, each from a vertex to the locally nearest point of another
 * feature's wall. One that ends inside an edge runs on a little, so that the two surely cross.
 */
final class Bridges {
  // A foot this near a vertex, in ulps, cannot be told from it once it is rounded.
  private static final int ULPS = 16;
  // A vertex has at most one bridge within any 60 degrees, so dense walls get no more than sparse.
  private static final double COSINE = 0.5;

  /** The direction is a unit vector on the ground. */
  private record Candidate(
      double distance, double east, double north, Coordinate end, boolean foreign) {}

  private static final Comparator<Candidate> NEAREST =
      Comparator.comparingDouble(Candidate::distance).thenComparing(Candidate::end);

  private final GapWalls walls;
  private final double width;
  private final double[] scales;

  private Bridges(GapWalls walls, double width, Ruler ruler) {
    this.walls = walls;
    this.width = width;
    scales = new double[2 * walls.count()];
    Arrays.setAll(
        scales, k -> k % 2 == 0 ? ruler.xScale(walls.y(k / 2)) : ruler.yScale(walls.y(k / 2)));
  }

  /** Those shorter than the width. */
  static List<Coordinate[]> of(GapWalls walls, double width, Job job) {
    Bridges finder = new Bridges(walls, width, job.options().ruler());
    long[] pairs = finder.facingPairs(job.workers());
    int[] starts = LongList.groupStarts(pairs, job.workers());
    List<Coordinate[]> bridges = new ArrayList<>();
    Tally tally = new Tally();
    for (int group = 0; group + 1 < starts.length; group++) {
      int vertex = LongList.high(pairs[starts[group]]);
      List<Candidate> candidates = new ArrayList<>();
      for (int i = starts[group]; i < starts[group + 1]; i++) {
        candidates.add(
            Objects.requireNonNull(finder.candidate(vertex, LongList.low(pairs[i]), tally)));
      }
      candidates.sort(NEAREST);
      List<Candidate> kept = new ArrayList<>();
      for (Candidate next : candidates) {
        if (kept.stream()
            .allMatch(other -> other.east * next.east + other.north * next.north < COSINE)) {
          kept.add(next);
          if (next.foreign) {
            bridges.add(new Coordinate[] {Points.coordinate(walls.xy(), vertex), next.end});
          }
        }
      }
    }
    return bridges;
  }

  /** Ascending pairs of a vertex and an edge that has a candidate for it. */
  private long[] facingPairs(Workers workers) {
    PointTree tree = new PointTree(walls.xy(), IntSort.identity(walls.count()), workers);
    return workers.collectSorted(
        walls.count(),
        Workers.GRAIN / 8,
        (from, to, worker, out) -> {
          IntList near = new IntList();
          Tally tally = new Tally();
          for (int edge = from; edge < to; edge++) {
            int end = walls.next(edge);
            near.truncate(0);
            // Twice the width, since the ruler is read again at each vertex found.
            tree.near(
                new Segment(walls.x(edge), walls.y(edge), walls.x(end), walls.y(end)),
                2 * width / Math.min(scales[2 * edge], scales[2 * end]),
                2 * width / scales[2 * edge + 1],
                near,
                tally);
            for (int i = 0; i < near.size(); i++) {
              if (candidate(near.get(i), edge, tally) != null) {
                out.add(near.get(i), edge);
              }
            }
          }
        });
  }

  /** The way from a vertex to an edge's inside or start, if the distance is least there. */
  private @Nullable Candidate candidate(int v, int edge, Tally tally) {
    int end = walls.next(edge);
    if (Points.same(walls.xy(), v, edge) || Points.same(walls.xy(), v, end)) {
      return null;
    }
    int along = place(v, edge);
    if (along < 0 && place(v, walls.previous(edge)) > 0) {
      double east = (walls.x(edge) - walls.x(v)) * scales[2 * v];
      double north = (walls.y(edge) - walls.y(v)) * scales[2 * v + 1];
      double distance = Math.sqrt(east * east + north * north);
      if (!(distance < width) || !opensTo(v, edge, tally) || !opensTo(edge, v, tally)) {
        return null;
      }
      boolean foreign = isForeign(v, edge) || isForeign(v, walls.previous(edge));
      return new Candidate(
          distance,
          east / distance,
          north / distance,
          Points.coordinate(walls.xy(), edge),
          foreign);
    }
    return along == 0 && Points.side(walls.xy(), edge, end, v, tally) > 0
        ? perpendicular(v, edge, tally)
        : null;
  }

  /** Where the foot of a vertex is: -1 at or before the edge's start, 1 at or past its end. */
  private int place(int v, int edge) {
    int end = walls.next(edge);
    double east = (walls.x(end) - walls.x(edge)) * scales[2 * v];
    double north = (walls.y(end) - walls.y(edge)) * scales[2 * v + 1];
    double margin = Math.sqrt(east * east + north * north) * grain(v);
    if (dot(v, edge, east, north) <= margin) {
      return -1;
    }
    return dot(v, end, east, north) >= -margin ? 1 : 0;
  }

  private double dot(int v, int from, double east, double north) {
    return (walls.x(v) - walls.x(from)) * scales[2 * v] * east
        + (walls.y(v) - walls.y(from)) * scales[2 * v + 1] * north;
  }

  /** A few ulps near a vertex, on the ground. */
  private double grain(int v) {
    return ULPS
        * Math.ulp(Points.magnitude(walls.xy(), v))
        * Math.max(scales[2 * v], scales[2 * v + 1]);
  }

  private @Nullable Candidate perpendicular(int v, int edge, Tally tally) {
    int end = walls.next(edge);
    double alongX = (walls.x(end) - walls.x(edge)) * scales[2 * v];
    double alongY = (walls.y(end) - walls.y(edge)) * scales[2 * v + 1];
    double length = Math.sqrt(alongX * alongX + alongY * alongY);
    double east = alongY / length;
    double north = -alongX / length;
    double distance = Math.max(0, -dot(v, edge, east, north));
    if (!(distance < width)) {
      return null;
    }
    double reach = distance + Math.max(Math.max(grain(v), grain(edge)), distance / 1024);
    double x = walls.x(v) + reach * east / scales[2 * v];
    double y = walls.y(v) + reach * north / scales[2 * v + 1];
    if (!Double.isFinite(x + y) || side(edge, x, y, tally) >= 0 || !opensTo(v, x, y, tally)) {
      return null;
    }
    return new Candidate(distance, east, north, new Coordinate(x, y), isForeign(v, edge));
  }

  private boolean isForeign(int v, int edge) {
    return walls.owner(edge) != walls.owner(v)
        || walls.owner(edge) != walls.owner(walls.previous(v));
  }

  private boolean opensTo(int v, int other, Tally tally) {
    return opensTo(v, walls.x(other), walls.y(other), tally);
  }

  /** Whether a line from a vertex towards a point starts over unowned ground. */
  private boolean opensTo(int v, double x, double y, Tally tally) {
    boolean leftOfIn = side(walls.previous(v), x, y, tally) > 0;
    boolean leftOfOut = side(v, x, y, tally) > 0;
    return Points.side(walls.xy(), walls.previous(v), v, walls.next(v), tally) > 0
        ? leftOfIn && leftOfOut
        : leftOfIn || leftOfOut;
  }

  private int side(int edge, double x, double y, Tally tally) {
    int end = walls.next(edge);
    return Orientation.sign(walls.x(edge), walls.y(edge), walls.x(end), walls.y(end), x, y, tally);
  }
}
