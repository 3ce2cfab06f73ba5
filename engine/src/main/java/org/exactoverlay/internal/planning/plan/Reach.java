package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.grid.Axis;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.base.flat.IntList;

/** Finds, from boxes alone, the features that cannot reach the result. */
public final class Reach {
  private static final int MAX_SIDE = 256;

  private final Axis columns;
  private final Axis rows;
  private final int width;
  // For each cell, how many cells at or below it and at or left of it some box meets.
  private final int[] sums;

  /** A coarse picture of where some boxes are. */
  private Reach(Boxes boxes, IntList chosen, Boxes extent, int side) {
    columns = Axis.of(extent.minX(0), extent.maxX(0), side);
    rows = Axis.of(extent.minY(0), extent.maxY(0), side);
    width = columns.slots() + 2;
    sums = new int[width * (rows.slots() + 2)];
    for (int i = 0; i < chosen.size(); i++) {
      int box = chosen.get(i);
      int left = columns.slot(Math.nextDown(boxes.minX(box))) + 1;
      int right = columns.slot(Math.nextUp(boxes.maxX(box))) + 2;
      int bottom = (rows.slot(Math.nextDown(boxes.minY(box))) + 1) * width;
      int top = (rows.slot(Math.nextUp(boxes.maxY(box))) + 2) * width;
      sums[bottom + left]++;
      sums[bottom + right]--;
      sums[top + left]--;
      sums[top + right]++;
    }
    accumulate();
    Arrays.setAll(sums, cell -> Math.min(1, sums[cell]));
    accumulate();
  }

  private void accumulate() {
    for (int row = width; row < sums.length; row += width) {
      for (int cell = row + 1, sum = 0; cell < row + width; cell++) {
        sum += sums[cell];
        sums[cell] = sum + sums[cell - width];
      }
    }
  }

  private boolean meets(Boxes boxes, int box) {
    int left = columns.slot(boxes.minX(box));
    int right = columns.slot(boxes.maxX(box)) + 1;
    int bottom = rows.slot(boxes.minY(box)) * width;
    int top = (rows.slot(boxes.maxY(box)) + 1) * width;
    return sums[top + right] - sums[top + left] - sums[bottom + right] + sums[bottom + left] > 0;
  }

  /**
   * The features that may come within an ulp of the result.
   *
   * @param boxes by feature, and empty for those with no geometry
   * @param needed the layers that cover every piece
   */
  public static Features filter(Features features, Boxes boxes, long needed) {
    IntList[] kept = new IntList[features.layers()];
    Boxes extent = new Boxes(1);
    Region common = new Region().setToAll();
    for (int layer = 0; layer < kept.length; layer++) {
      if (RowRule.has(needed, layer)) {
        extent.setToBoxes(0, boxes, features.first(layer), features.first(layer + 1));
        common = common.within(new Region().setToBox(extent, 0).widen());
      }
    }
    int count = 0;
    for (int layer = 0; layer < kept.length; layer++) {
      kept[layer] = new IntList();
      for (int feature = features.first(layer); feature < features.first(layer + 1); feature++) {
        if (!common.isEmpty() && !boxes.isEmpty(feature) && common.mayMeet(boxes, feature)) {
          kept[layer].add(feature);
        }
      }
      count += kept[layer].size();
    }
    common.copyTo(extent, 0);
    int side = Math.min(MAX_SIDE, 2 * (int) Math.sqrt(count));
    for (int layer = 0; layer < kept.length; layer++) {
      if (RowRule.has(needed, layer)) {
        Reach picture = new Reach(boxes, kept[layer], extent, side);
        for (int other = 0; other < kept.length; other++) {
          if (other != layer) {
            kept[other].retain(feature -> picture.meets(boxes, feature));
          }
        }
      }
    }
    return features.only(kept);
  }
}
