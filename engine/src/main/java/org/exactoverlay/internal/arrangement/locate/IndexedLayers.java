package org.exactoverlay.internal.arrangement.locate;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.base.flat.IntList;

/**
 * The input's layers with their index, for asking which features cover a place.
 *
 * @param shells each ring's shell by the repair rule; negative for other paths
 * @param grouping its groups ascend with their features, and each is numbered as its first
 * @param settle takes out of the groups at a place those that snapping put over a rival
 */
public record IndexedLayers(
    PathIndex index, int[] shells, Grouping grouping, Consumer<IntList> settle) {
  /** For layers that nothing has moved. */
  public IndexedLayers(PathIndex index, int[] shells, Grouping grouping) {
    this(index, shells, grouping, groups -> {});
  }

  public int group(int path) {
    return grouping.groupOf()[index.linework().paths().feature(path)];
  }

  /** The trees of the layers in a mask. */
  public BoxTree[] trees(long layers) {
    return IntStream.range(0, index.layers())
        .filter(layer -> layer < Long.SIZE && ((layers >> layer) & 1) != 0)
        .mapToObj(index::tree)
        .toArray(BoxTree[]::new);
  }
}
