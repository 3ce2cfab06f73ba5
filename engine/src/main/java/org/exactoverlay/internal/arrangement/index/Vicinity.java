package org.exactoverlay.internal.arrangement.index;

import org.exactoverlay.internal.base.flat.IntList;

/**
 * Asks some trees about a run of small regions that lie near one another. It keeps the paths around
 * the last, so that most questions need no descent. One for each thread.
 */
public final class Vicinity {
  private static final int MAX_KEPT = 24;

  private final BoxTree[] trees;
  private final Boxes boxes;
  private final Region around = new Region().set(1, 0, 1, 0);
  private final IntList kept = new IntList();
  private final IntList inTree = new IntList();
  private double margin;

  /** {@code boxes} are those that the trees hold. */
  public Vicinity(BoxTree[] trees, Boxes boxes) {
    this.trees = trees;
    this.boxes = boxes;
  }

  /** Replaces the list's content by the boxes that may meet a region. */
  public void list(Region region, IntList out) {
    out.truncate(0);
    if (around.covers(region) || moveTo(region)) {
      for (int i = 0; i < kept.size(); i++) {
        if (region.mayMeet(boxes, kept.get(i))) {
          out.add(kept.get(i));
        }
      }
      return;
    }
    for (BoxTree tree : trees) {
      tree.list(region, inTree);
      out.addAll(inTree);
    }
  }

  /** Says false if too many are around. The margin follows the size of those that it finds. */
  private boolean moveTo(Region region) {
    around.setAround(region, margin);
    kept.truncate(0);
    for (BoxTree tree : trees) {
      if (!tree.all(around, this::keep)) {
        around.set(1, 0, 1, 0);
        margin /= 4;
        return false;
      }
    }
    if (!kept.isEmpty()) {
      double size = boxes.maxX(kept.get(0)) / 4 - boxes.minX(kept.get(0)) / 4;
      margin =
          margin == 0
              ? size
              : Math.min(2 * size, margin * (kept.size() < MAX_KEPT / 4 ? 1.5 : 0.8));
    }
    return true;
  }

  private boolean keep(int box) {
    kept.add(box);
    return kept.size() <= MAX_KEPT;
  }
}
