package org.exactoverlay.internal.arrangement.locate;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.arithmetic.CrossingPoint;
import org.exactoverlay.internal.base.arithmetic.Tally;

/** The places inside one segment where edges meet it, in their exact order. */
final class Meetings {
  /**
   * One such place, and what passing it adds to a path's winding number on each side.
   *
   * @param edge the edge that crosses there, or -1 at a vertex
   */
  record Meeting(double x, double y, int edge, int path, int left, int right) {}

  private static final int START = 0;
  private static final int END = 1;

  private final double[] xy;
  private final Tally tally;
  private final List<Meeting> found = new ArrayList<>();
  // The segment's ends, and room for two edges or points that are compared with it.
  private final double[] scratch = new double[12];
  private final double[] crossing = new double[2];
  private boolean endIsTouched;

  Meetings(double[] xy, Tally tally) {
    this.xy = xy;
    this.tally = tally;
  }

  void begin(double ax, double ay, double bx, double by) {
    put(START, ax, ay);
    put(END, bx, by);
    found.clear();
    endIsTouched = false;
  }

  /** Whether some edge may pass through the segment's end, so that the next must begin afresh. */
  boolean endIsTouched() {
    return endIsTouched;
  }

  /**
   * Adds where an edge meets the segment. Two rays run beside it, one on each side, and the edge
   * crosses those that its ends are on different sides of.
   *
   * @return whether it is part of a line that runs along the segment from its start
   */
  boolean add(int edge, int path, boolean isRing) {
    put(2, xy[2 * edge], xy[2 * edge + 1]);
    put(3, xy[2 * edge + 2], xy[2 * edge + 3]);
    int from = Points.side(scratch, START, END, 2, tally);
    int to = Points.side(scratch, START, END, 3, tally);
    if (from == to) {
      return from == 0 && addCollinear(path, isRing);
    }
    int left = isRing ? (from > 0 ? 1 : 0) - (to > 0 ? 1 : 0) : 0;
    int right = isRing ? (from >= 0 ? 1 : 0) - (to >= 0 ? 1 : 0) : 0;
    int atEnd = Points.side(scratch, 2, 3, END, tally);
    endIsTouched |= atEnd == 0;
    if (atEnd * Points.side(scratch, 2, 3, START, tally) >= 0) {
      return false;
    }
    if (from == 0 || to == 0) {
      addVertex(from == 0 ? 2 : 3, path, left, right);
    } else {
      double[] s = scratch;
      CrossingPoint.round(s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], crossing, 0, tally);
      found.add(new Meeting(crossing[0], crossing[1], edge, path, left, right));
    }
    return false;
  }

  /** A ring's edge crosses neither ray. A line covers both, from where it joins until it leaves. */
  private boolean addCollinear(int path, boolean isRing) {
    int first = isBefore(3, 2) ? 3 : 2;
    int last = 5 - first;
    endIsTouched |= !isBefore(END, first) && !isBefore(last, END);
    if (isRing || !isBefore(first, END) || !isBefore(START, last)) {
      return false;
    }
    if (isBefore(START, first)) {
      addVertex(first, path, 1, 1);
    }
    if (isBefore(last, END)) {
      addVertex(last, path, -1, -1);
    }
    return !isBefore(START, first);
  }

  /** For points on the segment's line. */
  private boolean isBefore(int point, int other) {
    return Points.compare(scratch, point, other) == Points.compare(scratch, START, END);
  }

  private void addVertex(int point, int path, int left, int right) {
    found.add(new Meeting(scratch[2 * point], scratch[2 * point + 1], -1, path, left, right));
  }

  List<Meeting> inOrder() {
    if (found.size() > 1) {
      found.sort(this::compare);
    }
    return found;
  }

  /** Rounding is monotone, so only places that round alike need arithmetic. */
  int compare(Meeting one, Meeting other) {
    int order = Points.compare(one.x, other.x) * Points.compare(scratch[2], scratch[0]);
    order =
        order != 0
            ? order
            : Points.compare(one.y, other.y) * Points.compare(scratch[3], scratch[1]);
    if (order != 0 || (one.edge < 0 && other.edge < 0)) {
      return order;
    }
    return other.edge >= 0
        ? compareWithCrossing(one, other.edge)
        : -compareWithCrossing(other, one.edge);
  }

  /**
   * A place comes before a crossing if it is on the same side of the crossing edge as the start.
   */
  private int compareWithCrossing(Meeting place, int edge) {
    System.arraycopy(xy, 2 * edge, scratch, 4, 4);
    int side;
    if (place.edge < 0) {
      put(4, place.x, place.y);
      side = Points.side(scratch, 2, 3, 4, tally);
    } else {
      System.arraycopy(xy, 2 * place.edge, scratch, 8, 4);
      boolean twins =
          (Points.same(scratch, 2, 4) && Points.same(scratch, 3, 5))
              || (Points.same(scratch, 2, 5) && Points.same(scratch, 3, 4));
      side = twins ? 0 : CrossingPoint.side(scratch, 2, 3, START, END, 4, 5, tally);
    }
    return -side * Points.side(scratch, 2, 3, START, tally);
  }

  private void put(int point, double x, double y) {
    scratch[2 * point] = x;
    scratch[2 * point + 1] = y;
  }
}
