package org.exactoverlay.internal.arrangement.locate;

import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.index.Spot;
import org.exactoverlay.internal.arrangement.index.Vicinity;
import org.exactoverlay.internal.base.arithmetic.Orientation;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;

/** Finds what holds a point, exactly. One for each thread. */
public final class PointLocator {
  private final IndexedLayers indexed;
  private final PathIndex index;
  private final double[] xy;
  private final Vicinity vicinity;
  private final Tally tally;
  private final Spot spot;
  private final Region region = new Region();
  private final IntList near = new IntList();
  private final WindingList windings;
  // Each edge that leaves the point, as its far end, its path, and what it adds to the winding
  // number on its left.
  private final IntList spokes = new IntList();
  private final Cover cover;
  private double x;
  private double y;

  /** {@code trees} hold the paths that count. */
  public PointLocator(IndexedLayers indexed, BoxTree[] trees, Tally tally) {
    this(indexed, new Vicinity(trees, indexed.index().boxes()), tally);
  }

  PointLocator(IndexedLayers indexed, Vicinity vicinity, Tally tally) {
    this.indexed = indexed;
    this.vicinity = vicinity;
    this.tally = tally;
    index = indexed.index();
    xy = index.linework().xy();
    spot = new Spot(tally);
    windings = new WindingList(indexed);
    cover = new Cover(indexed.grouping());
  }

  /** The answer holds until the next call. */
  public Cover locate(double atX, double atY) {
    moveTo(atX, atY);
    cover.clear();
    windWithLines(spot.setBeside(x, y));
    if (!spot.isTouched() || !addSectors()) {
      cover.addSide(windings);
    }
    return cover;
  }

  /** Goes once round the point, counter-clockwise. Says false if no edge leaves it. */
  private boolean addSectors() {
    spokes.truncate(0);
    for (int i = 0; i < near.size(); i++) {
      int path = near.get(i);
      index.allEdges(path, region, edge -> addSpokes(edge, path));
    }
    int[] order = IntStream.range(0, spokes.size() / 3).map(spoke -> 3 * spoke).toArray();
    if (order.length == 0) {
      return false;
    }
    IntSort.sort(order, 0, order.length, this::compareSpokes);
    int last = 2 * spokes.get(order[order.length - 1]);
    windWithLines(spot.set(x, y, xy[last], xy[last + 1], 1));
    for (int i = 0; i < order.length; i++) {
      windings.add(spokes.get(order[i] + 1), spokes.get(order[i] + 2));
      if (i + 1 == order.length || compareSpokes(order[i], order[i + 1]) != 0) {
        cover.addSide(windings);
      }
    }
    return true;
  }

  private boolean addSpokes(int edge, int path) {
    for (int end = edge; end <= edge + 1 && isOn(edge); end++) {
      if (xy[2 * end] != x || xy[2 * end + 1] != y) {
        spokes.add(end);
        spokes.add(path);
        spokes.add(indexed.shells()[path] < 0 ? 0 : end == edge ? -1 : 1);
      }
    }
    return true;
  }

  /** By angle, from due east. */
  private int compareSpokes(int one, int other) {
    int a = 2 * spokes.get(one);
    int b = 2 * spokes.get(other);
    int order = Boolean.compare(pointsDown(a), pointsDown(b));
    return order != 0 ? order : -Orientation.sign(x, y, xy[a], xy[a + 1], xy[b], xy[b + 1], tally);
  }

  private boolean pointsDown(int at) {
    return xy[at + 1] < y || (xy[at + 1] == y && xy[at] < x);
  }

  /** A line through the point counts on every side of it. */
  private void windWithLines(Spot side) {
    wind(side, windings);
    for (int i = 0; i < near.size(); i++) {
      if (indexed.shells()[near.get(i)] < 0
          && !index.allEdges(near.get(i), region, edge -> !isOn(edge))) {
        windings.add(near.get(i), 1);
      }
    }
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
      if (indexed.shells()[near.get(i)] >= 0) {
        out.add(near.get(i), index.winding(near.get(i), side));
      }
    }
  }
}
