package org.exactoverlay.internal.pipeline.tile;

import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.locationtech.jts.geom.Envelope;

/**
 * Where the tiles are. Each has a <em>cell</em>, in which it owns the result's vertices, and around
 * that a <em>window</em>, which holds most of the edges that touch the cell. The others are
 * <em>long</em>. How wide a window is changes the work, and never the result. Any thread may ask.
 */
public final class Tiling {
  private static final int MARGINS_PER_CELL = 16;
  // Rounding moves an edge, and a vertex towards it, by under an ulp each; a grid, by under a
  // pixel.
  private static final int ULPS = 4;
  private static final int PIXELS = 2;

  private final TilePlan plan;
  // Closed, and cut to the reach.
  private final Boxes cells;
  private final Boxes windows;
  private final BoxTree tree;
  private final double slack;
  private final double leastMargin;

  public Tiling(TilePlan plan) {
    this.plan = plan;
    slack = PIXELS * plan.pixel();
    cells = new Boxes(plan.tiles());
    windows = new Boxes(plan.tiles());
    Envelope reach = plan.reach();
    double least = Double.POSITIVE_INFINITY;
    for (int tile = 0; tile < plan.tiles(); tile++) {
      double[] cell = plan.cell(tile);
      cells.set(
          tile,
          Math.max(cell[0], down(reach.getMinX(), slack)),
          Math.min(cell[1], up(reach.getMaxX(), slack)),
          Math.max(cell[2], down(reach.getMinY(), slack)),
          Math.min(cell[3], up(reach.getMaxY(), slack)));
      double side =
          Math.min(cells.maxX(tile) - cells.minX(tile), cells.maxY(tile) - cells.minY(tile));
      double margin = Math.min(plan.margin(), side / MARGINS_PER_CELL) + 2 * slack;
      grown(cells, tile, margin, margin).copyTo(windows, tile);
      least = Math.min(least, margin);
    }
    leastMargin = least;
    int[] tiles = IntSort.identity(reach.isNull() ? 0 : plan.tiles());
    tree = new BoxTree(windows, tiles, new Workers(1, () -> false));
  }

  private static double down(double value, double by) {
    return Math.max(-Double.MAX_VALUE, Math.nextDown(Math.nextDown(value - by)));
  }

  private static double up(double value, double by) {
    return -down(-value, by);
  }

  private static Region grown(Boxes boxes, int box, double byX, double byY) {
    return new Region()
        .set(
            down(boxes.minX(box), byX),
            up(boxes.maxX(box), byX),
            down(boxes.minY(box), byY),
            up(boxes.maxY(box), byY));
  }

  public TilePlan plan() {
    return plan;
  }

  /** A box with all that can move into it, or that it can move to. */
  Region around(Boxes boxes, int box) {
    return grown(boxes, box, slack, slack);
  }

  Region window(int tile) {
    return new Region().setToBox(windows, tile);
  }

  /** The middle of a tile, for people. */
  public String place(int tile) {
    return "(%s, %s)"
        .formatted(
            (float) (cells.minX(tile) / 2 + cells.maxX(tile) / 2),
            (float) (cells.minY(tile) / 2 + cells.maxY(tile) / 2));
  }

  /** Whether a tile owns a point. */
  boolean owns(int tile, double[] xy, int point) {
    double[] cell = plan.cell(tile);
    double x = xy[2 * point];
    double y = xy[2 * point + 1];
    return cell[0] <= x && x < cell[1] && cell[2] <= y && y < cell[3];
  }

  boolean ownsAll(int tile, PointList points) {
    int point = 0;
    while (point < points.size() && owns(tile, points.xy(), point)) {
      point++;
    }
    return point == points.size();
  }

  /** Visits the tiles whose windows meet a region. */
  void forEachWindowAt(Region region, IntConsumer visitor) {
    tree.all(
        region,
        tile -> {
          visitor.accept(tile);
          return true;
        });
  }

  /** Whether a tile's window holds a region, and so all that it needs to know about it. */
  boolean holds(int tile, Region region) {
    return window(tile).covers(region);
  }

  /** False only if nothing in a box can touch an edge, however both are rounded. */
  boolean isNear(Segment edge, Boxes boxes, int box) {
    double[] xy = {edge.ax(), edge.ay(), edge.bx(), edge.by()};
    return around(boxes, box).meetsBoxOf(xy, 0)
        && grown(boxes, box, drift(xy[0], xy[2]), drift(xy[1], xy[3])).mayMeetEdge(xy, 0);
  }

  private double drift(double one, double other) {
    return slack + ULPS * Math.ulp(Math.max(Math.abs(one), Math.abs(other)));
  }

  /** Visits the tiles for which an edge is long. */
  void forEachTileLeftBy(Segment edge, IntConsumer visitor) {
    Region region = around(boxOf(edge), 0);
    forEachWindowAt(
        region,
        tile -> {
          if (!holds(tile, region) && isNear(edge, cells, tile)) {
            visitor.accept(tile);
          }
        });
  }

  static Boxes boxOf(Segment edge) {
    Boxes box = new Boxes(1);
    box.setToPoints(0, new double[] {edge.ax(), edge.ay(), edge.bx(), edge.by()}, 0, 1);
    return box;
  }

  /** Hands over a whole feature's long edges, each from its lesser end, and some more than once. */
  public void findLongEdges(FlatFeature feature, Consumer<Segment> out) {
    // Points and lines are located in higher layers as those came, so only their own edges count.
    if (feature.dimension() == plan.dimension()
        && plan.uses(feature.layer(), feature.dimension())) {
      for (FlatPath path : feature.paths()) {
        findLongEdges(path.points().xy(), 0, path.points().size() - 1, out);
      }
    }
  }

  /** False only if no edge that is at most so wide and so high can be long. */
  public boolean mayBeLong(double size) {
    return !(2 * (size + 2 * drift(plan.magnitude(), 0)) < leastMargin);
  }

  /** As for a whole feature, for one that is still WKB. Few need more than a look at their box. */
  public void findLongEdges(int layer, WkbScanner feature, Consumer<Segment> out) {
    int dimension = feature.dimension();
    if (dimension > 0
        && dimension == plan.dimension()
        && plan.uses(layer, dimension)
        && feature.isFinite()
        && mayBeLong(feature.box().maxExtent())
        && mayReach(feature)
        && mayHoldLongEdge(around(feature.box()))) {
      for (int path = 0; path < feature.paths(); path++) {
        if (feature.dimension(path) == dimension) {
          findLongEdges(feature.xy(path), 0, feature.points(path) - 1, out);
        }
      }
    }
  }

  /** False only if a feature is sure to come nowhere near the result. */
  public boolean mayReach(WkbScanner feature) {
    return !feature.isFinite() || plan.reach().intersects(feature.box());
  }

  private Region around(Envelope box) {
    Boxes alone = new Boxes(1);
    alone.set(0, box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    return around(alone, 0);
  }

  private boolean mayHoldLongEdge(Region region) {
    return !tree.all(region, tile -> !region.mayMeet(cells, tile) || holds(tile, region));
  }

  private void findLongEdges(double[] xy, int first, int last, Consumer<Segment> out) {
    if (last == first + 1) {
      int a = 2 * (Points.compare(xy, first, last) <= 0 ? first : last);
      int b = 2 * (first + last) - a;
      Segment edge = new Segment(xy[a], xy[a + 1], xy[b], xy[b + 1]);
      forEachTileLeftBy(edge, any -> out.accept(edge));
    } else if (last > first) {
      Boxes box = new Boxes(1);
      box.setToPoints(0, xy, first, last);
      if (mayHoldLongEdge(around(box, 0))) {
        findLongEdges(xy, first, (first + last) >>> 1, out);
        findLongEdges(xy, (first + last) >>> 1, last, out);
      }
    }
  }
}
