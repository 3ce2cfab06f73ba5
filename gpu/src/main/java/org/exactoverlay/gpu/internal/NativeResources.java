package org.exactoverlay.gpu.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/** Native resources to give back, last acquired first. */
final class NativeResources {
  private final Deque<Runnable> steps = new ArrayDeque<>();

  synchronized void add(Runnable step) {
    steps.push(step);
  }

  /**
   * Runs each step once, whatever the others do.
   *
   * @return whether all succeeded; a device that has failed may refuse every call
   */
  synchronized boolean run() {
    boolean succeeded = true;
    while (!steps.isEmpty()) {
      try {
        steps.pop().run();
      } catch (RuntimeException e) {
        succeeded = false;
      }
    }
    return succeeded;
  }
}
