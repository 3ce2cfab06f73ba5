package org.exactoverlay.internal.base.job;

import java.util.function.Consumer;
import org.exactoverlay.Device;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Workers;

/** One overlay in progress. */
public final class Job {
  // Asking costs system calls in a container, which a ten-vertex overlay cannot afford.
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private final OverlayOptions options;
  private final Workers workers;
  private final boolean reported;
  private final Report report = new Report();
  private Consumer<String> warnings = report::warn;
  private boolean shortCuts = true;
  // Who hears of this job's stages: the monitor, or the job that it is a part of.
  private ProgressMonitor listener;
  private Stage stage = Stage.EXTRACT;
  private long stageStart = System.nanoTime();
  private double done;

  private Job(OverlayOptions options, Workers workers, boolean reported) {
    this.options = options;
    this.workers = workers;
    this.reported = reported;
    listener = options.monitor();
  }

  /** A job whose report the caller gets. */
  public static Job reported(OverlayOptions options) {
    return new Job(options, workers(options), true);
  }

  /** A job that only owes its result, and so need not look for invalid features. */
  public static Job unreported(OverlayOptions options) {
    return new Job(options, workers(options), false);
  }

  /** For tests: all of the input goes into one arrangement, wherever that can give the result. */
  public Job withoutShortCuts() {
    shortCuts = false;
    return this;
  }

  public boolean takesShortCuts() {
    return shortCuts;
  }

  private static Workers workers(OverlayOptions options) {
    Thread caller = Thread.currentThread();
    return new Workers(
        options.threads() == 0 ? CORES : Math.min(options.threads(), 4 * CORES),
        () -> options.monitor().isCancelled() || caller.isInterrupted());
  }

  /** A job for a side question, on one thread, that is cancelled with this one. */
  public Job aside() {
    return new Job(OverlayOptions.defaults(), workers.serial(), false);
  }

  /** As {@link #aside}, on this job's threads. */
  public Job alongside() {
    return alongside(true);
  }

  /** The same, with or without the interpolation of Z and M. */
  public Job alongside(boolean interpolation) {
    return new Job(
        OverlayOptions.defaults().withDevice(Device.CPU).withInterpolation(interpolation),
        workers,
        false);
  }

  /** The same job again, with no options that move or refuse anything, and a report of its own. */
  public Job plain() {
    return new Job(OverlayOptions.defaults().withDevice(Device.CPU), workers, true);
  }

  /** One of many arrangements that run side by side. The caller adds its counts to this job's. */
  public Job smallPart() {
    return part(workers.serial(), ProgressMonitor.NONE);
  }

  /** As {@link #smallPart}, for one of so many that share this job's threads. */
  public Job share(int parts) {
    return part(workers.atMost(workers.threads() / parts), ProgressMonitor.NONE);
  }

  /** As {@link #smallPart}, for one that runs on this job's threads, and books its stages here. */
  public Job largePart() {
    return part(workers, this::begin);
  }

  private Job part(Workers threads, ProgressMonitor stages) {
    Job part = new Job(options, threads, reported);
    part.warnings = warnings;
    part.listener = stages;
    return part;
  }

  public boolean isReported() {
    return reported;
  }

  public OverlayOptions options() {
    return options;
  }

  public Workers workers() {
    return workers;
  }

  public Report report() {
    return report;
  }

  /** One object for the whole job, by which a device knows that it has already warned. */
  public Consumer<String> warnings() {
    return warnings;
  }

  /** Adds one thread's decisions to the report. */
  public void count(Tally tally) {
    report.add(tally);
  }

  /** Books the time so far to the last stage, and says that this much of the job is done. */
  public void begin(Stage next, double fraction) {
    long now = System.nanoTime();
    report.addTime(stage, now - stageStart);
    stageStart = now;
    stage = next;
    done = Math.max(done, fraction);
    listener.progress(next, done);
    workers.checkpoint();
  }

  /** Ends the job. */
  public Report finish() {
    begin(Stage.ASSEMBLE, 1);
    return report;
  }
}
