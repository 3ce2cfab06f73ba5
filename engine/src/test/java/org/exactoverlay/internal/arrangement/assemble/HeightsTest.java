package org.exactoverlay.internal.arrangement.assemble;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** The rule for Z and M. */
class HeightsTest {
  private static final String RAMP = "POLYGON Z ((0 0 0, 0 8 0, 8 8 80, 8 0 80, 0 0 0))";
  private static final String PLATEAU = "POLYGON Z ((2 4 10, 2 12 10, 12 12 10, 12 4 10, 2 4 10))";

  private static Geometry read(String wkt) throws ParseException {
    return new WKTReader().read(wkt);
  }

  private static Coordinate at(Geometry geometry, double x, double y) {
    return Arrays.stream(geometry.getCoordinates())
        .filter(c -> c.x == x && c.y == y)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void inputValuesSurviveAndACrossingGetsTheMiddleOfBothEdges() throws ParseException {
    for (Geometry result :
        List.of(
            ExactOverlay.intersection(read(RAMP), read(PLATEAU)),
            ExactOverlay.intersection(read(PLATEAU), read(RAMP)))) {
      assertEquals(80, at(result, 8, 8).getZ());
      assertEquals(10, at(result, 2, 4).getZ());
      assertEquals(15, at(result, 2, 8).getZ());
      assertEquals(45, at(result, 8, 4).getZ());
    }
  }

  @Test
  void withoutInterpolationNewVerticesHaveNoValue() throws ParseException {
    OverlayOptions options = OverlayOptions.defaults().withInterpolation(false);
    Geometry result =
        ExactOverlay.overlay(read(RAMP), read(PLATEAU), Operation.INTERSECTION, options).geometry();
    assertEquals(80, at(result, 8, 8).getZ());
    assertEquals(Double.NaN, at(result, 2, 8).getZ());
  }

  @Test
  void aFlatMaskTakesItsHeightsFromTheRing() throws ParseException {
    Geometry result =
        ExactOverlay.intersection(read(RAMP), read("POLYGON ((2 4, 2 12, 12 12, 12 4, 2 4))"));
    assertEquals(20, at(result, 2, 8).getZ());
    assertEquals(80, at(result, 8, 4).getZ());
    assertEquals(44, at(result, 2, 4).getZ(), 1e-12);
  }

  @Test
  void measuresFollowALineInEitherKindOfSequence() throws ParseException {
    GeometryFactory packed = new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);
    for (GeometryFactory factory : List.of(new GeometryFactory(), packed)) {
      for (String wkt :
          List.of("LINESTRING M (12 2 0, -4 2 160)", "LINESTRING ZM (12 2 5 0, -4 2 5 160)")) {
        Geometry box = read("POLYGON ((0 0, 0 8, 8 8, 8 0, 0 0))");
        Geometry result = ExactOverlay.intersection(new WKTReader(factory).read(wkt), box);
        CoordinateSequence points = ((LineString) result).getCoordinateSequence();
        assertEquals(List.of(40.0, 120.0), List.of(points.getM(0), points.getM(1)));
        assertEquals(wkt.contains("ZM") ? 5 : Double.NaN, points.getZ(0));
      }
    }
  }

  @Test
  void neighboursKeepTheirOwnHeightsAlongAWall() throws ParseException {
    List<Geometry> roofs =
        List.of(
            read("POLYGON Z ((0 0 3, 0 4 3, 4 4 3, 4 0 3, 0 0 3))"),
            read("POLYGON Z ((4 0 9, 4 4 9, 8 4 9, 8 0 9, 4 0 9))"));
    List<Geometry> mask = Wkt.layer("POLYGON ((-1 -1, -1 2, 9 2, 9 -1, -1 -1))");
    for (double grid : new double[] {0, 0.1}) {
      OverlayOptions options = OverlayOptions.defaults().withGridSize(grid);
      List<Piece> pieces =
          LayerOverlay.overlay(LayerOperation.CLIP, List.of(roofs, mask), options).pieces();
      assertEquals(2, pieces.size());
      for (Piece piece : pieces) {
        for (Coordinate c : piece.geometry().getCoordinates()) {
          assertEquals(piece.source(0) == 0 ? 3 : 9, c.getZ());
        }
      }
    }
  }
}
