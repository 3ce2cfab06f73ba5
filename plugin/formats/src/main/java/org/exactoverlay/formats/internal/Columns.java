package org.exactoverlay.formats.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Gives a column of loosely typed values one type, and never loses a value in doing so. */
public final class Columns {
  private Columns() {}

  /** Converts the column to the first of these types that holds every value, or else to text. */
  public static FieldType settle(Rows rows, int column, List<FieldType> candidates) {
    for (FieldType type : candidates) {
      if (convert(rows, column, type)) {
        return type;
      }
    }
    convert(rows, column, FieldType.TEXT);
    return FieldType.TEXT;
  }

  /** Settles every column, with a warning for each that had to become text. */
  public static List<Field> settle(Rows rows, List<Field> declared, Warnings warnings) {
    return warnOfText(declared, settle(rows, declared), warnings);
  }

  static List<Field> warnOfText(List<Field> declared, List<Field> fields, Warnings warnings) {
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

  /** Converts each column to its declared type, or to a wider one where a value does not fit. */
  static List<Field> settle(Rows rows, List<Field> declared) {
    List<Field> fields = new ArrayList<>();
    for (Field field : declared) {
      fields.add(new Field(field.name(), settle(rows, fields.size(), widenings(field.type()))));
    }
    return fields;
  }

  /**
   * The type and those that may take its place, narrowest first. Text is always the last resort.
   */
  public static List<FieldType> widenings(FieldType type) {
    return switch (type) {
      case BOOLEAN, SHORT -> List.of(type, FieldType.INTEGER, FieldType.LONG, FieldType.DOUBLE);
      case INTEGER -> List.of(type, FieldType.LONG, FieldType.DOUBLE);
      case LONG, FLOAT -> List.of(type, FieldType.DOUBLE);
      case DATE -> List.of(type, FieldType.DATE_TIME);
      default -> List.of(type);
    };
  }

  private static boolean convert(Rows rows, int column, FieldType type) {
    return rows.holdsOnly(column, type.binding()) || rows.convert(column, value -> as(type, value));
  }

  /** The value as the type's own class, or {@link Rows#MISFIT}. */
  public static Object as(FieldType type, Object value) {
    return Objects.requireNonNullElse(Values.as(type, value), Rows.MISFIT);
  }
}
