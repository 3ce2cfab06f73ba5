package org.exactoverlay.geotools;

import static org.exactoverlay.geotools.Layers.box;
import static org.exactoverlay.geotools.Layers.crs;
import static org.exactoverlay.geotools.Layers.layer;
import static org.exactoverlay.geotools.Layers.list;
import static org.exactoverlay.geotools.Layers.wkt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.PolygonArea;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.OverlayOptions;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;

/** What becomes of whole geometries: long edges, seams, poles and far features. */
class ReprojectionTest {
  static OverlayLayer in(String crs, Geometry... geometries) {
    return OverlayLayer.of(layer(null, "layer", "", (Object[]) geometries)).inCrs(crs);
  }

  private static Geometry[] moved(String from, String to, Geometry... geometries) {
    return in(from, geometries)
        .flatten()
        .targetCrs(to)
        .inputGeometries()
        .get(0)
        .toArray(Geometry[]::new);
  }

  private static double total(FeatureResult result, String field) {
    return list(result).stream().mapToDouble(row -> (Double) row.getAttribute(field)).sum();
  }

  /** By GeographicLib. */
  private static double areaOnEarth(double west, double south, double east, double north) {
    PolygonArea sector = new PolygonArea(Geodesic.WGS84, false);
    for (int i = 0; i <= 2000; i++) {
      sector.AddPoint(i <= 1000 ? south : north, 0.001 * Math.min(i, 2001 - i));
    }
    sector.AddPoint(north, 0);
    return Math.abs(sector.Compute().area) * (east - west);
  }

  /** Quadrilaterals that fill the box, with their inner corners moved at random. */
  static Geometry[] patchwork(Envelope extent, int side, long seed) {
    Random random = new Random(seed);
    Coordinate[][] corners = new Coordinate[side + 1][side + 1];
    for (int i = 0; i <= side; i++) {
      for (int j = 0; j <= side; j++) {
        double x = i + (i % side == 0 || j % side == 0 ? 0 : 0.4 * random.nextDouble() - 0.2);
        double y = j + (i % side == 0 || j % side == 0 ? 0 : 0.4 * random.nextDouble() - 0.2);
        corners[i][j] =
            new Coordinate(
                extent.getMinX() + extent.getWidth() * x / side,
                extent.getMinY() + extent.getHeight() * y / side);
      }
    }
    List<Geometry> cells = new ArrayList<>();
    for (int i = 0; i < side * side; i++) {
      Coordinate[] left = corners[i / side];
      Coordinate[] right = corners[i / side + 1];
      int j = i % side;
      cells.add(
          new GeometryFactory()
              .createPolygon(
                  new Coordinate[] {left[j], right[j], right[j + 1], left[j + 1], left[j]}));
    }
    return cells.toArray(Geometry[]::new);
  }

  @ParameterizedTest
  @CsvSource({
    // Round a pole, with a cell that has it inside, and then with an edge that runs near it.
    "EPSG:3031, EPSG:4326, -9e5, 9e5, -9e5, 9e5, 3",
    "EPSG:3413, EPSG:3995, -3e5, 3e5, -3e5, 3e5, 4",
    "EPSG:3413, EPSG:4322, -3e5, 3e5, -3e5, 3e5, 3",
    "EPSG:4326, EPSG:3031, -180, 180, -90, -85, 4",
    // Across the antimeridian, with a datum shift, and across other seams.
    "EPSG:3460, EPSG:4326, 2e6, 2.3e6, 3.9e6, 4.1e6, 5",
    "EPSG:3460, EPSG:3857, 2e6, 2.3e6, 3.9e6, 4.1e6, 5",
    "EPSG:4326, EPSG:8859, -32, -28, 10, 13, 5",
    "EPSG:32601, EPSG:32660, 2e5, 5e5, 6e6, 6.3e6, 5",
    "EPSG:4326, EPSG:27700, -4, 1, 51, 55, 6",
    "EPSG:4267, EPSG:5070, -100, -94, 36, 40, 5"
  })
  void aCoverageStaysOne(
      String from, String to, double x0, double x1, double y0, double y1, int side) {
    Geometry[] cells = patchwork(new Envelope(x0, x1, y0, y1), side, 15);
    Geometry[] moved = moved(from, to, cells);
    assertTrue(Stream.of(moved).allMatch(cell -> cell.isValid() && cell.getArea() > 0));
    assertTrue(CoverageValidator.isValid(moved));
    assertEquals(List.of(), in(to, moved).check().run().issues());
    for (int i = 0; i < cells.length; i++) {
      double before =
          total(in(from, cells[i]).tabulate(in(from, cells[i])).onEllipsoid().run(), "area");
      double after = total(in(to, moved[i]).tabulate(in(to, moved[i])).onEllipsoid().run(), "area");
      assertEquals(1, after / before, 2e-4, "cell " + i);
    }
  }

  @Test
  void aCoverageStaysOneWhereEachCountryHasItsOwnShift() {
    Geometry[] cells = patchwork(new Envelope(-72, -66, 44, 48), 12, 15);
    Geometry[] moved = moved("EPSG:4267", "EPSG:5070", cells);
    assertTrue(Stream.of(moved).allMatch(cell -> cell.isValid() && cell.getArea() > 0));
    assertTrue(CoverageValidator.isValid(moved));
    assertEquals(List.of(), in("EPSG:5070", moved).check().run().issues());
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:6933, -180, -90, 180, 90",
    "EPSG:8859, -180, 80, 180, 90",
    "ESRI:54008, -180, -90, 180, -70",
    "EPSG:6932, -180, -90, 180, -80",
    "EPSG:3035, -10, 35, 30, 70",
    "EPSG:3338, 170, 50, 190, 60"
  })
  void anEqualAreaMapHasTheAreaOnEarth(
      String to, double west, double south, double east, double north) {
    Geometry moved = moved("EPSG:4326", to, box(west, south, east, north))[0];
    assertTrue(moved.isValid());
    assertEquals(1, moved.getArea() / areaOnEarth(west, south, east, north), 1e-6);
  }

  @Test
  void longEdgesAreWithinTenCentimetres() {
    Random random = new Random(3);
    String[][] pairs = {
      {"EPSG:4326", "EPSG:5070"}, {"EPSG:5070", "EPSG:26914"}, {"EPSG:4267", "EPSG:3857"}
    };
    for (String[] pair : pairs) {
      Coordinate[] ends =
          moved("EPSG:4326", pair[0], wkt("MULTIPOINT (-104 31, -95 46)"))[0].getCoordinates();
      Geometry line = moved(pair[0], pair[1], new GeometryFactory().createLineString(ends))[0];
      Coordinate[] along = new Coordinate[300];
      Arrays.setAll(along, i -> new LineSegment(ends[0], ends[1]).pointAlong(random.nextDouble()));
      Geometry points =
          moved(pair[0], pair[1], new GeometryFactory().createMultiPointFromCoords(along))[0];
      for (int i = 0; i < along.length; i++) {
        assertEquals(0, line.distance(points.getGeometryN(i)), 0.1, pair[0] + " to " + pair[1]);
      }
    }
  }

  @Test
  void shortEdgesGetNoMoreVertices() {
    assertEquals(
        5, moved("EPSG:27700", "EPSG:25830", box(4e5, 3e5, 400200, 300200))[0].getNumPoints());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POLYGON ((0 0, 5e5 0, 0 5e5, 0 0))",
        "POLYGON ((0 0, 5e5 0, 5e5 5e5, -5e5 5e5, -5e5 -5e5, 0 -5e5, 0 0))",
        "POLYGON ((-5e5 0, 5e5 0, 1e5 -5e5, -5e5 0))",
        "POLYGON ((-5e5 -5e5, 5e5 -5e5, 5e5 5e5, -5e5 5e5, -5e5 -5e5), (-1e5 -1e5, 1e5 -1e5, 0 1e5, -1e5 -1e5))",
        "POLYGON ((-5e5 -5e5, 5e5 -5e5, 5e5 5e5, -5e5 5e5, -5e5 -5e5), (-1e5 -4e5, 1e5 -4e5, 0 -1e5, -1e5 -4e5))",
        "POLYGON ((-5e5 -5e5, 5e5 -5e5, 5e5 5e5, -5e5 5e5, -5e5 3e5, 3e5 3e5, 3e5 2e5, -5e5 2e5, -5e5 -5e5))"
      })
  void shapesAtThePoleKeepTheirArea(String text) {
    Geometry shape = wkt(text);
    FeatureResult result =
        in("EPSG:4326", box(-180, -90, 180, -60)).tabulate(in("EPSG:6932", shape)).run();
    assertEquals(1, total(result, "area") / shape.getArea(), 1e-6);
    assertEquals(List.of(), result.issues());
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void theHalvesOfASplitFeatureAreJoinedWithoutARepair() {
    Geometry halves =
        wkt(
            "MULTIPOLYGON (((179 -18, 180 -18, 180 -17, 179 -17, 179 -18)), ((-180 -18, -179 -18, -179 -17, -180 -17, -180 -18)))");
    FeatureResult result = in("EPSG:4326", halves).dissolve().targetCrs("EPSG:3460").run();
    assertEquals(1, ((Geometry) list(result).get(0).getDefaultGeometry()).getNumGeometries());
    assertEquals(List.of(), result.issues());
  }

  @Test
  void aLineIsSplitInOrderAndKeepsItsMeasures() {
    Geometry line =
        moved("EPSG:32660", "EPSG:4326", wkt("LINESTRING M (8e5 1e5 0, 9e5 1e5 10, 8e5 1e5 20)"))[
            0];
    assertEquals(3, line.getNumGeometries());
    Coordinate[] points = line.getCoordinates();
    for (int i = 1; i < points.length; i++) {
      assertTrue(points[i].getM() >= points[i - 1].getM() && Math.abs(points[i].x) > 179);
    }
    assertEquals(20, points[points.length - 1].getM());
    assertEquals(
        1,
        moved("EPSG:32660", "EPSG:3995", wkt("LINESTRING (5e5 8e6, 7e5 8e6)"))[0]
            .getNumGeometries());
  }

  @Test
  void laterLayersFollowLongitudesFrom0To360() {
    Geometry hawaii = box(6e5, 23e5, 61e4, 231e4);
    FeatureResult result =
        in("EPSG:4326", box(190, 0, 220, 30)).tabulate(in("EPSG:32604", hawaii)).run();
    assertEquals(1e8, total(result, "area"), 1e5);
  }

  @Test
  void aShareOfAFeatureThatWasCutIsOfAllOfIt() {
    OverlayLayer world =
        OverlayLayer.of(
            layer(crs("EPSG:4326"), "world", "people:Double", box(-180, -90, 180, 90), 1e10));
    FeatureResult result =
        in("EPSG:32633", box(495e3, 5e6, 505e3, 501e4))
            .intersection(world.apportion("people"))
            .run();
    assertEquals(
        1e10 * 1e8 / (0.9996 * 0.9996) / areaOnEarth(-180, -90, 180, 90),
        total(result, "people"),
        0.01);
  }

  @Test
  void anInvalidFeatureThatIsCutIsStillNamed() {
    FeatureOverlay overlay =
        in("EPSG:32633", box(5e5, 5e6, 501e3, 5001e3))
            .intersection(in("EPSG:4326", wkt("POLYGON ((10 30, 170 60, 170 30, 10 60, 10 30))")));
    FeatureResult repaired = overlay.run();
    assertEquals(1, repaired.features().size());
    assertEquals(
        List.of(Issue.Kind.REPAIRED), repaired.issues().stream().map(Issue::kind).toList());
    FeatureResult skipped =
        overlay.options(OverlayOptions.defaults().withInvalidInput(InvalidInput.SKIP)).run();
    assertEquals(0, skipped.features().size());
    assertEquals(List.of(Issue.Kind.SKIPPED), skipped.issues().stream().map(Issue::kind).toList());
    assertThrows(
        InvalidLayerException.class,
        overlay.options(OverlayOptions.defaults().withInvalidInput(InvalidInput.FAIL))::run);
  }

  @Test
  void onlyOperationsThatKeepAFarFeatureStopForIt() {
    OverlayLayer site = in("EPSG:32633", box(5e5, 5e6, 501e3, 5001e3));
    OverlayLayer far = in("EPSG:4326", box(-170, 40, -160, 50), box(14, 45, 16, 46));
    for (LayerOperation operation : LayerOperation.values()) {
      FeatureOverlay overlay = site.overlay(operation, far);
      if (operation.name().matches("UNION|SYM_DIFFERENCE|UPDATE")) {
        String message = assertThrows(InvalidLayerException.class, overlay::run).getMessage();
        assertTrue(
            message.startsWith("layer, feature 1") && message.contains("--target-crs"), message);
      } else {
        assertEquals(
            operation == LayerOperation.DIFFERENCE ? 0 : 1, overlay.run().features().size());
      }
    }
  }

  @Test
  void aTargetThatCannotHoldTheResultStopsTheRun() {
    OverlayLayer world = in("EPSG:4326", box(-180, -80, 180, 80));
    assertThrows(
        InvalidLayerException.class, world.intersection(world).targetCrs("EPSG:32633")::run);
    assertEquals(
        1,
        world
            .intersection(in("EPSG:4326", box(14, 45, 15, 46)))
            .targetCrs("EPSG:32633")
            .run()
            .features()
            .size());
  }

  @Test
  void farPointsLeaveAResultOfPointsAndAWarning() {
    FeatureResult result =
        in("EPSG:32633", box(5e5, 5e6, 501e3, 5001e3))
            .intersection(in("EPSG:4326", wkt("POINT (45.15 15.005)")))
            .run();
    assertEquals(
        "MultiPoint",
        result
            .features()
            .getSchema()
            .getGeometryDescriptor()
            .getType()
            .getBinding()
            .getSimpleName());
    assertTrue(result.warnings().get(0).contains("do not meet"), result.warnings().toString());
  }

  @Test
  void theResultHasTheTargetCrs() {
    FeatureResult result =
        OverlayLayer.of(layer(crs("EPSG:4326"), "a", "", box(10, 52, 11, 53)))
            .dissolve()
            .targetCrs("EPSG:3035")
            .run();
    assertEquals(crs("EPSG:3035"), result.features().getSchema().getCoordinateReferenceSystem());
    SimpleFeature only = list(result).get(0);
    assertEquals(
        4321000, ((Geometry) only.getDefaultGeometry()).getEnvelopeInternal().getMinX(), 1e-6);
  }

  @Test
  void aProjectionThatIsNotKnownStopsOnlyAReprojection() {
    OverlayLayer fuller = in("ESRI:54050", box(0, 0, 1, 1));
    assertEquals(1, fuller.intersection(fuller).run().features().size());
    String message =
        assertThrows(
                InvalidLayerException.class,
                in("EPSG:4326", box(0, 0, 1, 1)).clip(fuller.named("b"))::run)
            .getMessage();
    assertTrue(
        message.startsWith("Cannot reproject b") && message.contains("--assume-same-crs"), message);
  }

  @ParameterizedTest
  @CsvSource({
    "-180, 180, 0",
    "-180, 20, 0",
    "0, 360, 0",
    "-100, 79, 0",
    "-178, 178, 1",
    "-180, 179, 1"
  })
  void onlyLikelyWrapsGetAWarning(double west, double east, int warnings) {
    assertEquals(
        warnings, in("EPSG:4326", box(west, 0, east, 1)).dissolve().run().warnings().size());
  }

  @ParameterizedTest
  @CsvSource({"EPSG:3857, areas in layer up to 66% too large", "EPSG:5070, ", "EPSG:32618, "})
  void tabulateWarnsOfDistortion(String code, String warning) {
    OverlayLayer county = in(code, moved("EPSG:4326", code, box(-75.7, 38.95, -75.4, 39.05)));
    List<String> warnings = county.tabulate(county).run().warnings();
    assertTrue(
        warning == null ? warnings.isEmpty() : warnings.get(0).contains(warning),
        warnings.toString());
    assertEquals(
        1,
        total(county.tabulate(county).onEllipsoid().run(), "area")
            / areaOnEarth(-75.7, 38.95, -75.4, 39.05),
        1e-5);
  }
}
