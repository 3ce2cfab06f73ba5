package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkBuilder;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.PairIds;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.planning.prune.Window;

/**
 * What one task needs of the input, with features and groups numbered afresh. Stretches beyond the
 * window are chords. Those may cross real edges, but only where no piece lies, and a piece depends
 * on nothing that is more than an ulp away.
 *
 * @param groupNames from its groups to the input's
 */
record Excerpt(Linework linework, Grouping grouping, int[] groupNames) {

  /**
   * Takes some rings, and stretches of others as lines.
   *
   * @param rings in the order of the {@link RepairRule}, with the shell of each hole
   */
  static Excerpt of(
      int[] rings, Stretches stretches, Task task, IndexedLayers indexed, Workers workers) {
    Paths source = indexed.index().linework().paths();
    Paths paths = new Paths();
    IntList layerOf = new IntList();
    IntList groupOf = new IntList();
    PairIds groups = new PairIds();
    int count = rings.length + stretches.count();
    for (int i = 0, element = 0, shell = 0, last = -1; i < count; i++) {
      int path = i < rings.length ? rings[i] : stretches.path(i - rings.length);
      if (source.feature(path) != last) {
        last = source.feature(path);
        int layer = indexed.grouping().layerOf()[last];
        layerOf.add(layer);
        groupOf.add(
            groups.idOf(
                task.choices()[layer] == Task.MASK ? Piece.NONE : indexed.group(path), layer));
      }
      if (i < rings.length) {
        element = i > 0 && source.element(path) == source.element(rings[i - 1]) ? element : i;
        shell = indexed.shells()[path] == path ? i : shell;
        paths.addRing(layerOf.size() - 1, shell, element);
      } else {
        paths.addLine(layerOf.size() - 1);
      }
    }
    int[] names = new int[groups.size()];
    Arrays.setAll(names, groups::first);
    Linework linework =
        LineworkBuilder.build(
            indexed.index().linework(),
            paths,
            weight(rings, task.window(), indexed.index()) + 4L * stretches.count(),
            workers,
            (path, out) -> {
              int at = path - rings.length;
              if (at < 0) {
                Window.thin(indexed.index(), rings[path], task.window(), out);
              } else {
                out.keepAll(stretches.first(at), stretches.last(at));
              }
            });
    return new Excerpt(
        linework,
        new Grouping(task.choices().length, names.length, layerOf.toArray(), groupOf.toArray()),
        names);
  }

  /** All of the input, whose own shells are those of the repair rule. */
  static Excerpt whole(IndexedLayers indexed) {
    Grouping grouping = indexed.grouping();
    return new Excerpt(indexed.index().linework(), grouping, IntSort.identity(grouping.groups()));
  }

  /** About how many points the excerpt of these rings has. */
  static long weight(int[] rings, Region window, PathIndex index) {
    long points = 0;
    for (int ring : rings) {
      int all = index.linework().last(ring) - index.linework().first(ring) + 1;
      points += (long) Math.ceil(all * window.shareOf(index.boxes(), ring));
    }
    return points;
  }
}
