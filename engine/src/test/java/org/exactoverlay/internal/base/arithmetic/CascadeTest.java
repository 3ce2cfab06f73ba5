package org.exactoverlay.internal.base.arithmetic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.exactoverlay.kernel.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CascadeTest {
  private final Random random = new Random(2);
  private final Tally tally = new Tally();
  private final double[] out = new double[3];

  private int sign(double... p) {
    return Orientation.sign(p[0], p[1], p[2], p[3], p[4], p[5], tally);
  }

  private void round(double... p) {
    CrossingPoint.round(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], out, 1, tally);
  }

  private void assertTiers(long filter, long interval, long exact) {
    assertEquals(
        List.of(filter, interval, exact), List.of(tally.filter, tally.interval, tally.exact));
  }

  @ParameterizedTest
  @EnumSource
  void orientationIsExactAndCountedOnce(Scene scene) {
    for (int i = 0; i < scene.cases(); i++) {
      double[] p = scene.next(random);
      assertEquals(Decimals.area(p, 0, 2, 4).signum(), sign(p), () -> Arrays.toString(p));
    }
    assertEquals(scene.cases(), tally.filter + tally.interval + tally.exact);
  }

  @ParameterizedTest
  @EnumSource
  void crossingIsTheNearestDouble(Scene scene) {
    for (int i = 0; i < scene.cases() / 2; i++) {
      double[] p = scene.nextCrossing(random);
      round(p);
      Rational[] exact = CrossingPoint.exact(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
      for (int axis = 0; axis < 2; axis++) {
        assertTrue(Decimals.crossing(p, axis).roundsTo(out[1 + axis]), () -> Arrays.toString(p));
        assertEquals(exact[axis].doubleValue() + 0.0, out[1 + axis], () -> Arrays.toString(p));
      }
    }
    assertEquals(scene.cases() / 2, tally.filter + tally.interval + tally.exact);
  }

  @Test
  void filterDecidesGeneralPosition() {
    for (int i = 0; i < 10_000; i++) {
      sign(Scene.GENERAL.next(random));
    }
    assertTiers(10_000, 0, 0);
  }

  @Test
  void signsDecideRepeatedPointsAndAxesAtAnyScale() {
    assertEquals(0, sign(0.1, 0.2, 1e300, 0.7, 1e300, 0.7));
    assertEquals(0, sign(-0.0, 1, 0.0, 2, 0.0, 3));
    assertEquals(1, sign(0, 0, Double.MIN_VALUE, 0, 0, Double.MIN_VALUE));
    assertTiers(0, 3, 0);
  }

  @Test
  void intervalsDecideWhenOneProductOverflows() {
    assertEquals(1, sign(0, 0, 1e300, 1, 1, 1e300));
    assertTiers(0, 1, 0);
  }

  @Test
  void doubleDoubleRoundsNearlyAllDriftedCrossings() {
    for (int i = 0; i < 2000; i++) {
      round(Scene.DRIFT.nextCrossing(random));
    }
    assertTrue(tally.interval > 1800, "decided " + tally.interval);
  }

  @Test
  void tiesGoToEvenInTheExactTier() {
    double ulp = Math.ulp(1.0);
    round(1, 1 + ulp, 1 + ulp, 1 + 2 * ulp, 1, 1 + 2 * ulp, 1 + ulp, 1 + ulp);
    assertArrayEquals(new double[] {0, 1, 1 + 2 * ulp}, out);
    assertTiers(0, 0, 1);
  }

  @Test
  void zeroIsPositive() {
    round(-0.0, -1, -0.0, 1, -1, -0.0, 1, -0.0);
    assertArrayEquals(new double[3], out);
    round(0, -1, -Double.MIN_VALUE, 3, -1, 0, 1, 0);
    assertArrayEquals(new double[3], out);
  }

  @Test
  void unknownOffsetsDecideNothing() {
    double infinity = Double.POSITIVE_INFINITY;
    assertFalse(
        CrossingPoint.roundFromOffsets(1, 1, new double[] {infinity, infinity, 0, 0}, 0, out, 0));
    assertFalse(
        CrossingPoint.roundFromOffsets(1, 1, new double[] {0, 0, Double.NaN, 0}, 0, out, 0));
    assertArrayEquals(new double[3], out);
  }

  @Test
  void moderateInputAllocatesNothing() {
    List<double[]> cases = new ArrayList<>();
    for (int i = 0; i < 1400; i++) {
      cases.add(Scene.values()[i % Scene.MIXED_SIZES.ordinal()].nextCrossing(random));
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    for (int pass = 0; pass < 2; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (double[] p : cases) {
        sign(p);
        round(p);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertTrue(tally.exact > 500, "exact decisions: " + tally.exact);
    assertTrue(allocated < cases.size(), "bytes: " + allocated);
  }

  @Test
  void talliesAdd() {
    Tally other = new Tally();
    other.filter = 1;
    other.interval = 2;
    other.exact = 3;
    tally.add(other);
    tally.add(other);
    assertTiers(2, 4, 6);
  }
}
