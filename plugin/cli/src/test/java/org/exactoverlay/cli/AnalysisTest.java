package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.exactoverlay.cli.Programs.sql;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import groovy.json.JsonSlurper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cleaning, splitting, joining and summing up, on the small made-up inputs of ../shared/faults. */
class AnalysisTest {
  @TempDir private Path folder;

  /** A file is one of the test's own, or else of that kind of fault. */
  private Ended run(String faults, String line) {
    List<Object> words = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      boolean shared = word.matches(".*\\.(csv|geojson)") && !Files.exists(folder.resolve(word));
      words.add(
          shared
              ? Prerequisites.shared("faults/" + faults + "/" + word)
              : word.matches(".*\\.(csv|gpkg|json)") ? folder.resolve(word) : word);
    }
    words.addAll(List.of("-o", folder.resolve("out.gpkg")));
    return cli(words.toArray());
  }

  private String rows(String columns) {
    return String.join("; ", sql(folder.resolve("out.gpkg"), "SELECT " + columns + " FROM out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "dissolve gaps.csv --crs EPSG:32633 --gap-width 1cm | ST_NumGeometries(geom), ST_NRings(geom), round(ST_Area(geom), 9) | 1,1,15000",
        "dissolve plots.csv --by use --explode --count --mean height | ST_GeometryType(geom), ST_Area(geom), owner, count, height_mean | POLYGON,8,p,2,20; POLYGON,4,r,1,50",
        "dissolve plots.csv --by use --count --mean height --list owner | count, height_mean, owner_list | 3,30,p, q, r",
        "dissolve plots.csv --sum height --min owner --greatest height | height_sum, owner_min, height_max | 90,p,50",
        "dissolve stretches.csv --by road | ST_AsText(geom) | MULTILINESTRING((0 0, 1 0, 2 0, 3 0))",
        "split parcel.csv cuts.csv | ST_Area(geom), name | 40,field; 30,field; 30,field",
        "split lots.csv zones.csv --apportion rain | round(rain, 9) | 0.3; 0.7",
        "crossings roads.csv rivers.csv --explode | ST_X(geom), ST_Y(geom), road, river | 5,0,r1,w1; 8,0,r1,w2; 8,3,r2,w2",
        "split roads.csv rivers.csv | ST_Length(geom), road | 5,r1; 3,r1; 2,r1; 8,r2; 2,r2",
        "join lots.csv zones.csv --largest zone --mean rain | ST_Area(geom), name, zone, rain_mean, share | 100,lot,east,170,1",
        "join zones.csv overlaps.csv --sum val --count | round(val_sum, 9), count, round(share, 9) | 0.5,1,0.225; 110.5,3,0.317647059",
        "union overlaps.csv | count(*), count(DISTINCT ST_AsText(geom)), sum(ST_Area(geom)) | 12,7,92",
        "clean overlaps.csv --overlaps first | name, ST_Area(geom) | a,36; b,24; c,12",
        "clean overlaps.csv --overlaps val | name, ST_Area(geom) | a,22; b,30; c,20",
        "clean gaps.csv --crs EPSG:32633 --gap-width 1cm | count(*), round(sum(ST_Area(geom)), 9) | 3,15000",
        "difference lots.csv plots.csv --explode | ST_GeometryType(geom) | POLYGON",
        "sym-difference lots.csv zones.csv --explode --apportion 2:rain | round(sum(rain_2), 6) | 180.147059"
      })
  void theAnalystsJobsGiveTheRightRows(String line, String columns, String expected) {
    run("analysis", line).ok();
    assertEquals(expected, rows(columns));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "clip lap.csv park.csv | ST_NPoints(geom), ST_M(ST_EndPoint(ST_GeometryN(geom, 1))) | 4,170",
        "clip loop.csv park.csv | ST_NPoints(geom), ST_M(ST_EndPoint(ST_GeometryN(geom, 1))) | 5,190",
        "clip timed.csv park.csv --apportion fuel | ST_Length(geom), round(fuel, 9) | 12,12; 14,14",
        "tabulate points.csv zones.csv --apportion people | sum(people) | 110",
        "tabulate road.csv zones.csv --apportion cost | sum(cost) | 100",
        "join zones.csv points.csv --sum people | sum(people_sum) | 110",
        "join zones.csv road.csv --sum cost | sum(cost_sum) | 100"
      })
  void linesKeepTheirLegsAndWhatLiesOnABorderCountsOnce(
      String line, String columns, String expected) {
    run("everyday", line).ok();
    assertEquals(expected, rows(columns));
  }

  @Test
  void aJoinTakesAKeptFieldFromTheLargestOverlapOnce() {
    run("analysis", "join lots.csv zones.csv --field 2:zone --largest ZONE --mean rain").ok();
    assertEquals("lot,east,170", rows("name, zone, rain_mean"));
    assertEquals(
        List.of("zone"),
        sql(
            folder.resolve("out.gpkg"),
            "SELECT name FROM pragma_table_info('out') WHERE name LIKE 'zone%'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "split tools/split-tee/lot.geojson tools/split-tee/cuts.geojson --snap 1cm | ST_Area(geom) | 25; 25; 50",
        "split tools/split-tee/lot.geojson tools/split-tee/snapped.geojson --snap 1cm | count(*) | 3",
        "join tools/join-field-ignored/wells.geojson tools/join-field-ignored/zones.geojson --field 2:zone | zone | west; east",
        "join questions/nearest-join/points.geojson questions/nearest-join/zones.geojson --largest zone --snap 50m | coalesce(zone, 'none') | west; east; none",
        "crossings tools/crossings-road.csv tools/crossings-parcels.csv | count(*) | 2"
      })
  void cutsMeetAndPointsKeepTheirZones(String line, String columns, String expected) {
    assertFalse(run(".", line).ok().err().matches("(?s).*(inside a polygon|run along).*"));
    assertEquals(expected, rows(columns));
  }

  @Test
  void aJoinSharesAWideFeatureOutOnTheEllipsoid() {
    run("hosts", "join south.geojson region.geojson --sum people").ok();
    assertEquals("575337; 424663", rows("round(people_sum)"));
  }

  @Test
  void aWarningNamesTheCutThatEndsInsideAPolygon() {
    String err = run("tools/split-tee", "split lot.geojson cuts.geojson").ok().err();
    assertTrue(
        err.matches("(?s).*ends inside a polygon.*side.*4\\.997.*") && !err.contains("main"), err);
  }

  @Test
  void aClassOfZonesCountsARetracedLegTwiceAndItsInnerBorderOnce() throws IOException {
    Files.writeString(folder.resolve("track.csv"), "WKT\n\"LINESTRING(0 5,3 5,3 8,3 5,6 5)\"\n");
    Files.writeString(
        folder.resolve("halves.csv"),
        "WKT,class\n\"POLYGON((0 0,3 0,3 9,0 9,0 0))\",x\n\"POLYGON((3 0,9 0,9 9,3 9,3 0))\",x\n");
    run("analysis", "tabulate track.csv halves.csv --by class").ok();
    assertEquals("x,12,1", rows("class, length, share"));
  }

  @Test
  void anExplodedJoinWeighsEachPart() throws IOException {
    Files.writeString(
        folder.resolve("farm.csv"),
        "WKT\n\"MULTIPOLYGON(((0 0,1 0,1 1,0 0)),((5 0,6 0,6 1,5 0)))\"\n");
    run("analysis", "join farm.csv zones.csv --largest zone --explode --keep-ids").ok();
    assertEquals("west,1; east,2", rows("zone, b_id"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "identity parcel.csv cuts.csv | 0 | To cut there, use split.",
        "difference parcel.csv cuts.csv | 0 | To cut there, use split.",
        "intersection roads.csv rivers.csv | 0 | cross, use crossings.",
        "union parcel.csv cuts.csv | 1 | split cuts polygons by lines",
        "clean roads.csv | 1 | Clean needs polygons, and roads.csv has lines",
        "dissolve roads.csv --gap-width 1 | 1 | A gap width needs polygons",
        "clean overlaps.csv --overlaps widest | 2 | smallest, first or a field, and overlaps.csv has no field 'widest'",
        "clean overlaps.csv --gap-width 1cm | 2 | has no CRS, so a unit means nothing",
        "clean overlaps.csv --crs 4326 --gap-width 1cm --snap 0.001 | 2 | Give the snap distance a unit too",
        "dissolve plots.csv --mean owner | 2 | Cannot take the mean of owner of plots.csv",
        "join roads.csv zones.csv --sum rain | 2 | hold no share of polygons",
        "join lots.csv zones.csv --largest name | 2 | zones.csv has no field 'name'"
      })
  void whatDoesNotSuitTheLayersSaysWhatDoes(String line, int code, String message) {
    Ended ended = run("analysis", line);
    assertEquals(code, ended.code(), ended.err());
    assertTrue(ended.err().contains(message), ended.err());
  }

  @Test
  void cleaningListsEachChangeAndKeepsTheRowOfASwallowedFeature() throws IOException {
    Files.writeString(
        folder.resolve("nested.csv"),
        """
        WKT,name
        "POLYGON((0 0,9 0,9 9,0 9,0 0))",park
        "POLYGON((1 1,2 1,2 2,1 2,1 1))",kiosk
        "POLYGON((9.5 0,20 0,20 9,9.5 9,9.5 0))",field
        """);
    Ended ended = run("analysis", "clean nested.csv --gap-width 1 --issues changes.gpkg").ok();
    assertEquals("park,0; kiosk,1; field,0", rows("name, geom IS NULL"));
    assertTrue(ended.err().contains("kept a row but no area: feature 2 (name=kiosk)"), ended.err());
    assertTrue(ended.out().contains("Cleaning settled 1 overlap, filled 1 gap."), ended.out());
    assertEquals(
        List.of("emptied,2", "overlap,1,2", "gap,3,1"),
        sql(folder.resolve("changes.gpkg"), "SELECT kind, ids FROM changes"));
  }

  @Test
  void aFeatureWithNoGeometryIsNamedInTheSummary() throws IOException {
    Files.writeString(
        folder.resolve("blank.csv"), "WKT,name\n\"POLYGON((0 0,9 0,9 9,0 0))\",park\n,lost\n");
    Ended ended = run("analysis", "dissolve blank.csv").ok();
    assertTrue(ended.out().contains("with no geometry: feature 2 (name=lost)"), ended.out());
    assertEquals("", ended.err());
  }

  @Test
  void aFeatureThatRoundingLeavesWithNoPieceIsNamed() {
    Ended ended = run("engine", "union lost-a.csv lost-b.csv --report report.json").ok();
    assertTrue(
        ended
            .err()
            .contains("lost-a.csv has 1 feature too small or thin to leave a piece: feature 1"),
        ended.err());
    Map<?, ?> report = (Map<?, ?>) new JsonSlurper().parse(folder.resolve("report.json").toFile());
    assertEquals(
        List.of(Map.of("layer", "lost-a.csv", "id", "1", "cause", "vanished")),
        report.get("omissions"));
  }
}
