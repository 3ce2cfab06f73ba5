package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.SetOperation;
import org.exactoverlay.testkit.oracle.Arrangement;
import org.exactoverlay.testkit.oracle.TrueSet;
import org.exactoverlay.testkit.random.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Every public form gives the same answer, in any order of the features. */
class AgreementTest {
  private static final int SEEDS = 4 * Integer.getInteger("rounds", 1);
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();
  private static final GeometryFactory FACTORY = new GeometryFactory();

  @Test
  void everyFormOfAnOperationOnTwoPolygonsGivesTheSameBits() {
    for (int seed = 0; seed < 5 * SEEDS; seed++) {
      Town town = new Town(seed, 8);
      Geometry large = town.districts().get(2);
      List<Coordinate> corners =
          new ArrayList<>(Arrays.asList(large.getCoordinates()).subList(seed, seed + 40));
      // It runs within ulps of the other's border, and has an edge that leaves any window.
      Geometry small =
          ExactOverlay.union(
              FACTORY.createPolygon(
                  Stream.of(
                          corners.get(0),
                          corners.get(5),
                          corners.get(17),
                          town.awkwardPlaces(1).get(0),
                          corners.get(0))
                      .toArray(Coordinate[]::new)));
      for (List<Geometry> pair : List.of(List.of(small, large), List.of(large, small))) {
        assertAgree(pair, Operation.INTERSECTION, LayerOperation.INTERSECTION, LayerOperation.CLIP);
        assertAgree(pair, Operation.DIFFERENCE, LayerOperation.DIFFERENCE);
        Geometry union = ExactOverlay.union(pair.get(0), pair.get(1)).norm();
        assertEquals(union, ExactOverlay.union(pair).norm());
        assertEquals(union, ExactOverlay.union(pair, DEFAULTS).geometry().norm());
        assertEquals(union, Layers.geometries(LayerOverlay.dissolve(pair, DEFAULTS)).get(0).norm());
      }
    }
  }

  private static void assertAgree(
      List<Geometry> pair, Operation operation, LayerOperation... ofLayers) {
    Geometry reported =
        ExactOverlay.overlay(pair.get(0), pair.get(1), operation, DEFAULTS).geometry().norm();
    assertEquals(reported, ExactOverlay.overlay(pair.get(0), pair.get(1), operation).norm());
    for (LayerOperation other : ofLayers) {
      List<Geometry> pieces =
          Layers.geometries(Layers.run(other, List.of(pair.subList(0, 1), pair.subList(1, 2))));
      assertEquals(
          Parts.polygons(reported),
          pieces.isEmpty() ? List.of() : Parts.polygons(pieces.get(0).norm()));
    }
  }

  @Test
  void everyFormLocatesPointsOnAndBesideEdgesAsTheOracleDoes() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Town town = new Town(seed, 8);
      List<Geometry> zones = town.zones();
      List<Geometry> points =
          town.awkwardPlaces(300).stream().<Geometry>map(FACTORY::createPoint).toList();
      List<Piece> pieces = LayerOverlay.intersection(points, zones);
      Map<List<Integer>, Geometry> rows = Layers.rows(pieces, 2);
      assertEquals(
          pieces, Layers.run(LayerOperation.INTERSECTION, List.of(points, zones)).pieces());
      for (int i = 0; i < points.size(); i++) {
        for (int j = 0; j < zones.size(); j++) {
          List<Geometry> pair = List.of(points.get(i), zones.get(j));
          boolean inside =
              pair.get(1).getEnvelopeInternal().covers(pair.get(0).getCoordinate())
                  && new Arrangement(pair).select(SetOperation.INTERSECTION::keeps).dimension()
                      == 0;
          assertEquals(inside, rows.containsKey(List.of(i, j)), () -> Faults.show(pair));
          assertTrue(!inside || !ExactOverlay.intersection(pair.get(0), pair.get(1)).isEmpty());
        }
      }
      assertEquals(
          pieces.stream().map(piece -> piece.source(0)).distinct().count(),
          pieces.stream().mapToDouble(piece -> piece.measure(Geometry::getNumPoints)).sum(),
          1e-9);
    }
  }

  @Test
  void aWindowChangesNoAnswerForPointsBesideTheEdgesOfAStar() {
    SplittableRandom random = new SplittableRandom(3);
    for (int round = 0; round < 10 * SEEDS; round++) {
      Coordinate[] ring = new Coordinate[81];
      for (int i = 0; i < 80; i++) {
        // Odd stars cross themselves.
        double angle = 2 * Math.PI * (i + round % 2 * random.nextInt(3)) / 80;
        double radius = random.nextDouble(80, 400);
        ring[i] =
            new Coordinate(
                500 + Math.rint(radius * Math.cos(angle)),
                500 + Math.rint(radius * Math.sin(angle)));
      }
      ring[80] = ring[0];
      Geometry star = FACTORY.createPolygon(ring);
      for (int i = 0; i < 80; i++) {
        double t = random.nextDouble();
        Geometry point =
            FACTORY.createPoint(
                new Coordinate(
                    ring[i].x + t * (ring[i + 1].x - ring[i].x),
                    ring[i].y + t * (ring[i + 1].y - ring[i].y)));
        Geometry reported =
            ExactOverlay.overlay(point, star, Operation.INTERSECTION, DEFAULTS).geometry();
        assertEquals(reported, ExactOverlay.intersection(point, star));
        assertEquals(
            reported.isEmpty(),
            LayerOverlay.intersection(List.of(point), List.of(star)).isEmpty(),
            () -> Faults.show(List.of(point, star)));
      }
    }
  }

  @Test
  void linesOnAndBesideEdgesGetTheirTruePiecesAndAddUp() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Town town = new Town(seed, 4);
      List<Geometry> lines = new ArrayList<>();
      for (int i = 0; i < 12; i++) {
        lines.add(FACTORY.createLineString(town.awkwardPlaces(4).toArray(Coordinate[]::new)));
      }
      town.zones().stream().limit(6).forEach(zone -> lines.add(Parts.rings(zone).get(0)));
      for (Geometry line : lines) {
        List<List<Geometry>> layers = List.of(List.of(line), town.zones());
        List<Piece> pieces = Layers.run(LayerOperation.IDENTITY, layers).pieces();
        assertEquals(
            line.getLength(),
            pieces.stream().mapToDouble(piece -> piece.measure(Geometry::getLength)).sum(),
            100 * Trial.reach(lines));
        Map<List<Integer>, Geometry> rows = Layers.rows(pieces, 2);
        for (int zone = 0; zone < town.zones().size(); zone++) {
          List<Geometry> pair = List.of(line, town.zones().get(zone));
          Geometry piece = rows.get(List.of(0, zone));
          TrueSet truth = new Arrangement(pair).select(SetOperation.INTERSECTION::keeps);
          assertEquals(
              Optional.empty(),
              truth.stretchFault(
                  piece == null ? FACTORY.createLineString() : piece, Trial.reach(pair)),
              () -> Faults.show(pair));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0.1, 0, 0", "0, 0.05, 0", "0, 0, 0.1"})
  void anyOrderOfTheFeaturesGivesTheSameResult(double snap, double grid, double width) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Town town = new Town(seed, 12);
      double side = new Mesh(seed, 12).side();
      OverlayOptions options =
          DEFAULTS
              .withSnapDistance(snap * side)
              .withGridSize(grid * side)
              .withMinWidth(width * side);
      List<Geometry> first = new ArrayList<>(town.houses());
      first.addAll(town.discs(seed % 2 * 20, 1));
      List<List<Geometry>> layers = List.of(first, town.zones());
      List<List<Integer>> orders = new ArrayList<>();
      List<List<Geometry>> shuffled = new ArrayList<>();
      for (List<Geometry> layer : layers) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, layer.size()).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        orders.add(order);
        shuffled.add(order.stream().map(layer::get).toList());
      }
      for (LayerOperation operation : List.of(LayerOperation.UNION, LayerOperation.CLIP)) {
        Map<List<Integer>, Geometry> found = new HashMap<>();
        Layers.rows(LayerOverlay.overlay(operation, shuffled, options).pieces(), 2)
            .forEach(
                (row, piece) ->
                    found.put(
                        IntStream.range(0, 2)
                            .mapToObj(
                                i -> row.get(i) < 0 ? Piece.NONE : orders.get(i).get(row.get(i)))
                            .toList(),
                        piece));
        Layers.assertSameRows(
            Layers.rows(LayerOverlay.overlay(operation, layers, options).pieces(), 2),
            found,
            operation + ", seed " + seed);
      }
    }
  }
}
