package org.exactoverlay.formats.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The types that can hold the values of the rows that a window leaves out. A field is widened for
 * those values too, so that its type does not depend on the window.
 */
public final class UnreadValues {
  private final List<Field> declared;

  /** For each field, those of its widenings that hold every value noted. */
  private final List<List<FieldType>> candidates = new ArrayList<>();

  public UnreadValues(List<Field> declared) {
    this.declared = List.copyOf(declared);
    for (Field field : declared) {
      candidates.add(new ArrayList<>(Columns.widenings(field.type())));
    }
  }

  /** The same for a field that takes the first of these types that fits. */
  public void offer(int field, List<FieldType> types) {
    candidates.set(field, new ArrayList<>(types));
  }

  /** Noting a value of a row that was read does no harm. */
  public void note(int field, @Nullable Object value) {
    if (value != null) {
      candidates.get(field).removeIf(type -> type != FieldType.TEXT && !fits(type, value));
    }
  }

  private static boolean fits(FieldType type, Object value) {
    return Values.as(type, value) != null;
  }

  /** Whether the declared type holds every value noted. */
  public boolean keepsType(int field) {
    return candidates.get(field).contains(declared.get(field).type());
  }

  /** As {@link Columns#settle(Rows, List, Warnings)} would for the whole layer. */
  public List<Field> settle(Rows rows, Warnings warnings) {
    return settle(rows, declared, warnings);
  }

  /** The same, where the fields' names were not known at first. */
  public List<Field> settle(Rows rows, List<Field> named, Warnings warnings) {
    List<Field> fields = new ArrayList<>();
    for (Field field : named) {
      int column = fields.size();
      fields.add(new Field(field.name(), Columns.settle(rows, column, candidates.get(column))));
    }
    return Columns.warnOfText(declared, fields, warnings);
  }
}
