package org.exactoverlay.internal.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.rounding.Segment;
import org.exactoverlay.internal.tile.FlatFeature;
import org.exactoverlay.internal.tile.Halos;
import org.exactoverlay.internal.tile.Tile;
import org.exactoverlay.internal.tile.Tiling;

/** Each tile's features in a temporary file, from which the tiles are run. */
final class TileSpill implements AutoCloseable {
  private final Tiling tiling;
  private final Budget budget;
  private final Job job;
  private final Buckets file;
  private final AtomicLongArray weights;

  TileSpill(Tiling tiling, Budget budget, Job job) {
    this.tiling = tiling;
    this.budget = budget;
    this.job = job;
    weights = new AtomicLongArray(tiling.plan().tiles());
    file = new Buckets(job.options().tempDir(), weights.length(), budget.buffers());
  }

  /** Reads the input twice. */
  void fill(InputSpill input, DoubleConsumer progress) {
    Halos halos =
        new Halos(tiling, longEdges(input, done -> progress.accept(done / 3)), job.workers());
    input.forEach(
        whole -> halos.scatter(whole, this::add), done -> progress.accept((1 + 2 * done) / 3));
    IntStream.range(0, weights.length()).forEach(file::flush);
  }

  private Set<Segment> longEdges(InputSpill input, DoubleConsumer progress) {
    Set<Segment> edges = ConcurrentHashMap.newKeySet();
    input.forEach(
        feature ->
            tiling.findLongEdges(
                feature,
                edge -> {
                  if (edges.add(edge) && Halos.LONG_EDGE_WEIGHT * edges.size() > budget.limit()) {
                    throw crowded(
                        "So many edges run across the tiles that their list needs over ",
                        budget.limit());
                  }
                }),
        progress);
    return edges;
  }

  private void add(FlatFeature feature, int tile) {
    long weight = weights.addAndGet(tile, feature.weight());
    if (weight > budget.limit()) {
      throw crowded(
          "So many features lie at one place, or along the edges that pass it, near %s, that they need over "
              .formatted(tiling.place(tile)),
          weight);
    }
    file.add(tile, feature::write);
  }

  private TooLargeException crowded(String cause, long weight) {
    return new TooLargeException(cause + budget.shortOf(weight));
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
    for (int block = 0; block < file.blocks(tile); block++) {
      for (ByteBuffer in = file.read(tile, block); in.hasRemaining(); ) {
        features.add(FlatFeature.read(in));
      }
    }
    task.accept(new Tile(tiling, tile, features, part), tile);
    job.report().addCounts(part.report());
  }

  @Override
  public void close() {
    file.close();
  }
}
