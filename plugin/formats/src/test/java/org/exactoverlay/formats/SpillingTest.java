package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.query;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.Values;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The memory that a read or a write is given changes nothing in its result. */
class SpillingTest {
  private static final int ROWS = 3000;
  private static final ReadOptions TIGHT = ReadOptions.defaults().withMemory(0);

  @TempDir Path folder;

  static List<String> extensions() {
    return Fixtures.EXTENSIONS;
  }

  /** Every type, with nulls. In the last row "widens" and the geometry outgrow their types. */
  private static Generated varied() {
    return new Generated(
        List.of("id", "text", "flag", "short", "float", "widens", "day", "at", "bytes", "big"),
        ROWS,
        i -> {
          SplittableRandom random = new SplittableRandom(i);
          Object[] row =
              row(
                  Generated.square(random),
                  ROWS - i,
                  "naïve 😀 " + random.nextInt(100),
                  random.nextBoolean(),
                  (short) random.nextInt(),
                  (float) random.nextDouble(),
                  i < ROWS - 1 ? (Object) i : (Object) (1L << 40),
                  LocalDate.ofEpochDay(random.nextInt(20_000)),
                  Values.temporal("2024-02-29T10:00:0" + i % 10 + ".125+05:30"),
                  new byte[] {(byte) i, 0},
                  BigDecimal.valueOf(random.nextInt(1000), 2));
          if (i == ROWS - 1) {
            row[0] = wkt("MULTIPOLYGON Z (((0 0 1, 0 1 2, 1 1 3, 0 0 1)))");
          } else if (i > 0) {
            row[random.nextInt(2, row.length)] = null;
            row[0] = i % 97 == 0 ? null : i % 101 == 0 ? wkt("POLYGON EMPTY") : row[0];
          }
          return row;
        });
  }

  private static List<String> described(LayerFile file) {
    List<String> lines = new ArrayList<>(file.warnings());
    SimpleFeatureCollection features = file.featuresWithoutCrs();
    lines.add(
        features.size() + " " + Fixtures.crs(file) + " " + new Envelope(features.getBounds()));
    features
        .getSchema()
        .getTypes()
        .forEach(type -> lines.add(type.getName() + " " + type.getBinding()));
    for (SimpleFeature feature : Fixtures.features(file)) {
      lines.add(feature.getID());
      for (Object value : feature.getAttributes()) {
        lines.add(
            value == null
                ? "null"
                : value.getClass()
                    + " "
                    + (value instanceof Geometry shape
                        ? Fixtures.bits(shape)
                        : Values.text(value)));
      }
    }
    return lines;
  }

  private static LayerFile assertReadAlike(Path path) throws IOException {
    LayerFile spilled = LayerFiles.read(path, TIGHT);
    assertTrue(read(path).featuresWithoutCrs() instanceof ListFeatureCollection);
    assertFalse(spilled.featuresWithoutCrs() instanceof ListFeatureCollection);
    assertEquals(described(read(path)), described(spilled));
    return spilled;
  }

  /** A zip and a GeoPackage have the time in them. */
  private static String content(Path path) throws IOException, SQLException {
    if (path.toString().endsWith("gpkg")) {
      assertEquals("ok", query(path, "SELECT rtreecheck('rtree_a_geom')"));
      return described(read(path))
          + query(path, "SELECT group_concat(hex(data)) FROM rtree_a_geom_node");
    } else if (path.toString().endsWith("zip")) {
      return described(read(path)).toString();
    }
    StringBuilder bytes = new StringBuilder();
    for (Path file : LayerFiles.files(path)) {
      bytes.append(Files.exists(file) ? HexFormat.of().formatHex(Files.readAllBytes(file)) : "");
    }
    return bytes.toString();
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void eachFormatIsWrittenAndReadAlike(String extension) throws Exception {
    Path path = folder.resolve("a." + extension);
    for (boolean indexed :
        extension.matches("fgb|parquet") ? List.of(false, true) : List.of(false)) {
      WriteOptions options = WriteOptions.defaults().withOverwrite(true).withSpatialIndex(indexed);
      List<String> warnings = LayerFiles.write(varied(), path, options);
      String roomy = content(path);
      assertEquals(warnings, LayerFiles.write(varied(), path, options.withMemory(0)));
      assertTrue(roomy.equals(content(path)), "the files differ");
    }
    assertTrue(column(assertReadAlike(path), "widens").contains(1L << 40));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id_property.geojson",
        "codes.csv",
        "jsonfg.json",
        "esri.json",
        "times.geojson",
        "padded.shp",
        "lot.gpkg",
        "lonlat.csv"
      })
  void soIsAnAwkwardFile(String name) throws IOException {
    assertFalse(Fixtures.features(assertReadAlike(awkward(name))).isEmpty());
  }

  private Path lines(String name, String header, IntFunction<String> line) throws IOException {
    Stream<String> lines = IntStream.range(0, ROWS).mapToObj(line);
    return Fixtures.json(
        folder.resolve(name), lines.collect(Collectors.joining("\n", header, "\n")));
  }

  @Test
  void codesThatWouldMergeAreFoundAcrossTheWholeFile() throws IOException {
    Path path =
        lines(
            "a.csv",
            "x,y,merges,fine\n",
            i -> "1,2," + (i < ROWS - 1 ? i + ".10" : "7.1") + "," + i + ".50");
    LayerFile file = assertReadAlike(path);
    assertSays(file.warnings(), "'7.10' and '7.1' would be one number");
    assertEquals(7.5, column(file, "fine").get(7));
  }

  @Test
  void soAreARepeatedIdAndALateProperty() throws IOException {
    for (int last : new int[] {-5, -1}) {
      Path path =
          lines(
              "a.geojsonl",
              "",
              i ->
                  "{'geometry':null,'properties':{'id':"
                      + (i < ROWS - 1 ? -5 - i : last + ",'late':'\\ud800'")
                      + "}}");
      LayerFile file = assertReadAlike(path);
      assertEquals(last == -5 ? "1" : "-6", Fixtures.ids(file).get(1));
      assertEquals(Arrays.asList(null, "\ud800"), column(file, "late").subList(ROWS - 2, ROWS));
    }
  }

  @Test
  void neighboursShareAnArcHoweverFarApartTheyAre() throws IOException {
    Path path =
        lines(
            "a.json",
            "",
            i -> {
              int x = i % (ROWS / 2);
              String middle = i == x ? x + ",5" : (x + 3) + ",4";
              return "{'type':'CircularString','coordinates':[["
                  + (x - 5)
                  + ",0],["
                  + middle
                  + "],["
                  + (x + 5)
                  + ",0]]}";
            });
    List<Geometry> arcs =
        Fixtures.geometries(LayerFiles.read(path, TIGHT.withArcTolerance(0.5).withTempDir(folder)));
    assertEquals(arcs.subList(0, ROWS / 2), arcs.subList(ROWS / 2, ROWS));
    assertEquals(List.of("a.json"), List.of(folder.toFile().list()));
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void featuresAreAskedForOnceAndProgressCountsThem(String extension) throws IOException {
    Path path = folder.resolve("a." + extension);
    Generated features = Generated.buildings(ROWS);
    List<Long> written = new ArrayList<>();
    List<Long> read = new ArrayList<>();
    LayerFiles.write(features, path, WriteOptions.defaults().withProgress(written::add));
    LayerFiles.read(path, ReadOptions.defaults().withProgress(read::add));
    assertEquals(1, features.passes);
    assertEquals(List.of(1024L, 2048L, 3000L), written);
    assertEquals(written, read);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "fgb"})
  void anIndexThatWasSortedInFilesFindsWhatAScanDoes(String extension) throws IOException {
    Path path = folder.resolve("a." + extension);
    LayerFiles.write(
        Generated.buildings(ROWS),
        path,
        WriteOptions.defaults().withSpatialIndex(true).withMemory(0));
    Envelope box = new Envelope(10, 30, 40, 50);
    List<Long> visited = new ArrayList<>();
    LayerFile part =
        LayerFiles.read(path, TIGHT.withWindow(List.of(box)).withProgress(visited::add));
    List<Geometry> inside =
        Fixtures.geometries(read(path)).stream()
            .filter(shape -> box.intersects(shape.getEnvelopeInternal()))
            .toList();
    assertEquals(inside, Fixtures.geometries(part));
    assertEquals(List.of((long) inside.size()), visited);
  }

  @Test
  void closingFreesTheFileOfALargeLayerAlone() throws IOException {
    Path path = Fixtures.write(Generated.buildings(100), folder.resolve("a.fgb"));
    LayerFile large = LayerFiles.read(path, TIGHT);
    LayerFile small = read(path);
    large.close();
    small.close();
    assertThrows(UncheckedIOException.class, () -> Fixtures.features(large));
    assertEquals(100, Fixtures.features(small).size());
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void aMissingTemporaryFolderIsNamed(String extension) throws IOException {
    Path path = Fixtures.write(Generated.buildings(ROWS), folder.resolve("a." + extension));
    Path missing = folder.resolve("missing");
    WriteOptions options =
        WriteOptions.defaults().withOverwrite(true).withMemory(0).withTempDir(missing);
    for (IOException e :
        List.of(
            assertThrows(
                IOException.class, () -> LayerFiles.read(path, TIGHT.withTempDir(missing))),
            assertThrows(
                IOException.class,
                () -> LayerFiles.write(Generated.buildings(ROWS), path, options)))) {
      assertSays(e.getMessage(), path.toString(), missing.toString(), "temporary files");
      assertFalse(e.getMessage().contains("damaged"), e.getMessage());
    }
  }
}
