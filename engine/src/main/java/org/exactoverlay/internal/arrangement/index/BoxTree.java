package org.exactoverlay.internal.arrangement.index;

import java.util.function.IntPredicate;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;

/** A packed R-tree. Its order follows from the boxes, and not from the order that they came in. */
public final class BoxTree {
  private static final int MAX_AROUND = 64;

  private final int[] ids;
  private final Pyramid pyramid;

  /** Takes over {@code ids}, which name the boxes to hold. None of those is empty. */
  public BoxTree(Boxes boxes, int[] ids, Workers workers) {
    this.ids = ids;
    HilbertOrder.sort(boxes, ids, 0, ids.length, workers);
    Pyramid levels = Pyramid.over(ids.length);
    workers.forRanges(
        ids.length,
        Workers.GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            int id = ids[i];
            levels.boxes().set(i, boxes.minX(id), boxes.maxX(id), boxes.minY(id), boxes.maxY(id));
          }
        });
    pyramid = levels.build();
  }

  public int size() {
    return ids.length;
  }

  /** The boxes in the tree's order, in which those that follow one another are near. */
  public int[] order() {
    return ids;
  }

  public int id(int rank) {
    return ids[rank];
  }

  /** Replaces the list's content by the boxes that may meet a region. */
  public void list(Region region, IntList out) {
    out.truncate(0);
    pyramid.list(region, out);
    for (int i = 0; i < out.size(); i++) {
      out.set(i, ids[out.get(i)]);
    }
  }

  /** The boxes that may meet another, in the tree's order. One descent serves eight of them. */
  public int[] inTouch(Workers workers) {
    Boxes boxes = pyramid.boxes();
    return workers.collectInts(
        Pyramid.above(ids.length),
        Workers.GRAIN / 16,
        (from, to, out) -> {
          Region region = new Region();
          IntList around = new IntList();
          for (int block = from; block < to; block++) {
            int first = pyramid.first(0, block);
            int end = pyramid.end(0, block);
            around.truncate(0);
            boolean few =
                pyramid.visit(
                    region.setToBoxes(boxes, first, end),
                    rank -> {
                      around.add(rank);
                      return around.size() <= MAX_AROUND;
                    });
            for (int rank = first; rank < end; rank++) {
              region.setToBox(boxes, rank);
              int met = 0;
              for (int i = 0; few && i < around.size(); i++) {
                met += region.mayMeet(boxes, around.get(i)) ? 1 : 0;
              }
              if (met != 1) {
                out.add(ids[rank]);
              }
            }
          }
        });
  }

  /** Whether the test passes for all the boxes that may meet a region. It stops at a failure. */
  public boolean all(Region region, IntPredicate test) {
    return pyramid.visit(region, rank -> test.test(ids[rank]));
  }
}
