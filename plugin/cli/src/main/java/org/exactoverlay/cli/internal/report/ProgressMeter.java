package org.exactoverlay.cli.internal.report;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;
import org.exactoverlay.geotools.RowListener;

/** Gathers a run's progress from its threads, and tells the reporter when there is news. */
public final class ProgressMeter implements ProgressMonitor, RowListener, AutoCloseable {
  // Where each step ends, as a fraction of the run. A file's rows are not known before it is read.
  private static final double READ = 0.15;
  private static final double PREPARED = 0.25;
  private static final double OVERLAID = 0.75;
  private static final double WRITTEN = 0.95;

  private static final long SECOND = 1_000_000_000;

  private final Reporter reporter;
  private final LongSupplier nanos;
  private final long start;
  private final long[] read;
  private final Set<String> stagesTold = new HashSet<>();
  private String stage = "read";
  private double fraction;
  private long made;
  private int percentTold;
  private long timeTold;
  private boolean closed;

  public ProgressMeter(Reporter reporter, int layers, LongSupplier nanos) {
    this.reporter = reporter;
    this.nanos = nanos;
    start = nanos.getAsLong();
    read = new long[layers];
  }

  /** So many rows of a layer's file have been read. */
  public synchronized void read(int layer, long rows) {
    read[layer] = rows;
    tell("read", 0, allRead());
  }

  private long allRead() {
    long all = 0;
    for (long rows : read) {
      all += rows;
    }
    return all;
  }

  @Override
  public synchronized void rows(long prepared, long madeSoFar) {
    made = madeSoFar;
    if (made > 0) {
      tell(stage, fraction, made);
    } else {
      tell("prepare", between(READ, PREPARED, share(prepared, allRead())), prepared);
    }
  }

  @Override
  public synchronized void progress(Stage now, double done) {
    tell(Outcome.word(now), between(PREPARED, OVERLAID, done), made);
  }

  public synchronized void written(long rows, long all) {
    tell("write", between(OVERLAID, WRITTEN, share(rows, all)), rows);
  }

  public synchronized void finished(long rows) {
    tell("write", 1, rows);
  }

  private static double share(long done, long all) {
    return (double) done / Math.max(1, all);
  }

  private static double between(double from, double to, double share) {
    return from + (to - from) * Math.min(1, share);
  }

  /** Tiles go through the stages again and again, so only a stage's first turn is news. */
  private void tell(String now, double reached, long rows) {
    stage = now;
    fraction = Math.max(fraction, reached);
    long elapsed = nanos.getAsLong() - start;
    int percent = (int) (100 * fraction);
    boolean news = stagesTold.add(now) || percent != percentTold || elapsed - timeTold >= SECOND;
    if (news && !closed) {
      percentTold = percent;
      timeTold = elapsed;
      Optional<Duration> left =
          fraction > 0 && elapsed >= SECOND
              ? Optional.of(Duration.ofNanos((long) (elapsed * (1 - fraction) / fraction)))
              : Optional.empty();
      reporter.progress(new Status(now, fraction, rows, left));
    }
  }

  /** A reader that is slow to stop must not follow the run's last word. */
  @Override
  public synchronized void close() {
    closed = true;
  }
}
