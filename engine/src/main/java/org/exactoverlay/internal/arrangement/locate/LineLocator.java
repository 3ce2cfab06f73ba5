package org.exactoverlay.internal.arrangement.locate;

import java.util.List;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.index.Spot;
import org.exactoverlay.internal.arrangement.index.Vicinity;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;

/** Walks along segments, and finds what covers each side of them, exactly. One for each thread. */
public final class LineLocator {
  /** Hears of a segment's stretches in order. Rounding may leave some with no length. */
  public interface Listener {
    /**
     * One stretch, up to the nearest doubles to its true end.
     *
     * @param atLine whether a line meets the segment there
     */
    void stretch(Cover cover, double toX, double toY, boolean atLine);
  }

  private final IndexedLayers indexed;
  private final PathIndex index;
  private final Vicinity vicinity;
  private final PointLocator points;
  private final Meetings meetings;
  private final Spot spot;
  private final Region region = new Region();
  private final IntList near = new IntList();
  private final IntList linesAlong = new IntList();
  private final WindingList left;
  private final WindingList right;
  private final Cover cover;
  // Whether the windings hold where the last segment ended, and no edge passes there.
  private boolean known;

  /** {@code trees} hold the paths that count. */
  public LineLocator(IndexedLayers indexed, BoxTree[] trees, Tally tally) {
    this.indexed = indexed;
    vicinity = new Vicinity(trees, indexed.index().boxes());
    index = indexed.index();
    points = new PointLocator(indexed, vicinity, tally);
    meetings = new Meetings(index.linework().xy(), tally);
    spot = new Spot(tally);
    left = new WindingList(indexed);
    right = new WindingList(indexed);
    cover = new Cover(indexed.grouping());
  }

  /** The next segment does not begin where the last ended. */
  public void jump() {
    known = false;
  }

  /** Whether no edge meets a box. */
  public boolean isClear(Region box) {
    double[] xy = index.linework().xy();
    vicinity.list(box, near);
    for (int i = 0; i < near.size(); i++) {
      if (!index.allEdges(near.get(i), box, edge -> !box.mayMeetEdge(xy, edge))) {
        return false;
      }
    }
    return true;
  }

  /** What covers a clear box, in which the walk stays until the next segment. */
  public Cover inClearBox(double x, double y) {
    if (!known) {
      start(x, y, x == 0 ? 1 : 0, y);
      read();
      known = true;
    }
    return cover;
  }

  /** The two points differ. */
  public void walk(double ax, double ay, double bx, double by, Listener listener) {
    findMeetings(ax, ay, bx, by);
    if (!known) {
      start(ax, ay, bx, by);
      for (int i = 0; i < linesAlong.size(); i++) {
        left.add(linesAlong.get(i), 1);
        right.add(linesAlong.get(i), 1);
      }
      read();
    }
    List<Meetings.Meeting> all = meetings.inOrder();
    for (int i = 0; i < all.size(); ) {
      Meetings.Meeting first = all.get(i);
      boolean atLine = false;
      do {
        Meetings.Meeting meeting = all.get(i++);
        left.add(meeting.path(), meeting.left());
        right.add(meeting.path(), meeting.right());
        atLine |= indexed.shells()[meeting.path()] < 0;
      } while (i < all.size() && meetings.compare(first, all.get(i)) == 0);
      listener.stretch(cover, first.x(), first.y(), atLine);
      read();
    }
    listener.stretch(cover, bx, by, false);
    known = !meetings.endIsTouched();
  }

  private void findMeetings(double ax, double ay, double bx, double by) {
    meetings.begin(ax, ay, bx, by);
    linesAlong.truncate(0);
    region.setToSegment(ax, ay, bx, by);
    vicinity.list(region, near);
    for (int i = 0; i < near.size(); i++) {
      int path = near.get(i);
      index.allEdges(
          path,
          region,
          edge -> {
            if (meetings.add(edge, path, indexed.shells()[path] >= 0)) {
              linesAlong.add(path);
            }
            return true;
          });
    }
  }

  private void start(double x, double y, double towardX, double towardY) {
    points.moveTo(x, y);
    points.wind(spot.set(x, y, towardX, towardY, 1), left);
    if (spot.isTouched()) {
      points.wind(spot.set(x, y, towardX, towardY, -1), right);
    } else {
      right.copy(left);
    }
  }

  private void read() {
    cover.clear();
    cover.addSide(left);
    cover.addSide(right);
  }
}
