package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.io.WKTWriter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;

class LayerCleaningTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final OverlayOptions PLAIN = OverlayOptions.defaults();
  private static final OverlayOptions METRES =
      PLAIN.withRuler(Ruler.ellipsoid(6378137, 1 / 298.257223563));
  private static final CleanRules RULES = CleanRules.defaults();
  private static final List<Geometry> OVERLAPS =
      Wkt.layer(
          "POLYGON((0 0,6 0,6 6,0 6,0 0))",
          "POLYGON((4 0,10 0,10 6,4 6,4 0))",
          "POLYGON((3 4,7 4,7 9,3 9,3 4))");
  private static final List<Geometry> GAPS =
      Wkt.layer(
          "POLYGON((0 0,50 0,49.999 50,50 100,0 100,0 0))",
          "POLYGON((50 0,100 0,100 100,50 100,50.001 50,50 0))",
          "POLYGON((100.002 0,150 0,150 100,100.002 100,100.002 0))");

  @ParameterizedTest
  @CsvSource({"FIRST, 36, 24, 12", "LARGEST, 36, 24, 12", "SMALLEST, 22, 30, 20"})
  void anOverlapGoesByTheRuleHoweverManyShareIt(
      CleanRules.Overlaps rule, double a, double b, double c) {
    assertArrayEquals(
        new double[] {a, b, c}, areas(clean(OVERLAPS, RULES.withOverlaps(rule), PLAIN)));
  }

  @Test
  void aGapWidthFarBeyondTheSpacingFillsAVillageAndCanBeCancelled() {
    Random random = new Random(1);
    List<Geometry> houses = new ArrayList<>();
    for (int i = 0; i < 144; i++) {
      Coordinate centre =
          new Coordinate(i % 12 * 30 + random.nextDouble(10), i / 12 * 30 + random.nextDouble(10));
      houses.add(new GeometryFactory().createPoint(centre).buffer(8, 1));
    }
    CleanRules rules = CleanRules.defaults().withGapWidth(240);
    AtomicInteger asked = new AtomicInteger();
    int[] patience = {Integer.MAX_VALUE};
    OverlayOptions options =
        OverlayOptions.defaults()
            .withMonitor(
                new ProgressMonitor() {
                  @Override
                  public void progress(Stage stage, double fraction) {}

                  @Override
                  public boolean isCancelled() {
                    return asked.incrementAndGet() > patience[0];
                  }
                });
    List<Geometry> cleaned = LayerCleaning.clean(houses, rules, options).geometries();
    assertEquals(List.of(), LayerOverlay.check(cleaned, OverlayOptions.defaults()));
    assertEquals(1, ExactOverlay.union(cleaned).getNumGeometries());
    for (int i = 0; i < houses.size(); i++) {
      assertTrue(cleaned.get(i).covers(houses.get(i).getCentroid()));
    }
    assertTrue(asked.get() > houses.size(), "The search for bridges must ask too");
    patience[0] = asked.getAndSet(0) / 2;
    assertThrows(CancellationException.class, () -> LayerCleaning.clean(houses, rules, options));
  }

  @Test
  void theGreatestPriorityWinsAndANullLoses() {
    CleanRules rules =
        RULES.withPriorities(Arrays.asList(null, 7.0, -3.0), Comparator.<Double>naturalOrder());
    assertArrayEquals(new double[] {22, 36, 14}, areas(clean(OVERLAPS, rules, PLAIN)));
  }

  @Test
  void theLongestBorderWinsOverTheLargerFeature() {
    // The overlap has three sides on the small feature, and one on the large feature's arm.
    List<Geometry> layer =
        Wkt.layer(
            "POLYGON((0 0,20 0,20 9,22 9,22 11,20 11,20 20,0 20,0 0))",
            "POLYGON((21 8,25 8,25 12,21 12,21 8))");
    CleanResult result = clean(layer, RULES, PLAIN);
    assertArrayEquals(new double[] {402, 16}, areas(result));
    Change change = result.changes().get(0);
    assertEquals(
        List.of(Change.Kind.OVERLAP, 1, List.of(0), 2.0),
        List.of(change.kind(), change.feature(), change.others(), change.geometry().getArea()));
  }

  @Test
  void aFeatureThatLosesEverythingKeepsItsPlaceAndIsNamed() {
    List<Geometry> layer = Arrays.asList(box(0, 0, 9, 9), box(1, 1, 2, 2), null, box(0, 0, 9, 9));
    CleanResult result = clean(layer, RULES, PLAIN);
    assertArrayEquals(new double[] {81, 0, 0, 0}, areas(result));
    assertEquals(List.of(1, 3), result.emptied());
  }

  @Test
  void enclosedAndOpenEndedGapsAreClosed() {
    List<Integer> one = List.of(1, 1, 1);
    Geometry whole = LayerCleaning.dissolve(GAPS, one, 0.01, PLAIN).pieces().get(0).geometry();
    assertTrue(whole.equalsTopo(box(0, 0, 150, 100)), whole.toText());
    assertEquals(2, clean(GAPS, RULES.withGapWidth(0.01), PLAIN).count(Change.Kind.GAP));
    assertEquals(0, clean(GAPS, RULES.withGapWidth(0.001), PLAIN).count(Change.Kind.GAP));
  }

  @Test
  void aGapBesideALongerWallIsClosedOnlyAsFarAsItGoes() {
    List<Geometry> layer = List.of(box(0, 0, 100, 10), box(20, 10.25, 30, 20));
    assertEquals(
        1097.5 + 2.5, Arrays.stream(areas(clean(layer, RULES.withGapWidth(1), PLAIN))).sum());
  }

  @Test
  void aNetworkOfGapsIsSharedOutLocally() {
    List<Geometry> parcels = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      parcels.add(box(i % 10 * 10, i / 10 * 10, i % 10 * 10 + 9.75, i / 10 * 10 + 9.75));
    }
    CleanResult result = clean(parcels, RULES.withGapWidth(1), PLAIN);
    assertEquals(99.75 * 99.75, Arrays.stream(areas(result)).sum());
    for (int i = 0; i < 100; i++) {
      Envelope near = parcels.get(i).getEnvelopeInternal();
      near.expandBy(0.25);
      assertTrue(near.covers(result.geometries().get(i).getEnvelopeInternal()));
    }
  }

  @Test
  void aGapOfAFewUlpsIsClosed() {
    for (int ulps = 1; ulps < 40; ulps += 3) {
      double lift = ulps * Math.ulp(100.0);
      Geometry above =
          Wkt.read(
              "POLYGON((23 %s,71 %s,50 190,23 %1$s))"
                  .formatted(100 + 23 / 7.0 + lift, 100 + 71 / 7.0 + lift));
      List<Geometry> layer = List.of(Wkt.read("POLYGON((0 100,140 120,70 0,0 100))"), above);
      Geometry whole =
          LayerCleaning.dissolve(layer, List.of(1, 1), 0.01, PLAIN).pieces().get(0).geometry();
      assertEquals(0, ((Polygon) whole).getNumInteriorRing(), whole.toText());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // A corner that is wider than it is deep, with a vertex near it.
        "POLYGON((0 0,0.5 0,9 0,9 -9,0 -9,0 0)); POLYGON((0 0,0 -9,-9 -9,-9 9,1 9,0 0))",
        // An inlet of one feature.
        "POLYGON((0 0,9 0,9 4,1 4,1 4.1,9 4.1,9 9,0 9,0 0))",
        // A repeated point, an anticlockwise ring and heights.
        "POLYGON Z((5 0 1,5 5 2,5 5 2,0 5 3,0 0 4,5 0 1)); POLYGON Z((5 0 7,9 0 7,9 5 7,5 5 7,5 0 7))"
      })
  void aCleanLayerComesBackAsItIs(String polygons) {
    List<Geometry> layer = Wkt.layer(polygons.split(";"));
    CleanResult result =
        LayerCleaning.clean(layer, RULES.withGapWidth(1), PLAIN.withSnapDistance(1));
    WKTWriter text = new WKTWriter(3);
    assertEquals(
        layer.stream().map(text::write).toList(),
        result.geometries().stream().map(text::write).toList());
    assertEquals(List.of(), result.changes());
  }

  @Test
  void aJunctionWithoutAVertexGetsOne() {
    CleanResult result =
        clean(List.of(box(0, 0, 2, 1), box(0, 1, 1, 2), box(1, 1, 2, 2)), RULES, PLAIN);
    assertEquals(
        List.of(new Change(Change.Kind.NODED, 0, List.of(), Wkt.read("POINT(1 1)"))),
        result.changes());
  }

  @Test
  void snappingMovesTheStrayVertexAndNotTheSharedOne() {
    List<Geometry> layer =
        List.of(
            box(0, 0, 10, 10),
            box(10, 0, 20, 10),
            Wkt.read("POLYGON((0 10,9.9 10.2,20 10,20 20,0 20,0 10))"));
    CleanResult result = clean(layer, RULES, PLAIN.withSnapDistance(0.5));
    assertEquals(layer.subList(0, 2), result.geometries().subList(0, 2));
    assertEquals(
        List.of(new Change(Change.Kind.SNAPPED, 2, List.of(), Wkt.read("POINT(10 10)"))),
        result.changes());
  }

  @Test
  void invalidFeaturesAreRepairedSkippedOrRefused() {
    List<Geometry> layer = Wkt.layer("POLYGON((0 0,4 4,4 0,0 4,0 0))");
    CleanResult repaired = clean(layer, RULES, PLAIN.withSnapDistance(0.1));
    assertEquals(List.of(8.0, 1), List.of(areas(repaired)[0], repaired.report().repaired().size()));
    CleanResult skipped = clean(layer, RULES, PLAIN.withInvalidInput(InvalidInput.SKIP));
    assertEquals(List.of(0.0, List.of()), List.of(areas(skipped)[0], skipped.emptied()));
    assertThrows(
        InvalidFeatureException.class,
        () -> clean(layer, RULES, PLAIN.withInvalidInput(InvalidInput.FAIL)));
    assertEquals(
        1, LayerCleaning.dissolve(layer, List.of(1), 0.1, PLAIN).report().repaired().size());
  }

  @Test
  void dissolvedLinesJoinEndToEnd() {
    List<Geometry> stretches =
        Wkt.layer("LINESTRING(0 0,1 0)", "LINESTRING(1 0,2 0)", "LINESTRING(3 0,2 0)");
    Piece road =
        LayerCleaning.dissolve(stretches, List.of("A", "A", "A"), 0, PLAIN).pieces().get(0);
    assertEquals("LINESTRING (0 0, 1 0, 2 0, 3 0)", road.geometry().toText());
    assertEquals(List.of(0, 1, 2), road.sources(0));
  }

  @Test
  void eachPartOfADissolvedPieceKnowsItsOwnFeatures() {
    List<Geometry> plots =
        Wkt.layer(
            "POLYGON((0 0,2 0,2 2,0 2,0 0))",
            "MULTIPOLYGON(((2 0,3 0,3 2,2 2,2 0)),((9 0,12 0,12 2,9 2,9 0)))");
    List<Geometry> roads =
        Wkt.layer("LINESTRING(0 0,7 1)", "MULTILINESTRING((7 1,7 2),(9 0,12 0))");
    for (List<Geometry> layer : List.of(plots, roads)) {
      Piece piece = LayerCleaning.dissolve(layer, List.of(1, 1), 0, PLAIN).pieces().get(0);
      assertEquals(
          List.of("[0, 1] [1.0, 0.25]", "[1] [0.75]"),
          DissolvedPart.of(
                  piece, layer, bit -> bit.getDimension() == 2 ? bit.getArea() : bit.getLength())
              .stream()
              .map(part -> part.sources() + " " + part.shares())
              .sorted()
              .toList());
    }
  }

  @Test
  void aDissolveKeepsTheOverlapsOfItsGroups() {
    List<Piece> pieces = LayerCleaning.dissolve(OVERLAPS, List.of(1, 1, 2), 0.5, PLAIN).pieces();
    assertEquals(
        List.of(60.0, 20.0), pieces.stream().map(piece -> piece.geometry().getArea()).toList());
  }

  @Test
  void aHoleIsNarrowWhereJtsFitsNoSuchDiscInIt() {
    Random random = new Random(7);
    for (int trial = 0; trial < 100; trial++) {
      Coordinate[] star = new Coordinate[random.nextInt(4, 40)];
      for (int i = 0; i < star.length; i++) {
        double angle = 2 * Math.PI * i / (star.length - 1);
        double radius = random.nextDouble(1, 10);
        star[i] =
            i + 1 == star.length
                ? star[0]
                : new Coordinate(
                    radius * Math.cos(angle) * (1 + trial % 7), radius * Math.sin(angle));
      }
      Polygon hole = FACTORY.createPolygon(star);
      double width = 2 * MaximumInscribedCircle.getRadiusLine(hole, 1e-3).getLength();
      List<Geometry> layer = List.of(box(-99, -99, 99, 99).difference(hole));
      assertEquals(1, clean(layer, RULES.withGapWidth(1.02 * width), PLAIN).count(Change.Kind.GAP));
      assertEquals(
          0, clean(layer, RULES.withGapWidth(0.999 * width), PLAIN).count(Change.Kind.GAP));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "2, 0, 0.15", "3, 1, 0", "4, 1, 0.15", "5, 0, 0.05", "6, 0.3, 0.05"})
  void aShakenTilingBecomesOneSheetInAnyOrder(int seed, double snap, double shrink) {
    Random random = new Random(seed);
    VoronoiDiagramBuilder diagram = new VoronoiDiagramBuilder();
    diagram.setSites(
        Stream.generate(() -> new Coordinate(random.nextDouble(2000), random.nextDouble(2000)))
            .limit(400)
            .toList());
    Geometry cells = diagram.getDiagram(FACTORY);
    List<Geometry> layer = new ArrayList<>();
    for (int i = 0; i < cells.getNumGeometries(); i++) {
      layer.add(cells.getGeometryN(i).buffer(-shrink));
    }
    layer = shaken(layer, 0.1, Ruler.PLANAR, random);
    OverlayOptions options = PLAIN.withSnapDistance(snap);
    List<Geometry> cleaned = clean(layer, RULES.withGapWidth(1), options).geometries();
    Polygon sheet = (Polygon) OverlayNGRobust.union(cleaned);
    assertEquals(0, sheet.getNumInteriorRing());
    assertEquals(cells.getEnvelope().getLength(), sheet.getLength(), 0.002 * sheet.getLength());
    for (int i = 0; i < layer.size(); i++) {
      assertEquals(layer.get(i).getArea(), cleaned.get(i).getArea(), layer.get(i).getLength());
    }
    Collections.reverse(layer);
    List<Geometry> reversed =
        new ArrayList<>(
            LayerCleaning.clean(layer, RULES.withGapWidth(1), options.withThreads(1)).geometries());
    Collections.reverse(reversed);
    assertEquals(
        cleaned.stream().map(Geometry::norm).toList(),
        reversed.stream().map(Geometry::norm).toList());
  }

  @ParameterizedTest
  @EnumSource(
      value = CleanRules.Overlaps.class,
      names = {"LONGEST_BORDER", "SMALLEST", "FIRST"})
  void aHeapOfShapesBecomesACoverageOfItsUnion(CleanRules.Overlaps rule) {
    Random random = new Random(rule.name().length());
    List<Geometry> heap = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      Geometry shape = box(0, 0, random.nextDouble(1, 20), random.nextDouble(1, 9));
      heap.add(
          AffineTransformation.rotationInstance(random.nextDouble(3))
              .translate(random.nextDouble(90), random.nextDouble(90))
              .transform(shape));
    }
    CleanResult result = clean(heap, RULES.withOverlaps(rule), PLAIN);
    double union = OverlayNGRobust.union(heap).getArea();
    assertEquals(union, Arrays.stream(areas(result)).sum(), 1e-9);
    for (int i = 0; i < heap.size(); i++) {
      assertEquals(
          0,
          OverlayNGRobust.overlay(result.geometries().get(i), heap.get(i), OverlayNG.DIFFERENCE)
              .getArea(),
          1e-9);
    }
    for (double width : new double[] {0.2, 1, 5}) {
      CleanResult closed = clean(heap, RULES.withOverlaps(rule).withGapWidth(width), PLAIN);
      double filled =
          closed.changes().stream()
              .filter(c -> c.kind() == Change.Kind.GAP)
              .mapToDouble(c -> c.geometry().getArea())
              .sum();
      assertEquals(union + filled, Arrays.stream(areas(closed)).sum(), 1e-9);
      clean(heap, RULES.withOverlaps(rule), PLAIN.withSnapDistance(width));
      List<Geometry> gridded =
          LayerCleaning.clean(heap, RULES.withGapWidth(width), PLAIN.withGridSize(0.125))
              .geometries();
      assertTrue(
          CoverageValidator.isValid(
              gridded.stream().filter(g -> !g.isEmpty()).toArray(Geometry[]::new)));
      assertTrue(
          gridded.stream()
              .flatMap(g -> Stream.of(g.getCoordinates()))
              .allMatch(p -> p.x % 0.125 == 0 && p.y % 0.125 == 0));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void shakenCommunesRoundTheEtangDeBerreKeepOnlyThatGap(double snap) {
    Envelope provence = new Envelope(4.2, 6.5, 42.9, 44.3);
    List<Geometry> communes =
        Layer.COMMUNES.read().stream()
            .filter(c -> provence.intersects(c.getEnvelopeInternal()))
            .toList();
    assertGapsAfterShaking(1, communes, snap);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  @EnabledIfSystemProperty(
      named = "clean.all",
      matches = "true",
      disabledReason = "takes minutes; give -Dclean.all=true")
  void allShakenCommunesKeepOnlyTheTwoRealGaps(double snap) {
    assertGapsAfterShaking(2, Layer.COMMUNES.read(), snap);
  }

  @Test
  void districtsThatDriftedApartDissolveWithoutHairlineHoles() {
    List<Geometry> sound = Layer.SENATE.read().subList(0, 24);
    List<Geometry> drifted = Layer.SENATE_DRIFT.read();
    List<Geometry> mixed =
        IntStream.range(0, sound.size())
            .mapToObj(i -> (i % 2 == 0 ? sound : drifted).get(i))
            .toList();
    assertTrue(holesAfterDissolving(mixed, 0) > 1000);
    assertEquals(holesAfterDissolving(sound, 0), holesAfterDissolving(mixed, 0.01));
  }

  private static int holesAfterDissolving(List<Geometry> layer, double gapWidth) {
    Geometry whole =
        LayerCleaning.dissolve(layer, Collections.nCopies(layer.size(), 0), gapWidth, METRES)
            .pieces()
            .get(0)
            .geometry();
    return IntStream.range(0, whole.getNumGeometries())
        .map(i -> ((Polygon) whole.getGeometryN(i)).getNumInteriorRing())
        .sum();
  }

  private static void assertGapsAfterShaking(int gaps, List<Geometry> communes, double snap) {
    List<Geometry> layer = shaken(communes, 0.1, METRES.ruler(), new Random(1));
    List<Geometry> cleaned =
        clean(layer, RULES.withGapWidth(1), METRES.withSnapDistance(snap)).geometries();
    assertEquals(
        Collections.nCopies(gaps, Finding.Kind.GAP),
        LayerOverlay.check(cleaned, PLAIN).stream().map(Finding::kind).toList());
    assertEquals(
        communes.stream().map(Geometry::getNumGeometries).toList(),
        cleaned.stream().map(Geometry::getNumGeometries).toList());
    assertTrue(cleaned.stream().noneMatch(Geometry::isEmpty));
  }

  /** Also checks that JTS takes the result for a coverage, and that it is clean already. */
  private static CleanResult clean(List<Geometry> layer, CleanRules rules, OverlayOptions options) {
    CleanResult result = LayerCleaning.clean(layer, rules, options);
    List<Geometry> cleaned = result.geometries();
    assertEquals(layer.size(), cleaned.size());
    assertTrue(cleaned.stream().allMatch(Geometry::isValid));
    assertTrue(
        CoverageValidator.isValid(
            cleaned.stream().filter(g -> !g.isEmpty()).toArray(Geometry[]::new)));
    CleanResult again = LayerCleaning.clean(cleaned, rules, options);
    assertEquals(List.of(), again.changes());
    assertTrue(
        IntStream.range(0, cleaned.size())
            .allMatch(i -> cleaned.get(i).equalsExact(again.geometries().get(i))));
    return result;
  }

  /** Moves each feature's vertices on their own, by up to this distance. */
  private static List<Geometry> shaken(
      List<Geometry> layer, double distance, Ruler ruler, Random random) {
    GeometryEditor.CoordinateOperation shake =
        new GeometryEditor.CoordinateOperation() {
          @Override
          public Coordinate[] edit(Coordinate[] ring, Geometry unused) {
            Coordinate[] moved = new Coordinate[ring.length];
            for (int i = 0; i + 1 < ring.length; i++) {
              double angle = random.nextDouble(2 * Math.PI);
              double step = random.nextDouble(distance);
              moved[i] =
                  new Coordinate(
                      ring[i].x + step * Math.cos(angle) / ruler.xScale(ring[i].y),
                      ring[i].y + step * Math.sin(angle) / ruler.yScale(ring[i].y));
            }
            moved[ring.length - 1] = moved[0];
            return moved;
          }
        };
    return layer.stream()
        .map(feature -> new GeometryEditor().edit(feature, shake))
        .collect(Collectors.toList());
  }

  private static Geometry box(double x0, double y0, double x1, double y1) {
    return FACTORY.toGeometry(new Envelope(x0, x1, y0, y1));
  }

  private static double[] areas(CleanResult result) {
    return result.geometries().stream().mapToDouble(Geometry::getArea).toArray();
  }
}
