package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.jspecify.annotations.Nullable;

/** Lists a task for each choice of sheets, one from each layer that names a piece, that meet. */
final class TaskList {
  private static final int FEW_TASKS = 512;

  private final RowRule rule;
  private final @Nullable OverlapPartition[] sheets;
  private final @Nullable BoxTree[] apart;
  // By layer: the box of its base sheet, or of all of it.
  private final Boxes bases;
  private final PathIndex index;
  private final List<Task> tasks = new ArrayList<>();
  private final Workers workers;
  private long steps;
  private long limit = Long.MAX_VALUE;
  private int fixedLayer = -1;
  private int feature = Task.ANY;

  /** {@code sheets} is null for a layer that is not divided. */
  TaskList(RowRule rule, @Nullable OverlapPartition[] sheets, PathIndex index, Workers workers) {
    this.rule = rule;
    this.workers = workers;
    this.index = index;
    this.sheets = sheets;
    apart = new BoxTree[sheets.length];
    bases = new Boxes(sheets.length);
    for (int layer = 0; layer < sheets.length; layer++) {
      OverlapPartition own = sheets[layer];
      if (own == null || own.isAllBase()) {
        bases.setToBoxes(layer, index.boxes(), index.firstPath(layer), index.firstPath(layer + 1));
        continue;
      }
      apart[layer] =
          new BoxTree(
              own.clusters().boxes(), own.clustersIn(OverlapPartition.Place.APART), workers);
      bases.clear(layer);
      for (int cluster : own.clustersIn(OverlapPartition.Place.BASE)) {
        bases.include(layer, own.clusters().boxes(), cluster);
      }
    }
  }

  /**
   * Null where a {@link JointRun} costs less: where the tasks far outnumber the pairs of rings that
   * it would have to look at.
   */
  @Nullable List<Task> forAll(boolean mayJoin) {
    boolean multiplies = mayJoin && sheets.length > 2 && !rule.single();
    for (limit = multiplies ? FEW_TASKS : Long.MAX_VALUE; ; limit *= 4) {
      tasks.clear();
      choose(new int[sheets.length], 0, new Region().setToAll(), false);
      if (tasks.size() <= limit) {
        return tasks;
      }
      if (!hasPairs(limit)) {
        return null;
      }
    }
  }

  /** Whether there are more than so many ordered pairs of rings whose boxes meet. */
  private boolean hasPairs(long count) {
    long[] left = {count};
    Region region = new Region();
    for (int ring = 0; ring < index.boxes().count() && left[0] > 0; ring++) {
      region.setToBox(index.boxes(), ring);
      for (int layer = 0; layer < sheets.length; layer++) {
        index.tree(layer).all(region, any -> --left[0] > 0);
      }
    }
    return left[0] <= 0;
  }

  /** Only for some choices, each of which has a piece. */
  List<Task> forChoices(Collection<int[]> some) {
    tasks.clear();
    for (int[] choices : some) {
      Region window = new Region().setToAll();
      for (int layer = 0; layer < choices.length; layer++) {
        OverlapPartition own = sheets[layer];
        if (own != null && choices[layer] > Task.BASE) {
          window = narrow(window, own.clusters().boxes(), choices[layer]);
        } else if (choices[layer] == Task.BASE || RowRule.has(rule.needed(), layer)) {
          window = narrow(window, bases, layer);
        }
      }
      if (!window.isEmpty()) {
        tasks.add(new Task(choices, window, Task.ANY));
      }
    }
    return tasks;
  }

  /** Only for some features of a layer that names every piece, given by their first paths. */
  List<Task> forFeatures(int layer, Clusters clusters, int[] firstPaths) {
    Paths paths = index.linework().paths();
    int[] choices = new int[sheets.length];
    fixedLayer = layer;
    for (int path : firstPaths) {
      feature = paths.feature(path);
      choices[layer] = clusters.of(path);
      choose(
          choices,
          0,
          new Region().setToBoxes(index.boxes(), path, paths.featureEnd(path)).widen(),
          true);
    }
    return tasks;
  }

  private void choose(int[] choices, int layer, Region window, boolean hasSheet) {
    if (window.isEmpty() || tasks.size() > limit) {
      return;
    }
    if (++steps % Workers.GRAIN == 0) {
      workers.checkpoint();
    }
    if (layer == choices.length) {
      Task task = new Task(choices.clone(), window, feature);
      if ((task.layersWhere(choice -> choice != Task.MASK) & rule.named()) != 0) {
        tasks.add(task);
      }
      return;
    }
    if (layer == fixedLayer) {
      choose(choices, layer + 1, window, hasSheet);
      return;
    }
    OverlapPartition own = sheets[layer];
    BoxTree tree = apart[layer];
    if (own == null || tree == null) {
      choices[layer] = Task.WHOLE;
      boolean needed = RowRule.has(rule.needed(), layer);
      choose(choices, layer + 1, needed ? narrow(window, bases, layer) : window, hasSheet);
      return;
    }
    if (!RowRule.has(rule.required(), layer)) {
      choices[layer] = Task.MASK;
      choose(choices, layer + 1, window, hasSheet);
    }
    if (!(hasSheet && rule.single())) {
      choices[layer] = Task.BASE;
      choose(choices, layer + 1, narrow(window, bases, layer), true);
      IntList near = new IntList();
      tree.list(window, near);
      for (int i = 0; i < near.size(); i++) {
        choices[layer] = near.get(i);
        choose(choices, layer + 1, narrow(window, own.clusters().boxes(), near.get(i)), true);
      }
    }
  }

  private static Region narrow(Region window, Boxes boxes, int box) {
    return window.within(new Region().setToBox(boxes, box).widen());
  }
}
