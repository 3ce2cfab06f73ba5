package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.UnreadValues;

/**
 * SQLite lets any column hold any value. This finds those that widen a field, in one scan inside
 * SQLite that loads no geometry, and in a second only if there are any.
 */
final class StoredTypes {
  /** 1582 lacks ten days, and SQLite rolls the 30th of February over into March. */
  private static final String ODD_DAY =
      "%1$s < '1583' OR date(substr(%1$s, 1, 10), '+0 days') IS NOT substr(%1$s, 1, 10)";

  private static final String CLOCK = "[T ][0-2][0-9]:[0-5][0-9]:[0-5][0-9]";

  private StoredTypes() {}

  /** Notes every value of the table that bears on a field's type. */
  static void note(Database database, String table, List<Field> fields, UnreadValues unread)
      throws SQLException, IOException {
    List<Integer> typed = new ArrayList<>();
    List<String> tests = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).type() != FieldType.TEXT) {
        String name = Database.quote(fields.get(i).name());
        typed.add(i);
        tests.add(name + " NOTNULL AND (" + mayNotFit(fields.get(i).type()).formatted(name) + ")");
      }
    }
    if (typed.isEmpty()) {
      return;
    }
    String from = " FROM " + Database.quote(table);
    scan(database, from + " WHERE " + anyOf(tests), fields, typed, unread);
    // The wider type must hold the other values too: a double does not hold every long.
    typed.removeIf(unread::keepsType);
    if (!typed.isEmpty()) {
      scan(database, from, fields, typed, unread);
    }
  }

  /** A balanced tree, since SQLite nests expressions at most 1,000 deep. */
  private static String anyOf(List<String> tests) {
    int half = tests.size() / 2;
    return half == 0
        ? tests.get(0)
        : "(%s) OR (%s)"
            .formatted(anyOf(tests.subList(0, half)), anyOf(tests.subList(half, tests.size())));
  }

  /** True of every value that the type cannot hold, and of few others. */
  private static String mayNotFit(FieldType type) {
    String notWhole = "typeof(%1$s) <> 'integer'";
    return switch (type) {
      case BOOLEAN -> notWhole + " OR %1$s NOT BETWEEN 0 AND 1";
      case SHORT -> notWhole + " OR %1$s NOT BETWEEN -32768 AND 32767";
      case INTEGER -> notWhole + " OR %1$s NOT BETWEEN -2147483648 AND 2147483647";
      case LONG -> notWhole;
      case DOUBLE -> "typeof(%1$s) <> 'real'";
      case BINARY -> "typeof(%1$s) <> 'blob'";
      case DATE -> "typeof(%1$s) <> 'text' OR octet_length(%1$s) <> 10 OR " + ODD_DAY;
      case DATE_TIME ->
          "typeof(%1$s) <> 'text' OR substr(%1$s, 12, 2) > '23' OR "
              + ODD_DAY
              + " OR NOT (substr(%1$s, 11, 9) GLOB '"
              + CLOCK
              + "' AND (octet_length(%1$s) = 19 OR octet_length(%1$s) = 20 AND %1$s GLOB '*Z'"
              + " OR octet_length(%1$s) = 24 AND substr(%1$s, 20) GLOB '.[0-9][0-9][0-9]Z'))";
      default -> "1";
    };
  }

  private static void scan(
      Database database, String from, List<Field> fields, List<Integer> which, UnreadValues unread)
      throws SQLException, IOException {
    StringJoiner select = new StringJoiner(", ", "SELECT ", from);
    which.forEach(field -> select.add(Database.quote(fields.get(field).name())));
    Cursor.forEach(
        database,
        row -> {
          for (int i = 0; i < which.size(); i++) {
            int field = which.get(i);
            unread.note(field, row.value(i, fields.get(field).type()));
          }
        },
        select.toString());
  }
}
