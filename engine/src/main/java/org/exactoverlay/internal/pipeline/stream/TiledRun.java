package org.exactoverlay.internal.pipeline.stream;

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
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.table.Tape;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.exactoverlay.internal.pipeline.tile.ClusterLinks;
import org.exactoverlay.internal.pipeline.tile.Stitcher;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.internal.tools.overlay.Vanished;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The passes from columns to pieces. Each gives its pages back as the next takes them over. */
final class TiledRun {
  /** How much of the job is done once the input has been read. */
  static final double READ = 0.1;

  private static final double SCATTERED = 0.25;
  private static final double LINKED = 0.35;
  private static final double OVERLAID = 0.8;

  private final TileInput input;
  private final TilePlan plan;
  private final Groups groups;
  private final Budget budget;
  private final Job job;
  private final BitSet[] owed;
  private final BitSet[] accounted;
  // By tile: the neighbours that linking found there, so that overlaying need not search again.
  private final Tape[] neighbours;

  TiledRun(TileInput input, TilePlan plan, Groups groups, Budget budget, Job job) {
    this.input = input;
    this.plan = plan;
    this.groups = groups;
    this.budget = budget;
    this.job = job;
    owed = new BitSet[input.layers().size()];
    accounted = new BitSet[owed.length];
    neighbours = new Tape[plan.tiles()];
    Arrays.setAll(owed, any -> new BitSet());
    Arrays.setAll(accounted, any -> new BitSet());
    Arrays.setAll(neighbours, any -> new Tape(budget.pool()));
  }

  /** Who hears how far the tiles have been filled. */
  static DoubleConsumer scattering(Job job) {
    return progress(job, Stage.EXTRACT, READ, SCATTERED);
  }

  /** The tiles are full. */
  OverlayReport run(TileLoads tiles, Geometry model, PieceSink sink) {
    boolean links = plan.needsClusters() && !groups.isOne();
    groups.finish();
    input.report();
    reportInput(tiles.defects());
    try (FragmentMerge fragments = new FragmentMerge(owed.length, plan.tiles(), budget)) {
      try {
        overlay(tiles, links ? links(tiles) : new ClusterLinks(), fragments);
      } finally {
        Arrays.stream(neighbours).forEach(Tape::close);
      }
      sink.begin(job.report());
      List<WkbColumn> sources = plan.rules().operation() == null ? List.of() : input.layers();
      UncutPieces uncut = new UncutPieces(sources, model, job.workers());
      List<Polygon> slivers =
          new Delivery(fragments, new Stitcher(plan, model), uncut, groups, budget, job)
              .run(piece -> deliver(piece, sink), progress(job, Stage.ASSEMBLE, OVERLAID, 1));
      job.report().setSlivers(() -> slivers);
    }
    reportVanished();
    return job.finish();
  }

  private static DoubleConsumer progress(Job job, Stage stage, double from, double to) {
    job.begin(stage, from);
    return done -> job.begin(stage, from + done * (to - from));
  }

  private void reportInput(List<Defect> defects) {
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

  private ClusterLinks links(TileLoads tiles) {
    ClusterLinks links = new ClusterLinks();
    tiles.forEach(
        (tile, number) -> {
          ClusterLinks own = tile.links(neighbours[number].add());
          neighbours[number].cut();
          synchronized (links) {
            links.addAll(own);
          }
        },
        progress(job, Stage.EXTRACT, SCATTERED, LINKED));
    if (links.hasDoubts()) {
      List<ClusterLinks.Touch> crossing = new ArrayList<>();
      tiles.forEach(
          (tile, number) -> {
            List<ClusterLinks.Touch> own = tile.crossingRings(links);
            synchronized (crossing) {
              crossing.addAll(own);
            }
          },
          progress(job, Stage.EXTRACT, LINKED, LINKED));
      links.settle(crossing);
    }
    return links;
  }

  private void overlay(TileLoads tiles, ClusterLinks links, FragmentMerge fragments) {
    tiles.forEach(
        (tile, number) -> {
          tiles.release(number);
          Tape found = neighbours[number];
          long[][] missing =
              tile.overlay(
                  links, found.cut() > 0 ? found.take(0) : null, run -> fragments.add(number, run));
          synchronized (owed) {
            for (int layer = 0; layer < owed.length; layer++) {
              for (long feature : missing[layer]) {
                owed[layer].set((int) feature);
              }
            }
          }
        },
        progress(job, Stage.INTERSECT, LINKED, OVERLAID));
  }

  private void deliver(Piece piece, PieceSink sink) {
    for (int layer = 0; layer < accounted.length; layer++) {
      if (plan.rules().operation() == null) {
        piece.sources(layer).forEach(accounted[layer]::set);
      } else if (piece.source(layer) != Piece.NONE) {
        accounted[layer].set(piece.source(layer));
      }
    }
    sink.accept(piece);
  }

  private void reportVanished() {
    long whole = plan.rules().rows().whole();
    for (int each = 0; each < owed.length; each++) {
      int layer = each;
      IntStream due =
          RowRule.has(whole, layer)
              ? IntStream.range(0, input.layers().get(layer).size())
              : owed[layer].stream();
      Vanished.report(
          layer,
          due.filter(feature -> !accounted[layer].get(feature))
              .filter(feature -> plan.uses(layer, input.dimension(layer, feature)))
              .toArray(),
          job);
    }
  }
}
