package org.exactoverlay.internal.pipeline.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.exactoverlay.Defect;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.table.Tape;
import org.exactoverlay.internal.pipeline.tile.FlatFeature;
import org.exactoverlay.internal.pipeline.tile.Halos;
import org.exactoverlay.internal.pipeline.tile.Tile;
import org.exactoverlay.internal.pipeline.tile.Tiling;

/** Each tile's features on a tape of its own, from which the tiles are run. */
final class TileLoads implements AutoCloseable {
  private final Tiling tiling;
  private final Budget budget;
  private final Job job;
  private final Tape[] tapes;
  private final AtomicLongArray weights;
  private final AtomicLong load = new AtomicLong();
  private List<Defect> defects = List.of();

  TileLoads(Tiling tiling, Budget budget, Job job) {
    this.tiling = tiling;
    this.budget = budget;
    this.job = job;
    tapes = new Tape[tiling.plan().tiles()];
    Arrays.setAll(tapes, any -> new Tape(budget.pool(), budget.blockBytes(tapes.length)));
    weights = new AtomicLongArray(tapes.length);
  }

  /** Reads the input twice. False if the tiles would weigh more than so much together. */
  boolean fill(TileInput input, long mostLoad, DoubleConsumer progress) {
    Set<Segment> longEdges = input.longEdges(tiling, done -> progress.accept(done / 4));
    Halos halos = new Halos(tiling, longEdges, job.workers());
    BooleanSupplier tooHeavy = () -> load.get() > mostLoad;
    Consumer<FlatFeature> scatter =
        whole -> {
          if (!tooHeavy.getAsBoolean()) {
            halos.scatter(whole, this::add);
          }
        };
    defects = input.judge(tiling, scatter, tooHeavy, done -> progress.accept((1 + 3 * done) / 4));
    Arrays.stream(tapes).forEach(Tape::cut);
    return !tooHeavy.getAsBoolean();
  }

  /** The input's invalid features, in order. */
  List<Defect> defects() {
    return defects;
  }

  private void add(FlatFeature feature, int tile) {
    load.addAndGet(feature.weight());
    long weight = weights.addAndGet(tile, feature.weight());
    if (weight > budget.limit()) {
      throw new TooLargeException(
          "So many features lie at one place, or along the edges that pass it, near %s, that they need over %s"
              .formatted(tiling.place(tile), budget.shortOf(weight)));
    }
    synchronized (tapes[tile]) {
      feature.write(tapes[tile].add());
    }
  }

  /** After a tile's last run. */
  void release(int tile) {
    tapes[tile].close();
  }

  /**
   * Runs a task on each tile: side by side in the lanes, and alone on all threads where it is too
   * heavy for one. {@code progress} hears, on this thread, what share is done.
   */
  void forEach(ObjIntConsumer<Tile> task, DoubleConsumer progress) {
    int[] all =
        IntStream.range(0, weights.length()).filter(tile -> weights.get(tile) > 0).toArray();
    double total = IntStream.of(all).mapToDouble(weights::get).sum();
    long lane = all.length < budget.lanes() ? 0 : budget.lane();
    int[] light = IntStream.of(all).filter(tile -> weights.get(tile) <= lane).toArray();
    AtomicLong done = new AtomicLong();
    job.workers()
        .atMost(budget.lanes())
        .forRanges(
            light.length,
            1,
            (i, end, worker) -> {
              run(light[i], task, job.share(budget.lanes()));
              long sum = done.addAndGet(weights.get(light[i]));
              if (worker == 0) {
                progress.accept((double) sum / total);
              }
            });
    for (int tile : all) {
      if (weights.get(tile) > lane) {
        run(tile, task, job.share(1));
        progress.accept((double) done.addAndGet(weights.get(tile)) / total);
      }
    }
  }

  private void run(int tile, ObjIntConsumer<Tile> task, Job part) {
    List<FlatFeature> features = new ArrayList<>();
    tapes[tile].records().forEachRemaining(in -> features.add(FlatFeature.read(in)));
    task.accept(new Tile(tiling, tile, features, part), tile);
    job.report().addCounts(part.report());
  }

  @Override
  public void close() {
    Arrays.stream(tapes).forEach(Tape::close);
  }
}
