package org.exactoverlay.internal.locate;

import org.exactoverlay.internal.arithmetic.Orientation;
import org.exactoverlay.internal.arithmetic.Tally;
import org.exactoverlay.internal.extract.Points;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.index.BoxTree;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.index.Region;
import org.exactoverlay.internal.index.Spot;
import org.exactoverlay.internal.index.Vicinity;

/** Finds what holds a point, exactly. One for each thread. */
public final class PointLocator {
  private final Terrain terrain;
  private final PathIndex index;
  private final double[] xy;
  private final Vicinity vicinity;
  private final Tally tally;
  private final Spot spot;
  private final Region region = new Region();
  private final IntList near = new IntList();
  private final WindingList windings = new WindingList();
  private final Cover cover;
  private double x;
  private double y;

  /** {@code trees} hold the paths that count. */
  public PointLocator(Terrain terrain, BoxTree[] trees, Tally tally) {
    this(terrain, new Vicinity(trees, terrain.index().boxes()), tally);
  }

  PointLocator(Terrain terrain, Vicinity vicinity, Tally tally) {
    this.terrain = terrain;
    this.vicinity = vicinity;
    this.tally = tally;
    index = terrain.index();
    xy = index.linework().xy();
    spot = new Spot(tally);
    cover = new Cover(terrain.grouping());
  }

  /** The answer holds until the next call. */
  public Cover locate(double atX, double atY) {
    moveTo(atX, atY);
    cover.clear();
    addSide(spot.setBeside(x, y));
    if (spot.isTouched()) {
      cover.clear();
      for (int i = 0; i < near.size(); i++) {
        index.allEdges(near.get(i), region, this::addSectors);
      }
    }
    return cover;
  }

  /** Each sector is on the left of some edge that leaves the point. */
  private boolean addSectors(int edge) {
    for (int end = edge; end <= edge + 1 && isOn(edge); end++) {
      if (xy[2 * end] != x || xy[2 * end + 1] != y) {
        addSide(spot.set(x, y, xy[2 * end], xy[2 * end + 1], 1));
      }
    }
    // A ring of one point has no sector of its own.
    if (Points.same(xy, edge, edge + 1)) {
      addSide(spot.setBeside(x, y));
    }
    return true;
  }

  private void addSide(Spot side) {
    wind(side, windings);
    for (int i = 0; i < near.size(); i++) {
      if (terrain.shells()[near.get(i)] < 0
          && !index.allEdges(near.get(i), region, edge -> !isOn(edge))) {
        windings.add(near.get(i), 1);
      }
    }
    cover.addSide(windings, terrain);
  }

  /** For an edge whose box holds the point. */
  private boolean isOn(int edge) {
    int at = 2 * edge;
    return Orientation.sign(xy[at], xy[at + 1], xy[at + 2], xy[at + 3], x, y, tally) == 0;
  }

  /** Finds the paths whose boxes hold a point. */
  void moveTo(double atX, double atY) {
    x = atX;
    y = atY;
    region.setToPoint(x, y);
    vicinity.list(region, near);
  }

  /** Sets the rings' winding numbers about a spot beside the point. */
  void wind(Spot side, WindingList out) {
    out.clear();
    for (int i = 0; i < near.size(); i++) {
      if (terrain.shells()[near.get(i)] >= 0) {
        out.add(near.get(i), index.winding(near.get(i), side));
      }
    }
  }
}
