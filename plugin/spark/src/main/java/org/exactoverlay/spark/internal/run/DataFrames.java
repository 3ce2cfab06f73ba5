package org.exactoverlay.spark.internal.run;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Makes a DataFrame of rows in Spark's own layout, which no public method takes. */
final class DataFrames {
  private DataFrames() {}

  /** By reflection, since Spark 4 moved the method to a subclass and changed its result's class. */
  @SuppressWarnings("unchecked") // A DataFrame is a Dataset of rows.
  static Dataset<Row> of(SparkSession session, JavaRDD<InternalRow> rows, StructType schema) {
    try {
      return (Dataset<Row>)
          session
              .getClass()
              .getMethod("internalCreateDataFrame", RDD.class, StructType.class, boolean.class)
              .invoke(session, rows.rdd(), schema, false);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot make a DataFrame on Spark " + session.version(), e);
    }
  }
}
