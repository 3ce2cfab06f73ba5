package org.exactoverlay.internal.arrangement.index;

import java.util.function.IntPredicate;
import org.exactoverlay.internal.base.flat.IntList;

/**
 * Boxes in a row, and above them a box around each eight, level upon level. The levels lie in one
 * array from the bottom up, and the top one has at most eight boxes.
 */
record Pyramid(Boxes boxes, int[] starts) {
  static final int SHIFT = 3;
  static final int FAN = 1 << SHIFT;

  /** Room for this many boxes at the bottom, which the caller sets before {@link #build}. */
  static Pyramid over(int count) {
    int levels = 1;
    for (int size = count; size > FAN; size = above(size)) {
      levels++;
    }
    int[] starts = new int[levels + 1];
    for (int level = 0, size = count; level < levels; level++, size = above(size)) {
      starts[level + 1] = starts[level] + size;
    }
    return new Pyramid(new Boxes(starts[levels]), starts);
  }

  /** How many boxes lie over so many. */
  static int above(int count) {
    return (count + FAN - 1) >> SHIFT;
  }

  Pyramid build() {
    for (int level = 1; level <= top(); level++) {
      for (int node = 0; starts[level] + node < starts[level + 1]; node++) {
        boxes.setToBoxes(starts[level] + node, boxes, first(level - 1, node), end(level - 1, node));
      }
    }
    return this;
  }

  int top() {
    return starts.length - 2;
  }

  /** The first box of a level that lies under a node of the next. The top lies under node 0. */
  int first(int level, int parent) {
    return starts[level] + (parent << SHIFT);
  }

  int end(int level, int parent) {
    return Math.min(first(level, parent) + FAN, starts[level + 1]);
  }

  /** A box's number within its level. */
  int node(int level, int box) {
    return box - starts[level];
  }

  /** Visits the bottom boxes that may meet a region, in order, until the visitor says false. */
  boolean visit(Region region, IntPredicate visitor) {
    return visit(top(), 0, region, visitor);
  }

  private boolean visit(int level, int parent, Region region, IntPredicate visitor) {
    for (int box = first(level, parent), end = end(level, parent); box < end; box++) {
      if (region.mayMeet(boxes, box)
          && !(level == 0
              ? visitor.test(box)
              : visit(level - 1, node(level, box), region, visitor))) {
        return false;
      }
    }
    return true;
  }

  /** Adds the bottom boxes that may meet a region, in order. */
  void list(Region region, IntList out) {
    list(top(), 0, region, out);
  }

  private void list(int level, int parent, Region region, IntList out) {
    for (int box = first(level, parent), end = end(level, parent); box < end; box++) {
      if (region.mayMeet(boxes, box)) {
        if (level == 0) {
          out.add(box);
        } else {
          list(level - 1, node(level, box), region, out);
        }
      }
    }
  }
}
