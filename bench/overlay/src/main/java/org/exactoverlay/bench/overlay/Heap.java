package org.exactoverlay.bench.overlay;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Arrays;

/** This JVM's heap, in bytes. */
final class Heap {
  private static final MemoryMXBean MEMORY = ManagementFactory.getMemoryMXBean();

  private Heap() {}

  /** What is reachable, and garbage too. */
  static long used() {
    return MEMORY.getHeapMemoryUsage().getUsed();
  }

  /** All that the living threads have allocated so far. */
  static long allocated() {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
        .filter(bytes -> bytes > 0)
        .sum();
  }

  /** What is reachable. It takes a full collection. */
  static long live() {
    MEMORY.gc();
    return used();
  }
}
