package org.exactoverlay.gpu.internal;

import static org.exactoverlay.internal.arrangement.filter.PairFilter.CROSSING;
import static org.exactoverlay.internal.arrangement.filter.PairFilter.DISJOINT;
import static org.exactoverlay.internal.arrangement.filter.PairFilter.LEFT;
import static org.exactoverlay.internal.arrangement.filter.PairFilter.RIGHT;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.stream.IntStream;
import org.exactoverlay.DeviceException;
import org.junit.jupiter.api.Test;

/** The oracle of the other tests accepts right answers and refuses wrong ones. */
class AnswerCheckerTest {
  // Edge 0 is crossed by edge 2 at (1, 1/3), touched by edge 4, and missed by edge 6.
  private final AnswerChecker audit =
      new AnswerChecker(
          new double[] {0, 0, 3, 1, 1, 0, 1, 1, 1.5, 0.5, 2, 1, 0, 1, 1, 0.5},
          IntStream.range(0, 8).toArray());

  @Test
  void verdicts() {
    audit.checkVerdict(0, 2, CROSSING);
    audit.checkVerdict(0, 6, DISJOINT);
    assertThrows(DeviceException.class, () -> audit.checkVerdict(0, 2, DISJOINT));
    assertThrows(DeviceException.class, () -> audit.checkVerdict(0, 4, DISJOINT));
    assertThrows(DeviceException.class, () -> audit.checkVerdict(0, 4, CROSSING));
    assertThrows(DeviceException.class, () -> audit.checkVerdict(0, 6, CROSSING));
  }

  @Test
  void sides() {
    audit.checkSide(0, 3, LEFT);
    audit.checkSide(0, 2, RIGHT);
    assertThrows(DeviceException.class, () -> audit.checkSide(0, 3, RIGHT));
    assertThrows(DeviceException.class, () -> audit.checkSide(0, 4, LEFT));
    assertThrows(DeviceException.class, () -> audit.checkSide(0, 4, RIGHT));
  }

  @Test
  void eachBoundToTheUlp() {
    double[] tightest = {1, 1, 1.0 / 3, Math.nextUp(1.0 / 3)};
    audit.checkOffsets(0, 2, tightest, 0);
    for (int i = 0; i < 4; i++) {
      double[] wrong = tightest.clone();
      wrong[i] = i % 2 == 0 ? Math.nextUp(wrong[i]) : Math.nextDown(wrong[i]);
      assertThrows(DeviceException.class, () -> audit.checkOffsets(0, 2, wrong, 0));
    }
  }
}
