package org.exactoverlay.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.spark.internal.input.Source;
import org.exactoverlay.spark.internal.run.Operations;
import org.exactoverlay.spark.internal.task.Settings;
import org.jspecify.annotations.Nullable;

/**
 * An overlay of DataFrames, with the pieces that one machine gives. It is immutable.
 *
 * <pre>{@code
 * SparkOverlay.of(buildings, "geometry").against(zones, "geometry").intersection().features()
 * }</pre>
 *
 * <p>Column names are plain text, never SQL. An operation runs its jobs when it is called, and
 * throws {@link IllegalArgumentException} for input that it cannot use.
 */
public final class SparkOverlay {
  private final Source first;
  private final @Nullable Source second;
  private final Settings settings;

  private SparkOverlay(Source first, @Nullable Source second, Settings settings) {
    this.first = first;
    this.second = second;
    this.settings = settings;
  }

  /**
   * Layer a. The column holds Sedona's or Spark 4's geometries, or WKB, and the result's is of the
   * same kind.
   */
  public static SparkOverlay of(Dataset<Row> layer, String geometryColumn) {
    return new SparkOverlay(Source.of("a", layer, geometryColumn), null, Settings.DEFAULTS);
  }

  /** Layer b: the other operand, the mask or the zones. */
  public SparkOverlay against(Dataset<Row> layer, String geometryColumn) {
    return new SparkOverlay(first, Source.of("b", layer, geometryColumn), settings);
  }

  /**
   * Sets {@code invalid}, {@code gridSize}, {@code partitions}, {@code taskMemory} or {@code
   * onEllipsoid}. The value is read as text.
   */
  public SparkOverlay option(String name, Object value) {
    return new SparkOverlay(first, second, settings.with(name, String.valueOf(value)));
  }

  /** A piece for each pair of features that overlap. */
  public SparkResult intersection() {
    return overlay(LayerOperation.INTERSECTION);
  }

  /** The intersection, and the rest of each feature with nulls for the other layer. */
  public SparkResult union() {
    return overlay(LayerOperation.UNION);
  }

  /** The pieces of the union that lie in a. */
  public SparkResult identity() {
    return overlay(LayerOperation.IDENTITY);
  }

  /** Each feature of a, less all of b. */
  public SparkResult difference() {
    return overlay(LayerOperation.DIFFERENCE);
  }

  /** Each feature, less all of the other layer. */
  public SparkResult symDifference() {
    return overlay(LayerOperation.SYM_DIFFERENCE);
  }

  /** Each feature of a, where b covers it. */
  public SparkResult clip() {
    return overlay(LayerOperation.CLIP);
  }

  /** The difference, and each feature of b. */
  public SparkResult update() {
    return overlay(LayerOperation.UPDATE);
  }

  /** A row for each group of a's features that agree in these columns. With none, one row. */
  public SparkResult dissolve(List<String> by) {
    if (second != null) {
      throw new IllegalArgumentException("A dissolve takes one layer; leave out against()");
    }
    return new SparkResult(Operations.run(settings, each -> each.dissolve(first, by)));
  }

  /** As {@link #dissolve(List)}. */
  public SparkResult dissolve(String... by) {
    return dissolve(List.of(by));
  }

  /**
   * How much of each feature of a lies in each zone of b, or in each class of zones that agree in
   * these columns. The result has no geometry.
   */
  public SparkResult tabulate(List<String> by) {
    Source zones = second();
    return new SparkResult(Operations.run(settings, each -> each.tabulate(first, zones, by)));
  }

  /** As {@link #tabulate(List)}. */
  public SparkResult tabulate(String... by) {
    return tabulate(List.of(by));
  }

  private SparkResult overlay(LayerOperation operation) {
    Source other = second();
    return new SparkResult(Operations.run(settings, each -> each.overlay(operation, first, other)));
  }

  private Source second() {
    if (second == null) {
      throw new IllegalArgumentException("This operation takes two layers; call against() first");
    }
    return second;
  }
}
