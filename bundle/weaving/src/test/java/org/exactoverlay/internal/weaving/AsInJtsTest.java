package org.exactoverlay.internal.weaving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.overlay.OverlayOp;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.union.UnaryUnionOp;

/** Missing heights, and points on lines, against a JTS that has not been woven. */
class AsInJtsTest {
  private static final OverlayOptions OPTIONS = OverlayOptions.defaults();
  private static final NgContract NG = new NgContract(OPTIONS, null);
  private static final ClassicContract CLASSIC = new ClassicContract(OPTIONS);
  private static final String FLAT = "POLYGON ((0 3, 3 3, 3 0, 0 0, 0 3))";

  /** In the order of JTS's codes, from 1. */
  private static final List<Operation> OPERATIONS =
      List.of(
          Operation.INTERSECTION, Operation.UNION, Operation.DIFFERENCE, Operation.SYM_DIFFERENCE);

  private static Geometry read(String wkt) throws ParseException {
    return new WKTReader().read(wkt);
  }

  private static Coordinate at(Geometry geometry, double x, double y) {
    return Arrays.stream(geometry.getCoordinates())
        .filter(new Coordinate(x, y)::equals2D)
        .findFirst()
        .orElseThrow();
  }

  private static TreeSet<String> heights(Geometry geometry) {
    TreeSet<String> heights = new TreeSet<>();
    for (Coordinate point : geometry.getCoordinates()) {
      heights.add(point.x + " " + point.y + " " + (float) point.getZ());
    }
    return heights;
  }

  @Test
  void aVertexWithNoZGetsTheMeanNearbyOrNaN() throws ParseException {
    Geometry flat = read(FLAT);
    Geometry tilted = read("POLYGON Z ((1 9 50, 9 9 90, 9 1 50, 1 1 10, 1 9 50))");
    assertEquals(10, at(NG.overlay(flat, tilted, Operation.UNION), 0, 0).getZ());
    Geometry classic = CLASSIC.overlay(flat, tilted, Operation.UNION);
    assertEquals(Double.NaN, at(classic, 0, 0).getZ());
    assertEquals(20, at(classic, 1, 3).getZ());
    UnionContract unions = new UnionContract(OPTIONS);
    assertEquals(10, at(unions.robust(List.of(flat, tilted)), 0, 0).getZ());
    assertEquals(Double.NaN, at(unions.classic(List.of(flat, tilted)), 0, 0).getZ());
  }

  @Test
  void mIsStillWholeWhereZHasGaps() throws ParseException {
    Geometry measured = read("POLYGON ZM ((1 9 50 7, 9 9 90 7, 9 1 50 7, 1 1 10 7, 1 9 50 7))");
    Coordinate corner = at(NG.overlay(read(FLAT), measured, Operation.UNION), 0, 0);
    assertEquals(List.of(10.0, 7.0), List.of(corner.getZ(), corner.getM()));
  }

  /** The flat shape's corners are at halves, so the two only cross, and nothing is rounded. */
  @Test
  void everyHeightIsOverlayNgsWhereOneOperandHasNone() throws ParseException {
    Random random = new Random(24);
    for (int i = 0; i < 60; i++) {
      double[] v = random.ints(8, 1, 8).asDoubleStream().toArray();
      String corners = "%1$s %2$s%5$s, %3$s %2$s%6$s, %3$s %4$s%7$s, %1$s %4$s%8$s";
      String flatRing =
          corners.formatted(
              v[0] + .5, v[1] + .5, v[0] + v[2] + .5, v[1] + v[3] + .5, "", "", "", "");
      Geometry flat =
          read(
              i % 2 == 0
                  ? "POLYGON ((" + flatRing + ", " + (v[0] + .5) + " " + (v[1] + .5) + "))"
                  : "LINESTRING (" + flatRing + ")");
      String ring =
          corners.formatted(v[4], v[5], v[4] + v[6], v[5] + v[7], " 10", " 40", " 90", " 20");
      Geometry tilted = read("POLYGON Z ((" + ring + ", " + v[4] + " " + v[5] + " 10))");
      for (int code = 1; code <= 4; code++) {
        Operation operation = OPERATIONS.get(code - 1);
        // JTS writes heights into its operands. Its optimiser clips rings at corners with no Z.
        OverlayNG jts = new OverlayNG(flat.copy(), tilted.copy(), code);
        jts.setOptimized(false);
        assertEquals(
            heights(jts.getResult()),
            heights(NG.overlay(flat, tilted, operation)),
            operation + " " + flat + " " + tilted);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LINESTRING (0 0, 10 0, 0 0) | POINT (5 0)",
        "LINESTRING (0 0, 10 0, 0 0) | MULTIPOINT ((5 0), (10 0), (5 5))",
        "MULTILINESTRING ((0 0, 10 0), (2 0, 8 0)) | MULTIPOINT ((1 0), (5 0))",
        "LINESTRING (0 0, 10 0, 10 10) | POINT (5 0)"
      })
  void aPointNeitherSplitsNorBendsALine(String lineText, String pointText) throws ParseException {
    Geometry line = read(lineText);
    Geometry points = read(pointText);
    for (List<Geometry> pair : List.of(List.of(line, points), List.of(points, line))) {
      Geometry a = pair.get(0);
      Geometry b = pair.get(1);
      for (int code = 1; code <= 4; code++) {
        Operation operation = OPERATIONS.get(code - 1);
        assertSame(OverlayNG.overlay(a, b, code), NG.overlay(a, b, operation));
        assertSame(OverlayOp.overlayOp(a, b, code), CLASSIC.overlay(a, b, operation));
      }
      assertSame(OverlayNGRobust.union(pair), new UnionContract(OPTIONS).robust(pair));
      assertSame(UnaryUnionOp.union(pair), new UnionContract(OPTIONS).classic(pair));
    }
  }

  private static void assertSame(Geometry jts, Geometry ours) {
    assertTrue(jts.equalsNorm(ours), jts + " in JTS, and " + ours);
  }
}
