package org.exactoverlay.internal.arrangement.label;

import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.base.flat.IntList;

/**
 * The winding number of every ring at one moving point, and so which groups cover it: those with a
 * polygon that does by the {@link RepairRule}.
 */
final class Windings {
  private final Paths paths;
  private final Grouping grouping;
  private final int[] shells;
  private final int[] winding;
  // By shell, by element and by group: how many holes, or polygons, cover the point.
  private final int[] holesIn;
  private final int[] polygonsInElement;
  private final int[] polygonsInGroup;

  Windings(Paths paths, int[] shells, Grouping grouping) {
    this.paths = paths;
    this.shells = shells;
    this.grouping = grouping;
    winding = new int[shells.length];
    holesIn = new int[shells.length];
    polygonsInElement = new int[shells.length];
    polygonsInGroup = new int[grouping.groups()];
  }

  /** Crosses these directed paths, and adds a feature for each time a group's cover flips. */
  void cross(IntList directedPaths, IntList flipped) {
    for (int i = 0; i < directedPaths.size(); i++) {
      int ring = directedPaths.get(i) >> 1;
      int shell = shells[ring];
      if (shell < 0) {
        continue;
      }
      boolean wasCovered = covers(shell);
      int before = winding[ring];
      winding[ring] += 1 - 2 * (directedPaths.get(i) & 1);
      if (ring != shell) {
        holesIn[shell] += before == 0 ? 1 : winding[ring] == 0 ? -1 : 0;
      }
      if (covers(shell) != wasCovered) {
        int change = wasCovered ? -1 : 1;
        int group = grouping.groupOf()[paths.feature(ring)];
        polygonsInElement[paths.element(ring)] += change;
        polygonsInGroup[group] += change;
        if (polygonsInGroup[group] == (wasCovered ? 0 : 1)) {
          flipped.add(paths.feature(ring));
        }
      }
    }
  }

  boolean isInside(int ring) {
    return winding[ring] != 0;
  }

  /** What no valid element shows at any point, if this ring's element shows it here. */
  Labels.Nesting nesting(int ring) {
    int shell = shells[ring];
    if (holesIn[shell] > 0 && winding[shell] == 0) {
      return Labels.Nesting.HOLE_OUTSIDE_SHELL;
    }
    if (holesIn[shell] > 1) {
      return Labels.Nesting.HOLES_OVERLAP;
    }
    return polygonsInElement[paths.element(ring)] > 1
        ? Labels.Nesting.PARTS_OVERLAP
        : Labels.Nesting.SOUND;
  }

  private boolean covers(int shell) {
    return RepairRule.covers(winding[shell], holesIn[shell]);
  }
}
