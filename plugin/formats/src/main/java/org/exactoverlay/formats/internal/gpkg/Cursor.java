package org.exactoverlay.formats.internal.gpkg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Problems;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/**
 * A query's rows, taken from the driver below JDBC, whose checks and lambdas for each cell cost
 * more than SQLite does. Columns count from 0.
 */
final class Cursor {
  private static final int RECENT = 256;
  private static final int LONGEST_SHARED = 32;

  interface Visitor {
    void visit(Cursor row) throws SQLException, IOException;
  }

  private final DB db;
  private final long statement;
  private final boolean utf8;

  /** Short texts by their hash, so that the rows of one class share its name. */
  private final String[] recent = new String[RECENT];

  private Cursor(DB db, long statement, boolean utf8) {
    this.db = db;
    this.statement = statement;
    this.utf8 = utf8;
  }

  static void forEach(Database database, Visitor visitor, String query, Object... parameters)
      throws SQLException, IOException {
    boolean utf8 = database.query("PRAGMA encoding").get(0).get(0).equals("UTF-8");
    try (PreparedStatement prepared = database.prepare(query, parameters);
        ResultSet result = prepared.executeQuery()) {
      if (result.next()) {
        // The pointer stays valid, since only this thread can close the statement.
        ((CoreStatement) prepared)
            .pointer
            .<Cursor, SQLException>safeRun((db, statement) -> new Cursor(db, statement, utf8))
            .run(visitor);
      }
    }
  }

  private void run(Visitor visitor) throws SQLException, IOException {
    int status = Codes.SQLITE_ROW;
    for (; status == Codes.SQLITE_ROW; status = db.step(statement)) {
      Problems.checkInterrupt();
      visitor.visit(this);
    }
    if (status != Codes.SQLITE_DONE) {
      throw DB.newSQLException(status, "a row cannot be read");
    }
  }

  long integer(int column) throws SQLException {
    return db.column_long(statement, column);
  }

  byte @Nullable [] bytes(int column) throws SQLException {
    return db.column_blob(statement, column);
  }

  /** In the class of what is stored, which SQLite does not tie to the column's type. */
  @Nullable Object value(int column, FieldType declared) throws SQLException {
    return switch (db.column_type(statement, column)) {
      case Codes.SQLITE_INTEGER -> {
        long whole = integer(column);
        yield declared == FieldType.INTEGER && whole == (int) whole
            ? (Object) (int) whole
            : (Object) whole;
      }
      case Codes.SQLITE_FLOAT -> db.column_double(statement, column);
      case Codes.SQLITE_BLOB -> bytes(column);
      case Codes.SQLITE_TEXT ->
          utf8 ? text(db.column_blob(statement, column)) : db.column_text(statement, column);
      default -> null;
    };
  }

  private String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (bytes.length > LONGEST_SHARED) {
      return text;
    }
    int slot = text.hashCode() & (RECENT - 1);
    if (!text.equals(recent[slot])) {
      recent[slot] = text;
    }
    return recent[slot];
  }
}
