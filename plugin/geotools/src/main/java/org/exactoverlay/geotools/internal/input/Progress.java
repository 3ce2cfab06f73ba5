package org.exactoverlay.geotools.internal.input;

import java.util.concurrent.CancellationException;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** Passes the engine's progress to the user's monitor and listener, and their cancelling back. */
public final class Progress implements ProgressMonitor {
  private final ProgressMonitor monitor;
  private final @Nullable ProgressListener listener;
  private @Nullable Stage current;

  public Progress(ProgressMonitor monitor, @Nullable ProgressListener listener) {
    this.monitor = monitor;
    this.listener = listener;
  }

  @Override
  public void progress(Stage stage, double fraction) {
    monitor.progress(stage, fraction);
    if (listener != null) {
      if (stage != current) {
        current = stage;
        listener.setTask(new SimpleInternationalString(task(stage)));
      }
      listener.progress((float) (100 * fraction));
    }
  }

  @Override
  public boolean isCancelled() {
    return monitor.isCancelled() || (listener != null && listener.isCanceled());
  }

  /** For a small job after the main one, which would otherwise start the progress again. */
  public ProgressMonitor silent() {
    return new ProgressMonitor() {
      @Override
      public void progress(Stage stage, double fraction) {}

      @Override
      public boolean isCancelled() {
        return Progress.this.isCancelled();
      }
    };
  }

  public void stopIfCancelled() {
    if (isCancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The overlay was cancelled");
    }
  }

  private static String task(Stage stage) {
    return switch (stage) {
      case EXTRACT -> "Collecting edges";
      case INTERSECT -> "Finding crossings";
      case ROUND -> "Rounding";
      case LABEL -> "Labelling faces";
      case ASSEMBLE -> "Building geometries";
    };
  }
}
