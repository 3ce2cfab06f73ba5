package org.exactoverlay.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.exactoverlay.formats.Fixtures.SQUARE;
import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.bits;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.geometries;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.named;
import static org.exactoverlay.formats.Fixtures.names;
import static org.exactoverlay.formats.Fixtures.patch;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.sample;
import static org.exactoverlay.formats.Fixtures.shapes;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

class ShapefileTest {
  @TempDir Path folder;

  private Path file(String extension) {
    return folder.resolve("a." + extension);
  }

  /** A table with these bytes as its one value. */
  private Path encoded(String text, String charset, String page, int language) throws IOException {
    byte[] bytes = text.getBytes(charset);
    write(named("x".repeat(bytes.length)), file("shp"));
    patch(file("dbf"), dbf -> dbf.put(29, (byte) language).put(66, bytes));
    Files.delete(file("cpg"));
    if (page != null) {
      Files.writeString(file("cpg"), page + "\r\n");
    }
    return file("shp");
  }

  @ParameterizedTest
  @CsvSource({
    "Łódź, windows-1250, 1250, 0",
    "Łódź, windows-1250, ANSI 1250, 87",
    "Łódź, ISO-8859-2, 88592, 0",
    "Doña, ISO-8859-1, ISO-8859-1, 0",
    "Doña, UTF-8, 65001, 3",
    "Doña, UTF-8, \uFEFFutf8, 0",
    "Doña, IBM850, OEM 850, 0",
    "東京①, windows-31j, 932, 0",
    "北京, GBK, 936, 0",
    "ไทย, x-windows-874, 874, 0",
    "Москва, windows-1251, , 201",
    "Москва, IBM866, , 101",
    "Doña, windows-1252, , 87",
    "Doña, UTF-8, , 87",
    "Doña, UTF-8, , 0"
  })
  void textFollowsTheCpgOrTheLanguageByteOrItsOwnBytes(
      String text, String charset, String page, int language) throws IOException {
    LayerFile file = read(encoded(text, charset, page, language));
    assertEquals(List.of(text), column(file, "name"));
    assertEquals(List.of(), file.warnings());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 64})
  void paddingAfterRecordsIsSkippedWithOrWithoutTheIndex(int padding) throws IOException {
    List<String> points = IntStream.range(0, 300).mapToObj(i -> "POINT (" + i + " 1)").toList();
    Path shp = write(shapes(points.toArray()), folder.resolve("p.shp"));
    byte[] clean = Files.readAllBytes(shp);
    int step = 28 + padding;
    ByteBuffer padded = ByteBuffer.allocate(100 + 300 * step).put(clean, 0, 100);
    for (int i = 0; i < 300; i++) {
      padded.put(100 + i * step, clean, 100 + i * 28, 28);
    }
    Files.write(shp, padded.putInt(24, padded.capacity() / 2).array());
    patch(
        folder.resolve("p.shx"),
        shx -> {
          for (int i = 0; i < 300; i++) {
            shx.order(ByteOrder.BIG_ENDIAN)
                .putInt(100 + 8 * i, 50 + i * step / 2)
                .putInt(104 + 8 * i, step / 2 - 4);
          }
        });
    assertEquals(points, texts(read(shp)));
    assertEquals(List.of(), read(shp).warnings());
    Files.delete(folder.resolve("p.shx"));
    assertEquals(points, texts(read(shp)));
  }

  @Test
  void aGuessedOrWrongCharacterSetNamesTheOptionThatSettlesIt() throws IOException {
    for (String text : List.of("Doña", "Bogotá")) {
      LayerFile guessed = read(encoded(text, "windows-1252", null, 0));
      assertEquals(List.of(text), column(guessed, "name"));
      assertSays(guessed.warnings(), "a.shp", "--encoding");
      assertSays(
          read(encoded(text, "windows-1252", "UTF-8", 0)).warnings(),
          "not valid UTF-8",
          "--encoding");
    }
    ReadOptions polish = ReadOptions.defaults().withEncoding(Charset.forName("windows-1250"));
    assertEquals(
        List.of("Łódź"),
        column(LayerFiles.read(encoded("Łódź", "windows-1250", "UTF-8", 0), polish), "name"));
  }

  @Test
  void extensionsMayBeInUpperCaseAndCompanionsMissing() throws IOException {
    LayerFile whole = read(sample("counties.shp"));
    for (String extension : List.of("SHP", "DBF", "shx", "Prj")) {
      Files.copy(sample("counties." + extension.toLowerCase(Locale.ROOT)), file(extension));
    }
    assertEquals(whole.crs(), read(file("SHP")).crs());
    Files.write(file("shx"), Arrays.copyOf(Files.readAllBytes(file("shx")), 500));
    assertSays(read(file("SHP")).warnings(), ".shx");
    Files.delete(file("shx"));
    Files.delete(file("Prj"));
    assertEquals(Optional.empty(), read(file("SHP")).crs());
    assertEquals(column(whole, "name"), column(read(file("SHP")), "name"));
    Files.delete(file("DBF"));
    assertEquals(geometries(whole), geometries(read(file("SHP"))));
    assertSays(read(file("SHP")).warnings(), "no .dbf");
  }

  @Test
  void aDeletedRowTakesItsShapeWithItAndIdsStay() throws IOException {
    write(
        layer(
            List.of("name"),
            row("POINT (0 0)", "a"),
            row("POINT (1 1)", "b"),
            row("POINT (2 2)", "c")),
        file("shp"));
    patch(file("dbf"), dbf -> dbf.put(65 + 2, (byte) '*'));
    LayerFile file = read(file("shp"));
    assertEquals(List.of("a", "c"), column(file, "name"));
    assertEquals(List.of("POINT (0 0)", "POINT (2 2)"), texts(file));
    assertEquals("a.2", features(file).get(1).getID());
  }

  @Test
  void aMemoFieldIsNotPassedOffAsText() throws IOException {
    write(named("12"), file("shp"));
    patch(file("dbf"), dbf -> dbf.put(32 + 11, (byte) 'M'));
    assertSays(read(file("shp")).warnings(), "'name'", "'M'");
  }

  @Test
  void theIndexGivesTheOrderOfRecords() throws IOException {
    write(shapes("POINT (0 0)", "POINT (1 1)"), file("shp"));
    patch(
        file("shx"),
        shx -> {
          long first = shx.getLong(100);
          shx.putLong(100, shx.getLong(108)).putLong(108, first);
        });
    assertEquals(List.of("POINT (1 1)", "POINT (0 0)"), texts(read(file("shp"))));
  }

  /** A polygon record with exactly these paths: lines, relabelled. */
  private LayerFile rings(Object lines) throws IOException {
    write(shapes(lines), file("shp"));
    patch(file("shp"), shp -> shp.putInt(32, 5).putInt(108, 5));
    return read(file("shp"));
  }

  @Test
  void ringsNestByPositionInAnyOrderAndDirectionOpenOrClosed() throws IOException {
    Geometry expected =
        wkt(
            "MULTIPOLYGON (((0 0,0 9,9 9,9 0,0 0), (0 0,8 1,8 8,1 8,0 0)), ((2 2,2 7,7 7,7 2,2 2), (3 3,4 3,4 4,3 3)), ((9 9,9 12,12 9,9 9)))");
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      List<LineString> paths = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        Geometry ring = expected.getBoundary().getGeometryN(i);
        Coordinate[] points = (random.nextBoolean() ? ring : ring.reverse()).getCoordinates();
        paths.add(
            ring.getFactory()
                .createLineString(Arrays.copyOf(points, points.length - random.nextInt(2))));
      }
      Collections.shuffle(paths, random);
      assertEquals(
          expected.norm(),
          geometries(rings(expected.getFactory().buildGeometry(paths))).get(0).norm());
    }
    assertSays(
        rings("MULTILINESTRING ((0 0,0 9,9 9,0 0), (1 3,1 4,2 4,1 3))").warnings(),
        "read as holes");
  }

  @Test
  void directionSettlesRingsThatCross() throws IOException {
    assertEquals(
        List.of("MULTIPOLYGON (((0 0, 0 9, 9 9, 9 0, 0 0), (8 1, 11 1, 11 2, 8 1)))"),
        texts(rings("MULTILINESTRING ((0 0,0 9,9 9,9 0,0 0), (8 1,11 1,11 2,8 1))")));
    assertEquals(
        2,
        geometries(rings("MULTILINESTRING ((0 0,0 9,9 9,9 0,0 0), (8 1,11 2,11 1,8 1))"))
            .get(0)
            .getNumGeometries());
  }

  @Test
  void thousandsOfHolesAndIslandsFindTheirShells() throws IOException {
    GeometryFactory factory = new GeometryFactory();
    List<LinearRing> holes = new ArrayList<>();
    List<Polygon> parts = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      Envelope cell = new Envelope(10 * i + 1, 10 * i + 9, 1, 9);
      holes.add(((Polygon) factory.toGeometry(cell)).getExteriorRing());
      cell.expandBy(-1);
      parts.add((Polygon) factory.toGeometry(cell));
    }
    parts.add(
        factory.createPolygon(
            ((Polygon) factory.toGeometry(new Envelope(0, 50_000, 0, 10))).getExteriorRing(),
            holes.toArray(LinearRing[]::new)));
    Geometry lakes = factory.buildGeometry(parts);
    LayerFile back = read(write(shapes(lakes), file("shp")));
    assertEquals(lakes.norm(), geometries(back).get(0).norm());
    assertEquals(List.of(), back.warnings());
  }

  @Test
  void aSliverOneUlpWideIsWrittenClockwiseAndStaysAHole() throws IOException {
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      double x = 1 + random.nextDouble();
      double y = 5 + random.nextDouble();
      String sliver =
          "("
              + x
              + " "
              + x
              + ","
              + y
              + " "
              + y
              + ",3 "
              + (random.nextBoolean() ? Math.nextUp(3.0) : Math.nextDown(3.0))
              + ","
              + x
              + " "
              + x
              + ")";
      Geometry holed = wkt("MULTIPOLYGON (((0 0,0 9,9 9,9 0,0 0)," + sliver + "))");
      List<Geometry> back =
          geometries(read(write(shapes(holed, "POLYGON (" + sliver + ")"), file("shp"))));
      assertEquals(holed.norm(), back.get(0).norm());
      assertFalse(Orientation.isCCW(back.get(1).getCoordinates()));
    }
  }

  @Test
  void aBandOneUlpWideKeepsItsHole() throws IOException {
    Random random = new Random(4);
    GeometryFactory factory = new GeometryFactory();
    for (int trial = 0; trial < 100; trial++) {
      double far = 1000 * (1 + random.nextDouble());
      Coordinate[] shell = {
        new Coordinate(0, 0), new Coordinate(0, far), new Coordinate(far, 0), new Coordinate(0, 0)
      };
      Coordinate corner = new Coordinate(1e-30, 1e-30);
      Coordinate[] hole = {
        corner, new Coordinate(far, 0), new Coordinate(1e-30, Math.nextDown(far)), corner
      };
      Polygon band =
          factory.createPolygon(
              factory.createLinearRing(shell), new LinearRing[] {factory.createLinearRing(hole)});
      Geometry holeFirst =
          factory.buildGeometry(
              List.of(factory.createLineString(hole), factory.createLineString(shell)));
      assertEquals(bits(band), bits(geometries(rings(holeFirst)).get(0)));
    }
  }

  @Test
  void whatATableCannotHoldIsReported() throws IOException {
    SimpleFeatureCollection wide =
        layer(
            List.of("population_2020", "population_2010", "Population", "größenklasse", "at"),
            row(SQUARE, 1, 2, Double.NaN, "é".repeat(200), Instant.EPOCH));
    assertSays(
        LayerFiles.write(wide, file("shp"), WriteOptions.defaults()),
        "'population_2020' to 'populati_2'",
        "cut to the 254 bytes",
        "NaN",
        "'at' is written as text");
    LayerFile back = read(file("shp"));
    assertEquals(List.of("populati_2", "populati_3", "Population", "größenkl", "at"), names(back));
    assertEquals(List.of("é".repeat(127)), column(back, "größenkl"));
    assertEquals(List.of("1970-01-01T00:00:00.000Z"), column(back, "at"));
  }

  @Test
  void mixedShapesAndMoreThanTwoGigabytesAreRefusedWithAdvice() {
    assertSays(
        assertThrows(IOException.class, () -> write(shapes(SQUARE, "POINT (1 1)"), file("shp"))),
        "mixed",
        ".gpkg");
    Geometry megabyte =
        new GeometryFactory().createLineString(new PackedCoordinateSequence.Double(1 << 16, 2, 0));
    SimpleFeatureCollection huge = shapes(Collections.nCopies(2048, megabyte).toArray());
    assertSays(assertThrows(IOException.class, () -> write(huge, file("shp"))), "2 GB", ".gpkg");
    assertArrayEquals(new String[0], folder.toFile().list());
  }

  private Path zip(Charset names, String... bases) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file("ZIP")), names)) {
      for (String base : bases) {
        for (String extension : List.of("shp", "dbf")) {
          zip.putNextEntry(new ZipEntry(base + "." + extension.toUpperCase(Locale.ROOT)));
          Files.copy(sample("counties." + extension), zip);
        }
      }
    }
    return file("ZIP");
  }

  @Test
  void aZipMayHaveFoldersOddNamesAndSeveralShapefiles() throws IOException {
    LayerFile one = read(zip(Charset.forName("IBM437"), "../data/comté", "__MACOSX/data/._comté"));
    assertEquals("comté", one.name());
    assertEquals(column(read(sample("counties.shp")), "fips"), column(one, "fips"));
    assertRefused(zip(UTF_8, "x/a", "b"), "--layer", "'x/a', 'b'");
    assertEquals("a", LayerFiles.read(file("ZIP"), ReadOptions.defaults().withLayer("A")).name());
    assertRefused(zip(UTF_8), "no Shapefile");
  }
}
