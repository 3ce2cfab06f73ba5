package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The tables in which a GeoPackage describes its layers. Their definitions are the standard's. */
final class Catalog {
  private static final int UNDEFINED = -1;
  private static final int FIRST_CUSTOM_SRS = 100_000;

  private static final List<String> TABLES =
      List.of(
          """
          gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
            organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL,
            definition TEXT NOT NULL, description TEXT)
          """,
          """
          gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
            identifier TEXT UNIQUE, description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER,
            CONSTRAINT fk_gc_r_srs_id FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys(srs_id))
          """,
          """
          gpkg_geometry_columns (table_name TEXT NOT NULL, column_name TEXT NOT NULL,
            geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL,
            z TINYINT NOT NULL, m TINYINT NOT NULL,
            CONSTRAINT pk_geom_cols PRIMARY KEY (table_name, column_name),
            CONSTRAINT uk_gc_table_name UNIQUE (table_name),
            CONSTRAINT fk_gc_tn FOREIGN KEY (table_name) REFERENCES gpkg_contents(table_name),
            CONSTRAINT fk_gc_srs FOREIGN KEY (srs_id) REFERENCES gpkg_spatial_ref_sys (srs_id))
          """,
          """
          gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
            definition TEXT NOT NULL, scope TEXT NOT NULL,
            CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))
          """);

  private static final List<String> REFERRING =
      List.of(
          "gpkg_extensions",
          "gpkg_geometry_columns",
          "gpkg_data_columns",
          "gpkg_metadata_reference",
          "gpkg_ogr_contents",
          "gpkg_contents");

  private final Database database;

  /** Adds whatever the file lacks. */
  Catalog(Database database) throws SQLException, IOException {
    this.database = database;
    boolean fresh = database.bytes() == 0;
    for (String table : TABLES) {
      database.execute("CREATE TABLE IF NOT EXISTS " + table.strip());
    }
    if (fresh) {
      database.execute("PRAGMA application_id = 0x47504B47");
      database.execute("PRAGMA user_version = 10200");
      addSrs("Undefined Cartesian SRS", UNDEFINED, "NONE", UNDEFINED, "undefined");
      addSrs("Undefined geographic SRS", 0, "NONE", 0, "undefined");
      srs(Crs.WGS84);
    }
  }

  /** Removes a layer with its index and its entries, if there is one. */
  void drop(String table) throws SQLException, IOException {
    String named = " WHERE table_name = ? COLLATE NOCASE";
    if (!database
        .query(
            "SELECT 1 FROM gpkg_contents"
                + named
                + " AND data_type NOT IN ('features', 'attributes', 'aspatial')",
            table)
        .isEmpty()) {
      throw new IOException(
          "its table "
              + Problems.quote(table)
              + " is a raster. Choose another name with --output-layer.");
    }
    for (List<String> row :
        database.query("SELECT column_name FROM gpkg_geometry_columns" + named, table)) {
      database.execute(
          "DROP TABLE IF EXISTS " + Database.quote(SpatialIndex.name(table, row.get(0))));
    }
    for (List<String> row :
        database.query(
            "SELECT type FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type IN ('table', 'view')",
            table)) {
      database.execute(
          (row.get(0).equals("view") ? "DROP VIEW " : "DROP TABLE ") + Database.quote(table));
    }
    for (String referring : REFERRING) {
      if (database.has(referring)) {
        database.execute("DELETE FROM " + referring + named, table);
      }
    }
  }

  /** The id of the CRS in this file, where it is added if need be. */
  int srs(@Nullable Crs crs) throws SQLException, IOException {
    if (crs == null) {
      return UNDEFINED;
    }
    String authority = crs.authority();
    String select = "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE ";
    List<List<String>> found =
        authority == null
            ? database.query(select + "definition = ?", crs.wkt())
            : database.query(
                select + "upper(organization) = ? AND organization_coordsys_id = ?",
                authority,
                crs.code());
    if (!found.isEmpty()) {
      return Integer.parseInt(found.get(0).get(0));
    }
    int id = authority == null ? FIRST_CUSTOM_SRS : crs.code();
    while (!database.query(select + "srs_id = ?", id).isEmpty()) {
      id = Math.max(FIRST_CUSTOM_SRS, id + 1);
    }
    String wkt = crs.wkt();
    String[] words = wkt.split("\"", 3);
    addSrs(
        words.length == 3 ? words[1] : "Unnamed",
        id,
        authority == null ? "NONE" : authority,
        authority == null ? id : crs.code(),
        wkt);
    return id;
  }

  private void addSrs(String name, int id, String authority, int code, String wkt)
      throws SQLException {
    boolean extended =
        !database
            .query(
                "SELECT 1 FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = 'definition_12_063'")
            .isEmpty();
    database.execute(
        "INSERT INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition"
            + (extended
                ? ", definition_12_063) VALUES (?, ?, ?, ?, ?, 'undefined')"
                : ") VALUES (?, ?, ?, ?, ?)"),
        name,
        id,
        authority,
        code,
        wkt);
  }

  void addTable(String table, String dataType) throws SQLException {
    boolean taken =
        !database.query("SELECT 1 FROM gpkg_contents WHERE identifier = ?", table).isEmpty();
    database.execute(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES (?, ?, ?)",
        table,
        dataType,
        taken ? null : table);
  }

  /** The standard's 0 for an ordinate that no geometry has, 1 if all have it, and 2 if some do. */
  private static int presence(Set<Axes> axes, Predicate<Axes> ordinate) {
    return axes.stream().noneMatch(ordinate) ? 0 : axes.stream().allMatch(ordinate) ? 1 : 2;
  }

  void addGeometry(
      String table, String column, String type, Set<Axes> axes, int srs, Envelope extent)
      throws SQLException {
    database.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, ?)",
        table,
        column,
        type,
        srs,
        presence(axes, Axes::hasZ),
        presence(axes, Axes::hasM));
    database.execute("UPDATE gpkg_contents SET srs_id = ? WHERE table_name = ?", srs, table);
    if (!extent.isNull()) {
      database.execute(
          "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
          extent.getMinX(),
          extent.getMinY(),
          extent.getMaxX(),
          extent.getMaxY(),
          table);
    }
  }
}
