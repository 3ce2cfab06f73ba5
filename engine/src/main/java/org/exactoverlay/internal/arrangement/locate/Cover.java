package org.exactoverlay.internal.arrangement.locate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.base.flat.IntList;

/**
 * The groups that hold a point or a stretch of line, borders included. The place is seen from each
 * of its sides: two for a stretch, and for a point one for each sector between the edges there.
 */
public final class Cover {
  private final Grouping grouping;
  private final List<IntList> sides = new ArrayList<>();
  private final IntList groups = new IntList();
  // The groups of each side in turn, until they are merged.
  private final IntList all = new IntList();
  // By layer: the share of a group that has the place on its border.
  private final double[] shares;
  // Those that some side lacks, ascending.
  private final IntList onBorder = new IntList();
  private int count;
  private boolean merged;
  private boolean divided;

  Cover(Grouping grouping) {
    this.grouping = grouping;
    shares = new double[grouping.layers()];
  }

  void clear() {
    count = 0;
    merged = false;
    divided = false;
  }

  void addSide(WindingList windings) {
    if (count == sides.size()) {
      sides.add(new IntList());
    }
    windings.listGroups(sides.get(count++));
  }

  /** Those of all sides, ascending. */
  public IntList groups() {
    if (count == 1) {
      return sides.get(0);
    }
    if (!merged) {
      merge();
    }
    return groups;
  }

  private void merge() {
    merged = true;
    all.truncate(0);
    groups.truncate(0);
    onBorder.truncate(0);
    for (int side = 0; side < count; side++) {
      all.addAll(sides.get(side));
    }
    all.sort();
    for (int from = 0, to = 0; from < all.size(); from = to) {
      while (to < all.size() && all.get(to) == all.get(from)) {
        to++;
      }
      groups.add(all.get(from));
      if (to - from < count) {
        onBorder.add(all.get(from));
      }
    }
  }

  /** The groups on one side, ascending. A stretch has its left first. */
  public IntList side(int side) {
    return sides.get(side);
  }

  /**
   * How much of the place is a row's own. Groups that have it on their border divide it evenly, so
   * that their shares add up as they would a little way off it, on the side that most of them hold.
   */
  public double share(int[] row) {
    if (count == 1 || groups().isEmpty() || onBorder.isEmpty()) {
      return 1;
    }
    if (!divided) {
      divided = true;
      Arrays.setAll(shares, this::divide);
    }
    double share = 1;
    for (int layer = 0; layer < row.length; layer++) {
      share *= onBorder.contains(row[layer]) ? shares[layer] : 1;
    }
    return share;
  }

  private double divide(int layer) {
    int most = 0;
    for (int side = 0; side < count; side++) {
      most = Math.max(most, onBorder(sides.get(side), layer));
    }
    return most == 0 ? 1 : (double) most / onBorder(groups, layer);
  }

  private int onBorder(IntList some, int layer) {
    int found = 0;
    for (int i = 0; i < some.size(); i++) {
      found += grouping.layerOf()[some.get(i)] == layer && onBorder.contains(some.get(i)) ? 1 : 0;
    }
    return found;
  }
}
