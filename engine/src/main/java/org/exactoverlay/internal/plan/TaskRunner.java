package org.exactoverlay.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exactoverlay.Piece;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.assemble.Combinations;
import org.exactoverlay.internal.assemble.RowPiece;
import org.exactoverlay.internal.assemble.RowRule;
import org.exactoverlay.internal.assemble.Rows;
import org.exactoverlay.internal.assemble.Shapes;
import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.graph.Arrangement;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.index.Region;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.label.Labels;
import org.exactoverlay.internal.label.RepairRule;
import org.exactoverlay.internal.locate.Terrain;
import org.exactoverlay.internal.prune.HiddenPolygons;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks through the engine: side by side, but on all threads where one is much of the whole.
 */
final class TaskRunner {
  private static final int SMALL = 2 * Workers.GRAIN;
  private static final int FEW_RINGS = 32;

  private final Terrain terrain;
  private final PathIndex index;
  private final @Nullable Sheets[] sheets;
  private final Rows rows;
  private final Hairlines hairlines;
  private final @Nullable TileContext tile;
  private final Job job;

  TaskRunner(
      Terrain terrain,
      @Nullable Sheets[] sheets,
      Rows rows,
      Hairlines hairlines,
      @Nullable TileContext tile,
      Job job) {
    this.tile = tile;
    this.terrain = terrain;
    this.sheets = sheets;
    this.rows = rows;
    this.hairlines = hairlines;
    this.job = job;
    index = terrain.index();
  }

  List<RowPiece> run(List<Task> tasks) {
    terrain.trees(-1);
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
    Excerpt excerpt = Excerpt.of(rings, task, terrain, part.workers());
    Linework linework =
        HiddenPolygons.drop(
            excerpt.linework(), excerpt.grouping(), mayThin(excerpt), part.workers());
    Labels labels = new Labels(Arrangement.of(linework, part), excerpt.grouping(), null, part);
    hairlines.add(labels.arrangement());
    part.begin(Stage.ASSEMBLE, 0);
    Shapes shapes = new Shapes(labels.arrangement(), rows.maker(), part.options().interpolation());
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
   * By the excerpt's group. What is hidden in a heap can leave vertices on another group's edge,
   * and each tile would thin it in its own way. So a tile thins only where no such edge shows.
   */
  private IntPredicate mayThin(Excerpt excerpt) {
    if (tile == null) {
      return any -> true;
    }
    int[] names = excerpt.groupNames();
    if (sheets.length == 1) {
      Map<Integer, Integer> sizes = new HashMap<>();
      int[] sets = tile.sets();
      IntStream.of(names).forEach(name -> sizes.merge(sets[name], 1, Integer::sum));
      return group -> sizes.getOrDefault(sets[names[group]], 0) == 1;
    }
    long shown = rows.rule().named() | rows.rule().needed();
    return group ->
        names[group] == Piece.NONE || !RowRule.has(shown, rows.grouping().layerOf()[names[group]]);
  }

  /** The rings of the task's sheets that reach its window; none if it has no piece. */
  private int[] rings(Task task) {
    IntList rings = new IntList();
    IntList near = new IntList();
    for (int layer = 0; layer < sheets.length; layer++) {
      int choice = task.choices()[layer];
      list(layer, choice, task.window(), near);
      // A hole that sticks out of its shell covers nothing there, but its edges still cross others.
      for (int i = 0, count = near.size(); i < count; i++) {
        int shell = terrain.shells()[near.get(i)];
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
    RepairRule.sort(terrain.shells(), ordered);
    return ordered;
  }

  private void list(int layer, int choice, Region window, IntList out) {
    Sheets own = sheets[layer];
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
                  ? own.place(clusters.of(ring)) == Sheets.Place.BASE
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
