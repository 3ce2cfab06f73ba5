package org.exactoverlay.internal.arrangement.grid;

/**
 * The strands {@code entries[from .. to)} in one region. An entry is a strand's number above four
 * flags. The region only guides the layout of the next grid: no pair depends on it.
 */
record Cell(
    int[] entries,
    int from,
    int to,
    double minX,
    double maxX,
    double minY,
    double maxY,
    int depth) {
  /** The strand's box begins in this cell's column, at every level. */
  static final int FIRST_COLUMN = 1;

  /** The strand's box begins in this cell's row, at every level. */
  static final int FIRST_ROW = 2;

  /** The strand is not in all the cells of its box, so the other two flags stay set. */
  static final int TRACED = 4;

  private static final int MARKED = 8;
  private static final int FLAG_BITS = 4;

  /** All the strands, in the whole plane. */
  static Cell of(Strands strands) {
    int[] entries = new int[strands.count()];
    for (int strand = 0; strand < entries.length; strand++) {
      int flags = FIRST_COLUMN | FIRST_ROW | (strands.isMarked(strand) ? MARKED : 0);
      entries[strand] = (strand << FLAG_BITS) | flags;
    }
    double far = Double.POSITIVE_INFINITY;
    return new Cell(entries, 0, entries.length, -far, far, -far, far, 0);
  }

  static int strand(int entry) {
    return entry >>> FLAG_BITS;
  }

  static boolean isMarked(int entry) {
    return (entry & MARKED) != 0;
  }

  /** Of the cells that two boxes share, this is true in one: where their overlap begins. */
  static boolean ownsPair(int entry, int other) {
    return ((entry | other) & (FIRST_COLUMN | FIRST_ROW)) == (FIRST_COLUMN | FIRST_ROW);
  }

  int size() {
    return to - from;
  }
}
