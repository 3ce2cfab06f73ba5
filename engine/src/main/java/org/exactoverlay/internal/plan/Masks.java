package org.exactoverlay.internal.plan;

import org.exactoverlay.internal.assemble.RowRule;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.locate.Terrain;
import org.exactoverlay.internal.prune.HiddenPolygons;
import org.exactoverlay.internal.prune.PathList;

/**
 * Thins the layers that count only by what they cover, once for all the features that they meet.
 */
final class Masks {
  private Masks() {}

  /** The same paths up to the first of some layers, which are thinned; or the same terrain. */
  static Terrain thinned(Terrain terrain, long layers, Job job) {
    return rebuilt(terrain, layers, false, job);
  }

  /**
   * The same layers, and after them as many again: thinned copies of some, where that gained
   * anything, and otherwise empty. Or the same terrain.
   */
  static Terrain withThinnedCopies(Terrain terrain, long layers, Job job) {
    return rebuilt(terrain, layers, true, job);
  }

  private static Terrain rebuilt(Terrain terrain, long layers, boolean copies, Job job) {
    PathIndex index = terrain.index();
    int count = index.layers();
    if ((layers & (-1L >>> -count)) == 0 || !job.takesShortCuts()) {
      return terrain;
    }
    int[] layerOf = terrain.grouping().layerOf();
    HiddenPolygons hidden =
        new HiddenPolygons(
            index.linework(),
            count,
            feature ->
                RowRule.has(layers, layerOf[feature]) ? layerOf[feature] : HiddenPolygons.WHOLE,
            job);
    if (!hidden.isAny(0, index.firstPath(count))) {
      return terrain;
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
    return new Terrain(
        new PathIndex(paths.build(job.workers()), starts, job.workers()),
        paths.shells(terrain.shells()),
        terrain.grouping(),
        terrain.settle());
  }
}
