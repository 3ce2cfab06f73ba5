package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;

/** In a layer operation a line stays the line that it was. */
class LinePiecesTest {
  private static final List<Geometry> ZONES =
      Wkt.layer("POLYGON ((0 0, 0 9, 5 9, 5 0, 0 0))", "POLYGON ((5 0, 5 9, 9 9, 9 0, 5 0))");

  private static List<String> pieces(LayerOperation operation, List<Geometry> a, List<Geometry> b) {
    WKTWriter writer = new WKTWriter(4);
    return Layers.geometries(Layers.run(operation, List.of(a, b))).stream()
        .map(writer::write)
        .toList();
  }

  @Test
  void itKeepsItsRepeatedPointsAndGainsNoneFromItsOwnLayerOrAMasksInnerBorder() {
    List<Geometry> tracks =
        Wkt.layer(
            "LINESTRING ZM(1 1 7 0, 1 1 7 5, 8 8 9 10, 8 8 9 20, 10 8 11 30)",
            "LINESTRING ZM(1 7 0 0, 7 1 0 1)");
    assertEquals(
        List.of(
            "LINESTRING ZM(1 1 7 0, 1 1 7 5, 8 8 9 10, 8 8 9 20, 9 8 10 25)",
            "LINESTRING ZM(1 7 0 0, 7 1 0 1)"),
        pieces(LayerOperation.CLIP, tracks, ZONES));
  }

  @Test
  void itsPartsComeInItsOwnOrderWhicheverLayerItIs() {
    List<Geometry> zigzag = Wkt.layer("LINESTRING (7 1, 3 1, 3 2, 7 2, 7 3, 3 3)");
    List<String> expected =
        List.of(
            "MULTILINESTRING ((5 1, 3 1, 3 2, 5 2), (5 3, 3 3))",
            "MULTILINESTRING ((7 1, 5 1), (5 2, 7 2, 7 3, 5 3))");
    assertEquals(expected, pieces(LayerOperation.INTERSECTION, zigzag, ZONES));
    assertEquals(expected, pieces(LayerOperation.INTERSECTION, ZONES, zigzag));
  }

  @Test
  void anotherLayersLineCutsIt() {
    assertEquals(
        List.of("LINESTRING (0 0, 2 2, 4 4)", "LINESTRING (0 4, 2 2, 4 0)"),
        pieces(
            LayerOperation.UNION,
            Wkt.layer("LINESTRING (0 0, 4 4)"),
            Wkt.layer("LINESTRING (0 4, 4 0)")));
  }

  @Test
  void sharesAddUpAtACornerAndCountZonesThatOverlapInFull() {
    List<Geometry> zones = new ArrayList<>(ZONES);
    zones.addAll(
        Wkt.layer(
            "POLYGON ((0 9, 5 12, 9 9, 0 9))", "POLYGON ((-1 -1, -1 20, 20 20, 20 -1, -1 -1))"));
    assertArrayEquals(
        new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0, 1},
        LayerOverlay.intersection(Wkt.layer("POINT (5 9)"), zones).stream()
            .mapToDouble(piece -> piece.measure(Geometry::getNumPoints))
            .toArray(),
        1e-15);
    assertEquals(
        List.of(5 + 2.0, 2.0),
        LayerOverlay.intersection(Wkt.layer("LINESTRING (0 0, 5 0, 5 4)"), ZONES).stream()
            .map(piece -> piece.measure(Geometry::getLength))
            .toList());
  }
}
