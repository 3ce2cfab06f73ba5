package org.exactoverlay.spark.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.spark.internal.geometry.NativeGeometry;
import org.exactoverlay.spark.internal.input.Input;
import org.exactoverlay.spark.internal.input.Layer.Role;
import org.exactoverlay.spark.internal.input.Source;
import org.exactoverlay.spark.internal.output.Columns;
import org.exactoverlay.spark.internal.task.Refusal;
import org.exactoverlay.spark.internal.task.Settings;
import org.slf4j.LoggerFactory;

/** Each operation, from DataFrames to DataFrames. An instance serves one. */
public final class Operations {
  /** {@code release} drops what the executors keep for the DataFrames. */
  public record Outcome(
      Dataset<Row> features, Dataset<Row> issues, List<String> warnings, Runnable release) {}

  private final Settings settings;
  private final List<JavaRDD<?>> kept = new ArrayList<>();

  private Operations(Settings settings) {
    this.settings = settings;
  }

  /** A failure leaves nothing on the executors, and a task's refusal is thrown as it is. */
  public static Outcome run(Settings settings, Function<Operations, Outcome> operation) {
    Operations operations = new Operations(settings);
    try {
      return operation.apply(operations);
    } catch (Exception e) {
      // Scala throws Spark's checked exceptions undeclared.
      operations.release();
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof Refusal refusal) {
          throw refusal;
        }
      }
      throw e;
    }
  }

  public Outcome overlay(LayerOperation operation, Source a, Source b) {
    boolean named = RowRule.has(RowRule.of(operation, 2).named(), 1);
    List<Input> inputs =
        List.of(
            read(a, 0, Role.FEATURES, List.of()),
            read(b, 1, named ? Role.FEATURES : Role.MASK, List.of()));
    TiledJob job = new TiledJob(operation, inputs, settings, this::keep);
    return outcome(a, job, List.of(a.geometryField()), List.of(job.issues(0), job.issues(1)));
  }

  public Outcome dissolve(Source layer, List<String> by) {
    TiledJob job =
        new TiledJob(null, List.of(read(layer, 0, Role.GROUPS, by)), settings, this::keep);
    return outcome(layer, job, List.of(layer.geometryField()), List.of(job.issues(0)));
  }

  public Outcome tabulate(Source a, Source zones, List<String> by) {
    Input features = read(a, 0, Role.MEASURED, List.of());
    int dimension = features.dimension();
    List<StructField> measures =
        List.of(
            number(dimension == 0 ? "count" : dimension == 1 ? "length" : "area"), number("share"));
    if (by.isEmpty() || (dimension != 0 && dimension != 1)) {
      Input classes = polygons(read(zones, 1, by.isEmpty() ? Role.FEATURES : Role.CLASSES, by));
      TiledJob job = intersection(features, classes);
      return outcome(a, job, measures, List.of(job.issues(0), job.issues(1)));
    }
    // A point or a line on a border is shared between classes, however many zones each has there.
    Input groups = polygons(read(zones, 0, Role.GROUPS, by));
    Input.srid(List.of(features, groups));
    TiledJob merging = new TiledJob(null, List.of(groups), settings.withoutGrid(), this::keep);
    Dataset<Row> classes = frame(zones, merging, List.of(zones.geometryField()));
    Source merged = new Source(zones.name(), classes, classes.columns().length - 1, zones.format());
    TiledJob job = intersection(features, read(merged, 1, Role.FEATURES, List.of()));
    return outcome(a, job, measures, List.of(job.issues(0), merging.issues(0)));
  }

  private TiledJob intersection(Input a, Input b) {
    return new TiledJob(LayerOperation.INTERSECTION, List.of(a, b), settings, this::keep);
  }

  private static StructField number(String name) {
    return new StructField(name, DataTypes.DoubleType, false, Metadata.empty());
  }

  private static Input polygons(Input zones) {
    if (zones.dimension() == 0 || zones.dimension() == 1) {
      throw new Refusal(
          "Zones must be polygons, and layer b has " + IssueRules.name(zones.dimension()));
    }
    return zones;
  }

  private Input read(Source source, int number, Role role, List<String> by) {
    return Input.read(source, number, role, by, settings, this::keep);
  }

  /** On disk, which leaves the heap to the tiles. */
  private void keep(JavaRDD<?> rdd) {
    kept.add(rdd.persist(StorageLevel.DISK_ONLY()));
  }

  private void release() {
    kept.stream().filter(rdd -> !rdd.context().isStopped()).forEach(rdd -> rdd.unpersist(false));
  }

  private static Dataset<Row> frame(Source first, TiledJob job, List<StructField> computed) {
    StructType schema = Columns.of(job.layers(), computed);
    SparkSession session = first.frame().sparkSession();
    int last = schema.size() - 1;
    if (!NativeGeometry.isType(schema.fields()[last].dataType())) {
      return DataFrames.of(session, job.rows(), schema);
    }
    Dataset<Row> inWkb = DataFrames.of(session, job.rows(), NativeGeometry.lastAsWkb(schema));
    return NativeGeometry.lastFromWkb(inWkb, schema, job.srid());
  }

  private Outcome outcome(
      Source first, TiledJob job, List<StructField> computed, List<Issues> issues) {
    job.warnings().forEach(LoggerFactory.getLogger(Operations.class)::warn);
    return new Outcome(
        frame(first, job, computed),
        Issues.frame(first.frame().sparkSession(), issues),
        job.warnings(),
        this::release);
  }
}
