package org.exactoverlay.bench.overlay;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;

/** Times work that it cancels at a limit, and sees how long that takes to be obeyed. */
final class Stopwatch implements AutoCloseable {
  private static final double PATIENCE_SECONDS = 60;

  /**
   * How a run went.
   *
   * @param size what the work gave, if it was not cancelled
   * @param overrun the seconds from the cancelling to the end; negative if it ended before
   */
  record Lap(double seconds, long size, double overrun) {
    boolean wasCancelled() {
      return overrun >= 0;
    }
  }

  /** Work has ignored its cancelling, and still runs, so nothing more can be timed in this JVM. */
  static final class Runaway extends RuntimeException {
    private static final long serialVersionUID = 1;

    Runaway() {
      super("still runs " + Units.time(PATIENCE_SECONDS) + " after it was cancelled");
    }
  }

  private record Switch(AtomicBoolean off) implements ProgressMonitor {
    @Override
    public void progress(Stage stage, double fraction) {}

    @Override
    public boolean isCancelled() {
      return off.get();
    }
  }

  private final boolean byProcessor;
  private final ExecutorService runner =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread thread = new Thread(work, "timed");
            thread.setDaemon(true);
            return thread;
          });

  /** By the wall clock, or by the processor time of Java's live threads, for a busy machine. */
  Stopwatch(boolean byProcessor) {
    this.byProcessor = byProcessor;
  }

  /** Runs the work, and cancels it after so many seconds. It throws what the work throws. */
  Lap time(double limit, ToLongFunction<ProgressMonitor> work) {
    Switch monitor = new Switch(new AtomicBoolean());
    double submitted = now();
    Future<Lap> future = runner.submit(() -> lap(work, monitor));
    double cancelled = Double.NaN;
    while (true) {
      try {
        Lap lap = future.get(5, TimeUnit.MILLISECONDS);
        return monitor.isCancelled() ? new Lap(lap.seconds, 0, now() - cancelled) : lap;
      } catch (TimeoutException e) {
        double now = now();
        if (now - submitted > limit && !monitor.off.getAndSet(true)) {
          cancelled = now;
        } else if (now - cancelled > PATIENCE_SECONDS) {
          throw new Runaway();
        }
      } catch (ExecutionException e) {
        throw e.getCause() instanceof RuntimeException thrown
            ? thrown
            : new IllegalStateException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }
  }

  private Lap lap(ToLongFunction<ProgressMonitor> work, Switch monitor) {
    double start = now();
    try {
      long size = work.applyAsLong(monitor);
      return new Lap(now() - start, size, -1);
    } catch (CancellationException e) {
      if (!monitor.isCancelled()) {
        throw e;
      }
      return new Lap(now() - start, 0, 0);
    }
  }

  private double now() {
    if (!byProcessor) {
      return System.nanoTime() / 1e9;
    }
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return Arrays.stream(threads.getAllThreadIds()).map(threads::getThreadCpuTime).sum() / 1e9;
  }

  @Override
  public void close() {
    runner.shutdown();
  }
}
