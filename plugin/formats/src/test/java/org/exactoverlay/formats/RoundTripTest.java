package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.SQUARE;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.bits;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.geometries;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.named;
import static org.exactoverlay.formats.Fixtures.names;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.sample;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class RoundTripTest {
  @TempDir Path folder;

  static List<String> extensions() {
    return Fixtures.EXTENSIONS;
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void anyFiniteDoubleComesBackBitForBit(String extension) throws IOException {
    Random random = new Random(1);
    List<Double> values =
        new ArrayList<>(
            List.of(-0.0, Double.MIN_VALUE, -Double.MIN_NORMAL, Double.MAX_VALUE, 1e23, 2e-3, 1e7));
    random
        .longs(2000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(values::add);
    random.doubles(2000, -180, 180).forEach(values::add);
    List<Object[]> rows = new ArrayList<>();
    for (int i = 2; i < values.size(); i++) {
      Coordinate[] ends = {
        new Coordinate(values.get(i - 2), values.get(i - 1), values.get(i)), new Coordinate(0, 1, 2)
      };
      rows.add(row(new GeometryFactory().createLineString(ends), values.get(i - 1)));
    }
    LayerFile back =
        read(
            write(
                layer(List.of("x"), rows.toArray(Object[][]::new)),
                folder.resolve("a." + extension)));
    assertEquals(
        rows.stream().map(r -> bits((Geometry) r[0])).toList(),
        geometries(back).stream().map(Fixtures::bits).toList());
    assertEquals(values.subList(1, rows.size() + 1), column(back, "x"));
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void valuesKeepTheirTypeInAPathWithSpacesAndAccents(String extension) throws IOException {
    List<String> names = List.of("text", "code", "int", "long", "real", "day", "flag");
    Object[] first =
        row(
            SQUARE,
            "é \"北\", ;\n😀",
            "007",
            Integer.MAX_VALUE / 10,
            Long.MIN_VALUE,
            2.0,
            java.sql.Date.valueOf("1899-12-31"),
            true);
    Path path =
        Files.createDirectory(folder.resolve("Données d'été #1 %20?x=y"))
            .resolve("ça va." + extension);
    LayerFile back =
        read(
            write(
                layer(names, first, row(SQUARE, null, null, null, null, null, null, null)), path));
    assertEquals(names, names(back));
    assertEquals("ça va", back.name());
    for (int i = 0; i < names.size(); i++) {
      assertEquals(Arrays.asList(first[i + 1], null), column(back, names.get(i)));
    }
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void nullAndEmptyGeometriesKeepTheirRows(String extension) throws IOException {
    String square = extension.startsWith("geojson") ? wkt(SQUARE).reverse().toText() : SQUARE;
    for (String text : List.of(square, "POINT (1 2)", "LINESTRING (1 2, 3 4)")) {
      SimpleFeatureCollection rows =
          layer(
              List.of("n"),
              row(null, 1),
              row(text.split(" ")[0] + " EMPTY", 2),
              row("GEOMETRYCOLLECTION EMPTY", 3),
              row(text, 4));
      LayerFile back = read(write(rows, folder.resolve("a." + extension)));
      assertEquals(List.of(1, 2, 3, 4), column(back, "n"));
      assertEquals(
          List.of(List.of(), List.of(), List.of(), bits(wkt(text))),
          geometries(back).stream().map(Fixtures::bits).toList());
    }
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void aLayerMayHaveNoRowsAndNoCrs(String extension) throws IOException {
    SimpleFeatureCollection none = new ListFeatureCollection(named("a").getSchema());
    assertEquals(List.of(), features(read(write(none, folder.resolve("a." + extension)))));
    assertEquals(Optional.empty(), read(write(named("a"), folder.resolve("a." + extension))).crs());
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void oneCrsIsEqualInEveryFormat(String extension) throws IOException {
    LayerFile counties = read(sample("counties.shp"));
    assertEquals(
        counties.crs(), read(write(counties.features(), folder.resolve("a." + extension))).crs());
    assertNotEquals(counties.crs(), read(sample("states.geojson")).crs());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "fgb", "parquet"})
  void theRicherFormatsKeepEveryType(String extension) throws IOException {
    Timestamp instant = Timestamp.from(Instant.parse("2024-03-10T06:00:00.123456Z"));
    Object[] values =
        row(
            SQUARE,
            (short) 3,
            0.1f,
            instant,
            new byte[] {0, -1},
            "",
            new BigDecimal("1.25"),
            new BigDecimal("0.12345678901234567890"),
            LocalDate.of(2020, 1, 2));
    LayerFile back =
        read(
            write(
                layer(List.of("a", "b", "c", "d", "e", "f", "g", "h"), values),
                folder.resolve("a." + extension)));
    assertArrayEquals(
        row(
            (short) 3,
            0.1f,
            instant,
            values[4],
            "",
            1.25,
            "0.12345678901234567890",
            java.sql.Date.valueOf("2020-01-02")),
        features(back).get(0).getAttributes().subList(1, 9).toArray());
  }

  @ParameterizedTest
  @CsvSource({"4269, 26718, -75, 40", "4258, 27700, -1, 52", "4283, 20255, 147, -37"})
  void aDecodedCrsKeepsItsDatumShift(int code, int target, double x, double y) throws Exception {
    Path path =
        Files.writeString(
            folder.resolve("a.geojson"), "{\"features\": [], \"crs\": \"EPSG:" + code + "\"}");
    CoordinateReferenceSystem ours =
        read(path).features().getSchema().getCoordinateReferenceSystem();
    CoordinateReferenceSystem other = CRS.decode("EPSG:" + target, true);
    double[] expected = {x, y};
    double[] actual = {x, y};
    CRS.findMathTransform(CRS.decode("EPSG:" + code, true), other)
        .transform(expected, 0, expected, 0, 1);
    CRS.findMathTransform(ours, other).transform(actual, 0, actual, 0, 1);
    assertArrayEquals(expected, actual);
  }

  @Test
  void aCrsWithLatitudeFirstIsNotWrittenAsIfItHadLongitudeFirst() throws FactoryException {
    SimpleFeatureType type =
        SimpleFeatureTypeBuilder.retype(
            named("a").getSchema(), CRS.decode("urn:ogc:def:crs:EPSG::4326"));
    assertSays(
        assertThrows(
            IOException.class,
            () -> write(new ListFeatureCollection(type), folder.resolve("a.gpkg"))),
        "latitude");
  }
}
