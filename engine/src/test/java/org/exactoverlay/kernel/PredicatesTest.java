package org.exactoverlay.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.exactoverlay.internal.base.arithmetic.Decimals;
import org.exactoverlay.internal.base.arithmetic.Orientation;
import org.exactoverlay.internal.base.arithmetic.Scene;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Location;

class PredicatesTest {
  private final Random random = new Random(7);

  static LazyPoint point(double[] p, int at) {
    return LazyPoint.of(p[at], p[at + 1]);
  }

  /** The same point, with a history and intervals that are not points. */
  static LazyPoint blurred(LazyPoint point) {
    LazyVector thirds = LazyVector.of(1, 1).multiply(LazyNumber.of(1).divide(LazyNumber.of(3)));
    return point.add(thirds).add(thirds.multiply(LazyNumber.of(-1)));
  }

  @ParameterizedTest
  @EnumSource
  void allTiersAgreeOnOrientation(Scene scene) {
    for (int i = 0; i < scene.cases() / 2; i++) {
      double[] p = scene.next(random);
      int truth = Decimals.area(p, 0, 2, 4).signum();
      LazyPoint a = point(p, 0);
      LazyPoint b = point(p, 2);
      LazyPoint c = point(p, 4);
      assertEquals(truth, Predicates.orientation(a, b, c));
      assertEquals(truth, Predicates.orientation(blurred(a), b, blurred(c)));
      assertEquals(truth, Formulas.orientation(numbers(a), numbers(b), numbers(c)).signum());
      if (!a.equals(b)) {
        assertEquals(truth, Predicates.side(LazyLine.through(a, b), c));
      }
    }
  }

  private static Xy<LazyNumber> numbers(LazyPoint point) {
    return new Xy<>(point.x(), point.y());
  }

  /** q and r are on the diagonal, so p is to their left exactly when it is above it. */
  @Test
  void kettnersGridIsRight() {
    int wrongInDoubles = 0;
    for (int i = 0; i < 256; i++) {
      for (int j = 0; j < 256; j++) {
        double x = 0.5 + i * 0x1p-53;
        double y = 0.5 + j * 0x1p-53;
        int truth = Integer.compare(j, i);
        assertEquals(
            truth,
            Predicates.orientation(LazyPoint.of(x, y), LazyPoint.of(12, 12), LazyPoint.of(24, 24)));
        assertEquals(truth, Orientation.sign(x, y, 12, 12, 24, 24, new Tally()));
        wrongInDoubles += Math.signum((12 - x) * (24 - y) - (12 - y) * (24 - x)) == truth ? 0 : 1;
      }
    }
    assertTrue(wrongInDoubles > 10_000, "the grid is hard: " + wrongInDoubles);
  }

  @ParameterizedTest
  @EnumSource
  void comparisonsAndInCircleMatchDecimals(Scene scene) {
    for (int i = 0; i < scene.cases() / 5; i++) {
      double[] p = scene.next(random);
      LazyPoint a = blurred(point(p, 0));
      LazyPoint b = point(p, 2);
      assertEquals(Double.compare(p[0] + 0.0, p[2] + 0.0), Predicates.compareX(a, b));
      assertEquals(Double.compare(p[1] + 0.0, p[3] + 0.0), Predicates.compareY(a, b));
      assertEquals(
          squared(p, 0, 2).compareTo(squared(p, 0, 4)),
          Predicates.compareDistance(a, b, point(p, 4)));
      BigDecimal lifted =
          squared(p, 0, 2)
              .multiply(Decimals.area(p, 0, 6, 4))
              .add(squared(p, 0, 4).multiply(Decimals.area(p, 0, 2, 6)))
              .add(squared(p, 0, 6).multiply(Decimals.area(p, 0, 4, 2)));
      assertEquals(lifted.signum(), Predicates.inCircle(a, b, point(p, 4), point(p, 6)));
    }
  }

  private static BigDecimal squared(double[] p, int a, int b) {
    return Decimals.of(p[a])
        .subtract(Decimals.of(p[b]))
        .pow(2)
        .add(Decimals.of(p[a + 1]).subtract(Decimals.of(p[b + 1])).pow(2));
  }

  /** JTS is exact on small integers. */
  @Test
  void pointInRingMatchesJtsOnSmallIntegers() {
    Map<Integer, Containment> names =
        Map.of(
            Location.INTERIOR,
            Containment.INSIDE,
            Location.BOUNDARY,
            Containment.BOUNDARY,
            Location.EXTERIOR,
            Containment.OUTSIDE);
    Set<Containment> seen = new HashSet<>();
    for (int i = 0; i < 10_000; i++) {
      Coordinate[] ring = new Coordinate[4 + random.nextInt(4)];
      Arrays.setAll(ring, k -> new Coordinate(random.nextInt(6), random.nextInt(6)));
      ring[ring.length - 1] = ring[0];
      Coordinate query = new Coordinate(random.nextInt(6), random.nextInt(6));
      List<LazyPoint> points = Arrays.stream(ring).skip(i % 2).map(LazyPoint::of).toList();
      Containment answer = Predicates.locate(blurred(LazyPoint.of(query)), points);
      assertEquals(names.get(RayCrossingCounter.locatePointInRing(query, ring)), answer);
      seen.add(answer);
    }
    assertEquals(3, seen.size());
    assertEquals(Containment.OUTSIDE, Predicates.locate(LazyPoint.of(0, 0), List.of()));
  }
}
