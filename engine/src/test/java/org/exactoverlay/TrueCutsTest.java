package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.exactoverlay.testkit.oracle.Gauge;
import org.exactoverlay.testkit.oracle.Moments;
import org.exactoverlay.testkit.oracle.TrueCuts;
import org.exactoverlay.testkit.oracle.TrueOverlay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Splits and crossings against the exact oracle, where rounding would decide otherwise. */
class TrueCutsTest {

  private static final OverlayOptions PLAIN = OverlayOptions.defaults();

  @Test
  void roadsThroughTeeJunctionsMeetBothParcels() {
    forSeeds(
        field -> {
          List<Geometry> parcels = field.teeJunction();
          Coordinate[] top = parcels.get(0).getCoordinates();
          List<Geometry> roads = new ArrayList<>();
          for (int x = 25; x < 80; x += 25) {
            roads.add(field.line(field.near(x, 20), field.near(x, 80)));
          }
          roads.add(field.line(field.near(20, 20), field.between(top[0], top[1], 0.2)));
          return List.of(roads, parcels);
        });
  }

  @Test
  void aCutThatEndsWithinAnUlpOfItsGoalCutsOnlyIfItReaches() {
    forSeeds(
        field -> {
          Coordinate[] lot = {
            field.near(0, 0), field.near(100, 0), field.near(100, 100), field.near(0, 100)
          };
          List<Geometry> cuts = new ArrayList<>();
          Coordinate[] last = {};
          for (double share = 0.1; share < 0.95; share += 0.2) {
            Coordinate[] ends = {
              field.between(lot[0], lot[1], share), field.between(lot[3], lot[2], share)
            };
            cuts.add(field.line(ends));
            if (last.length > 0) {
              cuts.add(
                  field.line(
                      field.between(last[0], last[1], share),
                      field.between(ends[0], ends[1], share)));
            }
            last = ends;
          }
          return List.of(List.of(field.polygon(lot)), cuts);
        });
  }

  @Test
  void aBladeThinnerThanAnUlpStillCuts() {
    forSeeds(
        field -> {
          Coordinate south = field.near(30, -20);
          Coordinate north = field.near(70, 120);
          return List.of(
              List.of(
                  field.polygon(
                      field.near(0, 0),
                      field.near(100, 0),
                      field.near(100, 100),
                      field.near(0, 100))),
              List.of(field.polygon(south, north, field.between(south, north, 0.95))));
        });
  }

  /** Few lattice points make shared stretches, retraced legs, invalid polygons and copies. */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "2, 1", "2, 2"})
  void tanglesOnALatticeHaveTheirTrueCuts(int first, int second) {
    forSeeds(field -> List.of(field.tangles(first), field.tangles(second)));
  }

  private static void forSeeds(Function<Field, List<List<Geometry>>> scene) {
    Field.forSeeds(scene, TrueCutsTest::judge);
  }

  private static void judge(List<Geometry> layer, List<Geometry> blades) {
    Gauge gauge = new Gauge(Field.SQUARE, false);
    TrueCuts truth = new TrueOverlay(layer, blades, gauge).cuts();
    Map<List<Integer>, Set<Coordinate>> points = new HashMap<>();
    List<List<Integer>> order = new ArrayList<>();
    for (Piece piece : LayerCutting.crossings(layer, blades, PLAIN).pieces()) {
      List<Integer> pair = List.of(piece.source(0), layer.size() + piece.source(1));
      order.add(pair);
      assertTrue(
          points
              .computeIfAbsent(pair, any -> new HashSet<>())
              .add(piece.geometry().getCoordinate()));
    }
    assertEquals(truth.crossings(), points);
    assertEquals(
        order.stream()
            .sorted(
                Comparator.comparing((List<Integer> pair) -> pair.get(0))
                    .thenComparing(pair -> pair.get(1)))
            .toList(),
        order);

    List<Piece> pieces = LayerCutting.split(layer, blades, PLAIN).pieces();
    assertTrue(pieces.stream().allMatch(piece -> piece.geometry().isValid()));
    for (int feature = 0; feature < layer.size(); feature++) {
      List<Moments> found = new ArrayList<>();
      for (Piece piece : pieces) {
        if (piece.source(0) == feature) {
          found.add(gauge.of(piece.geometry()));
        }
      }
      found.removeIf(Moments::isThin);
      for (Moments wanted : truth.split(feature)) {
        Optional<Moments> match =
            found.stream().filter(piece -> piece.distance(wanted) <= wanted.slack()).findFirst();
        assertTrue(match.isPresent() || wanted.isThin(), () -> "No piece has " + wanted);
        match.ifPresent(found::remove);
      }
      assertEquals(List.of(), found);
    }
  }
}
