package org.exactoverlay.internal.base.flat;

import static org.junit.jupiter.api.Assertions.assertNull;

import java.lang.ref.WeakReference;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void aHelperThatWaitsInABusyPoolKeepsNothingAlive() {
    int threads = ForkJoinPool.getCommonPoolParallelism();
    Semaphore busy = new Semaphore(0);
    Semaphore released = new Semaphore(0);
    for (int i = 0; i < threads; i++) {
      ForkJoinPool.commonPool()
          .execute(
              () -> {
                busy.release();
                released.acquireUninterruptibly();
              });
    }
    busy.acquireUninterruptibly(threads);
    try {
      WeakReference<int[]> used = loop();
      System.gc();
      assertNull(used.get());
    } finally {
      released.release(threads);
    }
  }

  private static WeakReference<int[]> loop() {
    int[] array = new int[4];
    new Workers(2, () -> false).forRanges(array.length, 1, (from, to, worker) -> array[from]++);
    return new WeakReference<>(array);
  }
}
