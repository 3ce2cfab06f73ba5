package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.crs;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.ids;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.names;
import static org.exactoverlay.formats.Fixtures.patch;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.types;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Date;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.exactoverlay.testkit.Prerequisites;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A folder, a pattern or every layer of a file, as one layer. */
class ManyFilesTest {
  private static final Envelope ORIGIN = new Envelope(0, 1, 0, 1);
  private static final ReadOptions NEAR = ReadOptions.defaults().withWindow(List.of(ORIGIN));
  private static final ReadOptions EVERY = ReadOptions.defaults().withLayer("*");

  @TempDir Path folder;

  private Path text(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private void points(String... names) throws IOException {
    for (String name : names) {
      text(name, "WKT,n\nPOINT (0 0),1\n");
    }
  }

  private Path write(String name, WriteOptions options, Object[]... rows) throws IOException {
    LayerFiles.write(layer(List.of("n"), rows), folder.resolve(name), options);
    return folder.resolve(name);
  }

  private Path write(String name, Object[]... rows) throws IOException {
    return write(name, WriteOptions.defaults(), rows);
  }

  private static WriteOptions in(String crs) throws IOException {
    return WriteOptions.defaults().withCrs(CrsDefinition.parse(crs));
  }

  private static String refusal(Path path) {
    return assertThrows(IOException.class, () -> read(path)).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      .            | B.csv a10.csv a2.csv x/c.csv x/y[1]/d.csv
      *            | B.csv a10.csv a2.csv x/c.csv x/y[1]/d.csv
      *.csv        | B.csv a10.csv a2.csv
      a?.csv       | a2.csv
      {a2,B}.csv   | B.csv a2.csv
      */*.csv      | x/c.csv
      x/**/*.csv   | c.csv y[1]/d.csv
      x/y[1]/*.csv | d.csv
      """)
  void filesComeInTheOrderOfTheirNames(String path, String expected) throws IOException {
    points("a2.csv", "x/y[1]/d.csv", "a10.csv", "x/c.csv", "B.csv");
    points(".a.csv", ".old/a.csv", "__MACOSX/a.csv", "_SUCCESS", "README.txt", "a2.csv.xml");
    LayerFile file = read(folder.resolve(path));
    assertEquals(expected, String.join(" ", ids(file)).replace(":1", ""));
    assertEquals(List.of(), file.warnings());
  }

  @Test
  void whatMayHoldFeaturesIsNotPassedOverInSilence() throws IOException {
    points("a.csv", "a.tsv", "a.json", "_b.csv", "_temporary/c.csv", "out.csv");
    ReadOptions options = ReadOptions.defaults().withOutputs(List.of(folder.resolve("./out.csv")));
    LayerFile file = LayerFiles.read(folder, options);
    assertEquals(List.of("a.csv:1", "a.tsv:1"), ids(file));
    assertSays(
        file.warnings(),
        "both read",
        "describe it",
        "'_b.csv'",
        "_temporary",
        "'out.csv' is an output");
    assertSays(refusal(folder.resolve("*.shp")), "no such file", "pattern");
    assertSays(refusal(text("none/README.txt", "").getParent()), "no file of a format");
    assertSays(refusal(text("t/_delta_log/0.json", "").getParent().getParent()), "deleted rows");
  }

  @ParameterizedTest
  @CsvSource({
    "b.parquet, junk, not Parquet",
    "b.geojson, '', the file is empty",
    "b.csv.gz, junk, packed",
    "b.csv, 'name\nx', no geometry"
  })
  void oneUnreadableFileIsNamed(String name, String content, String cause) throws IOException {
    points("a.csv", "c.csv");
    Path bad = text(name, content);
    assertSays(refusal(folder), "Cannot read " + bad + ": ", cause);
  }

  @Test
  void fieldsAreMergedByNameAndWidened() throws IOException {
    text("a.csv", "WKT,n,big,day,code,blank,a\nPOINT (0 0),1,9007199254740993,2024-01-02,01,,x\n");
    text("b.csv", "b,WKT,N,big,day,code,blank\ny,POINT (1 1),0.5,0.5,2024-01-02T03:04:05Z,7,7\n");
    LayerFile file = read(folder);
    assertEquals(List.of("n", "big", "day", "code", "blank", "a", "b"), names(file));
    assertEquals(List.of(1.0, 0.5), column(file, "n"));
    assertEquals(List.of("9007199254740993", "0.5"), column(file, "big"));
    assertEquals(java.sql.Timestamp.class, types(file).get("day"));
    assertEquals(List.of("01", "7"), column(file, "code"));
    assertEquals(Arrays.asList(null, 7), column(file, "blank"));
    assertEquals(Arrays.asList("x", null), column(file, "a"));
    assertEquals(Arrays.asList(null, "y"), column(file, "b"));
    assertSays(file.warnings(), "'big' has different types", "'code' has different types");
  }

  /** They are large enough to be copied on another thread. */
  @ParameterizedTest
  @ValueSource(longs = {0, 1 << 26})
  void rowsKeepTheirOrderAndValuesInAnyMemory(long memory) throws IOException {
    for (int file = 0; file < 4; file++) {
      StringBuilder rows = new StringBuilder("WKT,n\n");
      for (int n = 400 * file; n < 400 * (file + 1); n++) {
        rows.append("POINT (" + n + " 0)," + n + (file == 3 ? ".0\n" : "\n"));
      }
      text(file + ".csv", rows.toString());
    }
    ReadOptions options = ReadOptions.defaults().withMemory(memory);
    List<SimpleFeature> all = features(LayerFiles.read(folder, options));
    assertEquals(1600, all.size());
    for (int n = 0; n < all.size(); n++) {
      assertEquals(
          List.of(Fixtures.wkt("POINT (" + n + " 0)"), (double) n), all.get(n).getAttributes());
      assertTrue(all.get(n).getID().endsWith("." + n / 400 + ".csv:" + (n % 400 + 1)));
    }
    text("4.fgb", "junk");
    assertSays(assertThrows(IOException.class, () -> LayerFiles.read(folder, options)), "4.fgb");
  }

  @Test
  void hivesFoldersAreFields() throws IOException {
    points(
        "year=2023/fips=01/town=S%C3%A3o A+B%2F1/day=2024-01-02/n=9/a.csv",
        "year=2024/fips=12/town=__HIVE_DEFAULT_PARTITION__/day=NULL/a.csv", "z.csv");
    LayerFile file = read(folder);
    assertEquals(Arrays.asList(2023, 2024, null), column(file, "year"));
    assertEquals(Arrays.asList("01", "12", null), column(file, "fips"));
    assertEquals(Arrays.asList("São A+B/1", null, null), column(file, "town"));
    assertEquals(Arrays.asList(Date.valueOf("2024-01-02"), null, null), column(file, "day"));
    assertEquals(List.of(1, 1, 1), column(file, "n"));
  }

  @Test
  void anotherCrsIsRefusedUnlessTheCallerTakesItOn() throws IOException {
    write("a.fgb", row("POINT (0 0)", 1));
    write("b.fgb", in("EPSG:25832"), row("POINT (0 0)", 2));
    assertEquals("EPSG:25832", crs(read(folder)));
    assertSays(read(folder).warnings(), folder.resolve("a.fgb") + ": it has no CRS");
    WindowSource onlyInUtm = crs -> Optional.of(crs.isPresent() ? List.of(ORIGIN) : List.of());
    assertEquals(
        List.of(1, 2),
        column(LayerFiles.read(folder, ReadOptions.defaults().withWindow(onlyInUtm)), "n"));
    write("c.fgb", in("EPSG:23032"), row("POINT (0 0)", 3));
    assertSays(refusal(folder), "'c.fgb' has another CRS", "withMixedCrs");
    assertEquals(
        Map.of("c.fgb", "EPSG:23032"),
        LayerFiles.read(folder, ReadOptions.defaults().withMixedCrs(true)).crsByFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "fgb", "shp", "gpkg"})
  void aFileOutOfReachIsNotRead(String extension) throws IOException {
    write("a." + extension, row("LINESTRING (0 0, 1 1)", 1));
    Object[] far = row("LINESTRING (70 0, 70.123 1, 71 1)", 2);
    Path victim = write("b." + extension, far, far, far);
    patch(
        victim,
        bytes -> {
          if (extension.equals("parquet")) {
            bytes.put(4, new byte[40]);
          }
          // Gives the lines an absurd count of points or ordinates.
          for (int at = 28; at + 8 < bytes.limit(); at++) {
            if (bytes.getDouble(at) == 70.123) {
              bytes.putInt(at - (extension.equals("shp") ? 24 : 20), Integer.MAX_VALUE / 16);
            }
          }
        });
    assertSays(refusal(folder), victim.toString());
    LayerFile near = LayerFiles.read(folder, NEAR);
    assertEquals(List.of(1), column(near, "n"));
    assertEquals(3, near.unread());
  }

  /** Files of any format, kind and type, some far and some near, in memory or not. */
  @Test
  void aWindowChangesNeitherTheTypesNorTheHighestDimension() throws IOException {
    List<String> shapes =
        List.of("POINT (X 0)", "LINESTRING (X 0, X 1)", "POLYGON ((X 0, X 1, X.5 1, X 0))");
    List<Object> values =
        List.of(7, 7L, (1L << 53) + 1, 0.5, 0.5f, "x", true, Date.valueOf("2024-01-02"));
    List<String> formats = List.of("fgb", "fgb", "shp", "parquet", "geojson");
    long unread = 0;
    for (int seed = 0; seed < Integer.getInteger("parts.rounds", 25); seed++) {
      Random random = new Random(seed * 7919L);
      Path own = Files.createDirectory(folder.resolve("s" + seed));
      for (int file = 0; file < 3; file++) {
        String shape = shapes.get(random.nextInt(shapes.size()));
        Object value = values.get(random.nextInt(random.nextBoolean() ? 4 : values.size()));
        Object[] first = row(shape.replace("X", random.nextInt(3) == 0 ? "0" : "50"), value);
        Object[] second = row(shape.replace("X", random.nextInt(3) == 0 ? "0" : "60"), null);
        var features = layer(List.of("n"), first, second);
        if (random.nextInt(4) == 0) {
          features.toArray(new SimpleFeature[0])[0].setAttribute("n", null);
        }
        String name = file + "." + formats.get(random.nextInt(formats.size()));
        LayerFiles.write(features, own.resolve(name), in("EPSG:4326"));
      }
      LayerFile whole = read(own);
      LayerFile part = LayerFiles.read(own, seed % 2 == 0 ? NEAR : NEAR.withMemory(0));
      assertEquals(types(whole), types(part), "seed " + seed);
      assertEquals(near(whole), near(part), "seed " + seed);
      assertEquals(dimension(whole), dimension(part), "seed " + seed);
      assertEquals(6, features(part).size() + part.unread());
      unread += part.unread();
    }
    assertTrue(unread > 25);
  }

  private static List<String> near(LayerFile file) {
    List<String> rows = new ArrayList<>();
    for (SimpleFeature feature : features(file)) {
      Geometry geometry = (Geometry) feature.getDefaultGeometry();
      if (geometry.getEnvelopeInternal().intersects(ORIGIN)) {
        rows.add(feature.getID() + Fixtures.bits(geometry) + feature.getAttribute("n"));
      }
    }
    return rows;
  }

  /** As an overlay finds it: by the features, or else by the schema. */
  private static int dimension(LayerFile file) {
    String type = file.featuresWithoutCrs().getSchema().getType(0).getBinding().getSimpleName();
    return Fixtures.geometries(file).stream()
        .mapToInt(Geometry::getDimension)
        .max()
        .orElse(type.contains("Point") ? 0 : type.contains("Line") ? 1 : 2);
  }

  @Test
  void fewFilesAreOpenAtOnceAndTheCountOfRowsOnlyRises() throws IOException {
    Object system = ManagementFactory.getOperatingSystemMXBean();
    Prerequisites.require(system instanceof UnixOperatingSystemMXBean, "a count of open files");
    UnixOperatingSystemMXBean unix = (UnixOperatingSystemMXBean) system;
    Path first = write("p.parquet", row("POINT (0 0)", 1));
    for (int i = 0; i < 60; i++) {
      Files.copy(first, folder.resolve("athena" + i));
    }
    List<Long> counts = new ArrayList<>();
    List<Long> open = new ArrayList<>();
    ReadOptions options =
        ReadOptions.defaults()
            .withMemory(0)
            .withProgress(
                rows -> {
                  counts.add(rows);
                  open.add(unix.getOpenFileDescriptorCount());
                });
    assertEquals(61, features(LayerFiles.read(folder, options)).size());
    assertEquals(counts.stream().sorted().distinct().toList(), counts);
    assertEquals(61, counts.get(counts.size() - 1));
    assertTrue(open.stream().allMatch(count -> count < open.get(0) + 10), open.toString());
  }

  @Test
  void everyLayerOfAGeoPackageOrAZip() throws IOException {
    Path zip = folder.resolve("both.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (String name : List.of("west", "east")) {
        write("both.gpkg", WriteOptions.defaults().withLayer(name), row("POINT (0 0)", name));
        write(name + ".shp", row("POINT (0 0)", name));
        for (String part : List.of(".shp", ".dbf")) {
          out.putNextEntry(new ZipEntry(name + part));
          Files.copy(folder.resolve(name + part), out);
        }
      }
    }
    LayerFile tables = LayerFiles.read(folder.resolve("both.gpkg"), EVERY);
    assertEquals(List.of("east:1", "west:1"), ids(tables));
    assertEquals(List.of("east", "west"), column(tables, "n"));
    assertEquals(
        List.of("both.gpkg:east:1", "both.gpkg:west:1", "both.zip:east:0", "both.zip:west:0"),
        ids(LayerFiles.read(folder.resolve("both.*"), EVERY)));
    assertEquals(List.of("east.shp:0"), ids(LayerFiles.read(folder.resolve("east.shp"), EVERY)));
  }
}
