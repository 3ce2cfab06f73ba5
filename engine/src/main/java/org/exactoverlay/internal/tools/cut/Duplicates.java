package org.exactoverlay.internal.tools.cut;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Ragged;

/** The features of one layer that have the same paths in x and y. Only the first needs any work. */
final class Duplicates {
  private final Linework linework;
  private final Paths paths;
  // By feature.
  private final int[] originals;
  private final Ragged copies;

  Duplicates(PathIndex index, int features) {
    linework = index.linework();
    paths = linework.paths();
    originals = IntSort.identity(features);
    for (int layer = 0; layer < index.layers(); layer++) {
      Map<Shape, Integer> firsts = new HashMap<>();
      for (int path = index.firstPath(layer);
          path < index.firstPath(layer + 1);
          path = paths.featureEnd(path)) {
        Integer first = firsts.putIfAbsent(new Shape(path), paths.feature(path));
        originals[paths.feature(path)] = first == null ? paths.feature(path) : first;
      }
    }
    copies = Ragged.groupBy(originals, features);
  }

  int original(int feature) {
    return originals[feature];
  }

  boolean isOriginal(int feature) {
    return originals[feature] == feature;
  }

  /** An original and its copies, ascending. */
  int[] all(int original) {
    return Arrays.copyOfRange(copies.items(), copies.start(original), copies.end(original));
  }

  /** What to add to a point of a feature's original, for the feature's own. */
  int shift(int feature) {
    return isOriginal(feature)
        ? 0
        : linework.first(paths.firstOf(feature)) - linework.first(paths.firstOf(original(feature)));
  }

  /** One feature's paths, as a key. */
  private final class Shape {
    private final int first;
    private final int end;

    Shape(int first) {
      this.first = first;
      end = paths.featureEnd(first);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int i = 2 * linework.first(first); i < 2 * linework.first(end); i++) {
        hash = 0x9E3779B1 * Integer.rotateLeft(hash, 15) + Double.hashCode(linework.xy()[i]);
      }
      return hash;
    }

    @Override
    public boolean equals(Object object) {
      if (!(object instanceof Shape other) || end - first != other.end - other.first) {
        return false;
      }
      int shift = other.first - first;
      double[] xy = linework.xy();
      boolean same = true;
      for (int path = first; same && path < end; path++) {
        same =
            paths.element(path) + shift == paths.element(path + shift)
                && (!paths.isRing(path) || paths.shell(path) + shift == paths.shell(path + shift))
                && Arrays.equals(
                    xy,
                    2 * linework.first(path),
                    2 * linework.first(path + 1),
                    xy,
                    2 * linework.first(path + shift),
                    2 * linework.first(path + shift + 1));
      }
      return same;
    }
  }
}
