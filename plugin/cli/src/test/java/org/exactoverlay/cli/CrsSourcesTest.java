package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.formats.LayerFile;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.testkit.Prerequisites;
import org.geotools.data.DataUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Missing CRSs, heights, rough shifts and names of systems, which once misled without a word. */
class CrsSourcesTest {
  @TempDir Path folder;

  private static Path input(String name) {
    return Prerequisites.shared("faults/sources/" + name);
  }

  private Ended run(Object... words) {
    return cli(
        Stream.concat(Stream.of(words), Stream.of("-o", folder.resolve("out.fgb"), "--overwrite"))
            .toArray());
  }

  private LayerFile result() throws IOException {
    return LayerFiles.read(folder.resolve("out.fgb"), ReadOptions.defaults());
  }

  private Geometry geometry() throws IOException {
    assertEquals(1, result().featuresWithoutCrs().size());
    return (Geometry) DataUtilities.first(result().featuresWithoutCrs()).getDefaultGeometry();
  }

  private Path csv(String name, String wkt) throws IOException {
    return Files.writeString(folder.resolve(name + ".csv"), "WKT\n\"" + wkt + "\"\n");
  }

  private static void assertContains(String text, String... parts) {
    Stream.of(parts).forEach(part -> assertTrue(text.contains(part), text));
  }

  /** ED50's square is 80 m west and 205 m south of the other two. */
  @ParameterizedTest
  @CsvSource({"none, utm, ed", "none, ed, utm", "utm, none, ed", "utm, ed, none", "ed, none, utm"})
  void aLayerWithNoCrsDoesNotStopTheOthersBeingAligned(String a, String b, String c)
      throws IOException {
    List<Path> files =
        Stream.of(a, b, c).map(name -> input("three-layers/" + name + ".csv")).toList();
    Ended ended = run("intersection", files.get(0), files.get(1), files.get(2)).ok();
    assertEquals(73, geometry().getArea() / 1e4, 0.5);
    assertContains(
        ended.err(), "none.csv has no CRS", "in that of " + (a.equals("none") ? b : a) + ".csv");
    assertEquals(a.equals("none"), result().crs().isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "EPSG:8767 | EPSG:5498 | 30.48006096 | ''",
        // Nothing but Z moves.
        "EPSG:8767 | EPSG:2263+5703 | 30.48006096 | ''",
        "EPSG:2263+5703 | EPSG:8767 | 328.08333333 | ''",
        "EPSG:8767 | EPSG:2263+6357 | -30.48006096 | ''",
        "EPSG:8767 | EPSG:2263 | 100 | ''",
        "EPSG:2263 | EPSG:4326 | 100 | ''",
        "EPSG:2263+5702 | EPSG:5498 | 30.48006096 | counts from National Geodetic Vertical Datum 1929",
        "EPSG:8767 | EPSG:4979 | 30.48006096 | the result from the ellipsoid of World Geodetic",
        "EPSG:2263 | EPSG:5498 | 100 | does not say what its Z means",
        "EPSG:8767 | EPSG:4326 | 100 | left as height (US survey foot)"
      })
  void heightsAreConvertedOrGetAWarning(String from, String to, double z, String warning)
      throws IOException {
    String said =
        run("dissolve", input("heights/z.csv"), "--crs", from, "--target-crs", to).ok().err();
    for (Coordinate point : geometry().getCoordinates()) {
      assertEquals(z, point.getZ(), 1e-8);
    }
    assertEquals(warning.isEmpty(), said.isEmpty(), said);
    assertContains(said, warning);
  }

  @Test
  void aLaterLayersHeightsTakeTheFirstOnesUnit() throws IOException {
    Path pole = csv("pole", "POINT Z(984300 194010 3.048006096)");
    String[] systems = {"--crs", "1:EPSG:8767", "--crs", "2:EPSG:2263+5703"};
    Path lot = csv("lot", "POLYGON((984250 194000,984350 194000,984350 194100,984250 194000))");
    run("intersection", lot, pole, systems[0], systems[1], systems[2], systems[3]).ok();
    assertEquals(10, geometry().getCoordinate().getZ(), 1e-8);
    assertEquals(
        "", run("dissolve", lot, "--crs", "EPSG:8767", "--target-crs", "EPSG:4979").ok().err());
  }

  @ParameterizedTest
  @CsvSource({
    "-71.06 42.36, NAD27 to WGS 84 (4), conus.las",
    "-134.42 58.30, NAD27 to WGS 84 (7), alaska.las",
    "-81.78 24.555, NAD27 to WGS 84 (80), conus.las",
    "-113.5 53.5, NAD27 to WGS 84 (13), NTv2_0.gsb"
  })
  void nad27GetsItsOwnCountrysShiftAndAWarningThatNamesTheGrid(
      String place, String shift, String grid) throws IOException {
    for (String target : List.of("EPSG:4326", "EPSG:4269")) {
      Ended ended =
          run(
                  "dissolve",
                  csv("mark", "POINT(" + place + ")"),
                  "--crs",
                  "EPSG:4267",
                  "--target-crs",
                  target)
              .ok();
      assertContains(ended.err(), "mark.csv", grid, "--shift-grid");
      assertContains(ended.out(), shift);
      assertFalse(ended.out().contains("accurate to"), ended.out());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "jsonfg-crs83.json, -74, 40.7, EPSG:4269",
    "jsonfg-new-code.json, 9, 51, EPSG:10284",
    "compound-urn.geojson, 984250, 194000, EPSG:8767"
  })
  void aNamedSystemIsReadInItsOwnOrderOfAxes(String name, double x, double y, String code)
      throws IOException {
    run("dissolve", input(name)).ok();
    assertEquals(new Coordinate(x, y), geometry().getCoordinate());
    assertEquals(Optional.of(code), result().crs().map(Object::toString));
  }

  private Path places(String... references) throws IOException {
    String feature =
        "{\"type\":\"Feature\",\"coordRefSys\":%s,\"geometry\":null,\"properties\":{},"
            + "\"place\":{\"type\":\"Point\",\"coordinates\":[2,48]}}";
    List<String> features = Stream.of(references).map(feature::formatted).toList();
    return Files.writeString(
        folder.resolve("places.json"),
        "{\"type\":\"FeatureCollection\",\"features\":[" + String.join(",", features) + "]}");
  }

  @Test
  void jsonFgTakesFrenchAndCompoundNamesAndRefusesTwoOrdersOfAxes() throws IOException {
    run("dissolve", places("\"urn:ogc:def:crs:IGNF::RGF93G\"")).ok();
    assertEquals(new Coordinate(2, 48), geometry().getCoordinate());
    run("dissolve", places("[\"[EPSG:4269]\",\"[EPSG:5703]\"]")).ok();
    assertEquals(new Coordinate(48, 2), geometry().getCoordinate());
    assertEquals("EPSG:5498", result().crs().orElseThrow().toString());
    assertNotEquals(0, run("dissolve", places("\"[OGC:CRS83]\"", "\"[EPSG:4269]\"")).code());
    assertContains(run("dissolve", places("\"[EPSG:29999]\"")).err(), "places.json", "EPSG:29999");
  }

  /** The expected place is from PROJ's cs2cs, with the same grid. */
  @Test
  void aGridIsTakenByName() throws IOException {
    Path grid = Path.of("/usr/share/proj/BETA2007.gsb");
    Prerequisites.require(Files.exists(grid), "proj-data");
    Path mark = csv("mark", "POINT(3500000 5500000)");
    Object[] words = {
      "dissolve", mark, "--crs", "EPSG:31467", "--target-crs", "EPSG:25832", "--shift-grid", grid
    };
    assertEquals("", run(words).ok().err());
    Coordinate moved = geometry().getCoordinate();
    assertArrayEquals(
        new double[] {499924.832, 5498239.539}, new double[] {moved.x, moved.y}, 0.01);
    for (Path unsound : List.of(mark, folder, folder.resolve("none.gsb"))) {
      words[words.length - 1] = unsound;
      Ended refused = run(words);
      assertNotEquals(0, refused.code());
      assertContains(refused.err(), "Cannot read the grid " + unsound);
    }
  }
}
