package org.exactoverlay.spark.internal.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.StringJoiner;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.spark.internal.geometry.GeometryFormat;
import org.exactoverlay.spark.internal.task.Bytes;

/**
 * What tasks know of a layer. A feature's <em>cargo</em> is what its pieces need of its row.
 *
 * @param name what messages call it
 * @param number its place among the operands
 * @param salt seeds the hash that names groups
 */
public record Layer(
    String name,
    int number,
    Role role,
    GeometryFormat format,
    StructType attributes,
    StructType keys,
    long salt)
    implements Serializable {
  /** What a layer gives its pieces. */
  public enum Role {
    /** Nothing: it only cuts. */
    MASK,
    /** All of its columns. */
    FEATURES,
    /** Those, and then the size of the whole feature. */
    MEASURED,
    /** Its keys. */
    CLASSES,
    /** Its keys, and features with equal ones make one piece. */
    GROUPS
  }

  private static final int LONGEST_VALUE = 60;
  private static final int MOST_VALUES = 12;

  /** The columns in a cargo. */
  public StructType carried() {
    return switch (role) {
      case MASK -> new StructType();
      case FEATURES, MEASURED -> attributes;
      case CLASSES, GROUPS -> keys;
    };
  }

  public byte[] cargo(Entry entry) {
    return switch (role) {
      case MASK -> new byte[0];
      case FEATURES -> entry.attributes();
      case CLASSES, GROUPS -> entry.keys();
      case MEASURED -> {
        byte[] cargo = Arrays.copyOf(entry.attributes(), entry.attributes().length + Double.BYTES);
        ByteSink.source(cargo).putDouble(cargo.length - Double.BYTES, entry.size());
        yield cargo;
      }
    };
  }

  /** The size in a {@link Role#MEASURED} cargo. */
  public static double wholeSize(byte[] cargo) {
    return ByteSink.source(cargo).getDouble(cargo.length - Double.BYTES);
  }

  /** What names a feature's pieces. Whoever puts groups together must compare their keys too. */
  public long group(long id, byte[] keyBytes) {
    return role == Role.GROUPS ? Bytes.hash(keyBytes, salt) : id;
  }

  /** For a message about a row. */
  String describeRow(byte[] bytes) {
    return describe("row", bytes, attributes);
  }

  /** For a message about a piece. */
  public String describeCargo(byte[] cargo) {
    return describe(role == Role.GROUPS ? "group" : "row", cargo, carried());
  }

  private String describe(String noun, byte[] bytes, StructType schema) {
    UnsafeRow row = Bytes.row(bytes, schema.size());
    StringJoiner values = new StringJoiner(", ", "the " + noun + " with ", "");
    values.setEmptyValue("a " + noun);
    for (int i = 0; i < Math.min(MOST_VALUES, schema.size()); i++) {
      StructField field = schema.fields()[i];
      if (field.dataType() instanceof AtomicType && !(field.dataType() instanceof BinaryType)) {
        Object value = row.get(i, field.dataType());
        String text =
            String.valueOf(CatalystTypeConverters.convertToScala(value, field.dataType()));
        boolean cut = text.length() > LONGEST_VALUE;
        values.add(field.name() + "=" + (cut ? text.substring(0, LONGEST_VALUE) + "..." : text));
      }
    }
    return "Layer " + name + ", " + values;
  }
}
