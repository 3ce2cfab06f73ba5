package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.exactoverlay.formats.internal.Axes;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Moment;
import org.exactoverlay.formats.internal.Names;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Values;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Writes one layer as a table, in place of any of that name. */
final class GeoPackageWriter {
  private static final int VERTICES_AT_ONCE = 200_000;

  private final Database database;
  private final Layer layer;
  private final Warnings warnings;
  private final Kind kind;

  /** The ordinates of the geometries so far. Each is written with those that it has. */
  private final Set<Axes> axes = EnumSet.noneOf(Axes.class);

  GeoPackageWriter(Database database, Layer layer, Warnings warnings) {
    this.database = database;
    this.layer = layer;
    this.warnings = warnings;
    kind = layer.kind();
  }

  void write() throws SQLException, IOException {
    Catalog catalog = new Catalog(database);
    catalog.drop(layer.name());
    // An overlay repeats a source's "fid" in many rows, so that field cannot be the key.
    String key = Names.beside(layer.fields(), "fid");
    String geometry = Names.beside(layer.fields(), "geom");
    String type = kind.title().toUpperCase(Locale.ROOT);
    StringJoiner columns = new StringJoiner(", ", " (", ")");
    columns.add(Database.quote(key) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL");
    if (layer.spatial()) {
      columns.add(Database.quote(geometry) + " " + type);
    }
    for (Field field : layer.fields()) {
      columns.add(Database.quote(field.name()) + " " + sqlType(field.type()));
    }
    database.execute("CREATE TABLE " + Database.quote(layer.name()) + columns);
    catalog.addTable(layer.name(), layer.spatial() ? "features" : "attributes");
    int srs = catalog.srs(layer.crs());
    insertRows(srs);
    if (layer.spatial()) {
      catalog.addGeometry(layer.name(), geometry, type, axes, srs, layer.extent());
      SpatialIndex.create(database, layer, geometry, key);
    }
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

  private void insertRows(int srs) throws SQLException, IOException {
    int before = layer.spatial() ? 2 : 1;
    int largest = 1;
    for (Row row : layer.rows()) {
      Geometry geometry = row.geometry();
      largest = Math.max(largest, geometry == null ? 0 : geometry.getNumPoints());
    }
    Inserts.insert(
        database,
        layer.name(),
        before + layer.fields().size(),
        layer.rows().size(),
        VERTICES_AT_ONCE / largest,
        (number, insert, first) -> {
          Row row = layer.rows().get(number);
          insert.setInt(first, number + 1);
          if (layer.spatial()) {
            insert.setBytes(first + 1, blob(row.geometry(), srs));
          }
          for (int i = 0; i < row.values().length; i++) {
            insert.setObject(first + before + i, sqlValue(row.values()[i], layer.fields().get(i)));
          }
        });
  }

  private byte @Nullable [] blob(@Nullable Geometry geometry, int srs) throws IOException {
    if (geometry == null) {
      return null;
    }
    Axes own = Axes.of(geometry);
    axes.add(own);
    return Blobs.write(Geometries.as(kind, geometry), own, srs);
  }

  private @Nullable Object sqlValue(@Nullable Object value, Field field) {
    if (value instanceof Number number && Double.isNaN(number.doubleValue())) {
      warnings.add(
          "field " + Problems.quote(field.name()) + " has NaN, which GeoPackage stores as null");
    } else if (value instanceof Timestamp time && !isStandard(time)) {
      warnings.add(
          "field "
              + Problems.quote(field.name())
              + " keeps its times as they came, with their offset or the lack of one and with all"
              + " their digits. Strict validators of GeoPackage want milliseconds in UTC.");
    }
    return value instanceof java.util.Date ? Values.text(value) : value;
  }

  @SuppressWarnings("JavaUtilDate") // The digits of the second are what is asked for.
  private static boolean isStandard(Timestamp time) {
    return ZoneOffset.UTC.equals(Moment.offset(time)) && time.getNanos() % 1_000_000 == 0;
  }
}
