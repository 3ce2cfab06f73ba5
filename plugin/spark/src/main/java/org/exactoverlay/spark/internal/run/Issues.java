package org.exactoverlay.spark.internal.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.exactoverlay.spark.internal.input.Entry;
import org.exactoverlay.spark.internal.input.Input;
import org.exactoverlay.spark.internal.input.Layer;
import org.exactoverlay.spark.internal.run.IssueRules.Issue;
import org.exactoverlay.spark.internal.task.Bytes;
import org.exactoverlay.spark.internal.task.Partitions;
import scala.Tuple2;

/**
 * The rows of one layer that were repaired or left out. Nothing is computed until they are read.
 *
 * @param claims the tiles', for all layers
 */
@SuppressWarnings("serial") // Its lambdas go only to the job's own executors.
record Issues(Input input, IssueRules rules, JavaPairRDD<Long, Integer> claims, int partitions) {
  private static final StructType COMMON =
      new StructType()
          .add("layer", DataTypes.StringType, false)
          .add("kind", DataTypes.StringType, false)
          .add("detail", DataTypes.StringType, false)
          .add("x", DataTypes.DoubleType)
          .add("y", DataTypes.DoubleType);

  /** A layer with no other column than its geometry gets no struct, as files cannot hold one. */
  static Dataset<Row> frame(SparkSession session, List<Issues> layers) {
    StructType schema = COMMON;
    for (Issues each : layers) {
      Layer layer = each.input.layer();
      schema = layer.attributes().isEmpty() ? schema : schema.add(layer.name(), layer.attributes());
    }
    StructType all = schema;
    JavaRDD<InternalRow> rows =
        layers.stream().map(each -> each.rows(all)).reduce(JavaRDD::union).orElseThrow();
    return DataFrames.of(session, rows, all);
  }

  private JavaRDD<InternalRow> rows(StructType schema) {
    IssueRules own = rules;
    return input
        .blocks()
        .zipPartitions(
            vanishedGroups(),
            (blocks, groups) -> {
              Set<Long> vanished = new HashSet<>();
              groups.forEachRemaining(vanished::add);
              return Partitions.inSteps(blocks, rest -> rows(rest.next(), own, vanished, schema));
            });
  }

  /** Each in the partitions that have its features. */
  private JavaRDD<Long> vanishedGroups() {
    IssueRules own = rules;
    JavaPairRDD<Long, Integer> all = claims;
    if (own.whole()) {
      all =
          all.union(
              input
                  .blocks()
                  .flatMapToPair(
                      block ->
                          Entry.in(block).stream()
                              .filter(own::isOwedUnseen)
                              .map(entry -> new Tuple2<>(own.group(entry), Entry.home(entry.id())))
                              .iterator()));
    }
    int count = input.blocks().getNumPartitions();
    int first = Entry.home(own.layer().number(), 0);
    return Claims.unmet(all, partitions)
        .filter(claim -> claim._1() >= first && claim._1() - first < count)
        .mapToPair(claim -> new Tuple2<>(claim._1() - first, claim._2()))
        .partitionBy(new HashPartitioner(count))
        .values();
  }

  private static List<InternalRow> rows(
      byte[] block, IssueRules rules, Set<Long> vanished, StructType schema) {
    Layer layer = rules.layer();
    List<InternalRow> rows = new ArrayList<>();
    for (Entry entry : Entry.in(block)) {
      for (Issue issue : rules.issues(entry, vanished)) {
        InternalRow row = new GenericInternalRow(schema.size());
        row.update(0, UTF8String.fromString(layer.name()));
        row.update(1, UTF8String.fromString(issue.kind()));
        row.update(2, UTF8String.fromString(issue.detail()));
        if (entry.mask() != 0) {
          row.update(3, entry.x());
          row.update(4, entry.y());
        }
        if (!layer.attributes().isEmpty()) {
          row.update(
              schema.fieldIndex(layer.name()),
              Bytes.row(entry.attributes(), layer.attributes().size()));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
