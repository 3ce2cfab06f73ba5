package org.exactoverlay.testkit;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;

/** Just enough of three formats to read trusted polygon layers without the project's readers. */
public final class PolygonFiles {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private PolygonFiles() {}

  /** The geometries of a GeoPackage's first layer. */
  public static List<Geometry> geoPackage(Path file) {
    List<Geometry> geometries = new ArrayList<>();
    forEachRow(file, "NULL", (blob, none) -> geometries.add(fromBlob(blob)));
    return List.copyOf(geometries);
  }

  /** One field of a GeoPackage's first layer, as text. */
  public static List<String> geoPackageField(Path file, String field) {
    List<String> values = new ArrayList<>();
    forEachRow(file, quoted(field), (blob, value) -> values.add(String.valueOf(value)));
    return List.copyOf(values);
  }

  /** Each geometry of a GeoPackage's first layer with its value in one field, holding none. */
  public static void geoPackage(
      Path file, String field, BiConsumer<Geometry, @Nullable Object> consumer) {
    forEachRow(file, quoted(field), (blob, value) -> consumer.accept(fromBlob(blob), value));
  }

  private static void forEachRow(
      Path file, String expression, BiConsumer<byte[], @Nullable Object> consumer) {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    try (Connection connection = config.createConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      String query;
      try (ResultSet layer =
          statement.executeQuery("SELECT column_name, table_name FROM gpkg_geometry_columns")) {
        layer.next();
        query =
            "SELECT %s, %s FROM %s ORDER BY rowid"
                .formatted(quoted(layer.getString(1)), expression, quoted(layer.getString(2)));
      }
      try (ResultSet rows = statement.executeQuery(query)) {
        while (rows.next()) {
          consumer.accept(rows.getBytes(1), rows.getObject(2));
        }
      }
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot read " + file, e);
    }
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  private static Geometry fromBlob(byte[] blob) {
    int envelopeBytes = new int[] {0, 32, 48, 48, 64}[(blob[3] >> 1) & 7];
    try {
      return new WKBReader(FACTORY).read(Arrays.copyOfRange(blob, 8 + envelopeBytes, blob.length));
    } catch (ParseException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The geometries of a GeoJSON feature collection. */
  public static List<Geometry> geoJson(Path file) {
    JsonObject root;
    try {
      root = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Geometry> layer = new ArrayList<>();
    for (JsonElement feature : root.getAsJsonArray("features")) {
      JsonObject geometry = feature.getAsJsonObject().getAsJsonObject("geometry");
      JsonArray coordinates = geometry.getAsJsonArray("coordinates");
      layer.add(
          geometry.get("type").getAsString().equals("Polygon")
              ? polygon(coordinates)
              : FACTORY.createMultiPolygon(
                  coordinates.asList().stream()
                      .map(PolygonFiles::polygon)
                      .toArray(Polygon[]::new)));
    }
    return layer;
  }

  private static Polygon polygon(JsonElement json) {
    List<LinearRing> rings = new ArrayList<>();
    for (JsonElement ring : json.getAsJsonArray()) {
      rings.add(
          FACTORY.createLinearRing(
              ring.getAsJsonArray().asList().stream()
                  .map(JsonElement::getAsJsonArray)
                  .map(xy -> new Coordinate(xy.get(0).getAsDouble(), xy.get(1).getAsDouble()))
                  .toArray(Coordinate[]::new)));
    }
    return polygon(rings);
  }

  private static Polygon polygon(List<LinearRing> rings) {
    return FACTORY.createPolygon(
        rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }

  /** The geometries of a .shp file. A null shape is an empty multipolygon. */
  public static List<Geometry> shapefile(Path file) {
    ByteBuffer bytes;
    try {
      bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Geometry> layer = new ArrayList<>();
    for (int at = 100; at < bytes.limit(); at += 8 + 2 * bytes.getInt(at + 4)) {
      ByteBuffer shape = bytes.slice(at + 8, 2 * bytes.getInt(at + 4));
      layer.add(nested(rings(shape.order(ByteOrder.LITTLE_ENDIAN))));
    }
    return layer;
  }

  private static List<LinearRing> rings(ByteBuffer shape) {
    List<LinearRing> rings = new ArrayList<>();
    int count = shape.getInt(0) == 0 ? 0 : shape.getInt(36);
    for (int ring = 0; ring < count; ring++) {
      int from = shape.getInt(44 + 4 * ring);
      int to = shape.getInt(ring + 1 < count ? 48 + 4 * ring : 40);
      Coordinate[] points = new Coordinate[to - from];
      for (int i = 0; i < points.length; i++) {
        int at = 44 + 4 * count + 16 * (from + i);
        points[i] = new Coordinate(shape.getDouble(at), shape.getDouble(at + 8));
      }
      rings.add(FACTORY.createLinearRing(points));
    }
    return rings;
  }

  /** A counter-clockwise ring is a hole of the smallest shell around it, or else a shell itself. */
  private static Geometry nested(List<LinearRing> rings) {
    List<List<LinearRing>> polygons = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    for (LinearRing ring : rings) {
      if (Area.ofRingSigned(ring.getCoordinates()) < 0) {
        holes.add(ring);
      } else {
        polygons.add(new ArrayList<>(List.of(ring)));
      }
    }
    for (LinearRing hole : holes) {
      polygons.stream()
          .filter(polygon -> surrounds(polygon.get(0), hole))
          .min(
              Comparator.comparingDouble(polygon -> polygon.get(0).getEnvelopeInternal().getArea()))
          .ifPresentOrElse(
              polygon -> polygon.add(hole), () -> polygons.add(new ArrayList<>(List.of(hole))));
    }
    return FACTORY.createMultiPolygon(
        polygons.stream().map(PolygonFiles::polygon).toArray(Polygon[]::new));
  }

  private static boolean surrounds(LinearRing shell, LinearRing hole) {
    return shell.getEnvelopeInternal().covers(hole.getEnvelopeInternal())
        && Arrays.stream(hole.getCoordinates())
            .limit(3)
            .allMatch(point -> PointLocation.isInRing(point, shell.getCoordinates()));
  }
}
