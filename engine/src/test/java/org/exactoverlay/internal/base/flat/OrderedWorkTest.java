package org.exactoverlay.internal.base.flat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderedWorkTest {
  private static final Workers WORKERS = new Workers(4, () -> false);

  @Test
  void resultsAndTheFirstFailureComeInTurnAndTheQueueIsBounded() {
    List<Integer> heard = new ArrayList<>();
    IllegalStateException failure =
        assertThrows(
            IllegalStateException.class,
            () -> {
              try (OrderedWork<Integer> queue = new OrderedWork<>(WORKERS, 10, heard::add)) {
                for (int i = 0; i < 1000; i++) {
                  int item = i;
                  queue.add(3, () -> unlessLate(item));
                  assertTrue(item + 1 - heard.size() <= 3);
                }
                queue.finish();
              }
            });
    assertEquals("500", failure.getMessage());
    assertEquals(IntStream.range(0, 500).boxed().toList(), heard);
  }

  private static int unlessLate(int item) {
    if (item >= 500) {
      throw new IllegalStateException(Integer.toString(item));
    }
    return item;
  }
}
