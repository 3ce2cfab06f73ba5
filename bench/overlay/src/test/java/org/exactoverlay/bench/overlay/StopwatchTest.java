package org.exactoverlay.bench.overlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.locks.LockSupport;
import org.exactoverlay.bench.overlay.Stopwatch.Lap;
import org.junit.jupiter.api.Test;

class StopwatchTest {
  @Test
  void workThatEndsInTimeGivesItsSize() {
    try (Stopwatch watch = new Stopwatch(false)) {
      Lap lap = watch.time(600, monitor -> 7);
      assertFalse(lap.wasCancelled());
      assertEquals(7, lap.size());
    }
  }

  @Test
  void workThatGoesOnOnceCancelledHasAnOverrun() {
    try (Stopwatch watch = new Stopwatch(false)) {
      Lap lap =
          watch.time(
              0,
              monitor -> {
                while (!monitor.isCancelled()) {
                  LockSupport.parkNanos(1_000_000);
                }
                for (long end = System.nanoTime() + 50_000_000; System.nanoTime() < end; ) {
                  LockSupport.parkNanos(1_000_000);
                }
                return 7;
              });
      assertTrue(lap.overrun() >= 0.05, lap.toString());
    }
  }
}
