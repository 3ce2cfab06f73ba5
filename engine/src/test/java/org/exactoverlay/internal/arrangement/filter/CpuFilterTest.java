package org.exactoverlay.internal.arrangement.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.exactoverlay.internal.base.arithmetic.CrossingPoint;
import org.exactoverlay.internal.base.arithmetic.Decimals;
import org.exactoverlay.internal.base.arithmetic.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CpuFilterTest {
  private final Random random = new Random(3);

  /** A batch that holds the pair of the two segments. Read as a vertex, the second id is c. */
  private static PairFilter.Batch batch(double... p) {
    PairFilter.Batch batch = new CpuFilter(p, new int[] {0, 1, 2, 3}).newBatch(1);
    batch.pairs()[1] = 2;
    return batch;
  }

  private static byte verdict(double... p) {
    PairFilter.Batch batch = batch(p);
    batch.start(1);
    return batch.verdicts()[0];
  }

  private static boolean touch(double[] p) {
    int[][] triples = {{0, 2, 4}, {0, 2, 6}, {4, 6, 0}, {4, 6, 2}};
    return Arrays.stream(triples)
        .anyMatch(
            t ->
                Decimals.area(p, t[0], t[1], t[2]).signum() == 0
                    && between(p[t[0]], p[t[1]], p[t[2]])
                    && between(p[t[0] + 1], p[t[1] + 1], p[t[2] + 1]));
  }

  private static boolean between(double a, double b, double c) {
    return Math.min(a, b) <= c && c <= Math.max(a, b);
  }

  @ParameterizedTest
  @EnumSource
  void answersAreTrueOrUndecided(Scene scene) {
    int decided = 0;
    for (int i = 0; i < scene.cases() / 2; i++) {
      double[] p = scene.next(random);
      byte verdict = verdict(p);
      if (verdict != PairFilter.UNDECIDED) {
        decided++;
        assertFalse(touch(p), () -> Arrays.toString(p));
        assertEquals(Decimals.cross(p) ? PairFilter.CROSSING : PairFilter.DISJOINT, verdict);
      }
      byte side = batch(p).sides(1)[0];
      if (side != PairFilter.UNDECIDED) {
        assertEquals(Decimals.area(p, 0, 2, 4).signum(), side == PairFilter.LEFT ? 1 : -1);
      }
    }
    assertTrue(scene == Scene.GENERAL ? decided == scene.cases() / 2 : decided > 0);
  }

  @ParameterizedTest
  @EnumSource
  void offsetsEncloseTheCrossing(Scene scene) {
    double[] out = new double[2];
    for (int i = 0; i < scene.cases() / 3; i++) {
      double[] p = scene.nextCrossing(random);
      double[] offsets = batch(p).crossingOffsets(1);
      boolean rounded = CrossingPoint.roundFromOffsets(p[0], p[1], offsets, 0, out, 0);
      for (int k = 0; k < 4; k++) {
        Decimals.Quotient truth = Decimals.crossing(p, k / 2);
        if (Double.isFinite(offsets[k])) {
          int order = truth.compareTo(Decimals.of(p[k / 2]).add(Decimals.of(offsets[k])));
          assertTrue(k % 2 == 0 ? order >= 0 : order <= 0, () -> Arrays.toString(p));
        }
        assertTrue(!rounded || truth.roundsTo(out[k / 2]), () -> Arrays.toString(p));
      }
    }
  }

  @Test
  void offsetsRoundNearlyAllCrossingsOfShortEdges() {
    int rounded = 0;
    for (int i = 0; i < 1000; i++) {
      double[] p = Scene.GENERAL.nextCrossing(random);
      Arrays.setAll(p, k -> 40 + p[k] * 1e-4);
      double[] offsets = batch(p).crossingOffsets(1);
      rounded += CrossingPoint.roundFromOffsets(p[0], p[1], offsets, 0, new double[2], 0) ? 1 : 0;
    }
    assertTrue(rounded > 990, "rounded " + rounded);
  }

  @Test
  void separateEdgesOnOneLineAreDisjoint() {
    assertEquals(PairFilter.DISJOINT, verdict(0, 0, 1, 1, 2, 2, 3, 3));
  }
}
