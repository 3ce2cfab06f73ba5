package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.crs;
import static org.exactoverlay.formats.Fixtures.json;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.run;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonFgTest {
  static final String PARCELS =
      """
      {'type': 'FeatureCollection', 'features': [
        {'type': 'Feature', 'id': 3, 'time': {'interval': ['2020-01-02', '..']}, 'properties': {'n': 1},
         'geometry': {'type': 'Point', 'coordinates': [9, 49]},
         'place': {'type': 'CurvePolygon', 'geometries': [{'type': 'CompoundCurve', 'geometries': [
           {'type': 'LineString', 'coordinates': [[0,0],[10,0]]},
           {'type': 'CircularString', 'coordinates': [[10,0],[15,5],[10,10]]},
           {'type': 'LineString', 'coordinates': [[10,10],[0,10],[0,0]]}]}]}}],
       'coordRefSys': '[EPSG:25832]'}
      """;

  private static final String PLACE = "'place': {'type': 'Point', 'coordinates': [50, 8]}";
  private static final String GEOMETRY = "'geometry': {'type': 'Point', 'coordinates': [1, 2]}";

  @TempDir Path folder;

  private Path collection(String crs, String... features) throws IOException {
    return json(
        folder.resolve("a.json"),
        Stream.of(features)
            .map(members -> "{'type': 'Feature', " + members + "}")
            .collect(
                Collectors.joining(
                    ",",
                    "{'type': 'FeatureCollection', 'features': [",
                    "], 'coordRefSys': " + crs + "}")));
  }

  @Test
  void thePlaceIsTheGeometry() throws IOException {
    LayerFile file = read(awkward("jsonfg.json"));
    assertEquals(
        List.of("POLYGON ((500000 5500000, 500100 5500000, 500100 5500100, 500000 5500000))"),
        texts(file));
    assertEquals("EPSG:25832", crs(file));
    assertEquals(List.of(), file.warnings());
  }

  @Test
  void itOutranksAStandInAndMayHaveArcsAndATime() throws IOException {
    LayerFile file = read(json(folder.resolve("a.json"), PARCELS));
    assertEquals(texts(read(awkward("lot.gpkg"))), texts(file));
    assertEquals(List.of(java.sql.Date.valueOf("2020-01-02")), column(file, "time_start"));
    assertEquals(Collections.singletonList(null), column(file, "time_end"));
  }

  /** GDAL 3.6 has no driver for JSON-FG, but knows each CRS's order of axes. */
  @Test
  void axesAreInTheOrderThatGdalGivesTheirCrs() throws Exception {
    Gdal.require();
    List<String> codes =
        List.of(
            "4326", "4258", "4979", "25832", "31467", "2180", "3035", "3857", "3031", "3413",
            "32661", "2193");
    String script =
        "from osgeo import osr\nfor code in %s:\n s = osr.SpatialReference(); s.ImportFromEPSG(code)\n"
            + " s.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER); print(s.GetDataAxisToSRSAxisMapping()[0])";
    List<String> first = run(Gdal.PYTHON, "-c", script.formatted(codes)).lines().toList();
    for (int i = 0; i < codes.size(); i++) {
      LayerFile file = read(collection("'[EPSG:" + codes.get(i) + "]'", PLACE));
      assertEquals(
          List.of(first.get(i).equals("2") ? "POINT (8 50)" : "POINT (50 8)"),
          texts(file),
          codes.get(i));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'urn:ogc:def:crs:OGC:1.3:CRS84'                  | EPSG:4326
      ['[EPSG:25832]', '[EPSG:7837]']                  | EPSG:25832
      {'type': 'Reference', 'href': 'def/crs/EPSG/0/27700', 'epoch': 2016.5} | EPSG:27700
      '[OGC:Engineering2D]'                            | none
      """)
  void everyFormOfReferenceIsRead(String reference, String expected) throws IOException {
    LayerFile file = read(collection(reference, PLACE));
    assertEquals(expected, crs(file));
    assertEquals(List.of("POINT (50 8)"), texts(file));
  }

  @Test
  void twoCrssAreNeverMixed() throws IOException {
    String utm = "'[EPSG:25832]'";
    LayerFile standIns = read(collection(utm, PLACE + "," + GEOMETRY, GEOMETRY));
    assertEquals(List.of("POINT (1 2)", "POINT (1 2)"), texts(standIns));
    assertEquals("EPSG:4326", crs(standIns));
    assertSays(standIns.warnings(), "only some features");
    assertRefused(collection(utm, PLACE, GEOMETRY), "different CRSs");
    assertRefused(collection(utm, PLACE + ", 'coordRefSys': '[EPSG:25833]'"), "two CRSs");
    assertRefused(collection("null", PLACE + ", 'coordRefSys': " + utm, PLACE), "two CRSs");
    assertEquals(
        List.of("POINT (8 50)", "POINT (1 2)"),
        texts(read(collection("'[EPSG:4326]'", PLACE, GEOMETRY))));
  }

  @Test
  void aSolidOrAPlaceOfAnotherMeaningLeavesTheGeometry() throws IOException {
    LayerFile solid =
        read(
            collection(
                "'[EPSG:25832]'",
                "'place': {'type': 'Polyhedron', 'coordinates': []}," + GEOMETRY));
    assertSays(solid.warnings(), "solids");
    assertEquals("EPSG:4326", crs(solid));
    for (String place : List.of("'place': 'Oslo'", "'place': {'type': 'city'}", PLACE)) {
      assertEquals(List.of("POINT (1 2)"), texts(read(collection("null", place + "," + GEOMETRY))));
    }
  }
}
