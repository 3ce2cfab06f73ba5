package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Gauge;
import org.exactoverlay.testkit.oracle.Moments;
import org.exactoverlay.testkit.oracle.TrueOverlay;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Joins and checks against the exact oracle, where an overlap or a gap is thinner than an ulp. */
class TrueOverlapsTest {
  private static final OverlayOptions PLAIN = OverlayOptions.defaults();
  private static final Gauge GAUGE = new Gauge(Field.SQUARE, false);

  @Test
  void aJoinCountsTheParcelsThatTrulyOverlap() {
    Field.forSeeds(
        field -> {
          List<Geometry> parcels = field.teeJunction();
          return List.of(parcels.subList(0, 1), parcels.subList(1, 2));
        },
        TrueOverlapsTest::judgeJoin);
  }

  @Test
  void aJoinCountsTheRoadsThatTrulyEnter() {
    Field.forSeeds(
        field -> {
          Geometry parcel = field.teeJunction().get(0);
          Coordinate[] corners = parcel.getCoordinates();
          List<Geometry> roads = new ArrayList<>();
          for (int x = 20; x < 90; x += 20) {
            roads.add(
                field.line(field.near(x, 10), field.between(corners[0], corners[1], x / 100.0)));
          }
          return List.of(List.of(parcel), roads);
        },
        TrueOverlapsTest::judgeJoin);
  }

  private static void judgeJoin(List<Geometry> first, List<Geometry> second) {
    int truth =
        new TrueOverlay(first, second, GAUGE)
            .pieces(second.get(0).getDimension(), TrueOverlay::pairs)
            .size();
    double[] ones = new double[second.size()];
    Arrays.fill(ones, 1);
    for (JoinWeights weights :
        List.of(
            LayerJoin.of(first, second, Ruler.PLANAR, PLAIN),
            LayerJoin.bySize(
                first, second, g -> g.getDimension() == 2 ? g.getArea() : g.getLength(), PLAIN))) {
      assertEquals(truth, weights.count(0));
      assertEquals(0, weights.sum(0, ones), 1e-9);
      assertEquals(0, weights.share(0), 1e-9);
    }
  }

  @Test
  void aCheckFindsTheOverlapAtATeeJunction() {
    Field.forSeeds(field -> List.of(field.teeJunction(), List.of()), TrueOverlapsTest::judgeCheck);
  }

  /** One tip of a fork rests on a parcel, and an intruder bends the edge under the other. */
  @Test
  void aBayThatIsOpenByLessThanAnUlpIsNoGap() {
    Field.forSeeds(
        field -> {
          Geometry parcel = field.teeJunction().get(0);
          Coordinate[] corners = parcel.getCoordinates();
          Geometry fork =
              field.polygon(
                  field.near(20, 60),
                  field.near(35, 20),
                  field.between(corners[0], corners[1], 0.5),
                  field.near(60, 0),
                  field.near(10, 0));
          Geometry intruder =
              field.polygon(field.near(80, 70), field.near(90, 20), field.near(75, 20));
          return List.of(List.of(parcel, fork, intruder), List.of());
        },
        TrueOverlapsTest::judgeCheck);
  }

  private static void judgeCheck(List<Geometry> layer, List<Geometry> none) {
    Map<List<Integer>, List<Moments>> truth =
        new TrueOverlay(layer, none, GAUGE)
            .polygons(cover -> cover.first().size() == 1 ? List.of() : List.of(cover.first()));
    int gaps = 0;
    Set<List<Integer>> overlaps = new HashSet<>();
    for (Finding finding : LayerOverlay.check(layer, PLAIN)) {
      assertTrue(finding.geometry().isValid());
      if (finding.kind() == Finding.Kind.GAP) {
        gaps++;
      } else {
        overlaps.add(finding.features());
      }
    }
    assertEquals(truth.getOrDefault(List.<Integer>of(), List.of()).size(), gaps);
    truth.remove(List.<Integer>of());
    assertEquals(truth.keySet(), overlaps);
  }

  @Test
  void linesAreCheckedWithoutNoding() {
    List<Finding> findings =
        LayerOverlay.check(
            Wkt.layer("LINESTRING(0 0,9 9)", "LINESTRING(0 9,9 0)", "LINESTRING(1 1,1 1)"),
            PLAIN.withMonitor(
                (stage, fraction) -> assertTrue(stage != Stage.INTERSECT && stage != Stage.LABEL)));
    assertEquals(List.of(List.of(2)), findings.stream().map(Finding::features).toList());
  }
}
