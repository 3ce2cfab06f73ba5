package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.Combinations;
import org.exactoverlay.internal.arrangement.assemble.ForeignCrossings;
import org.exactoverlay.internal.arrangement.assemble.PolygonAssembler;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.label.RepairRule;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Makes the pieces of all tasks in one arrangement. In a union of many layers that overlap
 * themselves, the choices of sheets grow exponentially with the layers, and few have a piece. The
 * pieces get the bits that their tasks would give them, and a task is left for each of which that
 * is not sure.
 */
final class JointRun {
  private final IndexedLayers indexed;
  private final @Nullable OverlapPartition[] sheets;
  private final Rows rows;
  private final Job job;
  private final boolean isTile;
  private final boolean[] divided;
  // The choices of the tasks that are left.
  private final Set<int[]> doubtful = new ConcurrentSkipListSet<>(Arrays::compare);

  JointRun(
      IndexedLayers indexed,
      @Nullable OverlapPartition[] sheets,
      Rows rows,
      boolean isTile,
      Job job) {
    this.isTile = isTile;
    divided = new boolean[sheets.length];
    for (int layer = 0; layer < sheets.length; layer++) {
      OverlapPartition own = sheets[layer];
      divided[layer] = own != null && !own.isAllBase();
    }
    this.indexed = indexed;
    this.sheets = sheets;
    this.rows = rows;
    this.job = job;
  }

  /** The pieces, but for those of the tasks that are {@link #left}. Called once. */
  List<RowPiece> pieces(CollapsedEdges collapsedEdges) {
    Job part = job.largePart();
    int[] whole = new int[sheets.length];
    Arrays.fill(whole, Task.WHOLE);
    int[] rings =
        IntStream.range(0, indexed.index().boxes().count()).filter(ring -> !isDone(ring)).toArray();
    RepairRule.sort(indexed.shells(), rings);
    Task all = new Task(whole, new Region().setToAll(), Task.ANY);
    Excerpt excerpt = Excerpt.of(rings, Stretches.NONE, all, indexed, part.workers());
    Labels labels =
        new Labels(Arrangement.of(excerpt.linework(), part), excerpt.grouping(), null, part);
    collapsedEdges.add(labels.arrangement());
    // What is closed up here may be open in its own task.
    collapsedEdges.forEachCover(
        indexed,
        (groups, x, y) -> {
          List<int[]> found = new ArrayList<>();
          rows.at(groups, Piece.NONE, 0, 0, found);
          found.forEach(row -> doubt(layer -> row[layer]));
        },
        part);
    part.begin(Stage.ASSEMBLE, 0);
    int[] names = excerpt.groupNames();
    Shapes shapes = new Shapes(labels.arrangement(), rows.maker(), part.options().interpolation());
    ForeignCrossings foreign =
        new ForeignCrossings(
            labels,
            isTile ? shapes.withGaps() : shapes,
            IntStream.of(names).map(this::sheet).toArray(),
            part);
    Combinations combinations = new Combinations(labels, rows.rule().naming());
    PolygonAssembler.Drawing drawing =
        (piece, halfEdges) -> {
          int[] groups = combinations.groups(piece);
          Shapes own = foreign.shapes(groups, halfEdges);
          if (own == null) {
            doubt(layer -> groups[layer] == Piece.NONE ? Piece.NONE : names[groups[layer]]);
          }
          return own;
        };
    List<RowPiece> pieces = rows.drawn(labels, combinations, drawing, group -> names[group], part);
    job.report().addCounts(part.report());
    if (!doubtful.isEmpty()) {
      pieces.removeIf(piece -> doubtful.contains(choices(piece::group)));
    }
    return pieces;
  }

  /** The choices of the tasks that must still be run. */
  Collection<int[]> left() {
    return doubtful;
  }

  private void doubt(IntUnaryOperator row) {
    Paths paths = indexed.index().linework().paths();
    if (IntStream.range(0, sheets.length)
        .map(row)
        .noneMatch(group -> group != Piece.NONE && isDone(paths.firstOf(group)))) {
      doubtful.add(choices(row));
    }
  }

  private int[] choices(IntUnaryOperator row) {
    int[] choices = new int[sheets.length];
    for (int layer = 0; layer < choices.length; layer++) {
      int group = row.applyAsInt(layer);
      choices[layer] =
          !divided[layer] ? Task.WHOLE : group == Piece.NONE ? Task.MASK : sheet(group);
    }
    return choices;
  }

  /** The cluster that a feature is in, if that is a sheet of its own, and otherwise the base. */
  private int sheet(int feature) {
    OverlapPartition own = sheets[rows.grouping().layerOf()[feature]];
    if (own == null) {
      return Task.BASE;
    }
    int cluster = own.clusters().of(indexed.index().linework().paths().firstOf(feature));
    return own.place(cluster) == OverlapPartition.Place.APART ? cluster : Task.BASE;
  }

  private boolean isDone(int ring) {
    OverlapPartition own = sheets[rows.grouping().layerOf()[indexed.group(ring)]];
    return own != null && own.place(own.clusters().of(ring)) == OverlapPartition.Place.DONE;
  }
}
