package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.bits;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.contents;
import static org.exactoverlay.formats.Fixtures.crs;
import static org.exactoverlay.formats.Fixtures.geometries;
import static org.exactoverlay.formats.Fixtures.ids;
import static org.exactoverlay.formats.Fixtures.json;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class EsriJsonTest {
  /** What describes the features comes after them. */
  static final String PARCELS =
      """
      {'features': [
        {'geometry': {'rings': [[[0,0],[0,9],[9,9],[9,0],[0,0]], [[1,1],[8,1],[8,8],[1,1]], [[20,0],[20,1],[21,0],[20,0]]]},
         'attributes': {'OBJECTID': 41, 'CODE': '2020-01-02', 'AREA': 3, 'NAME': 'Doña'}},
        {'attributes': {'OBJECTID': 45, 'CODE': null, 'AREA': 4, 'NAME': null},
         'geometry': {'rings': [[[0.1,0],[0,1],[1,0],[0.1,0]]]}}],
       'geometryType': 'esriGeometryPolygon', 'spatialReference': {'wkid': 102100, 'latestWkid': 3857},
       'fields': [{'name': 'OBJECTID', 'type': 'esriFieldTypeOID'}, {'name': 'CODE', 'type': 'esriFieldTypeString'},
         {'name': 'AREA', 'type': 'esriFieldTypeDouble'}, {'name': 'NAME', 'type': 'esriFieldTypeString'}]}
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return json(folder.resolve("a.json"), text);
  }

  private Path one(String header, String geometry) throws IOException {
    return file("{" + header + " 'features': [{'attributes': {}, 'geometry': " + geometry + "}]}");
  }

  @Test
  void aFeatureSetIsReadAsGdalReadsIt() throws Exception {
    Gdal.require();
    LayerFile ours = read(file(PARCELS));
    assertEquals(List.of("41", "45"), ids(ours));
    assertEquals("EPSG:3857", crs(ours));
    Gdal.assertSame(ours, Gdal.view(file(PARCELS), "EPSG:3857"), true);
    Path resaved =
        Files.writeString(
            folder.resolve("b.geojson"), Files.readString(file(PARCELS)), StandardCharsets.UTF_16);
    assertEquals(contents(ours), contents(read(resaved)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``            | {'x': 1, 'y': 2, 'z': 3}                         | POINT Z(1 2 3)
      ``            | {'x': 'NaN', 'y': 'NaN'}                         | POINT EMPTY
      ``            | {'points': [[1,2],[3,4]]}                        | MULTIPOINT ((1 2), (3 4))
      'hasM': true, | {'paths': [[[1,2,5],[3,4,6]]]}                   | MULTILINESTRING M((1 2 5, 3 4 6))
      'hasZ': true, | {'paths': [[[1,2,5],[3,4,6]]]}                   | MULTILINESTRING Z((1 2 5, 3 4 6))
      ``            | {'hasM': true, 'hasZ': true, 'points': [[1,2,3,4]]} | MULTIPOINT ZM((1 2 3 4))
      ``            | {'rings': []}                                    | MULTIPOLYGON EMPTY
      ``            | {'xmin': 0, 'ymin': 1, 'xmax': 2, 'ymax': 3}     | POLYGON ((0 1, 0 3, 2 3, 2 1, 0 1))
      ``            | null                                             |
      """)
  void everyGeometryIsRead(String header, String geometry, String expected) throws IOException {
    assertEquals(Collections.singletonList(expected), texts(read(one(header, geometry))));
  }

  @Test
  void circularArcsBecomeTheSegmentsThatAGeoPackageGives() throws IOException {
    LayerFile file =
        read(one("", "{'curveRings': [[[0,0],[10,0],{'c': [[10,10],[15,5]]},[0,10],[0,0]]]}"));
    assertEquals(bits(geometries(read(awkward("lot.gpkg"))).get(0)), bits(geometries(file).get(0)));
    assertRefused(
        one("", "{'curvePaths': [[[0,0],{'b': [[3,0],[1,1],[2,1]]}]]}"),
        "feature 0",
        "returnTrueCurves");
  }

  /** From (10, 0) around the origin, with the signed area between the arc and its chord. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [10,0], [0,0], 0, 1           | -314.159
      [10,0], [0,0], 0, 0, 0, 10, 1 |  314.159
      [10,0], [0,0], 1, 0           |    0
      [0,10], [0,0], 1, 0           |   28.540
      [0,10], [0,0], 0, 1           | -285.619
      [-10,0], [0,0], false, true   | -157.080
      """)
  void anArcMayBeGivenByItsCentre(String arc, double area) throws IOException {
    Geometry line =
        geometries(read(one("", "{'curvePaths': [[[10,0],{'a': [" + arc + "]}]]}"))).get(0);
    Coordinate[] ring = line.getCoordinates();
    double twice = 0;
    for (int i = 0; i < ring.length; i++) {
      Coordinate next = ring[(i + 1) % ring.length];
      twice += ring[i].x * next.y - ring[i].y * next.x;
      assertEquals(10, Math.hypot(next.x, next.y), 1e-12);
    }
    assertEquals(area, twice / 2, 0.02);
  }

  @Test
  void aCircleIsAShellAndAnEllipseIsRefused() throws IOException {
    LayerFile file = read(awkward("esri-circle.json"));
    assertEquals(100 * Math.PI, geometries(file).get(0).getArea(), 0.02);
    assertEquals(1, file.warnings().size());
    assertRefused(
        one("", "{'curveRings': [[[10,0],{'a': [[10,0],[0,0],0,1,0,10,0.5]}]]}"), "elliptic");
  }

  @Test
  void datesAreMillisecondsAndTheCrsMayBeAnywhere() throws IOException {
    LayerFile file =
        read(
            file(
                "{'fields': [{'name': 'at', 'type': 'esriFieldTypeDate'}], 'features': [{'attributes': {'at': -86400000},"
                    + " 'geometry': {'x': 1, 'y': 2, 'spatialReference': {'wkid': 102100.0}}}]}"));
    assertEquals(
        List.of(Timestamp.from(Instant.parse("1969-12-31T00:00:00Z"))), column(file, "at"));
    assertEquals("EPSG:3857", crs(file));
    assertEquals("none", crs(read(one("", "{'x': 1, 'y': 2}"))));
    assertRefused(
        one(
            "'spatialReference': {'wkid': 4326},",
            "{'x': 1, 'y': 2, 'spatialReference': {'wkid': 3857}}"),
        "two CRSs");
  }

  @Test
  void whatIsNotTheWholeLayerSaysSo() throws IOException {
    assertSays(read(one("'exceededTransferLimit': true,", "null")).warnings(), "only part");
    assertRefused(
        file("{'error': {'code': 499, 'message': 'Token Required'}}"), "'Token Required'");
    assertRefused(one("'transform': {'scale': [2, 2]},", "null"), "quantized");
    assertRefused(file(PARCELS + PARCELS), "more follows");
    assertRefused(file(PARCELS.substring(0, 300)), "cut short");
    assertRefused(one("", "{'rings': [[0, 0]]}"), "feature 0 (line 1)", "not nested");
    assertRefused(one("", "[".repeat(100_000)), "nested more than");
  }
}
