package org.exactoverlay.internal.base.job;

import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;

/** Shows a job as a stretch of a longer one. If the stretch is empty, only cancelling passes. */
public record PartialProgress(ProgressMonitor whole, double from, double to)
    implements ProgressMonitor {
  @Override
  public void progress(Stage stage, double fraction) {
    if (to > from) {
      whole.progress(stage, from + fraction * (to - from));
    }
  }

  @Override
  public boolean isCancelled() {
    return whole.isCancelled();
  }
}
