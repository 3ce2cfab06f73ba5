package org.exactoverlay.cli.internal.commands;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;

/**
 * Interrupts the working thread when the heap stays full. Java gives up by itself only at 98% of
 * the time in collections, and can stay just under that for minutes.
 */
public final class HeapWatcher extends Thread {
  /** A shorter run never pays for loading the management classes. */
  private static final long FIRST_LOOK_MILLIS = 2000;

  private static final long WINDOW_MILLIS = 4000;
  private static final double TIME_IN_COLLECTIONS = 0.85;
  private static final double FULL = 0.9;

  private final Thread worker = Thread.currentThread();
  private volatile boolean tripped;

  public HeapWatcher() {
    super("heap watcher");
    setDaemon(true);
  }

  public boolean tripped() {
    return tripped;
  }

  @Override
  public void run() {
    try {
      Thread.sleep(FIRST_LOOK_MILLIS);
      while (!tripped) {
        tripped = thrashes();
      }
      worker.interrupt();
    } catch (InterruptedException | LinkageError unwatched) {
      // A Java without its management module still throws OutOfMemoryError in the end.
      return;
    }
  }

  private static boolean thrashes() throws InterruptedException {
    try {
      long start = System.nanoTime();
      long before = millisInCollections();
      Thread.sleep(WINDOW_MILLIS);
      long collecting = millisInCollections() - before;
      return collecting > TIME_IN_COLLECTIONS * (System.nanoTime() - start) / 1e6 && staysFull();
    } catch (OutOfMemoryError full) {
      return true;
    }
  }

  /** A concurrent collector's cycles run beside the program, so only pauses count. */
  private static long millisInCollections() {
    long millis = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      millis += collector.getName().endsWith("Cycles") ? 0 : collector.getCollectionTime();
    }
    return millis;
  }

  /** Of the largest pool, which is the old generation where there is one. */
  private static boolean staysFull() {
    long most = 0;
    long used = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage after = pool.getType() == MemoryType.HEAP ? pool.getCollectionUsage() : null;
      if (after != null && after.getMax() > most) {
        most = after.getMax();
        used = after.getUsed();
      }
    }
    return used > FULL * most;
  }
}
