package org.exactoverlay.spark.internal.input;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.xxhash64;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.exactoverlay.spark.internal.geometry.GeometryFormat;
import org.exactoverlay.spark.internal.geometry.NativeGeometry;
import org.exactoverlay.spark.internal.task.Refusal;

/**
 * A user's DataFrame. Columns go by their places, so no name is ever parsed.
 *
 * @param name what messages call the layer
 * @param geometry the place of its geometry column
 */
public record Source(String name, Dataset<Row> frame, int geometry, GeometryFormat format) {
  public static Source of(String name, Dataset<Row> frame, String geometryColumn) {
    if (frame.getClass().getName().contains(".connect.")) {
      throw new Refusal(
          "Layer %s is from Spark Connect, which has no RDDs. Run the job on a classic session"
              .formatted(name));
    }
    if (frame.isStreaming()) {
      throw new Refusal("Layer " + name + " is a stream, and an overlay needs all of its rows");
    }
    int place = find(name, frame, geometryColumn);
    DataType type = frame.schema().fields()[place].dataType();
    String problem = "Layer %s: the column '%s' holds %s, and not geometries or binary WKB";
    GeometryFormat format =
        GeometryFormat.of(type)
            .orElseThrow(
                () -> new Refusal(problem.formatted(name, geometryColumn, type.simpleString())));
    return new Source(name, frame, place, format);
  }

  /** The letter case may differ, if only one column matches. */
  private static int find(String layer, Dataset<Row> frame, String wanted) {
    String[] names = frame.columns();
    boolean exact = Arrays.asList(names).contains(wanted);
    int[] places =
        IntStream.range(0, names.length)
            .filter(i -> exact ? names[i].equals(wanted) : names[i].equalsIgnoreCase(wanted))
            .toArray();
    if (places.length != 1) {
      throw new Refusal(
          "Layer %s has %s '%s' among %s"
              .formatted(
                  layer,
                  places.length == 0 ? "no column" : "several columns",
                  wanted,
                  Arrays.toString(names)));
    }
    return places[0];
  }

  public StructField geometryField() {
    return frame.schema().fields()[geometry];
  }

  /** The places of all columns but the geometry. */
  int[] attributes() {
    return IntStream.range(0, frame.columns().length).filter(i -> i != geometry).toArray();
  }

  /** The places of columns to group by. Equal values of theirs must have equal bytes. */
  int[] keys(List<String> by) {
    int[] places = by.stream().mapToInt(key -> find(name, frame, key)).distinct().toArray();
    for (int place : places) {
      StructField field = frame.schema().fields()[place];
      DataType type = field.dataType();
      if (place == geometry
          || !(type instanceof AtomicType)
          || isSpatial(type)
          || isVariant(type)) {
        throw new Refusal(
            "Layer %s: cannot group by '%s', which is a geometry or has parts"
                .formatted(name, field.name()));
      } else if (isCollated(type)) {
        throw new Refusal(
            "Layer %s: cannot group by '%s', which has a collation. Group by a plain string made from it"
                .formatted(name, field.name()));
      }
    }
    return places;
  }

  StructType schema(int[] places) {
    StructField[] fields = frame.schema().fields();
    return new StructType(
        IntStream.of(places).mapToObj(i -> fields[i]).toArray(StructField[]::new));
  }

  /**
   * The attributes as a struct, the keys as another, and the geometry. A shuffle hands over a
   * partition's rows in any order, so they are put in one that their contents decide.
   */
  Dataset<Row> sortedRows(int[] keys) {
    StructField[] fields = frame.schema().fields();
    String[] names = new String[fields.length];
    Arrays.setAll(names, i -> "c" + i);
    Column[] hashed = new Column[fields.length];
    Arrays.setAll(hashed, i -> hashable(names[i], fields[i]));
    // The hash skips nulls, and so would not tell (1, null) from (null, 1).
    Column[] nulls = new Column[fields.length];
    Arrays.setAll(nulls, i -> col(names[i]).isNull());
    Column[] attributes =
        IntStream.of(attributes()).mapToObj(i -> col(names[i])).toArray(Column[]::new);
    Column[] grouped =
        IntStream.of(keys)
            .mapToObj(i -> canonical(col(names[i]), fields[i].dataType()))
            .toArray(Column[]::new);
    return frame
        .toDF(names)
        .select(
            structOrNull(attributes),
            structOrNull(grouped),
            format == GeometryFormat.NATIVE
                ? NativeGeometry.toBytes(names[geometry])
                : col(names[geometry]),
            xxhash64(struct(hashed), struct(nulls)).as("order"))
        .sortWithinPartitions("order");
  }

  /** Spark cannot select a struct of nothing. */
  private static Column structOrNull(Column[] fields) {
    return fields.length == 0 ? lit(null).cast("int") : struct(fields);
  }

  /** Rows that differ must hash apart, so strings that a collation equates go by their bytes. */
  private Column hashable(String column, StructField field) {
    DataType type = field.dataType();
    if (isSpatial(type)) {
      return NativeGeometry.toBytes(column);
    } else if (holds(type, Source::isSpatial)) {
      throw new Refusal(
          "Layer %s: the column '%s' has geometries inside it. Drop it, or make them WKB"
              .formatted(name, field.name()));
    }
    boolean asText =
        holds(type, part -> part instanceof MapType || isVariant(part) || isCollated(part));
    return asText ? col(column).cast("string").cast("binary") : col(column);
  }

  /** Whether the type passes the test, or any type within it. */
  private static boolean holds(DataType type, Predicate<DataType> test) {
    if (test.test(type)) {
      return true;
    } else if (type instanceof StructType struct) {
      return Arrays.stream(struct.fields()).anyMatch(field -> holds(field.dataType(), test));
    } else if (type instanceof MapType map) {
      return holds(map.valueType(), test);
    }
    return type instanceof ArrayType list && holds(list.elementType(), test);
  }

  // Spark 4's types go by their names, as 3.5 lacks their classes. It counts them as atomic.

  private static boolean isSpatial(DataType type) {
    return type.typeName().matches("(geometry|geography)\\(.*");
  }

  private static boolean isVariant(DataType type) {
    return type.typeName().equals("variant");
  }

  private static boolean isCollated(DataType type) {
    return type.typeName().matches("string collate (?!UTF8_BINARY$).*");
  }

  /** One zero and one NaN, as in GROUP BY. */
  private static Column canonical(Column value, DataType type) {
    if (type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType)) {
      return nanvl(value.plus(lit(0).cast(type)), lit(Double.NaN).cast(type));
    }
    return value;
  }
}
