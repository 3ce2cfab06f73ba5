package org.exactoverlay.openjump.internal.container;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.openjump.internal.job.FeatureSnapshot;
import org.exactoverlay.openjump.internal.job.Field;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;
import org.exactoverlay.openjump.internal.job.Outcome;
import org.exactoverlay.openjump.internal.job.OverlayJob;
import org.exactoverlay.openjump.internal.job.Progress;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Prerequisites;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.Workload;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * The packaged bundles in real Felix, from a class path that has JTS and nothing else of theirs.
 */
class FelixHostIT {
  private static final FelixHost HOST =
      new FelixHost(Path.of(System.getProperty("ext.dir"), "exact-overlay"));
  private static final String BOWTIE = "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))";

  private static final List<OverlayJob.Setting> DEFAULTS = List.of();

  private static class Watcher implements Progress {
    volatile double fraction;

    @Override
    public void report(String step, double done) {
      fraction = done;
    }

    @Override
    public boolean isCancelled() {
      return false;
    }
  }

  @AfterAll
  static void stop() {
    HOST.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"org.geotools.referencing.CRS", "org.exactoverlay.LayerOverlay"})
  void theContainersClassesStayInside(String name) {
    run(Tool.CLIP, DEFAULTS, table("a", 0, box(0, 0, 1, 1)), table("b", 0, box(0, 0, 1, 1)));
    assertThrows(ClassNotFoundException.class, () -> Class.forName(name));
  }

  @Test
  void countyAquiferHasTheReferenceAreaAndListsItsRepairs() {
    Outcome outcome =
        run(Tool.INTERSECTION, DEFAULTS, table(Layer.COUNTIES), table(Layer.AQUIFERS));
    Workload reference = Workload.COUNTY_AQUIFER;
    assertEquals(reference.area(), area(outcome.result()), reference.tolerance());
    assertEquals(4269, outcome.result().srid());
    assertEquals(
        8, outcome.issues().rows().stream().filter(r -> r.values().contains("repaired")).count());
  }

  // The input is two squares of 16 that share 4; the overlay covers 2 of the first, and 6 besides.
  @ParameterizedTest
  @CsvSource({
    "INTERSECTION, 1, 2",
    "UNION, 4, 38",
    "IDENTITY, 3, 32",
    "CLIP, 1, 2",
    "DIFFERENCE, 2, 30",
    "SYM_DIFFERENCE, 3, 36",
    "UPDATE, 3, 38",
    "DISSOLVE, 1, 28",
    "FLATTEN, 3, 28",
    "CHECK, 1, 4",
    "SPLIT, 3, 32",
    "JOIN, 2, 32",
    "CLEAN, 2, 28"
  })
  void eachToolIsTheOperationOfItsName(Tool tool, int rows, double area) {
    LayerSnapshot[] tables = {
      table("a", 0, box(0, 0, 4, 4), box(2, 2, 6, 6)), table("b", 0, box(-3, 0, 1, 2))
    };
    Outcome outcome = run(tool, DEFAULTS, Arrays.copyOf(tables, Math.min(2, tool.mostLayers())));
    assertEquals(rows, outcome.result().rows().size());
    assertEquals(area, area(outcome.result()));
    assertEquals(List.of(), outcome.warnings());
  }

  @Test
  void crossingsArePoints() {
    Outcome outcome =
        run(
            Tool.CROSSINGS,
            DEFAULTS,
            table("a", 0, box(0, 0, 2, 2)),
            table("b", 0, "LINESTRING (1 1, 5 1)"));
    assertEquals(
        List.of("POINT (2 1)"),
        outcome.result().rows().stream().map(row -> row.geometry().toText()).toList());
  }

  @Test
  void aTableHasRowsWithEmptyGeometries() {
    LayerSnapshot a = table("a", 3857, box(0, 0, 4, 4));
    LayerSnapshot zones = table("zones", 3857, box(-3, 0, 1, 2));
    FeatureSnapshot row = run(Tool.TABULATE, DEFAULTS, a, zones).result().rows().get(0);
    assertEquals(List.of(100L, 100L, 2.0, 0.125), row.values());
    assertTrue(row.geometry().isEmpty());
  }

  @Test
  void valuesAndTypesSurviveAndCountsAreApportioned() {
    Date noon = new Date(1_700_000_000_123L);
    List<Field> fields =
        List.of(
            new Field("geometry", String.class),
            new Field("id", Long.class),
            new Field("when", Date.class),
            new Field("people", Integer.class));
    List<Object> values = Arrays.asList(null, Long.MAX_VALUE, noon, 100);
    LayerSnapshot a =
        new LayerSnapshot(
            "a",
            0,
            "",
            fields,
            List.of(new FeatureSnapshot("7", Wkt.read(box(0, 0, 4, 1)), values)));
    FeatureSnapshot zone = new FeatureSnapshot("8", Wkt.read(box(0, 0, 1, 1)), List.of("z"));
    LayerSnapshot b =
        new LayerSnapshot("b", 0, "", List.of(new Field("ID", String.class)), List.of(zone));
    LayerSnapshot result = run(Tool.INTERSECTION, setting("apportion", "people"), a, b).result();
    assertEquals(
        List.of(
            fields.get(0),
            fields.get(1),
            fields.get(2),
            new Field("people", Double.class),
            new Field("ID_2", String.class)),
        result.fields());
    FeatureSnapshot piece = result.rows().get(0);
    assertEquals(Arrays.asList(null, Long.MAX_VALUE, noon, 25.0, "z"), piece.values());
    assertEquals(Polygon.class, piece.geometry().getClass());
    for (var vertex : zone.geometry().getCoordinates()) {
      Arrays.stream(piece.geometry().getCoordinates()).forEach(own -> assertNotSame(vertex, own));
    }
  }

  @Test
  void theOverlayIsReprojectedToTheInput() {
    // Web Mercator's x is the equatorial radius times the longitude in radians.
    Outcome outcome =
        run(
            Tool.CLIP,
            DEFAULTS,
            table("metres", 3857, box(0, 0, 1e6, 1)),
            table("degrees", 4326, box(-1, -5, 1, 5)));
    assertEquals(Math.toRadians(6378137), area(outcome.result()), 1e-6);
    assertEquals(3857, outcome.result().rows().get(0).geometry().getSRID());
  }

  @ParameterizedTest
  @CsvSource({"4326, 0.05, 3", "4326, 1, 2", "0, 0.0000005, 3", "0, 0.00001, 2"})
  void aMinimumWidthIsInMetresWhereTheCrsIsKnown(int srid, String width, int rows) {
    // The layers share a strip a millionth of a degree, or 11 cm, wide.
    List<OverlayJob.Setting> options = setting("min-width", width);
    LayerSnapshot a = table("a", srid, box(0, 0, 1.000001, 1));
    LayerSnapshot b = table("b", srid, box(1, 0, 2, 1));
    assertEquals(rows, run(Tool.UNION, options, a, b).result().rows().size());
  }

  @ParameterizedTest
  @CsvSource({"custom_albers.prj, 0, -1000, 1000", "nad83_respelt.prj, 4269, -79, 38"})
  void aPrjIsUnderstoodAsOnTheCommandLine(String file, int srid, double low, double high)
      throws Exception {
    String prj = Files.readString(Prerequisites.shared("faults/places/" + file));
    LayerSnapshot zone =
        new LayerSnapshot(
            "zone", 0, prj, List.of(), table("", 0, box(low, low, high, high)).rows());
    // Round 78 degrees west and 37 north, by PROJ.
    LayerSnapshot site = table("site", 26917, box(766_900, 4_099_000, 767_000, 4_099_100));
    Outcome first = run(Tool.CLIP, DEFAULTS, zone, site);
    assertEquals(List.of(), first.warnings());
    assertEquals(1, first.result().rows().size());
    assertEquals(srid, first.result().srid());
    assertEquals(1e4, area(run(Tool.CLIP, DEFAULTS, site, first.result()).result()), 1e-3);
  }

  @Test
  void theResultHasTheTargetsSrid() {
    LayerSnapshot a = table("a", 4326, box(0, 0, 1, 1));
    assertEquals(3857, run(Tool.CLIP, setting("target-crs", "EPSG:3857"), a, a).result().srid());
  }

  @Test
  void anSridThatIsNoEpsgCodeMattersOnlyWhereItIsNeeded() {
    LayerSnapshot a = table("plots", 999_999, box(0, 0, 1, 1));
    assertEquals(999_999, run(Tool.CLIP, DEFAULTS, a, a).result().srid());
    LayerSnapshot b = table("b", 4326, box(0, 0, 1, 1));
    Exception e = assertThrows(Exception.class, () -> run(Tool.CLIP, DEFAULTS, a, b));
    assertTrue(e.getMessage().startsWith("The CRS of plots, '999999', is not"), e.getMessage());
  }

  @Test
  void stoppingAtAnInvalidFeatureNamesIt() {
    List<OverlayJob.Setting> strict = setting("invalid", "fail");
    LayerSnapshot plots = table("plots", 0, box(5, 5, 6, 6), BOWTIE);
    Exception e = assertThrows(Exception.class, () -> run(Tool.DISSOLVE, strict, plots));
    assertTrue(e.getMessage().startsWith("plots, feature 101: "), e.getMessage());
  }

  @Test
  void cancellingStopsTheEngineMidway() {
    Watcher impatient =
        new Watcher() {
          @Override
          public boolean isCancelled() {
            return fraction > 0;
          }
        };
    OverlayJob job = job(Tool.UNION, DEFAULTS, table(Layer.COUNTIES), table(Layer.AQUIFERS));
    assertThrows(CancellationException.class, () -> HOST.run(job, impatient));
    assertFalse(impatient.fraction == 0 || impatient.fraction == 1, "at " + impatient.fraction);
  }

  @Test
  void aHalfUnpackedExtensionSaysWhatToDo(@TempDir Path empty) {
    try (FelixHost broken = new FelixHost(empty)) {
      OverlayJob job = job(Tool.CHECK, DEFAULTS, table("a", 0, BOWTIE));
      Exception e = assertThrows(Exception.class, () -> broken.run(job, new Watcher()));
      assertTrue(e.getMessage().contains(empty + ". Unzip the whole extension"), e.getMessage());
    }
  }

  @Test
  void anOldJtsIsMetWithTheOpenJumpVersionToGet() {
    SharedPackages.requireJts(1, 19);
    Exception e = assertThrows(Exception.class, () -> SharedPackages.requireJts(1, 18));
    assertTrue(e.getMessage().contains("OpenJUMP 2.1 or later"), e.getMessage());
  }

  @Test
  void aLayerOfMixedKindsLosesNothingSilently() {
    LayerSnapshot sketch =
        table("sketch", 0, box(0, 0, 1, 1), "POINT (1 1)", "LINESTRING (0 0, 2 2)");
    Outcome outcome = run(Tool.CLIP, DEFAULTS, sketch, table("b", 0, box(0, 0, 9, 9)));
    assertEquals(1, area(outcome.result()));
    assertTrue(outcome.warnings().toString().contains("left out"), outcome.toString());
  }

  private static Outcome run(Tool tool, List<OverlayJob.Setting> options, LayerSnapshot... tables) {
    return HOST.run(job(tool, options, tables), new Watcher());
  }

  private static OverlayJob job(
      Tool tool, List<OverlayJob.Setting> options, LayerSnapshot... tables) {
    return new OverlayJob(tool.word(), List.of(tables), options, true);
  }

  private static List<OverlayJob.Setting> setting(String id, String value) {
    return List.of(new OverlayJob.Setting(id, 0, value));
  }

  private static LayerSnapshot table(Layer layer) {
    return table(layer.name(), 4269, layer.read());
  }

  private static LayerSnapshot table(String name, int srid, String... wkt) {
    return table(name, srid, Wkt.layer(wkt));
  }

  private static LayerSnapshot table(String name, int srid, List<Geometry> geometries) {
    List<FeatureSnapshot> rows =
        IntStream.range(0, geometries.size())
            .mapToObj(i -> new FeatureSnapshot("" + (100 + i), geometries.get(i), List.of()))
            .toList();
    return new LayerSnapshot(name, srid, "", List.of(), rows);
  }

  private static String box(double x0, double y0, double x1, double y1) {
    return "POLYGON ((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %4$s, %1$s %2$s))"
        .formatted(x0, y0, x1, y1);
  }

  private static double area(LayerSnapshot table) {
    return table.rows().stream().mapToDouble(row -> row.geometry().getArea()).sum();
  }
}
