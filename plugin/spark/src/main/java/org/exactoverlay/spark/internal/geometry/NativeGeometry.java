package org.exactoverlay.spark.internal.geometry;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.locationtech.jts.geom.Geometry;

/**
 * Spark 4's {@code geometry} type. Values pass through its SQL functions, so that neither its
 * classes, which 3.5 lacks, nor its layout in memory are relied on. The only names in that SQL are
 * our own: c0, c1 and so on.
 */
public final class NativeGeometry {
  /** With an SRID, or {@code any} where each value has its own. */
  private static final Pattern TYPE = Pattern.compile("(?i)geometry\\((?:(\\d+)|any)\\)");

  private NativeGeometry() {}

  public static boolean isType(DataType type) {
    return TYPE.matcher(type.typeName()).matches();
  }

  /** The SRID in four bytes, and then WKB. A geography has them too. */
  public static Column toBytes(String column) {
    return expr(
        "concat(unhex(lpad(hex(st_srid(%1$s)), 8, '0')), st_asbinary(%1$s))".formatted(column));
  }

  static Geometry read(byte[] bytes) throws IOException {
    Geometry geometry = WkbBytes.read(Arrays.copyOfRange(bytes, Integer.BYTES, bytes.length));
    geometry.setSRID(ByteBuffer.wrap(bytes).getInt());
    return geometry;
  }

  /** The schema of the rows that {@link #lastFromWkb} takes. */
  public static StructType lastAsWkb(StructType schema) {
    StructField[] fields = schema.fields().clone();
    for (int i = 0; i < fields.length; i++) {
      DataType type = i == fields.length - 1 ? DataTypes.BinaryType : fields[i].dataType();
      fields[i] = new StructField("c" + i, type, true, Metadata.empty());
    }
    return new StructType(fields);
  }

  /**
   * The rows in the schema, whose last column is of this type.
   *
   * @param srid for a type that has none
   */
  public static Dataset<Row> lastFromWkb(Dataset<Row> rows, StructType schema, int srid) {
    StructField[] fields = schema.fields();
    int last = fields.length - 1;
    Matcher type = TYPE.matcher(fields[last].dataType().typeName());
    String own = type.matches() && type.group(1) != null ? type.group(1) : Integer.toString(srid);
    Column geometry =
        expr("st_setsrid(st_geomfromwkb(c%s), %s)".formatted(last, own))
            .cast(fields[last].dataType());
    Column[] columns = new Column[fields.length];
    Arrays.setAll(
        columns,
        i -> (i == last ? geometry : col("c" + i)).as(fields[i].name(), fields[i].metadata()));
    return rows.select(columns);
  }
}
