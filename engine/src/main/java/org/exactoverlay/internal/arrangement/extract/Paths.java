package org.exactoverlay.internal.arrangement.extract;

import org.exactoverlay.internal.base.flat.IntList;

/** What each ring, line and point of the input is. The paths of one feature are consecutive. */
public final class Paths {
  private static final int LINE = -1;
  private static final int POINT = -2;

  private final IntList features = new IntList();
  // For a ring, its polygon's shell; LINE or POINT otherwise.
  private final IntList shells = new IntList();
  private final IntList elements = new IntList();

  /** Adds a ring. A shell and the first ring of an element name themselves. */
  public void addRing(int feature, int shell, int element) {
    features.add(feature);
    shells.add(shell);
    elements.add(element);
  }

  public void addLine(int feature) {
    addRing(feature, LINE, count());
  }

  public void addPoint(int feature) {
    addRing(feature, POINT, count());
  }

  void reserve(int more) {
    features.reserve(more);
    shells.reserve(more);
    elements.reserve(more);
  }

  /** Adds all of another list's paths. */
  void append(Paths other) {
    int offset = count();
    for (int path = 0; path < other.count(); path++) {
      addRing(
          other.feature(path),
          other.shell(path) + (other.isRing(path) ? offset : 0),
          other.element(path) + offset);
    }
  }

  public int count() {
    return features.size();
  }

  /** The path's feature, numbered through all layers. */
  public int feature(int path) {
    return features.get(path);
  }

  /** The first path of this feature or a later one; the count if there is none. */
  public int firstOf(int feature) {
    int low = 0;
    for (int high = count(); low < high; ) {
      int middle = (low + high) >>> 1;
      low = feature(middle) < feature ? middle + 1 : low;
      high = low > middle ? high : middle;
    }
    return low;
  }

  public boolean beginsFeature(int path) {
    return path == 0 || feature(path - 1) != feature(path);
  }

  /** The path after the last of this path's feature. */
  public int featureEnd(int path) {
    int end = path + 1;
    while (end < count() && feature(end) == feature(path)) {
      end++;
    }
    return end;
  }

  /** The shell of a ring's polygon. */
  public int shell(int ring) {
    return shells.get(ring);
  }

  /**
   * The first path of the polygon or multipolygon that holds this ring. Validity is a matter of one
   * element: the members of a collection may overlap.
   */
  public int element(int path) {
    return elements.get(path);
  }

  /** The path after the last of an element. */
  public int elementEnd(int element) {
    int end = element + 1;
    while (end < count() && element(end) == element) {
      end++;
    }
    return end;
  }

  /** The path after the last ring of a shell's polygon. */
  public int polygonEnd(int shell) {
    int end = shell + 1;
    while (end < count() && shell(end) == shell) {
      end++;
    }
    return end;
  }

  public boolean isRing(int path) {
    return shells.get(path) >= 0;
  }

  public boolean isLine(int path) {
    return shells.get(path) == LINE;
  }

  public boolean isPoint(int path) {
    return shells.get(path) == POINT;
  }

  public boolean hasPoints() {
    int path = 0;
    while (path < count() && !isPoint(path)) {
      path++;
    }
    return path < count();
  }

  /** Each ring's shell, and a negative number for other paths. */
  public int[] shells() {
    return shells.toArray();
  }

  Paths slice(int from, int to) {
    Paths slice = new Paths();
    for (int path = from; path < to; path++) {
      slice.addRing(0, shell(path) - (isRing(path) ? from : 0), element(path) - from);
    }
    return slice;
  }
}
