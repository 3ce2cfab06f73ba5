package org.exactoverlay.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.exactoverlay.spark.internal.run.Operations;

/** What an overlay gives. Its DataFrames read what the executors keep on their disks. */
public final class SparkResult implements AutoCloseable {
  private final Operations.Outcome outcome;

  SparkResult(Operations.Outcome outcome) {
    this.outcome = outcome;
  }

  /** The pieces, in no order: a's columns, b's, and then the geometry or the measures. */
  public Dataset<Row> features() {
    return outcome.features();
  }

  /**
   * The features that were repaired or left out: {@code layer}, {@code kind}, {@code detail}, a
   * place {@code x} and {@code y}, and the row's other columns in the struct {@code a} or {@code
   * b}.
   */
  public Dataset<Row> issues() {
    return outcome.issues();
  }

  /** What concerns no one feature, such as layers that do not meet. They are also logged. */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /** Frees the executors' disks. The DataFrames still work, by computing everything again. */
  @Override
  public void close() {
    outcome.release().run();
  }
}
