package org.exactoverlay.spark.internal.run;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.pipeline.tile.FlatFeature;
import org.exactoverlay.internal.pipeline.tile.Halos;
import org.exactoverlay.internal.pipeline.tile.InputStatistics;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.internal.pipeline.tile.TileRules;
import org.exactoverlay.internal.pipeline.tile.Tiling;
import org.exactoverlay.spark.internal.input.Entry;
import org.exactoverlay.spark.internal.input.Input;
import org.exactoverlay.spark.internal.task.Partitions;
import org.exactoverlay.spark.internal.task.Serialized;
import org.exactoverlay.spark.internal.task.TaskMemory;

/** The two jobs that settle where the tiles are, and what each needs. */
@SuppressWarnings("serial") // Its lambdas go only to the job's own executors.
final class Planner {
  // A sample keeps at least half of its capacity, so this gives each tile 64 vertices.
  private static final int SAMPLE_PER_TILE = 128;
  // Where only a small part of the input can reach the result, that part needs a sample too.
  private static final int LEAST_SAMPLE = 1 << 15;

  private Planner() {}

  /** {@code blocks} has the partitions of all inputs, in turn. */
  static TilePlan plan(
      TileRules rules, List<Input> inputs, JavaRDD<byte[]> blocks, TaskMemory memory, int fewest) {
    long[] weights = inputs.stream().flatMapToLong(each -> LongStream.of(each.weights())).toArray();
    long total = Math.max(1, LongStream.of(weights).sum());
    long tiles = Math.max(fewest, total / memory.tile() + 1);
    double density = (double) Math.max(LEAST_SAMPLE, SAMPLE_PER_TILE * tiles) / (double) total;
    int layers = inputs.size();
    List<InputStatistics> parts =
        Partitions.ask(
            blocks,
            (partition, all) -> {
              int capacity = 2 * (1 + (int) (density * (double) weights[partition] / 2));
              InputStatistics inputStatistics = new InputStatistics(layers, capacity);
              forEachFeature(all, inputStatistics::add);
              return new Serialized<>(inputStatistics);
            });
    InputStatistics inputStatistics = new InputStatistics(layers, 2);
    parts.forEach(inputStatistics::addAll);
    int[] dimensions = inputs.stream().mapToInt(Input::dimension).toArray();
    return new TilePlan(rules, dimensions, inputStatistics, memory.tile(), fewest);
  }

  static Layout layout(TilePlan plan, JavaRDD<byte[]> blocks, TaskMemory memory) {
    Broadcast<Serialized<Layout>> cells =
        JavaSparkContext.fromSparkContext(blocks.context())
            .broadcast(new Serialized<>(new Layout(plan, List.of())));
    List<double[]> parts =
        Partitions.ask(
            blocks,
            (any, all) -> {
              Tiling tiling = cells.value().open().tiling();
              Set<Segment> own = new HashSet<>();
              forEachFeature(
                  all, feature -> tiling.findLongEdges(feature, edge -> add(edge, own, memory)));
              return new Serialized<>(Layout.pack(own));
            });
    Set<Segment> edges = new HashSet<>();
    parts.forEach(part -> Layout.unpack(part).forEach(edge -> add(edge, edges, memory)));
    return new Layout(plan, edges);
  }

  private static void add(Segment edge, Set<Segment> edges, TaskMemory memory) {
    edges.add(edge);
    memory.require(
        Halos.LONG_EDGE_WEIGHT * edges.size(),
        () -> "Every task needs the list of the long edges that run across the tiles");
  }

  private static void forEachFeature(Iterator<byte[]> blocks, Consumer<FlatFeature> visitor) {
    blocks.forEachRemaining(
        block ->
            Entry.in(block).stream()
                .filter(Entry::hasFeature)
                .map(Entry::feature)
                .forEach(visitor));
  }
}
