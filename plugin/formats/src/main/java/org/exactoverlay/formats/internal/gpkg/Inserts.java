package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.exactoverlay.formats.internal.Problems;

/** Fills a table many rows to a statement, since a call into SQLite costs more than a small row. */
final class Inserts {
  private static final int MAX_VALUES = 2_000;

  /** Sets the parameters of one row, which start at {@code first}. */
  interface Binder {
    void bind(int row, PreparedStatement statement, int first) throws SQLException, IOException;
  }

  private Inserts() {}

  static void insert(Database database, String table, int columns, int rows, Binder binder)
      throws SQLException, IOException {
    insert(database, table, columns, rows, MAX_VALUES / columns, binder);
  }

  /** For rows so large that only so many should be in memory at once. */
  static void insert(
      Database database, String table, int columns, int rows, int atOnce, Binder binder)
      throws SQLException, IOException {
    String marks = "(?" + ",?".repeat(columns - 1) + ")";
    for (int row = 0; row < rows; ) {
      int batch = Math.max(1, Math.min(rows - row, Math.min(atOnce, MAX_VALUES / columns)));
      // OR FAIL spares SQLite a journal for undoing the statement.
      String sql = "INSERT OR FAIL INTO " + Database.quote(table) + " VALUES " + marks;
      try (PreparedStatement insert = database.prepare(sql + ("," + marks).repeat(batch - 1))) {
        while (row + batch <= rows) {
          Problems.checkInterrupt();
          for (int i = 0; i < batch; i++) {
            binder.bind(row++, insert, 1 + i * columns);
          }
          insert.executeUpdate();
        }
      }
    }
  }
}
