package org.exactoverlay.geotools;

import static org.exactoverlay.geotools.Layers.box;
import static org.exactoverlay.geotools.ReprojectionTest.in;
import static org.exactoverlay.geotools.ReprojectionTest.patchwork;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Layers shifted by the national grids of PROJ's data, against PROJ's cs2cs. */
class GridShiftTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final String SWISS =
      "+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +ellps=bessel";

  /** The systems by code, and as PROJ spells them, so that it has no choice of shift. */
  enum Country {
    FRANCE(
        "ntf_r93.gsb",
        27572,
        2154,
        new Envelope(4e5, 9e5, 19e5, 25e5),
        "+proj=lcc +lat_1=46.8 +lat_0=46.8 +k_0=0.99987742 +x_0=600000 +y_0=2200000 +ellps=clrk80ign +pm=paris",
        "+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80"),
    GERMANY(
        "BETA2007.gsb",
        31467,
        25832,
        new Envelope(335e4, 37e5, 53e5, 60e5),
        "+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel",
        "+proj=utm +zone=32 +ellps=GRS80"),
    SWITZERLAND(
        "CHENYX06a.gsb",
        21781,
        2056,
        new Envelope(5e5, 8e5, 1e5, 28e4),
        SWISS + " +x_0=600000 +y_0=200000",
        SWISS + " +x_0=2600000 +y_0=1200000"),
    SWITZERLAND_TO_EUROPE(
        "CHENYX06_etrs.gsb",
        21781,
        25832,
        new Envelope(5e5, 8e5, 1e5, 28e4),
        SWISS + " +x_0=600000 +y_0=200000",
        "+proj=utm +zone=32 +ellps=GRS80"),
    NEW_ZEALAND(
        "nzgd2kgrid0005.gsb",
        27200,
        2193,
        new Envelope(23e5, 28e5, 56e5, 64e5),
        "+proj=nzmg +lat_0=-41 +lon_0=173 +x_0=2510000 +y_0=6023150 +ellps=intl",
        "+proj=tmerc +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 +ellps=GRS80");

    final String grid;
    final String old;
    final String modern;
    final String oldInProj;
    final String modernInProj;

    @SuppressWarnings("ImmutableEnumChecker") // No test changes it.
    final Envelope extent;

    Country(
        String grid, int old, int modern, Envelope extent, String oldInProj, String modernInProj) {
      this.grid = grid;
      this.old = "EPSG:" + old;
      this.modern = "EPSG:" + modern;
      this.extent = extent;
      this.oldInProj = oldInProj + " +nadgrids=" + grid;
      this.modernInProj = modernInProj + " +nadgrids=@null";
    }
  }

  @TempDir Path folder;

  private static Path grid(String name) {
    Path file = Path.of("/usr/share/proj", name);
    Prerequisites.require(Files.exists(file), "proj-data");
    return file;
  }

  private static List<Geometry> moved(String grid, String from, String to, Geometry... geometries) {
    return in(from, geometries)
        .dissolve()
        .targetCrs(to)
        .shiftGrid(grid(grid))
        .inputGeometries()
        .get(0);
  }

  private Geometry[] byProj(String from, String to, Geometry... points) throws Exception {
    List<String> command = new ArrayList<>(List.of(Prerequisites.program("cs2cs").toString()));
    command.addAll(List.of(("-f %.5f " + from + " +to " + to).split(" ")));
    Path in = folder.resolve("in.txt");
    Path out = folder.resolve("out.txt");
    Files.write(
        in, Stream.of(points).map(Geometry::getCoordinate).map(p -> p.x + " " + p.y).toList());
    Process proj =
        new ProcessBuilder(command).redirectInput(in.toFile()).redirectOutput(out.toFile()).start();
    assertEquals(0, proj.waitFor());
    List<String> lines = Files.readAllLines(out);
    assertEquals(points.length, lines.size());
    return lines.stream()
        .map(line -> line.split("\\s+"))
        .map(xy -> point(Double.parseDouble(xy[0]), Double.parseDouble(xy[1])))
        .toArray(Geometry[]::new);
  }

  private static Geometry point(double x, double y) {
    return FACTORY.createPoint(new Coordinate(x, y));
  }

  @ParameterizedTest
  @EnumSource(Country.class)
  void pointsAreWithinACentimetreOfProjBothWays(Country country) throws Exception {
    Random random = new Random(26);
    Envelope extent = country.extent;
    Geometry[] old = new Geometry[200];
    for (int i = 0; i < old.length; i++) {
      old[i] =
          point(
              extent.getMinX() + random.nextDouble() * extent.getWidth(),
              extent.getMinY() + random.nextDouble() * extent.getHeight());
    }
    List<Geometry> forward = moved(country.grid, country.old, country.modern, old);
    Geometry[] modern = byProj(country.oldInProj, country.modernInProj, old);
    List<Geometry> back = moved(country.grid, country.modern, country.old, modern);
    Geometry[] oldAgain = byProj(country.modernInProj, country.oldInProj, modern);
    for (int i = 0; i < old.length; i++) {
      assertEquals(0, forward.get(i).distance(modern[i]), 0.01, old[i].toString());
      assertEquals(0, back.get(i).distance(oldAgain[i]), 0.01, modern[i].toString());
    }
  }

  @ParameterizedTest
  @EnumSource(Country.class)
  void aCoverageStaysOneBothWays(Country country) {
    Geometry[] cells = patchwork(country.extent, 5, 26);
    Geometry[] there =
        moved(country.grid, country.old, country.modern, cells).toArray(Geometry[]::new);
    Geometry[] back =
        moved(country.grid, country.modern, country.old, there).toArray(Geometry[]::new);
    for (Geometry[] coverage : List.of(there, back)) {
      assertTrue(Stream.of(coverage).allMatch(cell -> cell.isValid() && cell.getArea() > 0));
      assertTrue(CoverageValidator.isValid(coverage));
      // A gap between neighbours would be a hole, which the validator allows.
      assertEquals(List.of(), in(country.old, coverage).check().run().issues());
    }
  }

  /** The Swiss grid is the finest, and between LV03 and LV95 nothing but the grid bends a line. */
  @Test
  void aLongEdgeFollowsTheGridWithinTenCentimetres() throws Exception {
    Country swiss = Country.SWITZERLAND;
    Random random = new Random(26);
    Geometry[] lines = new Geometry[40];
    Geometry[] along = new Geometry[50 * lines.length];
    for (int i = 0; i < lines.length; i++) {
      Coordinate start =
          new Coordinate(55e4 + 2e5 * random.nextDouble(), 1e5 + 1e5 * random.nextDouble());
      double side = Math.pow(10, 2.5 + 2 * random.nextDouble());
      lines[i] =
          FACTORY.createLineString(
              new Coordinate[] {start, new Coordinate(start.x + side, start.y + side)});
      for (int j = 0; j < 50; j++) {
        along[50 * i + j] = point(start.x + side * j / 50, start.y + side * j / 50);
      }
    }
    List<Geometry> moved = moved(swiss.grid, swiss.old, swiss.modern, lines);
    Geometry[] course = byProj(swiss.oldInProj, swiss.modernInProj, along);
    for (int i = 0; i < course.length; i++) {
      assertEquals(0, moved.get(i / 50).distance(course[i]), 0.1, along[i].toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ntf_r93.gsb | EPSG:4258 | 9 | does not fit layer: it is from NTF to RGF93, and the shift is from Deutsches",
        "BETA2007.gsb | EPSG:25832 | 15.5 | layer, feature 1: the grid BETA2007.gsb does not cover longitude 16.5",
        "BETA2007.gsb | EPSG:25832 | 20 | does not cover longitude 20.0",
        "BETA2007.gsb | EPSG:31467 | 9 | has nothing to shift"
      })
  void aGridIsRefusedUnlessItFitsAndCovers(String name, String target, double west, String cause) {
    FeatureOverlay overlay =
        in("EPSG:4314", box(west, 50, west + 1, 51))
            .dissolve()
            .targetCrs(target)
            .shiftGrid(grid(name));
    String message = assertThrows(InvalidLayerException.class, overlay::run).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aFeatureThatCannotMatterNeedsNoCover() {
    OverlayLayer world = in("EPSG:4326", box(8, 49, 10, 51), box(100, 10, 101, 11));
    FeatureResult result =
        in("EPSG:31467", box(35e5, 555e4, 3501e3, 5551e3))
            .intersection(world)
            .shiftGrid(grid("BETA2007.gsb"))
            .run();
    assertEquals(List.of("1000000.0"), Layers.rows(result.features()));
    assertEquals(List.of(), result.warnings());
    assertTrue(
        result.summary().contains("the grid BETA2007.gsb in reverse, accurate to 1 m"),
        result.summary());
  }

  @Test
  void anInstalledGridIsOnlySuggested() {
    grid("BETA2007.gsb");
    FeatureResult result =
        in("EPSG:4314", box(7, 51, 7.1, 51.1)).dissolve().targetCrs("EPSG:4326").run();
    assertTrue(result.summary().contains("DHDN to WGS 84 (2) [EPSG:1777]"), result.summary());
    assertTrue(result.warnings().get(0).contains("BETA2007.gsb"), result.warnings().toString());
  }
}
