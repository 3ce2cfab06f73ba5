package org.exactoverlay.formats.internal.parts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.exactoverlay.formats.internal.Columns;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Appends layers to one, and merges their fields by name, in any letter case. A field gets the
 * narrowest type that holds those of the files in which it has a value.
 */
final class Merger implements AutoCloseable {
  private static final class Column {
    final Field first;

    /** Its types in all files, and in those where it has a value. */
    final Set<FieldType> declared = EnumSet.noneOf(FieldType.class);

    final Set<FieldType> filled = EnumSet.noneOf(FieldType.class);

    /** Whether some whole number, read or not, is no double. */
    boolean beyondDoubles;

    /** How many rows have it. */
    long rows;

    Column(Field first) {
      this.first = first;
    }

    void add(FieldType type, boolean hasValues, int count) {
      declared.add(type);
      if (hasValues) {
        filled.add(type);
      }
      rows += count;
    }

    FieldType type() {
      FieldType type = filled.stream().reduce(Merger::wider).orElse(first.type());
      return type == FieldType.DOUBLE && beyondDoubles ? FieldType.TEXT : type;
    }
  }

  private final Appender appender;
  private final List<Column> columns = new ArrayList<>();
  private final Map<String, Integer> byName = new HashMap<>();

  Merger(Workspace space) {
    appender = new Appender(new Rows(space));
  }

  /** The narrowest type to which both widen. */
  static FieldType wider(FieldType a, FieldType b) {
    if (a == FieldType.BOOLEAN || b == FieldType.BOOLEAN) {
      return a == b ? a : FieldType.TEXT;
    }
    return Columns.widenings(a).stream()
        .filter(Columns.widenings(b)::contains)
        .findFirst()
        .orElse(FieldType.TEXT);
  }

  Rows rows() {
    return appender.finish();
  }

  /** Ends the copying, and leaves the rows open. */
  @Override
  public void close() {
    appender.close();
  }

  private int position(Field field) throws IOException {
    Integer known = byName.putIfAbsent(field.name().toLowerCase(Locale.ROOT), columns.size());
    if (known != null) {
      return known;
    }
    columns.add(new Column(field));
    Layer.checkFieldCount(columns.size());
    return columns.size() - 1;
  }

  /**
   * A file's own field counts for more than a key of the same name. The layer's rows are used up.
   */
  void append(Layer layer, String idPrefix, List<HiveKeys.Key> keys) throws IOException {
    int[] sources = new int[columns.size() + layer.fields().size() + keys.size()];
    Arrays.fill(sources, -1);
    for (int i = 0; i < layer.fields().size(); i++) {
      Field field = layer.fields().get(i);
      int position = position(field);
      sources[position] = i;
      columns.get(position).add(field.type(), hasValues(layer, i), layer.rows().size());
    }
    @Nullable Object[] constants = new Object[sources.length];
    for (HiveKeys.Key key : keys) {
      int position = position(key.field());
      if (sources[position] < 0) {
        constants[position] = key.value();
        columns.get(position).add(key.field().type(), key.value() != null, layer.rows().size());
      }
    }
    layer.rows().widen(layer.fields().size());
    appender.append(layer.rows(), idPrefix, Arrays.copyOf(sources, columns.size()), constants);
  }

  /** Only a field of nulls holds nothing but voids. */
  private static boolean hasValues(Layer layer, int field) {
    return !layer.rows().holdsOnly(field, Void.class);
  }

  /** Whether values that were left unread in a file of these fields could change a type. */
  boolean dependsOnUnread(List<Field> fields) throws IOException {
    for (Field field : fields) {
      Column column = columns.get(position(field));
      FieldType type = column.type();
      boolean differs =
          column.filled.isEmpty() ? column.declared.size() > 1 : wider(type, field.type()) != type;
      if (differs || (type == FieldType.DOUBLE && field.type() == FieldType.LONG)) {
        return true;
      }
    }
    return false;
  }

  /** Takes account of a layer's values, and keeps none. */
  void note(Layer whole) throws IOException {
    for (int i = 0; i < whole.fields().size(); i++) {
      Field field = whole.fields().get(i);
      Column column = columns.get(position(field));
      if (hasValues(whole, i)) {
        column.filled.add(field.type());
      }
      column.beyondDoubles |=
          field.type() == FieldType.LONG
              && whole
                  .rows()
                  .values(i)
                  .anyMatch(n -> Objects.equals(Columns.as(FieldType.DOUBLE, n), Rows.MISFIT));
    }
  }

  /** After the last layer. The size is that of all the files. */
  List<Field> settle(long bytes, Warnings warnings) throws IOException {
    Rows rows = rows();
    long blanks = columns.stream().mapToLong(column -> rows.size() - column.rows).sum();
    TextFiles.checkCells(blanks / Math.max(1, columns.size()), columns.size(), bytes);
    rows.widen(columns.size());
    List<Field> fields = new ArrayList<>();
    for (Column column : columns) {
      FieldType type = Columns.settle(rows, fields.size(), List.of(column.type()));
      if (type == FieldType.TEXT && column.filled.stream().anyMatch(own -> own != type)) {
        warnings.add(
            "field "
                + Problems.quote(column.first.name())
                + " has different types in its files, so it is read as text");
      }
      fields.add(new Field(column.first.name(), type));
    }
    return fields;
  }
}
