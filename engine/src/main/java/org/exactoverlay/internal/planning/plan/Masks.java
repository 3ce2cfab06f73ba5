package org.exactoverlay.internal.planning.plan;

import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.planning.prune.HiddenPolygons;
import org.exactoverlay.internal.planning.prune.PathList;

/**
 * Thins the layers that count only by what they cover, once for all the features that they meet.
 */
final class Masks {
  private Masks() {}

  /** The same paths up to the first of some layers, which are thinned; or the same object. */
  static IndexedLayers thinned(IndexedLayers indexed, long layers, Job job) {
    return rebuilt(indexed, layers, false, job);
  }

  /**
   * The same layers, and after them as many again: thinned copies of some, where that gained
   * anything, and otherwise empty. Or the same object.
   */
  static IndexedLayers withThinnedCopies(IndexedLayers indexed, long layers, Job job) {
    return rebuilt(indexed, layers, true, job);
  }

  private static IndexedLayers rebuilt(
      IndexedLayers indexed, long layers, boolean copies, Job job) {
    PathIndex index = indexed.index();
    int count = index.layers();
    if ((layers & (-1L >>> -count)) == 0 || !job.takesShortCuts()) {
      return indexed;
    }
    int[] layerOf = indexed.grouping().layerOf();
    HiddenPolygons hidden =
        new HiddenPolygons(
            index.linework(),
            count,
            feature ->
                RowRule.has(layers, layerOf[feature]) ? layerOf[feature] : HiddenPolygons.WHOLE,
            job);
    if (!hidden.isAny(0, index.firstPath(count))) {
      return indexed;
    }
    PathList paths = new PathList(index.linework());
    int[] starts = new int[(copies ? 2 * count : count) + 1];
    for (int place = 0; place + 1 < starts.length; place++) {
      int from = index.firstPath(place % count);
      int to = index.firstPath(place % count + 1);
      if (hidden.isAny(from, to) && (!copies || place >= count)) {
        hidden.addRest(from, to, paths);
      } else if (place < count) {
        paths.addAll(from, to);
      }
      starts[place + 1] = paths.count();
    }
    return new IndexedLayers(
        new PathIndex(paths.build(job.workers()), starts, job.workers()),
        paths.shells(indexed.shells()),
        indexed.grouping(),
        indexed.settle());
  }
}
