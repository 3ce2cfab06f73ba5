package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Columns;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Curves;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.UnreadValues;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.ValueColumns;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.jspecify.annotations.Nullable;

/** Reads one table or view. */
final class GeoPackageReader {
  private final Database database;
  private final ReadOptions options;
  private final Workspace space;
  private final Warnings warnings;
  private final List<Field> fields = new ArrayList<>();

  /** The quoted name of the integer key, if there is one. */
  private @Nullable String key;

  private final WkbScanner scanner = new WkbScanner();
  private long total;

  /** How the geometries of a table become rows. */
  private record Shapes(Kind declared, Arcs arcs, @Nullable Window window) {}

  GeoPackageReader(Database database, ReadOptions options, Workspace space, Warnings warnings) {
    this.space = space;
    this.database = database;
    this.options = options;
    this.warnings = warnings;
  }

  Layer read() throws SQLException, IOException {
    String table = choose(options.layer());
    try {
      return read(table);
    } catch (SQLException e) {
      if (Database.isTooLong(e)) {
        checkLengths(table);
      }
      throw e;
    }
  }

  /** Names the first feature that is too large. SQLite knows a length without loading the value. */
  private void checkLengths(String table) throws SQLException, IOException {
    for (List<String> column : database.query("SELECT name FROM pragma_table_xinfo(?)", table)) {
      String query =
          "SELECT %s FROM %s WHERE octet_length(%s) > ? LIMIT 1"
              .formatted(
                  key == null ? "'?'" : key, Database.quote(table), Database.quote(column.get(0)));
      List<List<String>> found = database.query(query, FeatureSize.LIMIT);
      if (!found.isEmpty()) {
        throw Problems.inFeature(found.get(0).get(0), new FeatureSize.Exceeded("it"));
      }
    }
  }

  private Layer read(String table) throws SQLException, IOException {
    List<List<String>> registered =
        database.has("gpkg_geometry_columns")
            ? database.query(
                "SELECT column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE",
                table)
            : List.of();
    if (registered.isEmpty()) {
      Rows rows = rows(select(table, null), null);
      return new Layer(table, Columns.settle(rows, fields, warnings), rows, null, null);
    }
    String geometry = registered.get(0).get(0);
    String type = registered.get(0).get(1);
    Kind declared = Curves.code(type) == 0 ? Kind.named(type) : Curves.kind(Curves.code(type));
    Crs crs = crs(registered.get(0).get(2));
    Arcs arcs = new Arcs(options, () -> crs, database.bytes(), space, warnings);
    Shapes shapes = new Shapes(declared, arcs, Window.of(options, crs));
    String select = select(table, geometry);
    Rows rows = indexed(table, geometry, select, shapes);
    if (rows == null) {
      rows = rows(select, shapes);
    }
    UnreadValues unread = new UnreadValues(fields);
    if (rows.size() < total) {
      StoredTypes.note(database, table, fields, unread);
    }
    return new Layer(
        table, unread.settle(rows, warnings), rows, declared, crs, total - rows.size());
  }

  /** Null where there is no window, or the index cannot help. */
  private @Nullable Rows indexed(String table, String geometry, String select, Shapes shapes)
      throws SQLException, IOException {
    Window window = shapes.window;
    String column = key;
    if (window == null || column == null) {
      return null;
    }
    long size = database.size(table);
    String keys =
        SpatialIndex.isCurrent(database, table, geometry, column, size)
            ? SpatialIndex.search(
                database,
                SpatialIndex.name(table, geometry),
                window,
                Math.min(size / 2, space.mostHits()))
            : null;
    if (keys == null) {
      return null;
    }
    Rows rows =
        rows(select + " WHERE " + column + " IN (SELECT value FROM json_each(?))", shapes, keys);
    total = size;
    return window.isSettled(shapes.declared) ? rows : null;
  }

  /** Plain tables, such as QGIS's styles, do not make the choice of a feature table ambiguous. */
  private String choose(Optional<String> wanted) throws SQLException, IOException {
    List<String> spatial = new ArrayList<>();
    List<String> all = new ArrayList<>();
    for (List<String> row :
        database.query("SELECT table_name, lower(data_type) FROM gpkg_contents ORDER BY 1")) {
      if (row.get(1).equals("features")) {
        spatial.add(row.get(0));
      }
      if (List.of("features", "attributes", "aspatial").contains(row.get(1))) {
        all.add(row.get(0));
      }
    }
    if (all.isEmpty()) {
      throw new IOException("it has no vector layer");
    }
    return Problems.chooseLayer(wanted.isEmpty() && !spatial.isEmpty() ? spatial : all, wanted);
  }

  /** A query for the key, the geometry and then the fields, which it lists. */
  private String select(String table, @Nullable String geometry) throws SQLException, IOException {
    List<List<String>> columns =
        database.query("SELECT name, upper(type), pk FROM pragma_table_xinfo(?)", table);
    if (columns.isEmpty()) {
      throw new IOException(
          "it lists the table " + Problems.quote(table) + " but does not hold it");
    }
    boolean compoundKey = columns.stream().anyMatch(column -> column.get(2).equals("2"));
    String shape = "NULL";
    StringBuilder rest = new StringBuilder();
    for (List<String> column : columns) {
      String name = column.get(0);
      if (name.equalsIgnoreCase(geometry)) {
        shape = Database.quote(name);
      } else if (!compoundKey && column.get(2).equals("1") && column.get(1).equals("INTEGER")) {
        key = Database.quote(name);
      } else {
        fields.add(new Field(name, type(column.get(1))));
        rest.append(", ").append(Database.quote(name));
      }
    }
    if (geometry != null && shape.equals("NULL")) {
      throw new IOException("its table lacks the geometry column " + Problems.quote(geometry));
    }
    return "SELECT "
        + (key == null ? "NULL" : key)
        + ", "
        + shape
        + rest
        + " FROM "
        + Database.quote(table);
  }

  private static FieldType type(String declared) {
    return switch (declared.replaceFirst(" *\\(.*", "")) {
      case "BOOLEAN" -> FieldType.BOOLEAN;
      case "TINYINT", "SMALLINT" -> FieldType.SHORT;
      case "MEDIUMINT" -> FieldType.INTEGER;
      case "INT", "INTEGER", "BIGINT" -> FieldType.LONG;
      case "FLOAT" -> FieldType.FLOAT;
      case "DOUBLE", "REAL", "NUMERIC", "DECIMAL", "DOUBLE PRECISION" -> FieldType.DOUBLE;
      case "DATE" -> FieldType.DATE;
      case "DATETIME", "TIMESTAMP" -> FieldType.DATE_TIME;
      case "BLOB" -> FieldType.BINARY;
      default -> FieldType.TEXT;
    };
  }

  /** Also counts the rows that the query gives, kept or not. */
  private Rows rows(String select, @Nullable Shapes shapes, Object... parameters)
      throws SQLException, IOException {
    Rows rows = new Rows(space);
    rows.widen(fields.size());
    space.startOver();
    total = 0;
    Cursor.forEach(
        database,
        cursor -> add(cursor, shapes, rows),
        select + (key == null ? "" : " ORDER BY 1"),
        parameters);
    return rows;
  }

  /** Adds the cursor's row, unless it lies outside the window. */
  private void add(Cursor cursor, @Nullable Shapes shapes, Rows rows)
      throws SQLException, IOException {
    long id = key == null ? total : cursor.integer(0);
    total++;
    space.step();
    byte[] blob = cursor.bytes(1);
    database.count(blob);
    try {
      if (shapes == null || blob == null || blob.length == 0) {
        scanner.scan(null);
      } else {
        Blobs.read(blob, shapes.arcs, scanner);
      }
    } catch (IOException e) {
      throw Problems.inFeature(id, e);
    }
    if (shapes != null && shapes.window != null && !shapes.window.keeps(scanner, shapes.declared)) {
      return;
    }
    ValueColumns values = rows.begin(id, scanner, fields.size());
    for (int i = 0; i < fields.size(); i++) {
      database.count(cursor.copy(i + 2, fields.get(i).type(), values));
    }
    database.count(null);
    values.endRow();
  }

  private @Nullable Crs crs(String srs) throws SQLException, IOException {
    if (srs.equals("0") || srs.equals("-1")) {
      return null;
    }
    boolean extended =
        !database
            .query(
                "SELECT 1 FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = 'definition_12_063'")
            .isEmpty();
    String definition =
        extended ? "iif(definition = 'undefined', definition_12_063, definition)" : "definition";
    for (List<String> row :
        database.query(
            "SELECT organization, CAST(organization_coordsys_id AS INTEGER), "
                + definition
                + ", srs_name FROM gpkg_spatial_ref_sys WHERE srs_id = ?",
            srs)) {
      int code = row.get(1).matches("\\d{1,9}") ? Integer.parseInt(row.get(1)) : 0;
      // Newer versions of GDAL give a layer without a CRS this one.
      return row.get(3).equals("Undefined SRS") ? null : Crs.of(row.get(0), code, row.get(2));
    }
    return null;
  }
}
