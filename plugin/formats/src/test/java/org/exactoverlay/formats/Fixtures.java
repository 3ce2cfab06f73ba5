package org.exactoverlay.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Prerequisites;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.sqlite.SQLiteConfig;

/** Small layers, and short ways to read and write them. */
final class Fixtures {
  static final String SQUARE = "POLYGON ((0 0, 0 9, 9 9, 9 0, 0 0))";
  static final List<String> EXTENSIONS =
      List.of("shp", "zip", "gpkg", "geojson", "geojsonl", "fgb", "csv", "parquet");

  private Fixtures() {}

  static Geometry wkt(String text) {
    try {
      return new WKTReader().read(text);
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  /** Each row is a geometry, its WKT or null, and then a value for each name. */
  static SimpleFeatureCollection layer(List<String> names, Object[]... rows) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("test");
    builder.add("the_shape", Geometry.class, (CoordinateReferenceSystem) null);
    for (int i = 0; i < names.size(); i++) {
      builder.add(names.get(i), rows[0][i + 1].getClass());
    }
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> features = new ArrayList<>();
    for (Object[] row : rows) {
      Object[] values = row.clone();
      values[0] = row[0] instanceof String text ? wkt(text) : row[0];
      features.add(
          new SimpleFeatureImpl(values, type, new FeatureIdImpl("test." + features.size()), false));
    }
    return new ListFeatureCollection(type, features);
  }

  static Object[] row(Object... values) {
    return values;
  }

  static SimpleFeatureCollection shapes(Object... geometries) {
    return layer(
        List.of(), Stream.of(geometries).map(g -> new Object[] {g}).toArray(Object[][]::new));
  }

  static SimpleFeatureCollection named(String... names) {
    return layer(
        List.of("name"), Stream.of(names).map(name -> row(SQUARE, name)).toArray(Object[][]::new));
  }

  static LayerFile read(Path path) throws IOException {
    return LayerFiles.read(path, ReadOptions.defaults());
  }

  static Path write(SimpleFeatureCollection features, Path path) throws IOException {
    LayerFiles.write(features, path, WriteOptions.defaults().withOverwrite(true));
    return path;
  }

  static Path sample(String name) {
    return Prerequisites.root().resolve("samples").resolve(name);
  }

  /** A small input that a reader once got wrong. */
  static Path awkward(String name) {
    return Prerequisites.root().resolve("plugin/formats/src/test/resources/awkward").resolve(name);
  }

  /** JSON, with apostrophes for quotes. */
  static Path json(Path path, String text) throws IOException {
    return Files.writeString(path, text.replace('\'', '"'));
  }

  static List<String> ids(LayerFile file) {
    return features(file).stream().map(f -> f.getID().substring(file.name().length() + 1)).toList();
  }

  /** Each feature's values, with its rings in one direction and from one start. */
  static List<List<Object>> contents(LayerFile file) {
    return features(file).stream()
        .map(
            f ->
                f.getAttributes().stream()
                    .map(v -> v instanceof Geometry g ? bits(g.norm()) : v)
                    .toList())
        .toList();
  }

  static String crs(LayerFile file) {
    return file.crs().map(Object::toString).orElse("none");
  }

  /** The first value that the query gives. */
  static String query(Path path, String query) throws SQLException {
    try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + path);
        ResultSet result = connection.createStatement().executeQuery(query)) {
      assertTrue(result.next());
      return result.getString(1);
    }
  }

  static List<SimpleFeature> features(LayerFile file) {
    return List.of(file.featuresWithoutCrs().toArray(new SimpleFeature[0]));
  }

  static List<Object> column(LayerFile file, String name) {
    assertNotNull(
        file.featuresWithoutCrs().getSchema().getDescriptor(name), name + " in " + names(file));
    return features(file).stream().map(feature -> feature.getAttribute(name)).toList();
  }

  /** The fields other than the geometry. */
  static List<String> names(LayerFile file) {
    return file.featuresWithoutCrs().getSchema().getAttributeDescriptors().stream()
        .filter(field -> !(field instanceof GeometryDescriptor))
        .map(AttributeDescriptor::getLocalName)
        .toList();
  }

  /** The class of each of those. */
  static Map<String, Class<?>> types(LayerFile file) {
    SimpleFeatureType schema = file.featuresWithoutCrs().getSchema();
    Map<String, Class<?>> types = new LinkedHashMap<>();
    names(file).forEach(name -> types.put(name, schema.getType(name).getBinding()));
    return types;
  }

  static List<Geometry> geometries(LayerFile file) {
    return features(file).stream().map(feature -> (Geometry) feature.getDefaultGeometry()).toList();
  }

  static List<String> texts(LayerFile file) {
    return geometries(file).stream()
        .map(g -> g == null ? null : new WKTWriter(4).write(g))
        .toList();
  }

  /** Every ordinate's bits, nested by part and ring. A single geometry equals its multi type. */
  static List<List<String>> bits(Geometry geometry) {
    List<List<String>> parts = new ArrayList<>();
    for (int i = 0;
        geometry != null && !geometry.isEmpty() && i < geometry.getNumGeometries();
        i++) {
      List<String> vertices = new ArrayList<>();
      geometry
          .getGeometryN(i)
          .apply(
              new CoordinateSequenceFilter() {
                @Override
                public void filter(CoordinateSequence path, int k) {
                  vertices.add(
                      k
                          + ": "
                          + path.getX(k)
                          + " "
                          + path.getY(k)
                          + " "
                          + path.getZ(k)
                          + " "
                          + path.getM(k));
                }

                @Override
                public boolean isDone() {
                  return false;
                }

                @Override
                public boolean isGeometryChanged() {
                  return false;
                }
              });
      parts.add(vertices);
    }
    return parts;
  }

  static void assertSays(Object text, String... words) {
    for (String word : words) {
      assertTrue(text.toString().contains(word), () -> "'" + word + "' is not in: " + text);
    }
  }

  static void assertRefused(Path path, String... words) {
    String message = assertThrows(IOException.class, () -> read(path)).getMessage();
    assertSays(message, path.toString());
    assertSays(message.replace(path.toString(), ""), words);
  }

  /** Changes a file's bytes in place, through a little-endian buffer. */
  static void patch(Path path, Consumer<ByteBuffer> change) throws IOException {
    byte[] bytes = Files.readAllBytes(path);
    change.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    Files.write(path, bytes);
  }

  static void sql(Path path, String... statements) throws SQLException {
    try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + path);
        Statement statement = connection.createStatement()) {
      for (String text : statements) {
        statement.execute(text);
      }
    }
  }

  /** The command for another JVM with these classes. */
  static Object[] java(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.concat(
            Stream.of(
                java, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")),
            Stream.of(arguments))
        .toArray();
  }

  /** The standard output of a program that must succeed and print no error. */
  static String run(Object... command) throws IOException, InterruptedException {
    Path errors = Files.createTempFile("errors", ".txt");
    try {
      Process process =
          new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
              .redirectError(errors.toFile())
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertEquals(0, process.waitFor(), Files.readString(errors));
      assertFalse(Files.readString(errors).contains("ERROR"), Files.readString(errors));
      return output;
    } finally {
      Files.delete(errors);
    }
  }
}
