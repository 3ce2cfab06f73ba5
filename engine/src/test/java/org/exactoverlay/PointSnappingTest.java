package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A snap distance between points and polygons, which must carry no border over a point. */
class PointSnappingTest {
  private static final OverlayOptions SNAP = OverlayOptions.defaults().withSnapDistance(50);
  private static final List<Geometry> ZONES =
      Wkt.layer(
          "POLYGON((0 0,1000 0,1000 1000,0 1000,0 0))",
          "POLYGON((1000 0,2000 0,2000 1000,1000 1000,1000 0))");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1030 500 | {1=1.0}",
        "970 10 | {0=1.0}",
        "1000 500 | {0=0.5, 1=0.5}",
        "-20 500 | {0=1.0}",
        "1010 -20 | {1=1.0}",
        "1000 -20 | {0=0.5, 1=0.5}",
        "-30 -40 | {0=1.0}",
        "-40 -40 | {}",
        "-500 500 | {}"
      })
  void aPointKeepsItsZoneOrTakesTheNearest(String place, String shares) {
    List<Geometry> point = Wkt.layer("POINT(" + place + ")");
    for (int layer = 0; layer < 2; layer++) {
      Map<Integer, Double> found = new TreeMap<>();
      List<List<Geometry>> layers = layer == 0 ? List.of(point, ZONES) : List.of(ZONES, point);
      for (Piece piece : LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, SNAP).pieces()) {
        assertEquals(point.get(0), piece.geometry());
        found.put(piece.source(1 - layer), piece.measure(Geometry::getNumPoints));
      }
      assertEquals(shares, found.toString());
    }
  }

  @Test
  void pointsStillSnapToLines() {
    List<List<Geometry>> layers =
        List.of(Wkt.layer("LINESTRING(0 0,100 0)"), ZONES, Wkt.layer("POINT(50 30)"));
    assertEquals(
        Wkt.layer("POINT(50 0)"),
        Layers.geometries(LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, SNAP)));
  }

  /** JTS's distances are the oracle. Two polygon layers must not pull each other over a point. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noOperationMovesAPointIntoAnotherZone(int seed) {
    Field field = new Field(seed);
    List<Geometry> points = new ArrayList<>();
    for (int i = 0; i < 900; i++) {
      points.add(new GeometryFactory().createPoint(field.near(i % 30 * 4 - 10, i / 30 * 4 - 10)));
    }
    List<Geometry> zones = field.teeJunction();
    List<Geometry> others = field.teeJunction();
    OverlayOptions options = OverlayOptions.defaults().withSnapDistance(5);
    JoinWeights weights = LayerJoin.of(points, zones, Ruler.PLANAR, options);
    List<List<Integer>> rows = new ArrayList<>();
    List<Integer> inside = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      int zone = nearest(points.get(i), zones);
      assertEquals(zone, weights.largest(i));
      rows.add(List.of(i, zone, nearest(points.get(i), others)));
      if (zone != Piece.NONE) {
        inside.add(i);
      }
    }
    assertEquals(
        rows,
        LayerOverlay.overlay(LayerOperation.IDENTITY, List.of(points, zones, others), options)
            .pieces()
            .stream()
            .map(piece -> List.of(piece.source(0), piece.source(1), piece.source(2)))
            .toList());
    assertEquals(
        inside,
        LayerOverlay.overlay(LayerOperation.CLIP, List.of(points, zones), options).pieces().stream()
            .map(piece -> piece.source(0))
            .toList());
  }

  private static int nearest(Geometry point, List<Geometry> two) {
    int best = point.distance(two.get(0)) < point.distance(two.get(1)) ? 0 : 1;
    return point.distance(two.get(best)) <= 5 ? best : Piece.NONE;
  }
}
