package org.exactoverlay.internal.cut;

import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.label.Labels;

/** Whose lines and borders run along each half-edge. One thread uses it. */
final class Outlines {
  private final Labels labels;
  private final Paths paths;
  private final IntList users = new IntList();
  private final IntList found = new IntList();

  Outlines(Labels labels) {
    this.labels = labels;
    paths = labels.arrangement().linework().paths();
  }

  /** A layer's features there, maybe with repeats. The next call reuses the list. */
  IntList along(int halfEdge, int layer) {
    found.truncate(0);
    int left = labels.cover(labels.faces().left(halfEdge), layer);
    int right = labels.cover(labels.faces().right(halfEdge), layer);
    labels.sets().listDifference(left, right, found);
    labels.sets().listDifference(right, left, found);
    labels.users().list(labels.graph().directedChain(halfEdge), users);
    for (int i = 0; i < users.size(); i++) {
      int path = users.get(i) >> 1;
      if (paths.isLine(path) && labels.grouping().layerOf()[paths.feature(path)] == layer) {
        found.add(paths.feature(path));
      }
    }
    return found;
  }

  /** Whether the second layer runs there. */
  boolean isBlade(int halfEdge) {
    return !along(halfEdge, 1).isEmpty();
  }

  boolean has(int halfEdge, int feature) {
    IntList there = along(halfEdge, labels.grouping().layerOf()[feature]);
    while (!there.isEmpty()) {
      if (there.removeLast() == feature) {
        return true;
      }
    }
    return false;
  }
}
