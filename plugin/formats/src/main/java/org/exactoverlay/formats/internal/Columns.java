package org.exactoverlay.formats.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a column of loosely typed values one type, and never loses a value in doing so. */
public final class Columns {
  private Columns() {}

  /** Converts the column to the first of these types that holds every value, or else to text. */
  public static FieldType settle(List<Row> rows, int column, List<FieldType> candidates) {
    @Nullable Object[] converted = new Object[rows.size()];
    for (FieldType type : candidates) {
      if (convert(rows, column, type, converted)) {
        return type;
      }
    }
    convert(rows, column, FieldType.TEXT, converted);
    return FieldType.TEXT;
  }

  /** Converts the column to its declared type, or to a wider one where a value does not fit. */
  private static Field settle(List<Row> rows, int column, Field declared) {
    List<FieldType> candidates =
        switch (declared.type()) {
          case BOOLEAN, SHORT ->
              List.of(declared.type(), FieldType.INTEGER, FieldType.LONG, FieldType.DOUBLE);
          case INTEGER, LONG -> List.of(declared.type(), FieldType.LONG, FieldType.DOUBLE);
          case FLOAT -> List.of(FieldType.FLOAT, FieldType.DOUBLE);
          case DATE -> List.of(FieldType.DATE, FieldType.DATE_TIME);
          default -> List.of(declared.type());
        };
    return new Field(declared.name(), settle(rows, column, candidates));
  }

  /** Settles every column, with a warning for each that had to become text. */
  public static List<Field> settle(List<Row> rows, List<Field> declared, Warnings warnings) {
    List<Field> fields = settle(rows, declared);
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).type() == FieldType.TEXT && declared.get(i).type() != FieldType.TEXT) {
        warnings.add(
            "field "
                + Problems.quote(fields.get(i).name())
                + " has values that are not of its declared type, so it is read as text");
      }
    }
    return fields;
  }

  /** Most columns need no change, and one pass over the rows finds those that do. */
  static List<Field> settle(List<Row> rows, List<Field> declared) {
    Class<?>[] bindings =
        declared.stream().map(field -> field.type().binding()).toArray(Class<?>[]::new);
    boolean[] loose = new boolean[bindings.length];
    for (Row row : rows) {
      for (int i = 0; i < bindings.length; i++) {
        Object value = row.values()[i];
        loose[i] |= value != null && value.getClass() != bindings[i];
      }
    }
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < loose.length; i++) {
      fields.add(loose[i] ? settle(rows, i, declared.get(i)) : declared.get(i));
    }
    return fields;
  }

  private static boolean convert(
      List<Row> rows, int column, FieldType type, @Nullable Object[] converted) {
    for (int i = 0; i < converted.length; i++) {
      Object value = rows.get(i).values()[column];
      converted[i] = value == null ? null : Values.as(type, value);
      if (value != null && converted[i] == null) {
        return false;
      }
    }
    for (int i = 0; i < converted.length; i++) {
      rows.get(i).values()[column] = converted[i];
    }
    return true;
  }
}
