package org.exactoverlay.openjump.internal.job;

/** Runs jobs. A failure is an unchecked exception whose message is fit for the user. */
public interface JobRunner {
  /** Blocks until the job is done. */
  Outcome run(OverlayJob job, Progress progress);
}
