package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.exactoverlay.cli.Programs.command;
import static org.exactoverlay.cli.Programs.sql;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Layers that were once put in the wrong place, from the command line. */
class PlacesTest {
  @TempDir Path folder;
  private int runs;

  private Path input(String name) {
    return Files.exists(folder.resolve(name))
        ? folder.resolve(name)
        : Prerequisites.shared("faults/places/" + name);
  }

  private Path output(String extension) {
    return folder.resolve(runs + "/out." + extension);
  }

  /** Words with a dot are inputs. */
  private Ended run(String line, String extension) throws IOException {
    Files.createDirectory(folder.resolve("" + ++runs));
    Stream<Object> words =
        Stream.of(line.split(" ")).map(word -> word.contains(".") ? input(word) : word);
    return cli(Stream.concat(words, Stream.of("-o", output(extension))).toArray());
  }

  private List<String> rows(String line, String columns) throws IOException {
    assertEquals("", run(line, "gpkg").ok().err());
    return sql(output("gpkg"), "SELECT " + columns + " FROM out").stream().sorted().toList();
  }

  private void write(String name, String code, String ring) throws IOException {
    Files.writeString(
        folder.resolve(name),
        """
        {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "%s"}}, "features":
         [{"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [[%s]]}}]}
        """
            .formatted(code, ring));
  }

  private void writeFranceAndAWorldThatReachesThePole() throws IOException {
    write(
        "france.geojson",
        "EPSG:2154",
        "[7e5,66e5],[71e4,66e5],[71e4,661e4],[7e5,661e4],[7e5,66e5]");
    write("south.geojson", "EPSG:4326", "[-180,-90],[180,-90],[180,60],[-180,60],[-180,-90]");
  }

  private static void assertContains(String text, String... parts) {
    Stream.of(parts).forEach(part -> assertTrue(text.contains(part), text));
  }

  @Test
  void aFarmIsInOneCellOfTheWorld() throws IOException {
    assertEquals(List.of("10_40,1"), rows("tabulate farm.gpkg world_cells.geojson", "cell, share"));
  }

  @ParameterizedTest
  @CsvSource({
    "farm.gpkg, world_cells.geojson, 1",
    "far_site_utm17.gpkg, far_asia.geojson, 0",
    "france.geojson, south.geojson, 1",
    "fiji_zones.geojson, fiji_3460.gpkg, 2",
    "pole_zone.geojson, pole_3031.gpkg, 1",
    "sparse_site_5070.gpkg, sparse_box.geojson, 1",
    "sites.geojson, scene.geojson, 1",
    "rd_code.geojson, world_cells.geojson, 1",
    "lv95_code.geojson, world_cells.geojson, 1",
    "polar_code.geojson, pole_3031.gpkg, 0",
    "arcinfo_prj.shp, world_cells.geojson, 1",
    "arcgis_102100.geojson, world_cells.geojson, 2",
    "custom_laea.fgb, world_cells.geojson, 2",
    "unknown_prj.shp, world_cells.geojson, 1"
  })
  void swappingTheLayersGivesTheSamePairs(String a, String b, int count) throws IOException {
    writeFranceAndAWorldThatReachesThePole();
    run("intersection " + a + " " + b + " --keep-ids", "gpkg").ok();
    List<String> pairs = sql(output("gpkg"), "SELECT a_id, b_id FROM out ORDER BY 1, 2");
    assertEquals(count, pairs.size());
    run("intersection " + b + " " + a + " --keep-ids", "gpkg").ok();
    assertEquals(pairs, sql(output("gpkg"), "SELECT b_id, a_id FROM out ORDER BY 1, 2"));
  }

  @Test
  void aLayerThatReachesThePoleGivesItsLocalPieces() throws IOException {
    writeFranceAndAWorldThatReachesThePole();
    assertEquals(
        List.of("100000000"), rows("intersection france.geojson south.geojson", "ST_Area(geom)"));
  }

  @Test
  void aUnionThatTheProjectionCannotHoldNeedsATarget() throws IOException {
    Ended refused = run("union farm.gpkg world_cells.geojson", "gpkg");
    assertNotEquals(0, refused.code());
    assertContains(refused.err(), "world_cells.geojson, feature", "--target-crs");
    assertFalse(Files.exists(output("gpkg")));
    assertEquals(
        List.of("4326,50400"),
        rows(
            "union farm.gpkg world_cells.geojson --target-crs EPSG:4326",
            "max(ST_SRID(geom)), round(sum(ST_Area(geom)), 6)"));
  }

  @Test
  void aSquareInFijiStaysThere() throws IOException {
    List<String> areas = rows("tabulate fiji_zones.geojson fiji_3460.gpkg", "area");
    assertEquals(2, areas.size());
    assertEquals(1600e6, areas.stream().mapToDouble(Double::parseDouble).sum(), 2e6);
  }

  @Test
  void aPolygonRoundThePoleKeepsIt() throws IOException {
    assertEquals(
        List.of("-88,-80.7"),
        rows(
            "intersection pole_zone.geojson pole_3031.gpkg",
            "MbrMinY(geom), round(MbrMaxY(geom), 1)"));
  }

  @Test
  void aRingThatLooksAsIfItWrapsIsNamed() throws IOException {
    String warning = run("intersection sites.geojson scene.geojson", "gpkg").ok().err();
    assertContains(warning, "scene.geojson, feature 0 (n=scene)", "antimeridian");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rd_code", "lv95_code", "polar_code"})
  void gdalPlacesOurShapefileWhereItPlacesTheInput(String name) throws IOException {
    run("dissolve " + name + ".geojson", "shp").ok();
    assertArrayEquals(byGdal(input(name + ".geojson")), byGdal(output("shp")), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"arcinfo_prj.shp", "arcgis_102100.geojson", "custom_laea.fgb"})
  void otherSpellingsAreUnderstood(String name) throws IOException {
    assertEquals("", run("dissolve " + name + " --target-crs EPSG:4326", "gpkg").ok().err());
    assertArrayEquals(byGdal(input(name)), byGdal(output("gpkg")), 1e-6);
    for (String extension : List.of("shp", "gpkg", "fgb", "geojson")) {
      run("dissolve " + name, extension).ok();
      assertArrayEquals(byGdal(input(name)), byGdal(output(extension)), 1e-7, extension);
    }
  }

  @Test
  void arcGisMarkForAnUnknownSystemIsNoCrs() throws IOException {
    assertContains(
        run("intersection unknown_prj.shp world_cells.geojson", "shp").ok().err(),
        "unknown_prj.shp has no CRS");
    assertFalse(Files.exists(output("prj")));
  }

  @Test
  void anUnknownShiftStopsTheRunUnlessItIsAccepted() throws IOException {
    write("xian.geojson", "EPSG:4610", "[110,30],[111,30],[111,31],[110,30]");
    Ended refused = run("clip xian.geojson world_cells.geojson", "gpkg");
    assertNotEquals(0, refused.code());
    assertContains(
        refused.err(),
        "world_cells.geojson",
        "Xian 1980",
        "--crs",
        "--assume-same-crs",
        "--accept-crs-error");
    assertContains(
        run("clip xian.geojson world_cells.geojson --accept-crs-error", "gpkg").ok().err(),
        "No datum shift");
  }

  @Test
  void theSummaryNamesTheShiftAndItsAccuracy() throws IOException {
    assertContains(
        run("clip rd_code.geojson world_cells.geojson", "gpkg").ok().out(),
        "Amersfoort to WGS 84 (4) [EPSG:4833], accurate to 1 m");
  }

  @Test
  void webMercatorsAreasGetAWarningOrAreMeasuredOnTheGround() throws IOException {
    String line = "tabulate arcgis_102100.geojson world_cells.geojson";
    assertContains(run(line, "gpkg").ok().err(), "203% too large", "--on-ellipsoid");
    // GeographicLib gives the square 131.9 square metres.
    assertEquals(List.of("131.9"), rows(line + " --on-ellipsoid", "round(sum(area), 1)"));
  }

  /** The corners of the file's extent in WGS 84. */
  private double[] byGdal(Path file) throws IOException {
    Path moved = Files.createTempDirectory(folder, "gdal").resolve("moved.gpkg");
    Programs.run(
            command(
                Prerequisites.program("ogr2ogr"),
                "-t_srs",
                "EPSG:4326",
                "-nln",
                "moved",
                "-lco",
                "GEOMETRY_NAME=g",
                moved,
                file))
        .ok();
    String row =
        sql(moved, "SELECT MbrMinX(g), MbrMinY(g), MbrMaxX(g), MbrMaxY(g) FROM moved").get(0);
    return Stream.of(row.split(",")).mapToDouble(Double::parseDouble).toArray();
  }
}
