package org.exactoverlay.cli.internal.commands;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into an interrupt of the working thread, and holds the JVM's exit until
 * that thread has removed its half-written files.
 */
public final class SignalWatcher extends Thread {
  private static final long PATIENCE_SECONDS = 10;

  private final Thread worker = Thread.currentThread();
  private final CountDownLatch done = new CountDownLatch(1);
  private volatile boolean signalled;

  @Override
  public void run() {
    if (done.getCount() == 0) {
      return;
    }
    signalled = true;
    worker.interrupt();
    try {
      if (!done.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("Stopped without cleaning up. A temporary file may be left.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Whether the JVM is exiting on a signal, with that signal's exit code. */
  public boolean signalled() {
    return signalled;
  }

  public void finished() {
    done.countDown();
  }
}
