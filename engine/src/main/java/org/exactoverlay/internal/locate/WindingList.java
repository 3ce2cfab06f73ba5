package org.exactoverlay.internal.locate;

import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.flat.IntList;

/**
 * The rings that wind about one place, and the lines that run through it, ascending by path. It
 * reads them by the same repair rule as {@code Windings}, and costs only as much as they are many.
 */
final class WindingList {
  private final IntList paths = new IntList();
  private final IntList windings = new IntList();

  void clear() {
    paths.truncate(0);
    windings.truncate(0);
  }

  void copy(WindingList other) {
    clear();
    paths.addAll(other.paths);
    windings.addAll(other.windings);
  }

  void add(int path, int change) {
    if (change == 0) {
      return;
    }
    int at = paths.size();
    while (at > 0 && paths.get(at - 1) >= path) {
      at--;
    }
    if (at == paths.size() || paths.get(at) != path) {
      paths.insert(at, path);
      windings.insert(at, change);
    } else if (windings.get(at) + change == 0) {
      paths.remove(at);
      windings.remove(at);
    } else {
      windings.set(at, windings.get(at) + change);
    }
  }

  /** Replaces the list's content by the groups that cover the place, ascending. */
  void listGroups(Terrain terrain, IntList out) {
    out.truncate(0);
    for (int i = 0; i < paths.size(); i++) {
      int shell = terrain.shells()[paths.get(i)];
      if (shell < 0 || (shell == paths.get(i) && !isInHole(i, terrain))) {
        int group = terrain.group(paths.get(i));
        if (out.isEmpty() || out.get(out.size() - 1) != group) {
          out.add(group);
        }
      }
    }
    terrain.settle().accept(out);
  }

  private boolean isInHole(int at, Terrain terrain) {
    Paths all = terrain.index().linework().paths();
    int shell = paths.get(at);
    for (int i = at + 1; i < paths.size() && all.element(paths.get(i)) == all.element(shell); i++) {
      if (terrain.shells()[paths.get(i)] == shell) {
        return true;
      }
    }
    return false;
  }
}
