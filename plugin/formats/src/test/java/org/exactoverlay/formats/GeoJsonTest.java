package org.exactoverlay.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.ids;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.shapes;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeoJsonTest {
  private static final String POINT = "{'type': 'Point', 'coordinates': [1, 2]}";

  @TempDir Path folder;

  private Path json(String text) throws IOException {
    return Fixtures.json(folder.resolve("a.geojson"), text);
  }

  private static String collection(String... properties) {
    return Stream.of(properties)
        .map(p -> "{'properties': " + p + ", 'geometry': " + POINT + ", 'type': 'Feature'}")
        .collect(Collectors.joining(",\n", "{'type': 'FeatureCollection', 'features': [\n", "]}"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyUsualEncodingGivesTheSameText(String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + collection("{'name': 'Doña'}").replace('\'', '"');
    LayerFile file =
        read(Files.writeString(folder.resolve("a.GeoJSON"), text, Charset.forName(charset)));
    assertEquals(List.of("Doña"), column(file, "name"));
    assertEquals(charset.equals("windows-1252"), file.warnings().toString().contains("--encoding"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'type': 'name', 'properties': {'name': 'urn:ogc:def:crs:EPSG::27700'}}      | EPSG:27700
      {'properties': {'name': 'urn:ogc:def:crs:EPSG:6.6:27700'}, 'type': 'name'}   | EPSG:27700
      {'type': 'name', 'properties': {'name': 'urn:ogc:def:crs:OGC:1.3:CRS84'}}    | EPSG:4326
      {'type': 'name', 'properties': {'name': 'epsg:3857'}}                        | EPSG:3857
      {'type': 'EPSG', 'properties': {'code': 2263}}                               | EPSG:2263
      {'type': 'link', 'properties': {'href': 'crs/epsg/2154/proj4/'}}             | EPSG:2154
      null                                                                         | none
      """)
  void theOldCrsMemberIsRead(String crs, String expected) throws IOException {
    assertEquals(
        expected,
        read(json("{'features': [], 'crs': " + crs + "}"))
            .crs()
            .map(Object::toString)
            .orElse("none"));
  }

  @Test
  void aStrayByteCostsOneCharacter() throws IOException {
    String text = collection("{'name': 'Ã¡Ã©Ã³ ë'}").replace('\'', '"');
    LayerFile file = read(Files.writeString(folder.resolve("a.geojson"), text, ISO_8859_1));
    assertEquals(List.of("áéó \uFFFD"), column(file, "name"));
    assertSays(file.warnings(), "--encoding");
    Files.writeString(folder.resolve("a.geojson"), text.replace("Ã¡Ã©Ã³", "\u0081"), ISO_8859_1);
    assertEquals(List.of("\uFFFD ë"), column(read(folder.resolve("a.geojson")), "name"));
  }

  @Test
  void withoutACrsOnlyDegreesAreWgs84() throws IOException {
    assertEquals("EPSG:4326", read(json(POINT)).crs().orElseThrow().toString());
    LayerFile metres = read(json("{'type': 'Point', 'coordinates': [500000, 4000000]}"));
    assertEquals(Optional.empty(), metres.crs());
    assertSays(metres.warnings(), "--crs");
  }

  @Test
  void anUnknownCrsFailsOnlyWhenItIsNeeded() throws IOException {
    LayerFile file = read(json("{'features': [], 'crs': 'EPSG:999999'}"));
    assertSays(assertThrows(IOException.class, file::features), "a.geojson", "EPSG:999999");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'coordinates': [[[0,0],[0,9],[9,9]]], 'type': 'Polygon'}                      | POLYGON ((0 0, 0 9, 9 9, 0 0))
      {'type': 'Polygon', 'coordinates': [[]]}                                       | POLYGON EMPTY
      {'type': 'Point', 'coordinates': []}                                           | POINT EMPTY
      {'type': 'LineString', 'coordinates': [[0,0,1],[1,1,2]], 'bbox': [0,0,1,1]}    | LINESTRING Z(0 0 1, 1 1 2)
      {'type': 'LineString', 'coordinates': [[0,0,null],[1,1,null]]}                 | LINESTRING (0 0, 1 1)
      {'type': 'Point', 'coordinates': [1,2,3,4]}                                    | POINT ZM(1 2 3 4)
      {'type': 'Feature', 'geometry': null, 'properties': null}                      |
      {'type': 'Feature', 'geometry': {}, 'properties': []}                          |
      [{'type': 'Feature', 'geometry': {'type': 'Point', 'coordinates': [1,2]}},]    | POINT (1 2)
      """)
  void looseFormsGiveTheCleanGeometry(String text, String expected) throws IOException {
    assertEquals(Collections.singletonList(expected), texts(read(json(text))));
  }

  @Test
  void mixedPropertiesWidenAndNestedOnesBecomeText() throws IOException {
    LayerFile file =
        read(
            json(
                collection(
                    "{'n': 1, 'l': 1, 'mix': 1, 'exact': 9007199254740993, 'deep': {'a': [1, null]}, 'when': '2020-01-02'}",
                    "{'late': true, 'n': 2.5, 'l': 4000000000, 'mix': true, 'exact': 0.5, 'deep': ['x'], 'when': '2020-13-45', 'N': 123456789012345678901234567890}")));
    assertEquals(List.of(1.0, 2.5), column(file, "n"));
    assertEquals(List.of(1L, 4_000_000_000L), column(file, "l"));
    assertEquals(List.of("1", "true"), column(file, "mix"));
    assertEquals(List.of("9007199254740993", "0.5"), column(file, "exact"));
    assertEquals(List.of("{\"a\":[1,null]}", "[\"x\"]"), column(file, "deep"));
    assertEquals(List.of("2020-01-02", "2020-13-45"), column(file, "when"));
    assertEquals(Arrays.asList(null, true), column(file, "late"));
    assertEquals(Arrays.asList(null, "123456789012345678901234567890"), column(file, "N_2"));
  }

  @Test
  void idsAreKept() throws IOException {
    LayerFile file =
        read(
            json(
                "{'type': 'Feature', 'id': 17, 'geometry': null}\n{'type': 'Feature', 'id': 'FRA', 'geometry': null}"));
    assertEquals("a.17", features(file).get(0).getID());
    assertEquals(Arrays.asList(null, "FRA"), column(file, "id"));
  }

  @Test
  void anIdPropertyNumbersTheFeaturesUnlessItRepeats() throws IOException {
    assertEquals(List.of("60"), ids(read(awkward("id_property.geojson"))));
    assertEquals(List.of(60), column(read(awkward("id_property.geojson")), "id"));
    assertEquals(List.of("0", "1"), ids(read(json(collection("{'id': 7}", "{'id': 7}")))));
    assertEquals(List.of("0", "1"), ids(read(json(collection("{'id': 7}", "{}")))));
  }

  @Test
  void shellsAreWrittenAnticlockwiseAndHolesClockwise() throws IOException {
    String right = "POLYGON Z((0 0 1, 9 0 2, 9 9 3, 0 0 1), (5 1 4, 8 4 5, 8 1 6, 5 1 4))";
    assertEquals(
        List.of(right, right),
        texts(read(write(shapes(right, wkt(right).reverse()), folder.resolve("a.geojson")))));
  }

  @Test
  void aPageOfAServersAnswerSaysThatItIsOne() throws IOException {
    for (String mark :
        List.of("'exceededTransferLimit': true", "'properties': {'exceededTransferLimit': true}")) {
      assertSays(
          read(json("{'type': 'FeatureCollection', 'features': [], " + mark + "}")).warnings(),
          "only part");
    }
  }

  @Test
  void anOgcApiPageIsToldFromAWholeAnswer() throws IOException {
    assertSays(read(Fixtures.awkward("ogcapi-page.geojson")).warnings(), "1 of 5000", "only part");
    String page = "{'type': 'FeatureCollection', 'features': [{'geometry': null}], %s}";
    String next = "'links': [{'rel': 'self'}, {'href': 'b', 'rel': 'next'}]";
    for (String mark : List.of("'totalFeatures': 2", next, "'totalFeatures': 'unknown', " + next)) {
      assertSays(read(json(page.formatted(mark))).warnings(), "only part");
    }
    for (String whole :
        List.of(
            page.formatted("'numberMatched': 1, " + next),
            page.formatted("'links': [{'rel': 'self', 'title': 'next'}]"),
            page.formatted("'numberMatched': 2").repeat(2))) {
      assertEquals(List.of(), read(json(whole)).warnings());
    }
  }

  @Test
  void faultsAreLocated() throws IOException {
    assertRefused(
        json(collection("{}", "{}").replace("[1, 2]}, 'type': 'Feature'}]", "['1', 2]}}]")),
        "feature 1 (line 3)",
        "'1'");
    assertRefused(json("{'type': 'Polygon', 'coordinates': [[0,0],[0,9],[9,9]]}"), "not nested");
    assertRefused(json("{'name': 'my-package'}"), "not GeoJSON");
    assertRefused(json("\n<html>"), "not valid JSON", "line 2");
  }

  @Test
  void whatJsonCannotHoldIsReported() throws IOException {
    SimpleFeatureCollection measured = layer(List.of("x"), row("POINT M (1 2 3)", Double.NaN));
    assertSays(
        LayerFiles.write(measured, folder.resolve("a.geojsonl"), WriteOptions.defaults()),
        "M values",
        "NaN",
        "WGS 84");
  }
}
