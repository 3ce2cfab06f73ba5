package org.exactoverlay.spark.internal.output;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.exactoverlay.spark.internal.input.Layer;

/** The result's columns. */
public final class Columns {
  private Columns() {}

  /**
   * Those that the layers carry, and then the computed ones, which keep their names. A name that is
   * taken, in any letter case, gets the first suffix of _2, _3 and so on that no column has.
   */
  public static StructType of(List<Layer> layers, List<StructField> computed) {
    List<StructField> carried =
        layers.stream().flatMap(layer -> Stream.of(layer.carried().fields())).toList();
    Set<String> taken = new HashSet<>();
    computed.forEach(field -> taken.add(key(field.name())));
    Set<String> reserved = new HashSet<>(taken);
    carried.forEach(field -> reserved.add(key(field.name())));
    Stream.Builder<StructField> fields = Stream.builder();
    for (StructField field : carried) {
      String name = field.name();
      boolean free = taken.add(key(name));
      for (int n = 2; !free; n++) {
        name = field.name() + "_" + n;
        free = reserved.add(key(name));
      }
      fields.add(new StructField(name, field.dataType(), true, field.metadata()));
    }
    computed.forEach(fields);
    return new StructType(fields.build().toArray(StructField[]::new));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
