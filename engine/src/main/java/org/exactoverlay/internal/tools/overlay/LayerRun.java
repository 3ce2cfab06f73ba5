package org.exactoverlay.internal.tools.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.Combinations;
import org.exactoverlay.internal.arrangement.assemble.MaskOutline;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.label.Validity;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.tidy.SliverMerger;
import org.exactoverlay.internal.arrangement.tidy.SnapOverlaps;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;
import org.exactoverlay.internal.planning.plan.CollapsedEdges;
import org.exactoverlay.internal.planning.plan.PathOverlay;
import org.exactoverlay.internal.planning.plan.PolygonPlan;
import org.jspecify.annotations.Nullable;

/** Takes one layer operation down the path that suits its layers and options. */
final class LayerRun {
  private final Features features;
  private final int[] dimensions;
  private final int dimension;
  private final Rows rows;
  private final Job job;
  private final boolean moves;
  private final CollapsedEdges collapsedEdges = new CollapsedEdges();
  // By group: whether it is known to have a piece before rounding.
  private final boolean[] owed;
  // The rows of the stretches of line that rounding left no length.
  private final Set<int[]> collapsed = new ConcurrentSkipListSet<>(Arrays::compare);
  // The unmoved input, which one arrangement has no need of until a feature is in doubt.
  private Supplier<IndexedLayers> indexed = this::readTerrain;

  /** {@code dimensions} are the layers', and {@code dimension} is the result's. */
  LayerRun(Features features, int[] dimensions, int dimension, Rows rows, Job job) {
    this.features = features;
    this.dimensions = dimensions;
    this.dimension = dimension;
    this.rows = rows;
    this.job = job;
    moves = Movement.isAskedFor(features, job.options());
    owed = new boolean[rows.grouping().groups()];
  }

  /** The pieces, in no order. */
  List<RowPiece> pieces() {
    boolean locates = dimension < 2 && features.layers() > 1;
    job.begin(Stage.EXTRACT, 0);
    // A line keeps its repeated points, unless it goes through an arrangement to be moved.
    Linework input = LineworkReader.read(features, this::parts, locates && !moves, job.workers());
    job.report().setOnce(Count.INPUT_EDGES, input.edges());
    if (!locates && (moves || dimension < 2 || !job.takesShortCuts())) {
      return inOneArrangement(input, null);
    }
    PathIndex index = new PathIndex(input, features, job.workers());
    PolygonPlan plan = locates ? null : new PolygonPlan(index, rows, null, job);
    if (plan != null && plan.isOneArrangement()) {
      return inOneArrangement(input, index);
    }
    Validity.Verdict verdict = Validity.judgeAll(features, input, job);
    if (InvalidFeatures.leaveOut(verdict.defects(), features, job)) {
      return pieces();
    }
    IndexedLayers judged = new IndexedLayers(index, verdict.shells(), rows.grouping());
    indexed = () -> judged;
    return plan == null ? located(judged) : plan.run(judged, verdict.invalid(), collapsedEdges);
  }

  /** A bit for the dimension of the parts to take from a layer. */
  private int parts(int layer) {
    return dimensions[layer] >= Math.max(0, dimension) ? 1 << dimensions[layer] : 0;
  }

  /** {@code index} is that of the input, if there is one. */
  @SuppressWarnings("ReferenceEquality") // Other linework was moved or thinned.
  private List<RowPiece> inOneArrangement(Linework input, @Nullable PathIndex index) {
    Pipeline pipeline = new Pipeline(features, rows.grouping(), this::parts, input, !moves, job);
    Labels labels = pipeline.runUnlessSkipping();
    if (labels == null) {
      // What was skipped may have been all that made two features neighbours.
      return pieces();
    }
    if (index != null && labels.arrangement().linework() == input) {
      IndexedLayers labelled = new IndexedLayers(index, labels.shells(), rows.grouping());
      indexed = () -> labelled;
    }
    collapsedEdges.add(labels.arrangement());
    MaskOutline outline = new MaskOutline(labels, rows, job);
    collapsedEdges.add(labels.arrangement(), outline.redrawn());
    labels = outline.labels();
    Shapes shapes = outline.applyTo(pipeline.shapes(labels));
    Combinations combinations = new Combinations(labels, rows.rule().naming());
    if (dimension == 2) {
      SliverMerger.apply(labels, combinations, job);
    }
    return rows.of(labels, combinations, shapes, dimension, group -> group, job);
  }

  private IndexedLayers readTerrain() {
    Linework input = LineworkReader.read(features, this::parts, job.workers());
    int[] shells = Validity.judgeAll(features, input, job).shells();
    return new IndexedLayers(
        new PathIndex(input, features, job.workers()), shells, rows.grouping());
  }

  private List<RowPiece> located(IndexedLayers unmoved) {
    IndexedLayers moved = unmoved;
    if (moves) {
      Linework input = unmoved.index().linework();
      Movement movement = new Movement(features, input, job);
      SnapOverlaps snapOverlaps =
          dimension == 0 ? null : movement.snapOverlaps(input, rows.grouping());
      Linework output = dimension == 0 ? movement.applyToPoints(input) : movement.apply(input);
      PathIndex index = new PathIndex(output, features, job.workers());
      moved =
          new IndexedLayers(
              index,
              unmoved.shells(),
              rows.grouping(),
              snapOverlaps == null ? groups -> {} : snapOverlaps::settle);
    }
    long carriers = Dimensions.layersOf(dimension, dimensions);
    job.begin(Stage.INTERSECT, 0.25);
    Consumer<int[]> lost = moves ? row -> {} : collapsed::add;
    List<RowPiece> pieces = new PathOverlay(moved, rows, carriers, lost, job).pieces();
    collapsed.forEach(row -> Rows.mark(row, owed));
    return pieces;
  }

  /** Rows that truly have a piece, among them all those that rounding alone left with none. */
  Set<int[]> rowsInDoubt() {
    if (!moves && !collapsedEdges.isEmpty()) {
      collapsedEdges.forEachCover(
          indexed.get(),
          (groups, x, y) -> {
            List<int[]> found = new ArrayList<>();
            rows.at(groups, Piece.NONE, 0, 0, found);
            collapsed.addAll(found);
          },
          job);
    }
    return collapsed;
  }

  /** Names the features that would have a piece if nothing had moved, and have none of these. */
  void reportVanished(List<RowPiece> pieces) {
    boolean[] named = rows.namedBy(pieces, job.workers());
    int[] groupOf = rows.grouping().groupOf();
    IntPredicate isWhole =
        feature -> RowRule.has(rows.rule().whole(), rows.grouping().layerOf()[feature]);
    IntPredicate inDoubt =
        group ->
            !named[group]
                && !isWhole.test(group)
                && RowRule.has(rows.rule().named(), rows.grouping().layerOf()[group])
                && features.geometry(group) != null;
    findOwed(inDoubt);
    Vanished.report(
        features,
        dimensions,
        feature -> !named[groupOf[feature]] && (owed[groupOf[feature]] || isWhole.test(feature)),
        job);
  }

  private void findOwed(IntPredicate inDoubt) {
    if ((!moves && collapsedEdges.isEmpty())
        || IntStream.range(0, owed.length).noneMatch(inDoubt)) {
      return;
    }
    if (moves) {
      LayerRun still = new LayerRun(features.floating(), dimensions, dimension, rows, job.plain());
      boolean[] named = rows.namedBy(still.pieces(), job.workers());
      still.findOwed(group -> inDoubt.test(group) && !named[group]);
      for (int group = 0; group < owed.length; group++) {
        owed[group] = named[group] || still.owed[group];
      }
    } else {
      collapsedEdges.findOwed(indexed.get(), rows, inDoubt, new Region().setToAll(), owed, job);
    }
  }
}
