package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class LayerJoinTest {
  private static final OverlayOptions PLAIN = OverlayOptions.defaults();
  private static final List<Geometry> LOT = Wkt.layer("POLYGON((0 0,10 0,10 10,0 10,0 0))");
  private static final List<Geometry> ZONES =
      Wkt.layer("POLYGON((-5 0,3 0,3 10,-5 10,-5 0))", "POLYGON((3 0,20 0,20 10,3 10,3 0))");

  private static JoinWeights join(List<Geometry> a, List<Geometry> b) {
    return LayerJoin.of(a, b, Ruler.PLANAR, PLAIN);
  }

  @Test
  void aLotTakesTheLargerZoneAndTheWeightedMean() {
    JoinWeights weights = join(LOT, ZONES);
    assertEquals(1, weights.largest(0));
    assertEquals(170, weights.mean(0, new double[] {100, 200}));
    assertEquals(100, weights.mean(0, new double[] {100, Double.NaN}));
    assertEquals(30 + 70, weights.sum(0, new double[] {80, 170}), 1e-12);
    assertEquals(Double.NaN, weights.sum(0, new double[] {Double.NaN, Double.NaN}));
    assertEquals(List.of(2.0, 1.0), List.of(weights.count(0), weights.share(0)));
  }

  @Test
  void aFeatureThatOnlyTouchesTakesNothing() {
    JoinWeights weights =
        join(Arrays.asList(Wkt.read("POLYGON((20 0,30 0,30 9,20 0))"), null), ZONES);
    for (int feature = 0; feature < 2; feature++) {
      double[] values = {1, 2};
      assertEquals(Piece.NONE, weights.largest(feature));
      assertArrayEquals(
          new double[] {0, 0, 0, Double.NaN},
          new double[] {
            weights.count(feature),
            weights.share(feature),
            weights.sum(feature, values),
            weights.mean(feature, values)
          });
    }
  }

  @Test
  void pointsAndLinesOnABorderAreCountedOnce() {
    JoinWeights points = join(ZONES, Wkt.layer("POINT(3 5)", "POINT(1 1)", "POINT(20 10)"));
    double[] people = {100, 10, 1};
    assertEquals(
        List.of(60.0, 51.0, 1.5, 1.5),
        List.of(points.sum(0, people), points.sum(1, people), points.count(0), points.count(1)));
    List<Geometry> road = Wkt.layer("LINESTRING(3 2,3 8,7 8)");
    JoinWeights lines = join(ZONES, road);
    assertEquals(
        List.of(30.0, 70.0),
        List.of(lines.sum(0, new double[] {100}), lines.sum(1, new double[] {100})));
    JoinWeights along = join(road, ZONES);
    assertEquals(
        List.of(170.0, 1.0), List.of(along.mean(0, new double[] {100, 200}), along.share(0)));
    assertThrows(IllegalStateException.class, () -> along.sum(0, new double[] {1, 2}));
    assertEquals(1, join(Wkt.layer("POINT(3 5)"), ZONES).share(0));
  }

  @Test
  void anInvalidFeatureComesBackRepairedEvenFarFromTheOtherLayer() {
    List<Geometry> layer =
        Wkt.layer("POLYGON((0 0,1 0,1 1,0 0))", "POLYGON((90 0,94 4,94 0,90 4,90 0))");
    for (List<Geometry> other : List.of(ZONES, Wkt.layer("POINT(0.5 0.25)"))) {
      JoinWeights weights = join(layer, other);
      assertEquals(layer.get(0), weights.geometry(0));
      assertTrue(weights.geometry(1).isValid() && weights.geometry(1).getArea() == 8);
      assertEquals(1, weights.report().repaired().size());
      assertTrue(
          LayerJoin.of(layer, other, Ruler.PLANAR, PLAIN.withInvalidInput(InvalidInput.SKIP))
              .geometry(1)
              .isEmpty());
    }
  }

  /** A grid makes the join take one arrangement, and is too fine to move anything that shows. */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "1, 1e-11", "2, 1e-11"})
  void heapsOfShapesAreWeighedAsJtsWeighsEachPair(int seed, double grid) {
    Random random = new Random(seed);
    List<Geometry> a = heap(random);
    List<Geometry> b = heap(random);
    double[] values = random.doubles(b.size()).toArray();
    JoinWeights weights = LayerJoin.of(a, b, Ruler.PLANAR, PLAIN.withGridSize(grid));
    Geometry all = OverlayNGRobust.union(b);
    for (int i = 0; i < a.size(); i++) {
      Geometry feature = a.get(i);
      double[] areas =
          b.stream()
              .mapToDouble(
                  other ->
                      OverlayNGRobust.overlay(feature, other, OverlayNG.INTERSECTION).getArea())
              .toArray();
      double total = Arrays.stream(areas).sum();
      assertEquals(Arrays.stream(areas).filter(area -> area > 0).count(), weights.count(i));
      assertEquals(
          IntStream.range(0, b.size())
              .mapToDouble(j -> values[j] * areas[j] / b.get(j).getArea())
              .sum(),
          weights.sum(i, values),
          1e-9);
      assertEquals(
          IntStream.range(0, b.size()).mapToDouble(j -> values[j] * areas[j]).sum() / total,
          weights.mean(i, values),
          1e-8);
      assertEquals(
          OverlayNGRobust.overlay(feature, all, OverlayNG.INTERSECTION).getArea()
              / feature.getArea(),
          weights.share(i),
          1e-9);
      assertEquals(
          Arrays.stream(areas).max().orElseThrow(),
          total == 0 ? 0 : areas[weights.largest(i)],
          1e-9);
    }
  }

  @Test
  void onASphereABandIsWeighedByTheSineOfItsLatitude() {
    List<Geometry> lune = Wkt.layer("POLYGON((0 0,10 0,10 90,0 90,0 0))");
    List<Geometry> band = Wkt.layer("POLYGON((0 0,10 0,10 30,0 30,0 0))");
    assertEquals(0.5, LayerJoin.of(lune, band, Ruler.ellipsoid(1, 0), PLAIN).share(0), 1e-9);
    List<Geometry> parallels = Wkt.layer("MULTILINESTRING((1 0,2 0),(1 60,2 60))");
    assertEquals(
        2 / 3.0, LayerJoin.of(parallels, band, Ruler.ellipsoid(1, 0), PLAIN).share(0), 1e-9);
  }

  @Test
  void facesAndPiecesWeighRealLayersAlike() {
    List<Geometry> counties = Layer.COUNTIES.read();
    List<Geometry> shifted =
        counties.stream()
            .map(AffineTransformation.translationInstance(0.1, 0.07)::transform)
            .toList();
    double[] values = new Random(1).doubles(counties.size()).toArray();
    JoinWeights faces = join(counties, shifted);
    JoinWeights pieces = LayerJoin.bySize(counties, shifted, Geometry::getArea, PLAIN);
    for (int i = 0; i < counties.size(); i++) {
      assertEquals(pieces.count(i), faces.count(i));
      assertEquals(pieces.share(i), faces.share(i), 1e-9);
      assertEquals(pieces.sum(i, values), faces.sum(i, values), 1e-9);
      assertEquals(pieces.mean(i, values), faces.mean(i, values), 1e-9);
    }
  }

  private static List<Geometry> heap(Random random) {
    List<Geometry> heap = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      Geometry shape =
          new GeometryFactory()
              .toGeometry(new Envelope(0, random.nextDouble(1, 20), 0, random.nextDouble(1, 9)));
      heap.add(
          AffineTransformation.rotationInstance(random.nextDouble(3))
              .translate(random.nextDouble(70), random.nextDouble(70))
              .transform(shape));
    }
    return heap;
  }
}
