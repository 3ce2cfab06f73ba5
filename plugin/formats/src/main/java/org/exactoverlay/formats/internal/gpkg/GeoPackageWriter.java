package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.Future;
import org.exactoverlay.formats.internal.Boxes;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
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
    if (!layer.spatial()) {
      insertRows(null);
      return;
    }
    Boxes boxes = Boxes.of(layer.rows());
    try (Workers workers = new Workers()) {
      BlobStream blobs = new BlobStream(layer.rows(), boxes, kind, srs, workers);
      Future<int[]> order = workers.start(boxes::hilbertOrder);
      insertRows(blobs);
      catalog.addGeometry(layer.name(), geometry, type, blobs.axes(), srs, boxes.extent());
      SpatialIndex.create(database, layer.name(), geometry, key, boxes, Workers.await(order));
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

  private void insertRows(@Nullable BlobStream blobs) throws SQLException, IOException {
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
          if (blobs != null) {
            insert.setBytes(first + 1, blobs.next());
          }
          for (int i = 0; i < row.values().length; i++) {
            insert.setObject(first + before + i, sqlValue(row.values()[i], layer.fields().get(i)));
          }
        });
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
