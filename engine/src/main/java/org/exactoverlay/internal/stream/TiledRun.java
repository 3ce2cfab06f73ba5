package org.exactoverlay.internal.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Piece;
import org.exactoverlay.PieceSink;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.assemble.RowRule;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.job.Report;
import org.exactoverlay.internal.overlay.Vanished;
import org.exactoverlay.internal.tile.ClusterLinks;
import org.exactoverlay.internal.tile.Stitcher;
import org.exactoverlay.internal.tile.Tile;
import org.exactoverlay.internal.tile.TilePlan;
import org.exactoverlay.internal.tile.TileRules;
import org.exactoverlay.internal.tile.Tiling;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The passes from spilled input to pieces. Each file goes as soon as the next is written. */
final class TiledRun {
  /** How much of the job is done once the input has been read. */
  static final double READ = 0.2;

  private static final double SCATTERED = 0.3;
  private static final double LINKED = 0.4;
  private static final double OVERLAID = 0.75;

  private final InputSpill input;
  private final TilePlan plan;
  private final Budget budget;
  private final Job job;
  private final BitSet[] owed;
  private final BitSet[] accounted;

  TiledRun(InputSpill input, TileRules rules, Budget budget, Job job) {
    this.input = input;
    this.budget = budget;
    this.job = job;
    int[] dimensions = input.finish();
    plan = new TilePlan(rules, dimensions, input.census(), budget.tile(), 1);
    job.report().setOnce(Report.Count.INPUT_EDGES, input.census().edges(dimensions));
    owed = new BitSet[dimensions.length];
    accounted = new BitSet[dimensions.length];
    Arrays.setAll(owed, any -> new BitSet());
    Arrays.setAll(accounted, any -> new BitSet());
  }

  OverlayReport run(Groups groups, Geometry model, PieceSink sink) {
    groups.finish();
    reportInput();
    try (FragmentSpill fragments =
        new FragmentSpill(job.options().tempDir(), owed.length, plan.tiles(), budget)) {
      try (TileSpill tiles = new TileSpill(new Tiling(plan), budget, job)) {
        tiles.fill(input, progress(Stage.EXTRACT, READ, SCATTERED));
        input.close();
        overlay(tiles, plan.needsClusters() ? links(tiles) : new ClusterLinks(), fragments);
      }
      sink.begin(job.report());
      List<Polygon> slivers =
          new Delivery(fragments, new Stitcher(plan, model), groups, budget, job)
              .run(piece -> deliver(piece, sink), progress(Stage.ASSEMBLE, OVERLAID, 1));
      job.report().setSlivers(() -> slivers);
    }
    reportVanished();
    return job.finish();
  }

  private DoubleConsumer progress(Stage stage, double from, double to) {
    job.begin(stage, from);
    return done -> job.begin(stage, from + done * (to - from));
  }

  private void reportInput() {
    List<Defect> defects = input.defects(plan);
    if (job.options().invalidInput() == InvalidInput.SKIP) {
      job.report().setSkipped(defects);
      defects.forEach(defect -> accounted[defect.layer()].set(defect.feature()));
    } else {
      job.report().setRepaired(defects);
    }
    String warning = plan.warning();
    if (warning != null) {
      job.report().warn(warning);
    }
  }

  private ClusterLinks links(TileSpill tiles) {
    ClusterLinks links = new ClusterLinks();
    tiles.forEach(
        (tile, number) -> {
          ClusterLinks own = tile.links();
          synchronized (links) {
            links.addAll(own);
          }
        },
        progress(Stage.EXTRACT, SCATTERED, LINKED));
    if (links.hasDoubts()) {
      List<ClusterLinks.Touch> crossing = new ArrayList<>();
      tiles.forEach(
          (tile, number) -> {
            List<ClusterLinks.Touch> own = tile.crossingRings(links);
            synchronized (crossing) {
              crossing.addAll(own);
            }
          },
          progress(Stage.EXTRACT, LINKED, LINKED));
      links.settle(crossing);
    }
    return links;
  }

  private void overlay(TileSpill tiles, ClusterLinks links, FragmentSpill fragments) {
    tiles.forEach(
        (tile, number) -> {
          Tile.Outcome outcome = tile.overlay(links);
          fragments.add(number, outcome.fragments());
          synchronized (owed) {
            for (int layer = 0; layer < owed.length; layer++) {
              for (long feature : outcome.owed()[layer]) {
                owed[layer].set((int) feature);
              }
            }
          }
        },
        progress(Stage.INTERSECT, LINKED, OVERLAID));
  }

  private void deliver(Piece piece, PieceSink sink) {
    for (int layer = 0; layer < accounted.length; layer++) {
      piece.sources(layer).forEach(accounted[layer]::set);
    }
    sink.accept(piece);
  }

  private void reportVanished() {
    long whole = plan.rules().rows().whole();
    for (int each = 0; each < owed.length; each++) {
      int layer = each;
      IntStream due =
          RowRule.has(whole, layer) ? IntStream.range(0, input.size(layer)) : owed[layer].stream();
      Vanished.report(
          layer,
          due.filter(feature -> !accounted[layer].get(feature))
              .filter(feature -> plan.uses(layer, input.dimension(layer, feature)))
              .toArray(),
          job);
    }
  }
}
