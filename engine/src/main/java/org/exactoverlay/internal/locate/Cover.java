package org.exactoverlay.internal.locate;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.label.Grouping;

/**
 * The groups that hold a point or a stretch of line, borders included. The place is seen from each
 * of its sides: two for a stretch, and for a point one for each sector between the edges there.
 */
public final class Cover {
  private final Grouping grouping;
  private final List<IntList> sides = new ArrayList<>();
  private final IntList groups = new IntList();
  private int count;

  Cover(Grouping grouping) {
    this.grouping = grouping;
  }

  void clear() {
    count = 0;
    groups.truncate(0);
  }

  void addSide(WindingList windings, Terrain terrain) {
    if (count == sides.size()) {
      sides.add(new IntList());
    }
    IntList side = sides.get(count++);
    windings.listGroups(terrain, side);
    for (int i = 0, at = 0; i < side.size(); i++, at++) {
      while (at < groups.size() && groups.get(at) < side.get(i)) {
        at++;
      }
      if (at == groups.size() || groups.get(at) != side.get(i)) {
        groups.insert(at, side.get(i));
      }
    }
  }

  /** Those of all sides, ascending. */
  public IntList groups() {
    return groups;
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
    double share = 1;
    for (int layer = 0; count > 1 && layer < row.length; layer++) {
      if (groups.contains(row[layer]) && isOnBorder(row[layer])) {
        int most = 0;
        for (int side = 0; side < count; side++) {
          most = Math.max(most, onBorder(sides.get(side), layer));
        }
        share *= (double) most / onBorder(groups, layer);
      }
    }
    return share;
  }

  private int onBorder(IntList some, int layer) {
    int found = 0;
    for (int i = 0; i < some.size(); i++) {
      found += grouping.layerOf()[some.get(i)] == layer && isOnBorder(some.get(i)) ? 1 : 0;
    }
    return found;
  }

  private boolean isOnBorder(int group) {
    for (int side = 0; side < count; side++) {
      if (!sides.get(side).contains(group)) {
        return true;
      }
    }
    return false;
  }
}
