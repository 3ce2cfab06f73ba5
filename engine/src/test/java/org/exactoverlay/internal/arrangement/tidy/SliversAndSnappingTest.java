package org.exactoverlay.internal.arrangement.tidy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.Ruler;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Validity;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class SliversAndSnappingTest {
  private static final OverlayOptions PLAIN = OverlayOptions.defaults();
  private static final List<Geometry> HALVES = List.of(box(0, 0, 4, 8), box(4, 0, 8, 8));

  private static Geometry box(double left, double bottom, double right, double top) {
    return new GeometryFactory().toGeometry(new Envelope(left, right, bottom, top));
  }

  private static LayerResult run(
      LayerOperation operation, List<Geometry> a, List<Geometry> b, OverlayOptions options) {
    return LayerOverlay.overlay(operation, List.of(a, b), options);
  }

  private static List<String> rows(LayerResult result) {
    return result.pieces().stream()
        .map(p -> p.source(0) + "," + p.source(1) + "=" + p.geometry().getArea())
        .toList();
  }

  @Test
  void aSliverJoinsTheNeighbourWithTheLongestBorder() {
    // The sliver runs from x = 4 to 4.125. Two pieces share its east side, and one its west.
    List<Geometry> b = List.of(box(0, 0, 4.125, 8), box(4.125, 0, 8, 5), box(4.125, 5, 8, 8));
    for (OverlayOptions options : List.of(PLAIN.withMinWidth(0.2), PLAIN.withMinArea(1.5))) {
      LayerResult result = run(LayerOperation.INTERSECTION, HALVES, b, options);
      assertEquals(List.of("0,0=33.0", "1,1=19.375", "1,2=11.625"), rows(result));
      assertEquals(1, result.report().mergedSlivers());
    }
    assertEquals(
        4, run(LayerOperation.INTERSECTION, HALVES, b, PLAIN.withMinWidth(0.1)).pieces().size());
  }

  @Test
  void anOffcutWithNoNeighbourGoesAndAnIslandStays() {
    List<Geometry> a = List.of(box(0, 0, 8, 8), box(20, 0, 20.125, 8));
    LayerResult result =
        run(LayerOperation.DIFFERENCE, a, List.of(box(0, 0, 7.875, 8)), PLAIN.withMinWidth(0.2));
    assertEquals(List.of("1,-1=1.0"), rows(result));
  }

  @Test
  void smallPiecesThatAddUpToEnoughAreKept() {
    List<Geometry> strips = List.of(box(0, 0, 1, 1), box(1, 0, 3, 1), box(3, 0, 9, 0.5));
    LayerResult result =
        run(LayerOperation.INTERSECTION, strips, List.of(box(0, 0, 9, 1)), PLAIN.withMinArea(2.5));
    assertEquals(List.of("1,0=3.0", "2,0=3.0"), rows(result));
  }

  @Test
  void limitsAreInTheRulersUnit() {
    // At 60 degrees north, 1e-5 degrees of longitude are 0.558 m.
    List<Geometry> a = List.of(box(0, 60, 1, 60.01), box(1, 60, 2, 60.01));
    List<Geometry> b = List.of(box(0, 60, 1.00001, 60.01), box(1.00001, 60, 2, 60.01));
    OverlayOptions metres = PLAIN.withRuler(Ruler.ellipsoid(6378137, 1 / 298.257223563));
    List<OverlayOptions> options =
        List.of(
            metres.withMinWidth(0.55),
            metres.withMinWidth(0.57),
            metres.withSnapDistance(0.55),
            metres.withSnapDistance(0.57));
    assertEquals(
        List.of(3, 2, 3, 2),
        options.stream().map(o -> run(LayerOperation.UNION, a, b, o).pieces().size()).toList());
  }

  @ParameterizedTest
  @EnumSource(names = {"NEAR_SHARED_EDGES", "T_JUNCTIONS", "NEEDLES", "PENCIL", "HOLES"})
  void mergingLeavesNoGapAndMakesNoVertex(Family family) {
    long merged = 0;
    for (int seed = 0; seed < 20; seed++) {
      List<Geometry> pair = family.shapes(2, Frame.AROUND_ZERO, seed);
      List<Geometry> a = pair.subList(0, 1);
      List<Geometry> b = pair.subList(1, 2);
      List<Geometry> before = geometries(run(LayerOperation.UNION, a, b, PLAIN));
      LayerResult result = run(LayerOperation.UNION, a, b, PLAIN.withMinWidth(0.05));
      List<Geometry> after = geometries(result);
      merged += result.report().mergedSlivers();
      assertTrue(after.stream().allMatch(Validity::isValid));
      assertTrue(vertices(before).containsAll(vertices(after)));
      assertEquals(ExactOverlay.union(before).norm(), ExactOverlay.union(after).norm());
    }
    assertTrue(merged > 0);
  }

  @Test
  void snappingPullsVerticesToVerticesAndEdgesAndEdgesToVertices() {
    List<Geometry> a =
        Wkt.layer(
            "POLYGON ((0 0, 0 8, 4.1 8, 4.3 5, 3.7 0, 0 0))",
            "POLYGON ((3.7 0, 4.3 5, 4.1 8, 8 8, 8 0, 3.7 0))");
    // B lacks A's vertex at y = 5, has its own at y = 2 and 6, and misses A's corners a little.
    List<Geometry> b =
        Wkt.layer(
            "POLYGON ((0.01 0, 0 8, 4.11 8, 4.24 6, 4.31 5.2, 4.27 4.8, 3.95 2, 3.69 0, 0.01 0))",
            "POLYGON ((3.69 0, 3.95 2, 4.27 4.8, 4.31 5.2, 4.24 6, 4.11 8, 8 8.01, 8 0, 3.69 0))");
    assertTrue(run(LayerOperation.UNION, a, b, PLAIN).pieces().size() > 4);
    LayerResult result = run(LayerOperation.UNION, a, b, PLAIN.withSnapDistance(0.05));
    assertEquals(2, result.pieces().size());
    for (int i = 0; i < 2; i++) {
      Piece piece = result.pieces().get(i);
      assertEquals(List.of(i, i), List.of(piece.source(0), piece.source(1)));
      assertEquals(a.get(i).getArea(), piece.geometry().getArea(), 1e-13);
    }
    assertTrue(result.report().snappedVertices() >= 8);
  }

  @Test
  void snappingLeavesAnEqualLayerAloneEvenAtANarrowNeck() {
    List<Geometry> neck = Wkt.layer("POLYGON ((0 0, 8 0, 8 4, 4 0.01, 0 4, 0 0))");
    LayerResult result = run(LayerOperation.UNION, neck, neck, PLAIN.withSnapDistance(0.5));
    assertEquals(neck.get(0).norm(), result.pieces().get(0).geometry().norm());
    assertEquals(1, result.pieces().size());
    assertEquals(0, result.report().snappedVertices());
  }

  @Test
  void theReportListsHairlines() {
    List<Geometry> b = List.of(box(0, 0, 4 + 1e-9, 8), box(4 + 1e-9, 0, 8, 8));
    LayerResult result = run(LayerOperation.INTERSECTION, HALVES, b, PLAIN);
    assertEquals(List.of(result.pieces().get(1).geometry()), result.report().slivers());
  }

  private static List<Geometry> geometries(LayerResult result) {
    return result.pieces().stream().map(Piece::geometry).toList();
  }

  private static Set<Coordinate> vertices(List<Geometry> geometries) {
    Set<Coordinate> all = new HashSet<>();
    geometries.forEach(geometry -> all.addAll(List.of(geometry.getCoordinates())));
    return all;
  }
}
