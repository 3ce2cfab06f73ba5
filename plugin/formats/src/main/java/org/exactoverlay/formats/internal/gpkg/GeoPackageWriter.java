package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Moment;
import org.exactoverlay.formats.internal.Names;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Values;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.jspecify.annotations.Nullable;

/** Writes one layer as a table, in place of any of that name, a row at a time. */
final class GeoPackageWriter {
  private final Database database;
  private final Inserts inserts;
  private final Layer layer;
  private final Warnings warnings;
  private final Kind kind;
  private final Field[] fields;
  private final Catalog catalog;
  private final String key;
  private final String geometryColumn;
  private final int srs;
  private final Inserts.Table table;

  /** Null for a plain table. */
  private final @Nullable PackedTree tree;

  private final Set<Axes> axes = EnumSet.noneOf(Axes.class);

  private final Set<String> warned = new HashSet<>();
  private final WkbScanner geometry = new WkbScanner();

  /** Makes the table, with no row yet. */
  GeoPackageWriter(
      Database database, Inserts inserts, Layer layer, Workspace space, Warnings warnings)
      throws SQLException, IOException {
    this.database = database;
    this.inserts = inserts;
    this.layer = layer;
    this.warnings = warnings;
    kind = layer.kind();
    fields = layer.fields().toArray(new Field[0]);
    catalog = new Catalog(database);
    catalog.drop(layer.name());
    // An overlay repeats a source's "fid" in many rows, so that field cannot be the key.
    key = Names.beside(layer.fields(), "fid");
    geometryColumn = Names.beside(layer.fields(), "geom");
    List<String> columns = new ArrayList<>();
    columns.add(Database.quote(key) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL");
    if (layer.spatial()) {
      columns.add(Database.quote(geometryColumn) + " " + sqlType(kind));
    }
    for (Field field : layer.fields()) {
      columns.add(Database.quote(field.name()) + " " + sqlType(field.type()));
    }
    database.execute(
        "CREATE TABLE " + Database.quote(layer.name()) + " (" + String.join(", ", columns) + ")");
    // A count left over from another table of this name would shift the keys off the index.
    database.execute("DELETE FROM sqlite_sequence WHERE name = ?", layer.name());
    catalog.addTable(layer.name(), layer.spatial() ? "features" : "attributes");
    srs = catalog.srs(layer.crs());
    tree =
        layer.spatial() ? SpatialIndex.create(database, layer.name(), geometryColumn, space) : null;
    // SQLite numbers the rows of a new table 1, 2 and so on. A table needs some value for a row.
    List<String> bound =
        new ArrayList<>(
            layer.spatial()
                ? List.of(geometryColumn)
                : layer.fields().isEmpty() ? List.of(key) : List.of());
    layer.fields().forEach(field -> bound.add(field.name()));
    table = inserts.into(layer.name(), bound);
  }

  /** The layer's rows come in turn. */
  void add(int row) throws IOException {
    if (tree != null) {
      table.add(blob(row, tree));
    } else if (fields.length == 0) {
      table.add(row + 1L);
    }
    @Nullable Object[] values = layer.rows().fields(row);
    for (int i = 0; i < fields.length; i++) {
      Object value = values[i];
      table.add(value == null ? null : sqlValue(value, fields[i]));
    }
  }

  /** Each geometry has the ordinates that it needs. */
  private byte @Nullable [] blob(int row, PackedTree index) throws IOException {
    if (layer.rows().scan(row, kind, geometry).type() == 0) {
      return null;
    }
    axes.add(geometry.axes());
    index.add(row + 1L, geometry.box());
    try {
      return Blobs.write(geometry, srs);
    } catch (IOException e) {
      throw Problems.inFeature(layer.rows().id(row), e);
    }
  }

  /** After the last row. */
  void finish() throws SQLException, IOException {
    if (tree != null) {
      tree.write(inserts);
    }
    inserts.finish();
    if (tree != null) {
      catalog.addGeometry(
          layer.name(), geometryColumn, sqlType(kind), axes, srs, layer.rows().shapes().extent());
      SpatialIndex.maintain(database, layer.name(), geometryColumn, key);
    }
  }

  private static String sqlType(Kind kind) {
    return kind.title().toUpperCase(Locale.ROOT);
  }

  private static String sqlType(FieldType type) {
    return switch (type) {
      case BOOLEAN -> "BOOLEAN";
      case SHORT -> "SMALLINT";
      case INTEGER -> "MEDIUMINT";
      case LONG -> "INTEGER";
      case FLOAT -> "FLOAT";
      case DOUBLE -> "REAL";
      case TEXT, TIME -> "TEXT";
      case DATE -> "DATE";
      case DATE_TIME -> "DATETIME";
      case BINARY -> "BLOB";
    };
  }

  private Object sqlValue(Object value, Field field) {
    return switch (field.type()) {
      case SHORT, INTEGER, LONG, TEXT, BINARY -> value;
      case BOOLEAN -> (Boolean) value ? 1 : 0;
      case FLOAT, DOUBLE -> {
        if (Double.isNaN(((Number) value).doubleValue())) {
          warn(field, "has NaN, which GeoPackage stores as null");
        }
        yield value;
      }
      case DATE, TIME, DATE_TIME -> {
        if (value instanceof Timestamp time && !isStandard(time)) {
          warn(
              field,
              "keeps its times as they came, with their offset or the lack of one and with all"
                  + " their digits. Strict validators of GeoPackage want milliseconds in UTC.");
        }
        yield Values.text(value);
      }
    };
  }

  /** Once for a field, since a warning costs more than a row. */
  private void warn(Field field, String problem) {
    if (warned.add(field.name())) {
      warnings.add("field " + Problems.quote(field.name()) + " " + problem);
    }
  }

  @SuppressWarnings("JavaUtilDate") // The digits of the second are what is asked for.
  private static boolean isStandard(Timestamp time) {
    return ZoneOffset.UTC.equals(Moment.offset(time)) && time.getNanos() % 1_000_000 == 0;
  }
}
