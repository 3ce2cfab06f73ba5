package org.exactoverlay.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.exactoverlay.internal.base.arithmetic.Scene;
import org.junit.jupiter.api.Test;

class IntervalTest {
  private final Random random = new Random(5);

  private double bound() {
    return switch (random.nextInt(4)) {
      case 0 -> Scene.extreme(random);
      case 1 -> random.nextInt(9) - 4;
      case 2 -> random.nextGaussian();
      default -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(2090) - 1070);
    };
  }

  /** An interval that has this member, often as an end or as its only one. */
  private Interval around(double member) {
    double other = random.nextBoolean() ? member : bound();
    return new Interval(
        random.nextInt(12) == 0 ? Double.NEGATIVE_INFINITY : Math.min(member, other),
        random.nextInt(12) == 0 ? Double.POSITIVE_INFINITY : Math.max(member, other));
  }

  static void assertContains(Interval interval, Rational value) {
    assertTrue(
        (Double.isInfinite(interval.low()) || Rational.of(interval.low()).compareTo(value) <= 0)
            && (Double.isInfinite(interval.high())
                || Rational.of(interval.high()).compareTo(value) >= 0),
        () -> interval + " misses " + value);
  }

  @Test
  void resultsContainTheTruthThroughOverflowAndUnderflow() {
    for (int i = 0; i < 50_000; i++) {
      double a = bound();
      double b = bound();
      Interval x = around(a);
      Interval y = around(b);
      Rational p = Rational.of(a);
      Rational q = Rational.of(b);
      assertContains(x.add(y), p.add(q));
      assertContains(x.subtract(y), p.subtract(q));
      assertContains(x.multiply(y), p.multiply(q));
      assertContains(x.square(), p.square());
      assertContains(x.negate(), p.negate());
      if (y.low() > 0 || y.high() < 0) {
        assertContains(x.divide(y), p.divide(q));
        assertContains(p.divide(q).interval(), p.divide(q));
      } else if (y.isPoint()) {
        assertThrows(ArithmeticException.class, () -> x.divide(y));
      } else {
        assertThrows(UncertainException.class, () -> x.divide(y));
      }
      if (x.hasCertainOrder(y)) {
        assertEquals(p.compareTo(q), x.compareTo(y));
      }
      if (x.hasCertainSign()) {
        assertEquals(p.signum(), x.signum());
      }
    }
  }

  @Test
  void exactResultsStayPoints() {
    Interval three = Interval.of(3);
    assertEquals(Interval.of(4), three.square().add(three).divide(three));
    assertEquals(Interval.of(0), Interval.WHOLE.multiply(Interval.of(-0.0)));
    assertEquals(0, new Interval(-1, 2).square().low());
  }

  @Test
  void touchingIntervalsHaveNoOrder() {
    assertThrows(UncertainException.class, () -> new Interval(0, 1).compareTo(new Interval(1, 2)));
  }

  @Test
  void aFilterFailureHasNoStackTrace() {
    UncertainException first = assertThrows(UncertainException.class, Interval.WHOLE::signum);
    assertEquals(0, first.getStackTrace().length);
    assertSame(first, assertThrows(UncertainException.class, new Interval(0, 1)::signum));
  }

  @Test
  void refusesBoundsThatHoldNoNumber() {
    assertThrows(IllegalArgumentException.class, () -> new Interval(2, 1));
    assertThrows(IllegalArgumentException.class, () -> Interval.of(Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> Interval.of(Double.POSITIVE_INFINITY));
  }
}
