package org.exactoverlay.internal.arrangement.label;

import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;

/**
 * What the rings of a polygon cover, valid or not. A ring covers where its winding number is not
 * zero, and a polygon where its shell does and no hole does. {@link StrayHoles} and {@link
 * NestedRings} say beforehand which ring is whose hole, in an array that gives each ring's shell.
 */
public final class RepairRule {
  private RepairRule() {}

  /** For a place that a shell winds about so often, and so many of its holes at all. */
  public static boolean covers(int shellWinding, int holes) {
    return shellWinding != 0 && holes == 0;
  }

  /** Orders paths so that each polygon is together, with its shell first. */
  public static long rank(int[] shells, int path) {
    boolean isHole = shells[path] >= 0 && shells[path] != path;
    return isHole ? LongList.pair(shells[path], path + 1) : LongList.pair(path, 0);
  }

  /** Sorts paths by {@link #rank}. */
  public static void sort(int[] shells, int[] paths) {
    IntSort.sort(paths, 0, paths.length, (a, b) -> Long.compare(rank(shells, a), rank(shells, b)));
  }
}
