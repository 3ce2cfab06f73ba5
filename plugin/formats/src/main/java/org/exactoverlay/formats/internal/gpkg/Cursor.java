package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.internal.pipeline.table.ValueColumns;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/**
 * A query's rows, taken from the driver below JDBC, whose checks and lambdas for each cell cost
 * more than SQLite does. Columns count from 0.
 */
final class Cursor {

  interface Visitor {
    void visit(Cursor row) throws SQLException, IOException;
  }

  private final DB db;
  private final long statement;
  private final boolean utf8;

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
    return value(column, db.column_type(statement, column), declared);
  }

  /** Adds a value to a row, and returns it. A text stays its bytes. */
  @Nullable Object copy(int column, FieldType declared, ValueColumns row) throws SQLException {
    int stored = db.column_type(statement, column);
    if (stored == Codes.SQLITE_TEXT && utf8) {
      byte[] text = db.column_blob(statement, column);
      row.addUtf8(text);
      return text;
    }
    Object value = value(column, stored, declared);
    row.add(value);
    return value;
  }

  private @Nullable Object value(int column, int stored, FieldType declared) throws SQLException {
    return switch (stored) {
      case Codes.SQLITE_INTEGER -> {
        long whole = integer(column);
        yield declared == FieldType.INTEGER && whole == (int) whole
            ? (Object) (int) whole
            : (Object) whole;
      }
      case Codes.SQLITE_FLOAT -> db.column_double(statement, column);
      case Codes.SQLITE_BLOB -> bytes(column);
      case Codes.SQLITE_TEXT -> db.column_text(statement, column);
      default -> null;
    };
  }
}
