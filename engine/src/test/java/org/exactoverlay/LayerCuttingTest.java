package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.WKTWriter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

class LayerCuttingTest {
  private static final OverlayOptions PLAIN = OverlayOptions.defaults();
  private static final String PARCEL = "POLYGON((0 0,10 0,10 10,0 10,0 0))";
  private static final List<Geometry> ROADS =
      Wkt.layer("LINESTRING(0 0,10 0)", "LINESTRING(0 3,4 3,6 3,10 3)");
  private static final List<Geometry> RIVERS =
      Wkt.layer("LINESTRING(5 -2,5 2)", "LINESTRING(8 -2,8 6)");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LINESTRING(4 -1,4 6); LINESTRING(4 6,4 11); LINESTRING(4 5,11 5) | [40.0, 30.0, 30.0]",
        "LINESTRING(4 -1,4 6) | [100.0]",
        "LINESTRING(0 0,0 10) | [100.0]",
        "LINESTRING(2 2,4 2,4 4,2 4,2 2) | [96.0, 4.0]",
        "POLYGON((5 -1,11 -1,11 5,5 5,5 -1)); POLYGON((5 5,11 5,11 11,5 11,5 5)) | [50.0, 25.0, 25.0]",
        "LINESTRING EMPTY | [100.0]"
      })
  void aPolygonIsCutOnlyByWhatGoesRightThrough(String blades, String areas) {
    List<Piece> pieces =
        LayerCutting.split(Wkt.layer(PARCEL), Wkt.layer(blades.split(";")), PLAIN).pieces();
    assertEquals(
        areas, pieces.stream().map(piece -> piece.geometry().getArea()).toList().toString());
  }

  @Test
  void aCutThatFallsShortIsPulledOnByTheSnapDistance() {
    List<Geometry> blade = Wkt.layer("LINESTRING(4 0.01,4 9.99)");
    assertEquals(1, LayerCutting.split(Wkt.layer(PARCEL), blade, PLAIN).pieces().size());
    assertEquals(
        2,
        LayerCutting.split(Wkt.layer(PARCEL), blade, PLAIN.withSnapDistance(0.1)).pieces().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LINESTRING(5 -1,5 11); LINESTRING(-1 5,4.997 5) | 25 25 50 | feature 1",
        "LINESTRING(5 -1,5 11); LINESTRING(-1 5,5.003 5) | 25 25 50 | feature 1",
        "LINESTRING(4 -1,7 11); LINESTRING(-1 5,4.929 2.72) | 17 38 45 | feature 1",
        "LINESTRING(5 -1,5 5,5 11); LINESTRING(-1 5,4.997 5.003) | 25 25 50 | feature 1",
        "LINESTRING(5 -1,5 4.997); LINESTRING(-1 5,4.997 5) | 25 75 | features 0, 1",
        "LINESTRING(5 -1,5 5.003); LINESTRING(-1 5,4.997 5) | 25 75 | features 0, 1",
        "LINESTRING(5 -1,5 4.997); LINESTRING(-1 5,4.997 5); LINESTRING(5 5.003,5 11) | 25 25 50 | features 0, 1, 2",
        "LINESTRING(5 -1,5 8,2 8,2 2,4.997 2) | 18 82 | feature 0",
        "LINESTRING(2 2,4 2,4 4,2 4,2 2.003) | 4 96 | feature 0"
      })
  void theSnapDistancePullsCutsOntoEachOther(String cuts, String areas, String loose) {
    List<Geometry> blades = new ArrayList<>(Wkt.layer(cuts.split(";")));
    assertEquals(
        List.of("Cuts that end inside a polygon, where they cut nothing: " + loose + " of layer 1"),
        LayerCutting.split(Wkt.layer(PARCEL), blades, PLAIN).report().warnings());
    LayerResult snapped =
        LayerCutting.split(Wkt.layer(PARCEL), blades, PLAIN.withSnapDistance(0.01));
    assertEquals(List.of(), snapped.report().warnings());
    assertEquals(
        areas,
        snapped.pieces().stream()
            .map(piece -> Math.round(piece.geometry().getArea()))
            .sorted()
            .map(String::valueOf)
            .collect(Collectors.joining(" ")));
    Collections.reverse(blades);
    assertEquals(
        texts(snapped),
        texts(LayerCutting.split(Wkt.layer(PARCEL), blades, PLAIN.withSnapDistance(0.01))));
  }

  @Test
  void aCutThatEndsOnABorderOrOnAnotherCutIsNotLoose() {
    List<Geometry> blades =
        Wkt.layer(
            "LINESTRING(5 0,5 10)",
            "LINESTRING(-1 5,3 5)",
            "LINESTRING(3 5,5 5)",
            "LINESTRING(7 7,12 7)",
            "LINESTRING(12 7,7 7)",
            "LINESTRING(20 0,21 0)");
    List<Defect> loose = new ArrayList<>();
    LayerCutting.split(Wkt.layer(PARCEL), blades, PLAIN, loose::add);
    assertEquals(List.of(3, 4), loose.stream().map(Defect::feature).toList());
    assertEquals(new Coordinate(7, 7), loose.get(0).location());
  }

  @Test
  void aRoadThroughATeeJunctionCrossesBothParcels() {
    List<Geometry> parcels =
        Wkt.layer(
            "POLYGON((0 0,9 3,9 9,0 9,0 0))", "POLYGON((0.3 0.1,0.3 -9,8.7 -9,8.7 2.9,0.3 0.1))");
    LayerResult result =
        LayerCutting.crossings(Wkt.layer("LINESTRING(1 -2,3.4 5)"), parcels, PLAIN);
    assertEquals(List.of(0, 1), result.pieces().stream().map(piece -> piece.source(1)).toList());
    for (Piece piece : result.pieces()) {
      assertEquals(
          0, piece.geometry().getCoordinate().distance(new Coordinate(1.90323, 0.63441)), 1e-5);
    }
    assertEquals(List.of(), result.report().warnings());
  }

  @Test
  void aTrackThatPausesIsCutAtTheTimeItPasses() {
    List<Geometry> tracks =
        Wkt.layer(
            "LINESTRING M(0 0 0,4 0 4,4 0 100,8 0 104)", "LINESTRING M(0 0 0,4 0 4,4 0 8,8 0 12)");
    List<Geometry> gate = Wkt.layer("LINESTRING(5 -1,5 1)");
    assertEquals(
        List.of("POINT M(5 0 101)", "POINT M(5 0 9)"),
        texts(LayerCutting.crossings(tracks, gate, PLAIN)));
    assertEquals(
        List.of(
            "LINESTRING M(0 0 0, 4 0 4, 4 0 100, 5 0 101)",
            "LINESTRING M(5 0 101, 8 0 104)",
            "LINESTRING M(0 0 0, 4 0 4, 4 0 8, 5 0 9)",
            "LINESTRING M(5 0 9, 8 0 12)"),
        texts(LayerCutting.split(tracks, gate, PLAIN)));
  }

  @Test
  void aHeapIsNotNodedAgainstItself() {
    Random random = new Random(1);
    List<Geometry> discs = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      Coordinate centre = new Coordinate(random.nextDouble(), random.nextDouble());
      discs.add(new GeometryFactory().createPoint(centre).buffer(2));
    }
    List<Geometry> rims = discs.stream().map(Geometry::getBoundary).toList();
    List<Geometry> blade = Wkt.layer("LINESTRING(-5 0.4,5 0.6)");
    LayerResult halves = LayerCutting.split(discs, blade, PLAIN);
    assertEquals(200, halves.pieces().size());
    assertEquals(
        100 * (32 + 2 * 3),
        halves.pieces().stream().mapToInt(piece -> piece.geometry().getNumPoints()).sum());
    for (LayerResult result :
        List.of(
            halves,
            LayerCutting.split(rims, blade, PLAIN),
            LayerCutting.crossings(discs, blade, PLAIN),
            LayerCutting.crossings(blade, rims, PLAIN))) {
      assertEquals(200, result.report().crossings());
    }
    List<Geometry> hut = Wkt.layer("POLYGON((0 0,0.1 0,0 0.1,0 0))");
    assertEquals(0, LayerCutting.split(hut, rims, PLAIN).report().crossings());
  }

  @Test
  void featuresOfTheCutLayerDoNotCutEachOther() {
    List<Geometry> layer = Wkt.layer(PARCEL, "POLYGON((5 5,15 5,15 15,5 15,5 5))");
    List<Piece> pieces =
        LayerCutting.split(layer, Wkt.layer("LINESTRING(7 -1,7 12)"), PLAIN).pieces();
    assertEquals(
        List.of("0 70.0", "0 30.0", "1 100.0"),
        pieces.stream().map(p -> p.source(0) + " " + p.geometry().getArea()).toList());
  }

  @Test
  void roadsAreSplitAtRiversAndCrossThemThere() {
    assertEquals(
        List.of(
            "LINESTRING (0 0, 5 0)",
            "LINESTRING (5 0, 8 0)",
            "LINESTRING (8 0, 10 0)",
            "LINESTRING (0 3, 4 3, 6 3, 8 3)",
            "LINESTRING (8 3, 10 3)"),
        texts(LayerCutting.split(ROADS, RIVERS, PLAIN)));
    LayerResult points = LayerCutting.crossings(ROADS, RIVERS, PLAIN);
    assertEquals(List.of("POINT (5 0)", "POINT (8 0)", "POINT (8 3)"), texts(points));
    assertEquals(
        List.of("0 0", "0 1", "1 1"),
        points.pieces().stream().map(p -> p.source(0) + " " + p.source(1)).toList());
  }

  @Test
  void aLineKeepsItsOwnVerticesAndMeasuresThroughLoopsAndRetracedLegs() {
    List<Geometry> track =
        Wkt.layer("LINESTRING ZM(0 0 1 0,4 4 1 10,4 0 1 20,0 4 1 30,4 0 1 40,8 0 5 48)");
    List<Geometry> gate = Wkt.layer("LINESTRING(5 -1,5 1)");
    assertEquals(
        List.of(
            "LINESTRING ZM(0 0 1 0, 4 4 1 10, 4 0 1 20, 0 4 1 30, 4 0 1 40, 5 0 2 42)",
            "LINESTRING ZM(5 0 2 42, 8 0 5 48)"),
        texts(LayerCutting.split(track, gate, PLAIN)));
    assertEquals(List.of("POINT ZM(5 0 2 42)"), texts(LayerCutting.crossings(track, gate, PLAIN)));
  }

  @Test
  void aSharedStretchIsCutAtItsEndsAndGivesAWarningForAPoint() {
    List<Geometry> road = Wkt.layer("LINESTRING(0 0,10 0)");
    List<Geometry> river = Wkt.layer("LINESTRING(2 1,2 0,3 0,4 0,4 1,6 1,6 0)");
    assertEquals(
        List.of(2.0, 2.0, 2.0, 4.0),
        LayerCutting.split(road, river, PLAIN).pieces().stream()
            .map(p -> p.geometry().getLength())
            .toList());
    LayerResult points = LayerCutting.crossings(road, river, PLAIN);
    assertEquals(List.of("POINT (6 0)"), texts(points));
    assertTrue(points.report().warnings().get(0).contains("run along each other: 1."));
  }

  @Test
  void aFeatureThatAGridLeavesWithNoPieceIsNamed() {
    List<Geometry> layer = Wkt.layer(PARCEL, "POLYGON((20 0,20.1 0,20 0.1,20 0))");
    assertEquals(
        List.of(new Omission(0, 1, Omission.Cause.VANISHED)),
        LayerCutting.split(layer, RIVERS, PLAIN.withGridSize(1)).report().omissions());
  }

  @Test
  void pointsAreRefused() {
    List<Geometry> point = Wkt.layer("POINT(1 1)");
    assertThrows(IllegalArgumentException.class, () -> LayerCutting.split(point, ROADS, PLAIN));
    assertThrows(IllegalArgumentException.class, () -> LayerCutting.crossings(ROADS, point, PLAIN));
  }

  @Test
  void theUnionOfOneLayerHasARowForEachFeatureOnEachFace() {
    List<Geometry> layer =
        Wkt.layer(
            "POLYGON((0 0,6 0,6 6,0 6,0 0))",
            "POLYGON((4 0,10 0,10 6,4 6,4 0))",
            "POLYGON((3 4,7 4,7 9,3 9,3 4))");
    List<Piece> pieces = LayerCutting.selfUnion(layer, PLAIN).pieces();
    assertEquals(12, pieces.size());
    assertEquals(7, pieces.stream().map(piece -> piece.geometry().norm()).distinct().count());
    double[] areas = new double[3];
    pieces.forEach(piece -> areas[piece.source(0)] += piece.geometry().getArea());
    assertArrayEquals(new double[] {36, 36, 20}, areas);
  }

  @Test
  void eachRowOfTheUnionOfOneLayerHasItsOwnFeaturesMeasures() {
    List<Geometry> layer =
        Wkt.layer(
            "POLYGON M((0 0 1,6 0 1,6 6 1,0 6 1,0 0 1))",
            "POLYGON M((4 0 2,10 0 2,10 9 2,4 9 2,4 0 2))");
    List<Piece> pieces = LayerCutting.selfUnion(layer, PLAIN).pieces();
    assertEquals(List.of(0, 0, 1, 1), pieces.stream().map(piece -> piece.source(0)).toList());
    for (Piece piece : pieces) {
      for (Coordinate vertex : piece.geometry().getCoordinates()) {
        // Elsewhere the piece's border is the other feature's alone.
        if (layer
            .get(piece.source(0))
            .getBoundary()
            .intersects(new GeometryFactory().createPoint(vertex))) {
          assertEquals(piece.source(0) + 1, vertex.getM());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void randomBladesGiveTheFacesAndPointsThatJtsFinds(int seed) {
    Random random = new Random(seed);
    List<Geometry> blades = segments(random, 150);
    Geometry parcel = Wkt.read(PARCEL);
    List<Geometry> linework = new ArrayList<>(blades);
    linework.add(parcel.getBoundary());
    Polygonizer faces = new Polygonizer();
    faces.add(OverlayNGRobust.union(linework));
    double[] expected =
        ((Collection<?>) faces.getPolygons())
            .stream()
                .map(Geometry.class::cast)
                .filter(face -> parcel.contains(face.getInteriorPoint()))
                .mapToDouble(Geometry::getArea)
                .sorted()
                .toArray();
    Geometry[] pieces =
        LayerCutting.split(List.of(parcel), blades, PLAIN).pieces().stream()
            .map(Piece::geometry)
            .toArray(Geometry[]::new);
    assertArrayEquals(
        expected, Arrays.stream(pieces).mapToDouble(Geometry::getArea).sorted().toArray(), 1e-12);
    assertTrue(
        Arrays.stream(pieces).allMatch(Geometry::isValid) && CoverageValidator.isValid(pieces));

    List<Geometry> lines = segments(random, 100);
    List<List<Integer>> pairs = new ArrayList<>();
    for (int a = 0; a < lines.size(); a++) {
      for (int b = 0; b < blades.size(); b++) {
        if (lines.get(a).intersects(blades.get(b))) {
          pairs.add(List.of(a, b));
        }
      }
    }
    assertEquals(
        pairs,
        LayerCutting.crossings(lines, blades, PLAIN).pieces().stream()
            .map(p -> List.of(p.source(0), p.source(1)))
            .toList());
    List<Piece> stretches = LayerCutting.split(lines, blades, PLAIN).pieces();
    assertEquals(lines.size() + pairs.size(), stretches.size());
    assertTrue(stretches.stream().allMatch(piece -> piece.geometry().getNumPoints() == 2));
  }

  private static List<Geometry> segments(Random random, int count) {
    List<Geometry> segments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Coordinate from = new Coordinate(random.nextDouble(-1, 11), random.nextDouble(-1, 11));
      Coordinate to =
          new Coordinate(from.x + random.nextDouble(-3, 3), from.y + random.nextDouble(-3, 3));
      segments.add(new GeometryFactory().createLineString(new Coordinate[] {from, to}));
    }
    return segments;
  }

  private static List<String> texts(LayerResult result) {
    return result.pieces().stream().map(piece -> new WKTWriter(4).write(piece.geometry())).toList();
  }
}
