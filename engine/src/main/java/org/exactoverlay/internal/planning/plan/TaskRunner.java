package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exactoverlay.Piece;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.Combinations;
import org.exactoverlay.internal.arrangement.assemble.MaskOutline;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.label.RepairRule;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.locate.LineLocator;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.planning.prune.HiddenPolygons;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks through the engine: side by side, but on all threads where one is much of the whole.
 */
final class TaskRunner {
  private static final int SMALL = 2 * Workers.GRAIN;
  private static final int FEW_RINGS = 32;

  private final IndexedLayers indexed;
  private final PathIndex index;
  private final @Nullable OverlapPartition[] sheets;
  private final Rows rows;
  private final CollapsedEdges collapsedEdges;
  private final @Nullable TileContext tile;
  private final Job job;

  private final List<Task> tasks;

  TaskRunner(
      List<Task> tasks,
      IndexedLayers input,
      @Nullable OverlapPartition[] sheets,
      Rows rows,
      CollapsedEdges collapsedEdges,
      @Nullable TileContext tile,
      Job job) {
    this.tile = tile;
    this.tasks = tasks;
    long masks = 0;
    for (Task task : tasks) {
      masks |= task.masksAbove(rows.rule()) & ~task.masksBelow(rows.rule());
    }
    indexed = Masks.withThinnedCopies(input, masks, job);
    this.sheets = sheets;
    this.rows = rows;
    this.collapsedEdges = collapsedEdges;
    this.job = job;
    index = indexed.index();
  }

  List<RowPiece> run() {
    IntStream.range(0, index.layers()).forEach(index::tree);
    long[] weights = new long[tasks.size()];
    int grain = Math.max(1, Math.min(64, tasks.size() / (16 * job.workers().threads())));
    List<RowPiece> pieces =
        job.workers()
            .collect(
                tasks.size(),
                grain,
                (from, to, out) -> {
                  for (int i = from; i < to; i++) {
                    int[] rings = rings(tasks.get(i));
                    weights[i] = Excerpt.weight(rings, tasks.get(i).window(), index);
                    if (weights[i] <= SMALL && rings.length > 0) {
                      out.addAll(run(tasks.get(i), rings, job.smallPart()));
                    }
                  }
                });
    long share =
        LongStream.of(weights).filter(weight -> weight > SMALL).sum()
            / (2L * job.workers().threads());
    List<Task> middling = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > Math.max(SMALL, share)) {
        pieces.addAll(run(tasks.get(i), rings(tasks.get(i)), job.largePart()));
      } else if (weights[i] > SMALL) {
        middling.add(tasks.get(i));
      }
    }
    pieces.addAll(
        job.workers()
            .<RowPiece>collect(
                middling.size(),
                1,
                (from, to, out) ->
                    middling
                        .subList(from, to)
                        .forEach(task -> out.addAll(run(task, rings(task), job.smallPart())))));
    return pieces;
  }

  private List<RowPiece> run(Task task, int[] rings, Job part) {
    Excerpt excerpt =
        isNearlyAll(task, rings)
            ? Excerpt.whole(indexed)
            : Excerpt.of(rings, stretchesBelow(task, rings, part), task, indexed, part.workers());
    Linework linework =
        HiddenPolygons.of(excerpt.linework(), excerpt.grouping(), mayThin(excerpt), part)
            .drop(part.workers());
    Labels labels = new Labels(Arrangement.of(linework, part), excerpt.grouping(), null, part);
    MaskOutline outline = new MaskOutline(labels, rows, part);
    collapsedEdges.add(labels.arrangement());
    collapsedEdges.add(labels.arrangement(), outline.redrawn());
    labels = outline.labels();
    part.begin(Stage.ASSEMBLE, 0);
    Shapes shapes =
        outline.applyTo(
            new Shapes(labels.arrangement(), rows.maker(), part.options().interpolation()));
    Combinations combinations = new Combinations(labels, task.narrow(rows.rule().naming()));
    List<RowPiece> pieces =
        rows.of(
            labels,
            combinations,
            tile == null ? shapes : shapes.withGaps(),
            2,
            group -> excerpt.groupNames()[group],
            part);
    job.report().addCounts(part.report());
    if (task.feature() != Task.ANY) {
      int layer = rows.grouping().layerOf()[task.feature()];
      pieces.removeIf(piece -> piece.group(layer) != task.feature());
    }
    return pieces;
  }

  /**
   * Then a copy would cost more than it saves. Only a tile has each hole after its shell already.
   */
  private boolean isNearlyAll(Task task, int[] rings) {
    return tile != null
        && tasks.size() == 1
        && index.layers() == sheets.length
        && task.layersWhere(choice -> choice != Task.WHOLE) == 0
        && Excerpt.weight(rings, task.window(), index) > 0.9 * index.linework().points();
  }

  /**
   * By the excerpt's group; masks have been thinned already. What is hidden in a heap can leave
   * vertices on another group's edge, and each tile would thin it in its own way. So a tile thins
   * only a group that it dissolves apart from all others.
   */
  private IntPredicate mayThin(Excerpt excerpt) {
    int[] names = excerpt.groupNames();
    if (tile == null || tile.alone()) {
      return group ->
          names[group] != Piece.NONE
              && RowRule.has(rows.rule().named(), rows.grouping().layerOf()[names[group]]);
    }
    if (sheets.length > 1) {
      return any -> false;
    }
    Map<Integer, Integer> sizes = new HashMap<>();
    int[] sets = tile.sets();
    IntStream.of(names).forEach(name -> sizes.merge(sets[name], 1, Integer::sum));
    return group -> sizes.getOrDefault(sets[names[group]], 0) == 1;
  }

  /**
   * The edges of the masks that lie only below a task's pieces, where they may come within an ulp
   * of the edges above.
   */
  private Stretches stretchesBelow(Task task, int[] rings, Job part) {
    long below = task.masksBelow(rows.rule()) & ~task.masksAbove(rows.rule());
    if (below == 0) {
      return Stretches.NONE;
    }
    IntList stretches = new IntList();
    BoxTree[] above = {new BoxTree(index.boxes(), rings.clone(), part.workers())};
    LineLocator locator = new LineLocator(indexed, above, new Tally());
    double drift =
        4 * Math.ulp(IntStream.of(rings).mapToDouble(index.boxes()::magnitude).max().orElse(0));
    Region region = new Region();
    double[] xy = index.linework().xy();
    for (BoxTree tree : indexed.trees(below)) {
      tree.all(
          task.window(),
          ring -> {
            part.workers().checkpoint();
            return locator.isClear(region.setAround(region.setToBox(index.boxes(), ring), drift))
                || index.allEdges(
                    ring,
                    task.window(),
                    edge -> {
                      if (!locator.isClear(
                          region.setAround(region.setToEdgeBox(xy, edge), drift))) {
                        Stretches.add(ring, edge, edge + 1, stretches);
                      }
                      return true;
                    });
          });
    }
    return new Stretches(stretches.toArray());
  }

  /** The rings of the task's sheets that reach its window; none if it has no piece. */
  private int[] rings(Task task) {
    long above = task.masksAbove(rows.rule());
    long below = task.masksBelow(rows.rule());
    IntList rings = new IntList();
    IntList near = new IntList();
    for (int layer = 0; layer < sheets.length; layer++) {
      int choice = task.choices()[layer];
      int copy = sheets.length + layer;
      if (RowRule.has(below & ~above, layer)) {
        continue;
      } else if (RowRule.has(above & ~below, layer)
          && copy < index.layers()
          && index.points(copy) > 0) {
        index.tree(copy).list(task.window(), near);
      } else {
        list(layer, choice, task.window(), near);
      }
      // A hole that sticks out of its shell covers nothing there, but its edges still cross others.
      for (int i = 0, count = near.size(); i < count; i++) {
        int shell = indexed.shells()[near.get(i)];
        if (!task.window().mayMeet(index.boxes(), shell)) {
          near.add(shell);
        }
      }
      if (near.isEmpty() && (choice >= Task.BASE || RowRule.has(rows.rule().needed(), layer))) {
        return new int[0];
      }
      rings.addAll(near);
    }
    rings.sort();
    rings.dropRepeats();
    int[] ordered = rings.toArray();
    RepairRule.sort(indexed.shells(), ordered);
    return ordered;
  }

  private void list(int layer, int choice, Region window, IntList out) {
    OverlapPartition own = sheets[layer];
    if (own == null || choice < Task.BASE) {
      index.tree(layer).list(window, out);
      return;
    }
    Clusters clusters = own.clusters();
    if (choice == Task.BASE || clusters.size(choice) > FEW_RINGS) {
      index.tree(layer).list(window, out);
      out.retain(
          ring ->
              choice == Task.BASE
                  ? own.place(clusters.of(ring)) == OverlapPartition.Place.BASE
                  : clusters.of(ring) == choice);
      return;
    }
    out.truncate(0);
    for (int i = 0; i < clusters.size(choice); i++) {
      if (window.mayMeet(index.boxes(), clusters.path(choice, i))) {
        out.add(clusters.path(choice, i));
      }
    }
  }
}
