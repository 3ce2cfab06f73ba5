package org.exactoverlay.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.exactoverlay.internal.base.arithmetic.Decimals;
import org.exactoverlay.internal.base.arithmetic.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Envelope;

class ConstructionsTest {
  private final Random random = new Random(8);

  private static LazySegment segment(double[] p, int at) {
    return LazySegment.of(p[at], p[at + 1], p[at + 2], p[at + 3]);
  }

  @ParameterizedTest
  @EnumSource
  void aCrossingIsEnclosedOnBothSegmentsAndCorrectlyRounded(Scene scene) {
    for (int i = 0; i < scene.cases() / 5; i++) {
      double[] p = scene.nextCrossing(random);
      LazyPoint crossing = (LazyPoint) Constructions.intersection(segment(p, 0), segment(p, 4));
      List<Interval> first = List.of(crossing.interval(0), crossing.interval(1));
      assertEquals(
          0,
          Predicates.orientation(PredicatesTest.point(p, 0), PredicatesTest.point(p, 2), crossing));
      assertEquals(0, Predicates.side(LazyLine.through(segment(p, 4)), crossing));
      for (int axis = 0; axis < 2; axis++) {
        IntervalTest.assertContains(first.get(axis), crossing.exact(axis));
        assertTrue(Decimals.crossing(p, axis).roundsTo(crossing.toCoordinate().getOrdinate(axis)));
      }
      assertEquals(
          crossing, Constructions.intersection(LazyLine.through(segment(p, 0)), segment(p, 4)));
    }
  }

  /** All pairs of segments on a 3 × 3 grid, against the grid points that both contain. */
  @Test
  void everyDegenerateMeetingIsRight() {
    for (int code = 0; code < 6561; code++) {
      double[] p = new double[8];
      for (int k = 0, rest = code; k < 8; k++, rest /= 3) {
        p[k] = rest % 3;
      }
      List<LazyPoint> common = new ArrayList<>();
      for (int k = 0; k < 9; k++) {
        if (contains(p, 0, k / 3, k % 3) && contains(p, 4, k / 3, k % 3)) {
          common.add(LazyPoint.of(k / 3, k % 3));
        }
      }
      if (p[0] > p[2] || (p[0] == p[2] && p[1] > p[3])) {
        Collections.reverse(common);
      }
      LazySegment plain = segment(p, 0);
      for (LazySegment s :
          List.of(plain, LazySegment.of(PredicatesTest.blurred(plain.start()), plain.end()))) {
        Intersection found = Constructions.intersection(s, segment(p, 4));
        assertEquals(found != Intersection.None.NONE, Predicates.intersect(s, segment(p, 4)));
        if (Decimals.cross(p)) {
          assertInstanceOf(LazyPoint.class, found);
        } else if (common.size() > 1) {
          assertEquals(LazySegment.of(common.get(0), common.get(common.size() - 1)), found);
        } else {
          assertEquals(common.isEmpty() ? Intersection.None.NONE : common.get(0), found);
        }
      }
    }
  }

  private static boolean contains(double[] p, int at, int x, int y) {
    double ax = p[at] - x;
    double ay = p[at + 1] - y;
    double bx = p[at + 2] - x;
    double by = p[at + 3] - y;
    return ax * by == ay * bx && ax * bx + ay * by <= 0;
  }

  @ParameterizedTest
  @EnumSource(names = {"GENERAL", "SMALL_INTEGERS", "NEAR_COLLINEAR", "DRIFT", "SCALED"})
  void theoremsHoldExactly(Scene scene) {
    for (int i = 0; i < 60; i++) {
      double[] p = scene.nextCrossing(random);
      LazyPoint a = PredicatesTest.point(p, 0);
      LazyPoint b = PredicatesTest.point(p, 2);
      LazyPoint c = PredicatesTest.point(p, 4);
      LazyLine ab = LazyLine.through(a, b);
      LazyPoint foot = Constructions.projection(c, ab);
      LazyPoint otherFoot = Constructions.projection(a, LazyLine.through(b, c));
      assertEquals(0, foot.subtract(c).dot(ab.direction()).signum());
      assertEquals(Constructions.squaredDistance(c, foot), Constructions.squaredDistance(c, ab));

      // Euler's line, and the circle through the midpoints and the feet of the altitudes.
      LazyPoint centre = Constructions.circumcentre(a, b, c);
      LazyPoint centroid = Constructions.centroid(LazyTriangle.of(a, b, c));
      LazyPoint orthocentre =
          Constructions.crossing(LazyLine.through(c, foot), LazyLine.through(a, otherFoot))
              .orElseThrow();
      assertEquals(orthocentre, centre.add(centroid.subtract(centre).multiply(LazyNumber.of(3))));
      LazyCircle ninePoint =
          LazyCircle.through(
              Constructions.midpoint(a, b),
              Constructions.midpoint(b, c),
              Constructions.midpoint(c, a));
      assertEquals(Containment.BOUNDARY, Predicates.locate(foot, ninePoint));
      assertEquals(Constructions.midpoint(centre, orthocentre), ninePoint.centre());
      assertEquals(
          Constructions.squaredDistance(centre, c),
          ninePoint.squaredRadius().multiply(LazyNumber.of(4)));
      assertEquals(
          Rational.of(Decimals.area(p, 0, 2, 4).add(Decimals.area(p, 0, 4, 6)))
              .multiply(Rational.of(0.5)),
          Constructions.area(List.of(a, b, c, PredicatesTest.point(p, 6))).exact());
    }
  }

  @Test
  void distanceToASegmentStopsAtItsEnds() {
    LazySegment segment = LazySegment.of(0, 0, 4, 0);
    assertEquals(13, Constructions.squaredDistance(LazyPoint.of(-2, 3), segment).doubleValue());
    assertEquals(9, Constructions.squaredDistance(LazyPoint.of(1, 3), segment).doubleValue());
    assertEquals(10, Constructions.squaredDistance(LazyPoint.of(5, 3), segment).doubleValue());
    assertEquals(
        2,
        Constructions.squaredDistance(LazyPoint.of(1, 1), LazySegment.of(0, 0, 0, 0))
            .doubleValue());
  }

  @Test
  void aLineMissesTouchesOrContainsASegment() {
    LazyLine axis = LazyLine.through(LazySegment.of(0, 0, 1, 0));
    assertEquals(
        Intersection.None.NONE, Constructions.intersection(axis, LazySegment.of(5, 1, 6, 2)));
    assertEquals(LazyPoint.of(6, 0), Constructions.intersection(axis, LazySegment.of(5, 1, 6, 0)));
    assertEquals(LazyPoint.of(6, 0), Constructions.intersection(axis, LazySegment.of(6, 0, 6, 0)));
    assertEquals(
        LazySegment.of(5, 0, 6, 0), Constructions.intersection(axis, LazySegment.of(5, 0, 6, 0)));
    assertEquals(
        Optional.empty(),
        Constructions.crossing(axis, LazyLine.through(LazySegment.of(3, 1, 2, 1))));
  }

  @Test
  void partsComeBackAsTheyWentIn() {
    LazyPoint point = PredicatesTest.blurred(LazyPoint.of(3, 4));
    LazyVector vector = LazyVector.of(point.x(), point.y());
    assertEquals(point, LazyTriangle.of(LazyPoint.of(0, 0), LazyPoint.of(1, 0), point).vertex(2));
    assertEquals(LazyNumber.of(-4), vector.cross(LazyVector.of(1, 0)));
    assertEquals(LazyNumber.of(2), vector.subtract(LazyVector.of(1, 0)).x());
    assertEquals(LazyNumber.of(5), vector.add(LazyVector.of(0, 1)).y());
    Envelope box = LazyCircle.of(point, LazyNumber.of(4)).envelope();
    assertTrue(box.covers(new Envelope(1, 5, 2, 6)) && box.getArea() < 16.001);
  }

  @Test
  void whatHasNoResultFailsAtOnce() {
    LazyPoint a = LazyPoint.of(0.1, 0.7);
    LazyPoint b = LazyPoint.of(0.3, 0.2);
    assertThrows(
        IllegalArgumentException.class, () -> LazyLine.through(a, PredicatesTest.blurred(a)));
    assertThrows(
        ArithmeticException.class, () -> LazyCircle.through(a, b, Constructions.midpoint(a, b)));
    assertThrows(IllegalArgumentException.class, () -> LazyCircle.of(a, LazyNumber.of(-1)));
    assertThrows(IllegalArgumentException.class, () -> Constructions.centroid(List.of()));
  }
}
