package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.index.Vicinity;
import org.exactoverlay.internal.base.arithmetic.Orientation;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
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
  private static final double ANGLE = Math.PI / 3;
  // Over a shorter way than this, rounding blurs a direction by more than a thousandth.
  private static final double FEW_GRAINS = 1024;
  private static final double SHORT_OF_END = 0.99;

  /** The direction is a unit vector on the ground. */
  private record Candidate(
      double distance, double east, double north, Coordinate end, int edge, boolean foreign) {}

  private static final Comparator<Candidate> NEAREST =
      Comparator.comparingDouble(Candidate::distance)
          .thenComparing(Candidate::end)
          .thenComparingInt(Candidate::edge);

  private final GapWalls walls;
  private final double width;
  private final double[] scales;
  // By vertex.
  private final double[] grains;

  private Bridges(GapWalls walls, double width, Ruler ruler) {
    this.walls = walls;
    this.width = width;
    scales = new double[2 * walls.count()];
    Arrays.setAll(
        scales, k -> k % 2 == 0 ? ruler.xScale(walls.y(k / 2)) : ruler.yScale(walls.y(k / 2)));
    grains = new double[walls.count()];
    Arrays.setAll(
        grains,
        v ->
            ULPS
                * Math.ulp(Points.magnitude(walls.xy(), v))
                * Math.max(scales[2 * v], scales[2 * v + 1]));
  }

  /** Those shorter than the width. */
  static List<Coordinate[]> of(GapWalls walls, double width, Job job) {
    Bridges finder = new Bridges(walls, width, job.options().ruler());
    Boxes boxes = new Boxes(walls.count());
    Region region = new Region();
    for (int edge = 0; edge < walls.count(); edge++) {
      int end = walls.next(edge);
      region
          .setToSegment(walls.x(edge), walls.y(edge), walls.x(end), walls.y(end))
          .copyTo(boxes, edge);
    }
    BoxTree[] edges = {new BoxTree(boxes, IntSort.identity(walls.count()), job.workers())};
    return job.workers()
        .collect(
            walls.count(),
            Workers.GRAIN / 64,
            (from, to, out) -> {
              Search search = finder.new Search(new Vicinity(edges, boxes), job.workers());
              for (int vertex = from; vertex < to; vertex++) {
                for (Candidate kept : search.around(vertex)) {
                  if (kept.foreign && !search.isObstructed(vertex, kept)) {
                    out.add(new Coordinate[] {Points.coordinate(walls.xy(), vertex), kept.end});
                  }
                }
              }
            });
  }

  /**
   * Looks ever further from a vertex, but only in the directions that nearer candidates leave open.
   * So a width far beyond the nearest walls costs nothing. One for each thread.
   */
  private final class Search {
    private final Vicinity vicinity;
    private final Workers workers;
    private final Region region = new Region();
    private final IntList near = new IntList();
    private final Tally tally = new Tally();
    private final List<Candidate> found = new ArrayList<>();
    private final List<Candidate> kept = new ArrayList<>();

    Search(Vicinity vicinity, Workers workers) {
      this.vicinity = vicinity;
      this.workers = workers;
    }

    /** The candidates, nearest first, that are over 60 degrees from each nearer one of them. */
    List<Candidate> around(int v) {
      kept.clear();
      int next = walls.next(v);
      int last = walls.previous(v);
      double first = Math.max(length(v, next), length(v, last));
      double outer = Math.min(width, Math.max(first, FEW_GRAINS * grain(v)));
      OpenArcs open = outer < width ? new OpenArcs(direction(v, next), direction(v, last)) : null;
      gather(v, OpenArcs.ALL, 0, outer);
      keep(open);
      while (open != null && outer < width && !open.arcs().isEmpty()) {
        workers.checkpoint();
        double inner = outer;
        outer = Math.min(width, 2 * outer);
        for (OpenArcs.Arc arc : open.arcs()) {
          gather(v, arc, inner, outer);
        }
        keep(open);
      }
      return kept;
    }

    private void gather(int v, OpenArcs.Arc arc, double inner, double outer) {
      double reach = outer + grain(v);
      arc.sector(walls.x(v), walls.y(v), reach / scales[2 * v], reach / scales[2 * v + 1], region);
      vicinity.list(region, near);
      for (int i = 0; i < near.size(); i++) {
        Candidate next = candidate(v, near.get(i), tally);
        if (next != null && inner <= next.distance && next.distance < outer && isFree(next)) {
          found.add(next);
        }
      }
    }

    private void keep(@Nullable OpenArcs open) {
      found.sort(NEAREST);
      for (Candidate next : found) {
        if (isFree(next)) {
          kept.add(next);
          if (open != null) {
            open.close(Math.atan2(next.north, next.east), ANGLE);
          }
        }
      }
      found.clear();
    }

    /**
     * Whether it passes through a feature on its way. What lies there is nearer, and has bridges of
     * its own. Walls at the far end, where a bridge runs on, do not count.
     */
    boolean isObstructed(int v, Candidate bridge) {
      if (!(bridge.distance > FEW_GRAINS * grain(v))) {
        return false;
      }
      double reach = bridge.distance * SHORT_OF_END;
      double x = walls.x(v) + reach * bridge.east / scales[2 * v];
      double y = walls.y(v) + reach * bridge.north / scales[2 * v + 1];
      vicinity.list(region.setToSegment(walls.x(v), walls.y(v), x, y), near);
      for (int i = 0; i < near.size(); i++) {
        int edge = near.get(i);
        if (side(edge, walls.x(v), walls.y(v), tally) > 0
            && side(edge, x, y, tally) < 0
            && sideOfRay(v, x, y, edge) * sideOfRay(v, x, y, walls.next(edge)) < 0) {
          return true;
        }
      }
      return false;
    }

    private int sideOfRay(int v, double x, double y, int point) {
      return Orientation.sign(walls.x(v), walls.y(v), x, y, walls.x(point), walls.y(point), tally);
    }

    private boolean isFree(Candidate next) {
      boolean free = true;
      for (int i = 0; free && i < kept.size(); i++) {
        free = kept.get(i).east * next.east + kept.get(i).north * next.north < COSINE;
      }
      return free;
    }
  }

  private double east(int v, int to) {
    return (walls.x(to) - walls.x(v)) * scales[2 * v];
  }

  private double north(int v, int to) {
    return (walls.y(to) - walls.y(v)) * scales[2 * v + 1];
  }

  private double length(int v, int to) {
    return Math.sqrt(east(v, to) * east(v, to) + north(v, to) * north(v, to));
  }

  private double direction(int v, int to) {
    return Math.atan2(north(v, to), east(v, to));
  }

  /** The way from a vertex to an edge's inside or start, if the distance is least there. */
  private @Nullable Candidate candidate(int v, int edge, Tally tally) {
    int end = walls.next(edge);
    if (Points.same(walls.xy(), v, edge) || Points.same(walls.xy(), v, end)) {
      return null;
    }
    int along = place(v, edge);
    if (along < 0 && place(v, walls.previous(edge)) > 0) {
      double distance = length(v, edge);
      if (!(distance < width) || !opensTo(v, edge, tally) || !opensTo(edge, v, tally)) {
        return null;
      }
      boolean foreign = isForeign(v, edge) || isForeign(v, walls.previous(edge));
      return new Candidate(
          distance,
          east(v, edge) / distance,
          north(v, edge) / distance,
          Points.coordinate(walls.xy(), edge),
          edge,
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
    return grains[v];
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
    return new Candidate(distance, east, north, new Coordinate(x, y), edge, isForeign(v, edge));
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
