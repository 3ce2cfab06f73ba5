package org.exactoverlay.formats.internal.gpkg;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import org.exactoverlay.formats.internal.Boxes;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;

/** The R-tree extension, with the triggers that keep it current when another program edits. */
final class SpatialIndex {
  private static final String PRESENT = "(NEW.%3$s NOTNULL AND NOT ST_IsEmpty(NEW.%3$s))";
  private static final String ABSENT = "(NEW.%3$s ISNULL OR ST_IsEmpty(NEW.%3$s))";
  private static final String PUT =
      "INSERT OR REPLACE INTO %1$s VALUES (NEW.%4$s, ST_MinX(NEW.%3$s), ST_MaxX(NEW.%3$s), ST_MinY(NEW.%3$s), ST_MaxY(NEW.%3$s));";
  private static final String REMOVE = "DELETE FROM %1$s WHERE id = OLD.%4$s;";
  private static final String SAME_KEY = "UPDATE OF %3$s ON %2$s WHEN OLD.%4$s = NEW.%4$s AND ";
  private static final String NEW_KEY = "UPDATE ON %2$s WHEN OLD.%4$s != NEW.%4$s AND ";

  /** Arguments: the index, the table, its geometry column and its key. */
  private record Trigger(String suffix, String event, String action) {}

  private static final List<Trigger> TRIGGERS =
      List.of(
          new Trigger("insert", "INSERT ON %2$s WHEN " + PRESENT, PUT),
          new Trigger("update1", SAME_KEY + PRESENT, PUT),
          new Trigger("update2", SAME_KEY + ABSENT, REMOVE),
          new Trigger("update3", NEW_KEY + PRESENT, REMOVE + PUT),
          new Trigger(
              "update4", NEW_KEY + ABSENT, "DELETE FROM %1$s WHERE id IN (OLD.%4$s, NEW.%4$s);"),
          new Trigger("delete", "DELETE ON %2$s WHEN OLD.%3$s NOT NULL", REMOVE));

  private SpatialIndex() {}

  static String name(String table, String column) {
    return "rtree_" + table + "_" + column;
  }

  /**
   * Whether the table has an index that can be believed: one that triggers keep current, with an
   * entry for each of so many rows but those without a geometry.
   */
  static boolean isCurrent(Database database, String table, String column, String key, long rows)
      throws SQLException {
    String name = name(table, column);
    String triggers =
        "SELECT 1 FROM sqlite_master WHERE type = 'trigger' AND name COLLATE NOCASE IN (?, ?, ?)";
    if (!database.has(name)
        || !database.has(name + "_rowid")
        || database.query(triggers, name + "_insert", name + "_update2", name + "_delete").size()
            < 3) {
      return false;
    }
    long entries = database.size(name + "_rowid");
    if (entries >= rows) {
      return entries == rows;
    }
    // The fourth byte of a geometry has the flag for an empty one in its upper half.
    String unlisted =
        "SELECT 1 FROM %s WHERE %s NOT IN (SELECT rowid FROM %s) AND hex(substr(%s, 4, 1)) LIKE '0_' LIMIT 1"
            .formatted(
                Database.quote(table),
                key,
                Database.quote(name + "_rowid"),
                Database.quote(column));
    return database.query(unlisted).isEmpty();
  }

  /** The keys of the rows whose boxes meet the window, as a JSON list; null if over so many do. */
  static @Nullable String search(Database database, String name, Window window, long most)
      throws SQLException {
    StringJoiner keys = new StringJoiner(",", "[", "]");
    Boxes boxes = window.boxes();
    long found = 0;
    try (PreparedStatement search =
        database.prepare(
            "SELECT id FROM "
                + Database.quote(name)
                + " WHERE maxx >= ? AND maxy >= ? AND minx <= ? AND miny <= ?")) {
      for (int box = 0; box < boxes.size(); box++) {
        search.setDouble(1, boxes.minX(box));
        search.setDouble(2, boxes.minY(box));
        search.setDouble(3, boxes.maxX(box));
        search.setDouble(4, boxes.maxY(box));
        try (ResultSet result = search.executeQuery()) {
          while (result.next()) {
            if (++found > most) {
              return null;
            }
            keys.add(Long.toString(result.getLong(1)));
          }
        }
      }
    }
    return keys.toString();
  }

  /** An index that is still empty. */
  static PackedTree create(Database database, String table, String column, Workspace space)
      throws SQLException {
    String name = name(table, column);
    database.execute(
        "CREATE VIRTUAL TABLE "
            + Database.quote(name)
            + " USING rtree(id, minx, maxx, miny, maxy)");
    return new PackedTree(database, name, space);
  }

  /** Once the table and its index are full: has later edits keep the index current. */
  static void maintain(Database database, String table, String column, String key)
      throws SQLException {
    String name = name(table, column);
    String index = Database.quote(name);
    for (Trigger trigger : TRIGGERS) {
      String body = " AFTER " + trigger.event + " BEGIN " + trigger.action + " END";
      database.execute(
          "CREATE TRIGGER "
              + Database.quote(name + "_" + trigger.suffix)
              + body.formatted(
                  index, Database.quote(table), Database.quote(column), Database.quote(key)));
    }
    database.execute(
        "INSERT INTO gpkg_extensions VALUES (?, ?, 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')",
        table,
        column);
  }
}
