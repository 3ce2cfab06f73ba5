package org.exactoverlay.bench.overlay;

import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;
import org.locationtech.jts.geom.Geometry;

/**
 * Finds the peak of the live heap during an overlay.
 *
 * <p>The live heap never exceeds the used heap. So a watcher looks at the used heap every
 * millisecond, and collects in full only when that is a margin above the peak so far. The true peak
 * is within that margin of the one found, but for what comes and goes between two looks.
 */
final class WorkingMemory {
  private static final long LEAST_MARGIN = 4 << 20;
  private static final int MARGIN_PERCENT = 3;

  /**
   * Bytes beyond those that were live before the overlay, which hold its input.
   *
   * @param working the peak, less the result from when its assembly begins
   * @param peak the peak with nothing taken off
   * @param result what the result retains
   */
  record Use(long working, long peak, long result) {}

  private final long input = Heap.live();
  private final int marginPercent;
  private long peakBeforeAssembly;
  private long peak;
  private boolean assembling;

  private WorkingMemory(int marginPercent) {
    this.marginPercent = marginPercent;
  }

  /** Of the layers' intersection, whose pieces go to the check. */
  static Use ofIntersection(List<List<Geometry>> layers, Consumer<List<Geometry>> check) {
    try {
      return of(
          monitor -> {
            OverlayOptions options = OverlayOptions.defaults().withMonitor(monitor);
            return LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, options).pieces();
          },
          pieces -> check.accept(Figures.geometries(pieces)));
    } finally {
      Reference.reachabilityFence(layers);
    }
  }

  /** Of any work that tells the monitor of its stages. */
  static <T> Use of(Function<ProgressMonitor, T> work, Consumer<T> check) {
    return of(work, check, MARGIN_PERCENT);
  }

  /** A wider margin spares collections, which take seconds where many objects are live. */
  static <T> Use of(Function<ProgressMonitor, T> work, Consumer<T> check, int marginPercent) {
    WorkingMemory memory = new WorkingMemory(marginPercent);
    ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
    T result;
    var watch = watcher.scheduleWithFixedDelay(memory::look, 0, 1, TimeUnit.MILLISECONDS);
    try {
      result = work.apply((stage, fraction) -> memory.enter(stage));
    } finally {
      watch.cancel(false);
      watcher.shutdown();
    }
    try {
      return memory.finish();
    } finally {
      Reference.reachabilityFence(result);
      check.accept(result);
    }
  }

  private synchronized void enter(Stage stage) {
    look();
    if (stage == Stage.ASSEMBLE && !assembling) {
      assembling = true;
      peakBeforeAssembly = peak;
    }
  }

  private synchronized void look() {
    if (Heap.used() - input > peak + Math.max(LEAST_MARGIN, peak * marginPercent / 100)) {
      peak = Math.max(peak, Heap.live() - input);
    }
  }

  private synchronized Use finish() {
    long result = Heap.live() - input;
    return new Use(Math.max(peakBeforeAssembly, peak - result), Math.max(peak, result), result);
  }
}
