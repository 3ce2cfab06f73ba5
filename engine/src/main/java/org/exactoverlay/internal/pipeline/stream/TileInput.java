package org.exactoverlay.internal.pipeline.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.OrderedWork;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report;
import org.exactoverlay.internal.pipeline.table.VertexSample;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.exactoverlay.internal.pipeline.tile.FlatFeature;
import org.exactoverlay.internal.pipeline.tile.Halos;
import org.exactoverlay.internal.pipeline.tile.InputStatistics;
import org.exactoverlay.internal.pipeline.tile.Intake;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.internal.pipeline.tile.TileRules;
import org.exactoverlay.internal.pipeline.tile.Tiling;
import org.exactoverlay.internal.tools.overlay.Dimensions;
import org.locationtech.jts.geom.Geometry;

/**
 * The passes over the layers that come before the tiles. Each takes runs of batches on all threads.
 */
final class TileInput {
  private static final int RUN_BYTES = 1 << 17;
  private static final int BYTES_PER_POINT = 16;

  /** Some batches of one layer. */
  private record Run(int layer, int from, int to, long bytes) {}

  private final List<WkbColumn> layers;
  private final IntToLongFunction groups;
  private final Budget budget;
  private final Job job;
  private final int[] dimensions;
  private final List<Run> runs = new ArrayList<>();

  /** {@code groups} gives each feature of a layer the number of its group. */
  TileInput(List<WkbColumn> layers, IntToLongFunction groups, Budget budget, Job job) {
    this.layers = layers;
    this.groups = groups;
    this.budget = budget;
    this.job = job;
    dimensions = new int[layers.size()];
    for (int layer = 0; layer < dimensions.length; layer++) {
      WkbColumn column = layers.get(layer);
      dimensions[layer] = column.statistics().dimension();
      long bytes = 0;
      for (int from = 0, to = 1; to <= column.batchCount(); to++) {
        bytes += column.batchBytes(to - 1);
        if (bytes >= RUN_BYTES || to == column.batchCount()) {
          runs.add(new Run(layer, from, to, bytes));
          from = to;
          bytes = 0;
        }
      }
    }
  }

  List<WkbColumn> layers() {
    return layers;
  }

  /** That of a feature's highest part. */
  int dimension(int layer, int feature) {
    return Dimensions.highest(layers.get(layer).statistics().masks()[feature]);
  }

  private InputStatistics inputStatistics() {
    return InputStatistics.of(layers.stream().map(WkbColumn::statistics).toList());
  }

  TilePlan plan(TileRules rules, long tileWeight) {
    return new TilePlan(rules, dimensions, inputStatistics(), tileWeight, 1);
  }

  /** Reports the edges, and the features with no geometry or with lower parts. */
  void report() {
    job.report().setOnce(Report.Count.INPUT_EDGES, inputStatistics().edges(dimensions));
    for (int layer = 0; layer < dimensions.length; layer++) {
      WkbColumn column = layers.get(layer);
      Dimensions.ofLayer(layer, column.statistics().masks(), 0, column.size(), job);
    }
  }

  /** See {@link Tiling#findLongEdges}. {@code progress} hears what share is done. */
  Set<Segment> longEdges(Tiling tiling, DoubleConsumer progress) {
    Set<Segment> edges = ConcurrentHashMap.newKeySet();
    Consumer<Segment> keep =
        edge -> {
          if (edges.add(edge) && Halos.LONG_EDGE_WEIGHT * edges.size() > budget.limit()) {
            throw new TooLargeException(
                "So many edges run across the tiles that their list needs over "
                    + budget.shortOf(budget.limit()));
          }
        };
    forEachRun(
        run -> {
          if (tiling.mayBeLong(layers.get(run.layer).statistics().longestSide())) {
            visit(run, (row, geometry) -> tiling.findLongEdges(run.layer, geometry, keep));
          }
          return run;
        },
        any -> {},
        progress);
    return edges;
  }

  /**
   * Judges each feature that can reach the result, and hands it over on any thread. Returns the
   * invalid ones in order, or refuses the first if the options say so.
   */
  List<Defect> judge(
      Tiling tiling, Consumer<FlatFeature> out, BooleanSupplier givenUp, DoubleConsumer progress) {
    boolean fails = job.options().invalidInput() == InvalidInput.FAIL;
    List<Defect> defects = new ArrayList<>();
    forEachRun(
        run ->
            givenUp.getAsBoolean()
                ? List.<Defect>of()
                : judge(run, geometry -> fails || tiling.mayReach(geometry), tiling.plan(), out),
        found -> {
          if (fails && !found.isEmpty()) {
            throw new InvalidFeatureException(found.get(0));
          }
          defects.addAll(found);
        },
        progress);
    return defects;
  }

  private List<Defect> judge(
      Run run, Predicate<WkbScanner> wanted, TilePlan plan, Consumer<FlatFeature> out) {

    List<Geometry> some = new ArrayList<>();
    IntList rows = new IntList();
    visit(
        run,
        (row, geometry) -> {
          if (plan.uses(run.layer, geometry.dimension()) && wanted.test(geometry)) {
            some.add(geometry.decode());
            rows.add(row);
          }
        });
    UnaryOperator<Defect> placed =
        defect ->
            new Defect(run.layer, rows.get(defect.feature()), defect.reason(), defect.location());
    try {
      Intake intake =
          Intake.of(
              run.layer, some, rows::get, i -> groups.applyAsLong(rows.get(i)), job.smallPart());
      intake.features().forEach(out);
      return intake.defects().stream().map(placed).toList();
    } catch (InvalidFeatureException e) {
      throw new InvalidFeatureException(placed.apply(e.defect()));
    }
  }

  private void visit(Run run, WkbColumn.Visitor visitor) {
    layers.get(run.layer).forEach(run.from, run.to, visitor);
  }

  private <R> void forEachRun(Function<Run, R> work, Consumer<R> results, DoubleConsumer progress) {
    try (OrderedWork<R> queue = new OrderedWork<>(job.workers(), budget.queue(), results)) {
      for (int i = 0; i < runs.size(); i++) {
        Run run = runs.get(i);
        queue.add(VertexSample.weight(0, run.bytes / BYTES_PER_POINT), () -> work.apply(run));
        progress.accept((double) i / runs.size());
      }
      queue.finish();
    }
  }
}
