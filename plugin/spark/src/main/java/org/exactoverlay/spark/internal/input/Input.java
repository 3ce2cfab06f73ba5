package org.exactoverlay.spark.internal.input;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.exactoverlay.internal.tools.overlay.Dimensions;
import org.exactoverlay.spark.internal.task.Partitions;
import org.exactoverlay.spark.internal.task.Refusal;
import org.exactoverlay.spark.internal.task.Serialized;
import org.exactoverlay.spark.internal.task.Settings;
import org.exactoverlay.spark.internal.task.TaskMemory;
import org.locationtech.jts.geom.Envelope;

/**
 * A layer as blocks of {@link Entry entries} on the executors' disks.
 *
 * <p>Spark computes a lost block again, and the tiles that have the old one must agree with those
 * that get the new. An id is a place in a partition that is sorted by content, so it depends only
 * on which rows the partition has. Where a query does not repeat even that, the block's fingerprint
 * differs, and the job fails before any task sees it.
 */
@SuppressWarnings("serial") // Its lambdas go only to the job's own executors.
public final class Input {
  private final Layer layer;
  private final JavaRDD<byte[]> blocks;
  private final List<Survey> surveys;

  private Input(Layer layer, JavaRDD<byte[]> blocks, List<Survey> surveys) {
    this.layer = layer;
    this.blocks = blocks;
    this.surveys = surveys;
  }

  /** Runs a job. {@code keep} persists the blocks. */
  public static Input read(
      Source source,
      int number,
      Layer.Role role,
      List<String> by,
      Settings settings,
      Consumer<JavaRDD<?>> keep) {
    int[] keys = source.keys(by);
    Dataset<Row> sorted = source.sortedRows(keys);
    StructType schema = sorted.schema();
    JavaRDD<InternalRow> rows = sorted.queryExecution().toRdd().toJavaRDD();
    if (rows.getNumPartitions() == 0) {
      rows = JavaSparkContext.fromSparkContext(rows.context()).parallelize(List.of(), 1);
    }
    Layer layer =
        new Layer(
            source.name(),
            number,
            role,
            source.format(),
            source.schema(source.attributes()),
            source.schema(keys),
            rows.context().startTime() + rows.id());
    JavaRDD<byte[]> stored =
        rows.mapPartitionsWithIndex(
            (partition, all) -> {
              BlockMaker maker = new BlockMaker(layer, settings, schema, partition);
              return Partitions.inSteps(all, rest -> List.of(maker.next(rest)));
            },
            false);
    keep.accept(stored);
    List<Survey> surveys =
        Partitions.ask(
            stored,
            (any, all) -> new Serialized<>(new Survey(layer, all, TaskMemory.of(settings))));
    long[][] fingerprints = surveys.stream().map(each -> each.fingerprints).toArray(long[][]::new);
    String name = layer.name();
    return new Input(
        layer,
        stored.mapPartitionsWithIndex(
            (partition, all) -> unchanged(all, fingerprints[partition], name), false),
        surveys);
  }

  private static Iterator<byte[]> unchanged(Iterator<byte[]> blocks, long[] expected, String name) {
    return new Iterator<>() {
      private int count;

      @Override
      public boolean hasNext() {
        require(blocks.hasNext() == (count < expected.length));
        return count < expected.length;
      }

      @Override
      public byte[] next() {
        byte[] block = blocks.next();
        require(count < expected.length && Survey.fingerprint(block) == expected[count]);
        count++;
        return block;
      }

      private void require(boolean same) {
        if (!same) {
          throw new Refusal(
              "Layer %s gave other rows when Spark computed a partition again. Its query does not repeat itself, or its source has changed: write it out or checkpoint it first"
                  .formatted(name));
        }
      }
    };
  }

  public Layer layer() {
    return layer;
  }

  public JavaRDD<byte[]> blocks() {
    return blocks;
  }

  public int dimension() {
    return Dimensions.highest(
        surveys.stream().mapToInt(each -> each.mask).reduce(0, (a, b) -> a | b));
  }

  /** Null, in JTS's sense, if it has no geometry. */
  public Envelope extent() {
    Envelope extent = new Envelope();
    surveys.forEach(each -> extent.expandToInclude(each.extent));
    return extent;
  }

  /** By partition. */
  public long[] weights() {
    return surveys.stream().mapToLong(each -> each.weight).toArray();
  }

  /** That of the smallest executor that read it. */
  public long taskMemory() {
    return surveys.stream().mapToLong(each -> each.memory.bytes()).min().orElseThrow();
  }

  /** Names an invalid row of the layer's dimension, and says why. */
  public Optional<String> firstDefect() {
    int dimension = dimension();
    return surveys.stream()
        .map(each -> each.defects.get(dimension))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** The one SRID of all geometries that have any, or 0. */
  public static int srid(List<Input> inputs) {
    Map<Integer, String> rows = new TreeMap<>();
    inputs.forEach(input -> input.surveys.forEach(each -> each.srids.forEach(rows::putIfAbsent)));
    List<String> examples =
        rows.entrySet().stream().map(row -> row.getValue() + " has SRID " + row.getKey()).toList();
    if (examples.size() > 1) {
      throw new Refusal(
          "The SRIDs differ. %s. %s. Transform one first"
              .formatted(examples.get(0), examples.get(1)));
    }
    return rows.keySet().stream().findFirst().orElse(0);
  }
}
