package org.exactoverlay.internal.planning.prune;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The forms without a report thin out what cannot reach the result, and must not differ by it. */
class WindowTest {
  private static Geometry star(int points, double x, double radius, SplittableRandom random) {
    Coordinate[] ring = new Coordinate[points + 1];
    for (int i = 0; i < points; i++) {
      double reach = radius * random.nextDouble(0.3, 1);
      double angle = 2 * Math.PI * i / points;
      ring[i] = new Coordinate(x + reach * Math.cos(angle), reach * Math.sin(angle));
    }
    ring[points] = ring[0];
    return new GeometryFactory().createPolygon(ring);
  }

  @Test
  void aSmallOperandAgainstALargeOne() {
    SplittableRandom random = new SplittableRandom(5);
    for (int i = 0; i < 200; i++) {
      Geometry large = ExactOverlay.symDifference(star(70, 0, 10, random), star(20, 1, 5, random));
      Geometry small = star(8, random.nextDouble(-12, 12), 2, random);
      Geometry a = i % 3 == 0 ? small.getBoundary() : small;
      Geometry b = i % 5 == 0 ? large.getBoundary() : large;
      for (Operation operation : List.of(Operation.INTERSECTION, Operation.DIFFERENCE)) {
        Geometry whole =
            ExactOverlay.overlay(a, b, operation, OverlayOptions.defaults()).geometry();
        assertEquals(whole.norm(), ExactOverlay.overlay(a, b, operation).norm(), "input " + i);
      }
    }
  }

  @Test
  void aHoleThatMeetsItsShellOnlyOutsideTheWindowStaysAHole() {
    Geometry b =
        Wkt.read("POLYGON ((20 0, 30 0, 30 9, 20 9, 20 0), (0 1, 15 1, 25 4, 15 8, 0 8, 0 1))");
    Geometry a = star(80, 5, 3, new SplittableRandom(1));
    assertTrue(ExactOverlay.intersection(a, b).isEmpty());
  }
}
