package org.exactoverlay.bench.overlay;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;

/** This JVM's heap, in bytes. */
final class Heap {
  private static final MemoryMXBean MEMORY = ManagementFactory.getMemoryMXBean();

  private Heap() {}

  /** What is reachable, and garbage too. */
  static long used() {
    return MEMORY.getHeapMemoryUsage().getUsed();
  }

  /** What is reachable. It takes a full collection. */
  static long live() {
    MEMORY.gc();
    return used();
  }
}
