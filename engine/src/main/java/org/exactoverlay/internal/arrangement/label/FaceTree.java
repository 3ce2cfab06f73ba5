package org.exactoverlay.internal.arrangement.label;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.graph.Faces;

/**
 * A spanning tree of the faces, from the outside in. It is found breadth first, so that it is
 * shallow, and listed depth first, so that a thread can take any stretch of the list.
 */
final class FaceTree {
  // By place in the list. The outside is at 0.
  private final int[] entries;
  private final int[] parents;

  FaceTree(Faces faces) {
    int[] queue = new int[faces.limit()];
    int[] crossed = new int[faces.limit()];
    int[] above = new int[faces.limit()];
    boolean[] seen = new boolean[faces.limit()];
    seen[Faces.OUTSIDE] = true;
    int count = 1;
    for (int at = 0; at < count; at++) {
      for (int h = faces.firstAround(queue[at]); h >= 0; h = faces.nextAround(h)) {
        int face = faces.right(h);
        if (!seen[face]) {
          seen[face] = true;
          queue[count] = face;
          crossed[count] = h;
          above[count++] = at;
        }
      }
    }
    // From here on, the queue holds the size of each subtree, and then the next free place in it.
    Arrays.fill(queue, 1);
    for (int at = count - 1; at > 0; at--) {
      queue[above[at]] += queue[at];
    }
    entries = new int[count];
    parents = new int[count];
    int[] places = new int[count];
    queue[0] = 1;
    for (int at = 1; at < count; at++) {
      places[at] = queue[above[at]];
      queue[above[at]] += queue[at];
      queue[at] = places[at] + 1;
      entries[places[at]] = crossed[at];
      parents[places[at]] = places[above[at]];
    }
  }

  int size() {
    return entries.length;
  }

  /** The half-edge that has a face's parent on its left, and the face on its right. */
  int entry(int place) {
    return entries[place];
  }

  int parent(int place) {
    return parents[place];
  }
}
