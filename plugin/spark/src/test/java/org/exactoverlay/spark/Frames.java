package org.exactoverlay.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sedona_sql.UDT.GeometryUDT;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UDTRegistration;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/** Layers as DataFrames with the columns id, kind and geometry. */
final class Frames {
  static final int KINDS = 3;

  private Frames() {}

  /** The one local session of the tests. Kryo is what Sedona's users have. */
  static SparkSession local() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 3)
        .config("spark.sql.codegen.wholeStage", false)
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .getOrCreate();
  }

  static Dataset<Row> wkb(List<Geometry> layer) {
    return wkb(local(), layer, 2);
  }

  static Dataset<Row> wkb(SparkSession session, List<Geometry> layer, int partitions) {
    WKBWriter writer = new WKBWriter();
    List<byte[]> values =
        layer.stream().map(each -> each == null ? null : writer.write(each)).toList();
    return of(session, values, DataTypes.BinaryType, partitions);
  }

  static Dataset<Row> bytes(byte[]... values) {
    return of(local(), List.of(values), DataTypes.BinaryType, 1);
  }

  static Dataset<Row> sedona(List<Geometry> layer) {
    UDTRegistration.register(Geometry.class.getName(), GeometryUDT.class.getName());
    return of(local(), layer, new GeometryUDT(), 0);
  }

  private static Dataset<Row> of(SparkSession session, List<?> values, DataType type, int parts) {
    List<Row> rows =
        IntStream.range(0, values.size())
            .mapToObj(i -> RowFactory.create(i, "k" + i % KINDS, values.get(i)))
            .toList();
    StructType schema =
        new StructType().add("id", "int", false).add("kind", "string").add("geometry", type);
    if (parts == 0) {
      return session.createDataFrame(rows, schema);
    }
    return session.createDataFrame(
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .parallelize(new ArrayList<>(rows), parts),
        schema);
  }

  static SparkOverlay pair(Dataset<Row> a, Dataset<Row> b) {
    return SparkOverlay.of(a, "geometry").against(b, "geometry");
  }

  /** A row's last column, as JTS or Sedona reads it. */
  static Geometry geometry(Row row) {
    Object value = row.get(row.size() - 1);
    try {
      return value instanceof byte[] bytes ? new WKBReader().read(bytes) : (Geometry) value;
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }
}
