package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.LayerCombination;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Coverage;
import org.exactoverlay.testkit.oracle.Validity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Each short cut against the plain path, on layers that are large enough to take it. */
class PlannerTest {
  private static final int SEEDS = 4 * Integer.getInteger("rounds", 1);
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();

  @ParameterizedTest
  @EnumSource
  void coveragesGetTheBitsOfOneArrangement(LayerOperation operation) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Town town = new Town(seed, 12);
      List<Geometry> houses = town.houses();
      List<Geometry> districts = town.districts();
      List<Geometry> site = town.discs(1, 2);
      for (List<List<Geometry>> layers :
          List.of(
              List.of(houses, town.zones()),
              List.of(districts, houses),
              List.of(houses, districts, town.zones()),
              List.of(town.zones(), site),
              List.of(houses, site))) {
        LayerResult plain = Layers.runPlainly(operation, layers);
        LayerResult planned = Layers.run(operation, layers);
        Layers.assertSameRows(
            Layers.rows(plain.pieces(), layers.size()),
            Layers.rows(planned.pieces(), layers.size()),
            "seed " + seed);
        assertEquals(plain.report().omissions(), planned.report().omissions());
      }
    }
  }

  @Test
  void theShortCutsAreTaken() {
    Town town = new Town(0, 12);
    List<List<Geometry>> houses = List.of(town.houses(), town.discs(1, 5));
    List<List<Geometry>> discs = List.of(town.discs(200, 2), town.zones());
    for (List<List<Geometry>> layers : List.of(houses, discs)) {
      OverlayReport plain = Layers.runPlainly(LayerOperation.CLIP, layers).report();
      OverlayReport planned = Layers.run(LayerOperation.CLIP, layers).report();
      assertTrue(
          layers == houses
              ? planned.distinctEdges() < plain.distinctEdges() / 2
              : planned.crossings() < plain.crossings());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFeatureThatOnlyOverlapsOthersHasThePiecesThatItHasAlone(LayerOperation operation) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Town town = new Town(seed, 8);
      List<Geometry> discs = town.discs(60, 1.5);
      List<Geometry> zones = seed % 2 == 0 ? town.zones() : town.districts();
      for (int own = 0;
          own
              < (operation == LayerOperation.CLIP || operation == LayerOperation.DIFFERENCE
                  ? 1
                  : 2);
          own++) {
        int layer = own;
        Function<List<Geometry>, List<Piece>> run =
            some ->
                Layers.run(operation, layer == 0 ? List.of(some, zones) : List.of(zones, some))
                    .pieces()
                    .stream()
                    .filter(piece -> piece.source(layer) != Piece.NONE)
                    .toList();
        Map<List<Integer>, Geometry> alone = new HashMap<>();
        for (int disc = 0; disc < discs.size(); disc++) {
          for (Piece piece : run.apply(List.of(discs.get(disc)))) {
            alone.put(
                layer == 0 ? List.of(disc, piece.source(1)) : List.of(piece.source(0), disc),
                piece.geometry().norm());
          }
        }
        Layers.assertSameRows(
            alone, Layers.rows(run.apply(discs), 2), "seed " + seed + ", layer " + layer);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void layersThatAllOverlapThemselvesGetTheRowsAndAreasOfOneArrangement(LayerOperation operation) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Town town = new Town(seed, 8);
      List<Geometry> mixed = new ArrayList<>(town.districts());
      mixed.addAll(town.discs(10, 1));
      List<List<Geometry>> layers =
          List.of(town.discs(25, 1), mixed, town.discs(8, 3)).subList(0, 2 + seed % 2);
      Map<List<Integer>, Geometry> plain =
          Layers.rows(Layers.runPlainly(operation, layers).pieces(), layers.size());
      Map<List<Integer>, Geometry> planned =
          Layers.rows(Layers.run(operation, layers).pieces(), layers.size());
      assertEquals(plain.keySet(), planned.keySet());
      double reach = Trial.reach(mixed);
      planned.forEach(
          (row, piece) -> {
            assertEquals(Optional.empty(), Validity.fault(piece));
            assertEquals(plain.get(row).getArea(), piece.getArea(), reach * piece.getLength());
          });
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CLIP", "DIFFERENCE"})
  void aHeapAsAMaskGivesTheBitsOfOneArrangementFromFewerCrossings(LayerOperation operation) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Town town = new Town(seed, 8);
      List<List<Geometry>> layers = List.of(town.districts(), town.discs(300, 1.7));
      LayerResult plain = Layers.runPlainly(operation, layers);
      LayerResult planned = Layers.run(operation, layers);
      Layers.assertSameRows(
          Layers.rows(plain.pieces(), 2), Layers.rows(planned.pieces(), 2), "seed " + seed);
      assertTrue(planned.report().crossings() < plain.report().crossings() / 2);
    }
  }

  @Test
  void anOverlapIsFoundAmongThousandsOfOtherBoxes() {
    GeometryFactory factory = new GeometryFactory();
    List<Geometry> layer =
        new ArrayList<>(
            Wkt.layer(
                "POLYGON ((0 0, 0 900, 1 900, 1 1, 900 1, 900 0, 0 0))",
                "POLYGON ((-9 -9, -9 700, 9 700, 9 -7, 900 -7, 900 -9, -9 -9))"));
    for (int i = 0; i < 6400; i++) {
      layer.add(
          factory.toGeometry(new Envelope(20 + i % 80, 20.5 + i % 80, 20 + i / 80, 20.5 + i / 80)));
    }
    List<Geometry> all = Wkt.layer("POLYGON ((-99 -99, -99 999, 999 999, 999 -99, -99 -99))");
    List<Geometry> pieces =
        Layers.geometries(Layers.run(LayerOperation.UNION, List.of(layer, all)));
    assertEquals(layer.get(0).norm(), pieces.get(0).norm());
    assertEquals(layer.get(1).norm(), pieces.get(1).norm());
  }

  @Test
  void aMasksInnerBordersLeaveNoVertex() {
    List<Geometry> mask =
        Wkt.layer(
            "POLYGON ((0 0, 0 9, 5 9, 4 0, 0 0))",
            "POLYGON ((4 0, 5 9, 9 9, 9 0, 4 0))",
            "POLYGON ((2 1, 3 8, 6 1, 2 1))");
    List<Geometry> inside = Wkt.layer("POLYGON ((1 2, 1 7, 8 6, 8 3, 1 2))");
    assertEquals(
        inside.get(0),
        Layers.geometries(Layers.run(LayerOperation.CLIP, List.of(inside, mask))).get(0).norm());
  }

  @Test
  void groupsThatOnlyOverlapAreDissolvedAsTheyAreAlone() {
    for (int seed = 0; seed < SEEDS; seed++) {
      List<Geometry> discs = new Town(seed, 8).discs(600, 1.7);
      List<Integer> keys = IntStream.range(0, discs.size()).mapToObj(i -> i % 3).toList();
      for (Piece piece : LayerOverlay.dissolve(discs, keys, DEFAULTS).pieces()) {
        List<Geometry> group = piece.sources(0).stream().map(discs::get).toList();
        assertEquals(200, group.size());
        LayerResult plain =
            LayerCombination.dissolve(
                new Features(List.of(group)),
                Collections.nCopies(200, 0),
                Job.reported(DEFAULTS).withoutShortCuts());
        assertEquals(Layers.geometries(plain).get(0).norm(), piece.geometry().norm());
      }
    }
  }

  @Test
  void neighboursThatMeetAtTsAreNodedThoughNothingCutsThem() {
    List<Geometry> bricks = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      int x = 10 * i;
      bricks.add(new GeometryFactory().toGeometry(new Envelope(x, x + 4, 0, 1)));
      bricks.add(new GeometryFactory().toGeometry(new Envelope(x + 1, x + 6, 1, 2)));
    }
    List<Geometry> all = Wkt.layer("POLYGON ((-5 -5, -5 9, 3000 9, 3000 -5, -5 -5))");
    assertEquals(
        Optional.empty(),
        new Coverage(Layers.geometries(Layers.run(LayerOperation.CLIP, List.of(bricks, all))))
            .fault());
  }

  @Test
  void aPassedFeatureIsACopyWithItsShellClockwiseAndAnInvalidOneIsRepaired() {
    List<Geometry> houses =
        Wkt.layer(
            "POLYGON Z((1 1 5, 2 1 6, 2 2 7, 1 1 5))",
            "POLYGON ((3 3, 5 5, 5 3, 3 5, 3 3))",
            "POLYGON ((7 1, 7 2, 8 2, 7 1))");
    LayerResult result =
        Layers.run(
            LayerOperation.INTERSECTION,
            List.of(houses, Wkt.layer("POLYGON ((0 0, 0 9, 9 9, 9 0, 0 0))")));
    List<Geometry> pieces = Layers.geometries(result);
    assertEquals(
        Arrays.toString(houses.get(0).reverse().getCoordinates()),
        Arrays.toString(pieces.get(0).getCoordinates()));
    assertEquals(2, pieces.get(1).getNumGeometries());
    assertEquals(List.of(1), result.report().repaired().stream().map(Defect::feature).toList());
    assertEquals(houses.get(2), pieces.get(2));
    assertNotSame(houses.get(2).getCoordinate(), pieces.get(2).getCoordinate());
  }
}
