package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Arrangement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Rings that are listed as holes and lie outside their shell, in every path that reads polygons.
 */
class StrayRingsTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();
  private static final String ISLAND = "POLYGON ((20 0, 21 0, 21 1, 20 1, 20 0), ";
  private static final String MAINLAND = "(0 0, 10 0, 10 10, 0 10, 0 0)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(4 4, 6 4, 6 6, 4 6, 4 4)|97",
        "(0 5, 4 3, 4 7, 0 5)|93",
        "(0 0, 2 0, 2 2, 0 2, 0 0)|97",
        "(4 4, 6 4, 6 6, 4 6, 4 4), (1 1, 9 1, 9 9, 1 9, 1 1)|41",
        "(4 4, 6 4, 6 6, 4 6, 4 4), (1 1, 9 1, 9 9, 1 9, 1 1), (2 2, 8 2, 8 8, 2 8, 2 2)|69",
        "(8 4, 12 4, 12 6, 8 6, 8 4)|105",
        "(10 4, 12 4, 12 6, 10 6, 10 4)|105",
        "(0 0, 0 10, 10 10, 10 0, 0 0)|101"
      })
  void aRingWithinAStrayIsAHoleInItAndSoOnInwards(String rings, double area) {
    for (String strays : List.of(MAINLAND + ", " + rings, rings + ", " + MAINLAND)) {
      List<Geometry> layer = Wkt.layer(ISLAND + strays + ")");
      List<Integer> keys = List.of(0);
      assertEquals(area, ExactOverlay.union(layer).getArea());
      assertEquals(area, area(LayerOverlay.dissolve(layer, keys, DEFAULTS)));
      assertEquals(
          area, area(Tiled.dissolve(layer, keys, Tiled.inTiles(DEFAULTS, List.of(layer), 6))));
      assertEquals(
          area, new Arrangement(layer).select(cover -> !cover.isEmpty()).area().nearestDouble());
    }
  }

  @Test
  void aStrayBetweenAShellAndItsHoleDoesNotFillTheHoleOfAThinnedMask() {
    List<Geometry> mask =
        new ArrayList<>(
            Wkt.layer(
                "POLYGON ((0 0, 100 0, 100 100, 0 100, 0 0), (200 20, 210 20, 210 30, 200 30, 200 20),"
                    + " (20 20, 80 20, 80 80, 20 80, 20 20))",
                "POLYGON ((1 1, 99 1, 99 99, 1 99, 1 1), (10 10, 90 10, 90 90, 10 90, 10 10))"));
    mask.addAll(Collections.nCopies(48, Wkt.read("POLYGON ((45 45, 55 45, 55 55, 45 55, 45 45))")));
    List<Geometry> frames =
        Wkt.layer(
            "POLYGON ((-10 -10, 290 -10, 290 110, -10 110, -10 -10))",
            "POLYGON ((-20 -20, 280 -20, 280 180, -20 180, -20 -20))");
    assertEquals(
        List.of(6600.0, 6600.0),
        Layers.geometries(Layers.run(LayerOperation.CLIP, List.of(frames, mask))).stream()
            .map(Geometry::getArea)
            .toList());
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERSECTION", "DIFFERENCE"})
  void ringsInAnyOrderAreReadAsTheOracleReadsThem(LayerOperation operation) {
    for (int seed = 0; seed < 12 * Integer.getInteger("rounds", 1); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Geometry> nests = List.of(nest(random));
      List<Geometry> boxes = List.of(box(-1, 9, -1, 17), box(3, 17, -2, 18));
      List<Geometry> lines = Wkt.layer("LINESTRING (-1 7.5, 17 7.5, 8 0, 8 16)");
      List<Geometry> points =
          IntStream.range(0, 8)
              .<Geometry>mapToObj(i -> FACTORY.createPoint(new Coordinate(i + i % 2 * 0.5, 8)))
              .toList();
      for (List<Geometry> first : List.of(boxes, lines, points)) {
        List<List<Geometry>> layers = List.of(first, nests);
        assertEquals(Optional.empty(), new LayerJudge(layers).fault(operation), "seed " + seed);
        Tiled.assertAsInMemory(operation, layers, DEFAULTS, 5, "seed " + seed);
      }
    }
  }

  /** Boxes and diamonds about one place, which mostly nest, and may touch or cross. */
  private static Geometry nest(SplittableRandom random) {
    LinearRing[] rings = new LinearRing[random.nextInt(2, 6)];
    for (int i = 0; i < rings.length; i++) {
      int x = 8 + random.nextInt(2);
      int r = random.nextInt(1, 8);
      rings[i] =
          random.nextInt(3) > 0
              ? box(x - r, x + r, 8 - r, 8 + r).getExteriorRing()
              : (LinearRing)
                  Wkt.read(
                      "LINEARRING (%s 8, %s %s, %s 8, %s %s, %s 8)"
                          .formatted(x - r, x, 8 - r, x + r, x, 8 + r, x - r));
    }
    return FACTORY.createPolygon(box(20, 21, 0, 1).getExteriorRing(), rings);
  }

  private static Polygon box(double minX, double maxX, double minY, double maxY) {
    return (Polygon) FACTORY.toGeometry(new Envelope(minX, maxX, minY, maxY));
  }

  private static double area(LayerResult result) {
    return result.pieces().get(0).geometry().getArea();
  }
}
