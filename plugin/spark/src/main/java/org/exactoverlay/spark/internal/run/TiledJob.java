package org.exactoverlay.spark.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.internal.crs.Separation;
import org.exactoverlay.internal.pipeline.tile.ClusterLinks;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.internal.pipeline.tile.TileRules;
import org.exactoverlay.spark.internal.geometry.GeometryFormat;
import org.exactoverlay.spark.internal.input.Input;
import org.exactoverlay.spark.internal.input.Layer;
import org.exactoverlay.spark.internal.output.Finisher;
import org.exactoverlay.spark.internal.task.Partitions;
import org.exactoverlay.spark.internal.task.Refusal;
import org.exactoverlay.spark.internal.task.Serialized;
import org.exactoverlay.spark.internal.task.Settings;
import org.exactoverlay.spark.internal.task.TaskMemory;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import scala.Tuple2;

/** The driver's side of one operation. Its lambdas capture locals only, as it cannot be sent. */
@SuppressWarnings("serial") // Its lambdas go only to the job's own executors.
final class TiledJob {
  private final List<Input> inputs;
  private final Settings settings;
  private final TilePlan plan;
  private final int partitions;
  private final TileTasks tasks;
  // What the tiles gave, under the keys of TileTasks.
  private final JavaRDD<Tuple2<Long, byte[]>> overlaid;

  /** Runs all but the stitching. {@code operation} is null for a dissolve. */
  TiledJob(
      @Nullable LayerOperation operation,
      List<Input> inputs,
      Settings settings,
      Consumer<JavaRDD<?>> keep) {
    this.inputs = inputs;
    this.settings = settings;
    List<Layer> layers = inputs.stream().map(Input::layer).toList();
    Finisher finisher = new Finisher(layers, srid(inputs), settings);
    TaskMemory memory =
        new TaskMemory(inputs.stream().mapToLong(Input::taskMemory).min().orElseThrow());
    JavaRDD<byte[]> entries =
        inputs.stream().map(Input::blocks).reduce(JavaRDD::union).orElseThrow();
    int asked = settings.partitions();
    plan =
        Planner.plan(
            new TileRules(operation, inputs.size(), true, settings.gridSize(), 0),
            inputs,
            entries,
            memory,
            asked > 0 ? asked : entries.context().defaultParallelism());
    refuseInvalidIfAsked();
    partitions = asked > 0 ? asked : plan.tiles();
    tasks =
        new TileTasks(broadcast(entries, Planner.layout(plan, entries, memory)), finisher, memory);
    JavaRDD<Tuple2<Long, byte[]>> tiles =
        KeyedBlocks.shuffle(entries.mapPartitions(tasks::scatter), partitions);
    overlaid =
        overlay(tiles, plan.needsClusters() ? links(tiles, tasks) : new ClusterLinks(), tasks);
    keep.accept(overlaid);
    overlaid.count();
  }

  /** Not all readers of WKB know the dialect with an SRID, so only a column that had it gets it. */
  private static int srid(List<Input> inputs) {
    int common = Input.srid(inputs);
    boolean sedona = inputs.get(0).layer().format() == GeometryFormat.SEDONA;
    return sedona ? common : Input.srid(inputs.subList(0, 1));
  }

  private void refuseInvalidIfAsked() {
    for (Input input : inputs) {
      Optional<String> defect = input.firstDefect();
      if (settings.invalid() == InvalidInput.FAIL && isUsed(input) && defect.isPresent()) {
        throw new Refusal(defect.get());
      }
    }
  }

  private boolean isUsed(Input input) {
    return plan.uses(input.layer().number(), input.dimension());
  }

  private static <T extends Serializable> Broadcast<Serialized<T>> broadcast(
      JavaRDD<?> near, T value) {
    return JavaSparkContext.fromSparkContext(near.context()).broadcast(new Serialized<>(value));
  }

  private static ClusterLinks links(JavaRDD<Tuple2<Long, byte[]>> tiles, TileTasks tasks) {
    ClusterLinks links = new ClusterLinks();
    Partitions.ask(tiles, (any, blocks) -> tasks.links(blocks)).forEach(links::addAll);
    if (links.hasDoubts()) {
      Broadcast<Serialized<ClusterLinks>> doubts = broadcast(tiles, links);
      links.settle(
          Partitions.ask(tiles, (any, blocks) -> tasks.crossingRings(blocks, doubts.value()))
              .stream()
              .flatMap(crossing -> List.of(crossing).stream())
              .toList());
    }
    return links;
  }

  private static JavaRDD<Tuple2<Long, byte[]>> overlay(
      JavaRDD<Tuple2<Long, byte[]>> tiles, ClusterLinks links, TileTasks tasks) {
    Broadcast<Serialized<ClusterLinks>> settled = broadcast(tiles, links);
    return tiles.mapPartitions(blocks -> tasks.overlay(blocks, settled.value()));
  }

  private JavaRDD<byte[]> blocks(long key) {
    return overlaid.filter(block -> block._1() == key).map(Tuple2::_2);
  }

  List<Layer> layers() {
    return tasks.finisher().layers();
  }

  /** That of the pieces, or 0. */
  int srid() {
    return tasks.finisher().srid();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Envelope a = inputs.get(0).extent();
    Envelope b = inputs.get(inputs.size() - 1).extent();
    if (!a.isNull() && !b.isNull()) {
      Separation.warning("Layer a", a, "layer b", b)
          .ifPresent(apart -> warnings.add(apart + " Nothing is reprojected."));
    }
    Optional.ofNullable(plan.warning()).ifPresent(warnings::add);
    return List.copyOf(warnings);
  }

  /** The result, with a partition for each of the tiles'. */
  JavaRDD<InternalRow> rows() {
    Finisher finisher = tasks.finisher();
    JavaRDD<byte[]> stitched =
        KeyedBlocks.shuffle(overlaid.filter(block -> block._1() >= 0), partitions)
            .mapPartitions(tasks::stitch);
    return blocks(TileTasks.ROWS)
        .zipPartitions(stitched, (local, others) -> List.of(local, others).iterator())
        .flatMap(blocks -> blocks)
        .flatMap(block -> finisher.rows(block).iterator());
  }

  /** Those of one layer. */
  Issues issues(int layer) {
    Input input = inputs.get(layer);
    JavaPairRDD<Long, Integer> claims =
        blocks(TileTasks.CLAIMS).flatMapToPair(block -> Claims.read(block).iterator());
    return new Issues(input, IssueRules.of(input, plan, settings), claims, partitions);
  }
}
