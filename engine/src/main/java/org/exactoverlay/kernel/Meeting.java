package org.exactoverlay.kernel;

import java.util.List;
import org.exactoverlay.internal.base.floating.SemiStatic;

/**
 * How two segments meet, as a discrete answer. Unless they cross, what they share runs between two
 * of their four ends, numbered 0 to 3 in the order of the operands.
 */
record Meeting(int from, int to) {
  static final Meeting NONE = new Meeting(-1, -1);
  static final Meeting CROSSING = new Meeting(-2, -2);

  static Meeting of(LazySegment s, LazySegment t) {
    if (s.history == null && t.history == null) {
      int relation =
          SemiStatic.segments(
              s.plain(0),
              s.plain(1),
              s.plain(2),
              s.plain(3),
              t.plain(0),
              t.plain(1),
              t.plain(2),
              t.plain(3));
      if (relation != 0) {
        return relation == SemiStatic.CROSS ? CROSSING : NONE;
      }
    }
    return s.envelope().intersects(t.envelope()) ? Lazy.decide(Meeting::classify, s, t) : NONE;
  }

  boolean isNone() {
    return from == NONE.from;
  }

  boolean isCrossing() {
    return from == CROSSING.from;
  }

  private static <T extends Real<T>> Meeting classify(Operands<T> in) {
    List<Xy<T>> ends = List.of(in.nextXy(), in.nextXy(), in.nextXy(), in.nextXy());
    int[] sides = new int[4];
    for (int own = 0; own < 4; own += 2) {
      Xy<T> otherStart = ends.get(2 - own);
      Xy<T> otherEnd = ends.get(3 - own);
      sides[own] = Formulas.orientation(otherStart, otherEnd, ends.get(own)).signum();
      sides[own + 1] = Formulas.orientation(otherStart, otherEnd, ends.get(own + 1)).signum();
      if (sides[own] * sides[own + 1] > 0) {
        return NONE;
      }
    }
    if (sides[0] == 0 && sides[1] == 0 && sides[2] == 0 && sides[3] == 0) {
      return onOneLine(ends);
    }
    // The lines are distinct and meet on both segments, so an end on the other line is that point.
    for (int end = 0; end < 4; end++) {
      if (sides[end] == 0) {
        return new Meeting(end, end);
      }
    }
    return CROSSING;
  }

  /** Along any one line, the order by x and then y is the order of the points. */
  private static <T extends Real<T>> Meeting onOneLine(List<Xy<T>> ends) {
    int firstLow = order(ends, 0, 1) <= 0 ? 0 : 1;
    int secondLow = order(ends, 2, 3) <= 0 ? 2 : 3;
    int low = order(ends, firstLow, secondLow) >= 0 ? firstLow : secondLow;
    int high = order(ends, firstLow ^ 1, secondLow ^ 1) <= 0 ? firstLow ^ 1 : secondLow ^ 1;
    int order = order(ends, low, high);
    if (order >= 0) {
      return order > 0 ? NONE : new Meeting(low, low);
    }
    return firstLow == 0 ? new Meeting(low, high) : new Meeting(high, low);
  }

  private static <T extends Real<T>> int order(List<Xy<T>> ends, int i, int j) {
    int byX = ends.get(i).x().compareTo(ends.get(j).x());
    return byX != 0 ? byX : ends.get(i).y().compareTo(ends.get(j).y());
  }
}
