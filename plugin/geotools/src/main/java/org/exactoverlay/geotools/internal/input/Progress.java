package org.exactoverlay.geotools.internal.input;

import java.util.concurrent.CancellationException;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.Stage;
import org.exactoverlay.geotools.RowListener;
import org.geotools.api.util.ProgressListener;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** Passes the engine's progress to the user's monitor and listener, and their cancelling back. */
public final class Progress implements ProgressMonitor {
  private static final int ROWS_PER_CALL = 1 << 10;

  private final ProgressMonitor monitor;
  private final @Nullable ProgressListener listener;
  private final RowListener rows;
  private @Nullable Stage current;
  private long read;
  private long made;

  public Progress(ProgressMonitor monitor, @Nullable ProgressListener listener, RowListener rows) {
    this.monitor = monitor;
    this.listener = listener;
    this.rows = rows;
  }

  void featuresRead(int count) {
    read += count;
    counted(read, count);
  }

  public void rowMade() {
    counted(++made, 1);
  }

  private void counted(long total, int added) {
    stopIfCancelled();
    if (total % ROWS_PER_CALL < added) {
      rows.rows(read, made);
    }
  }

  /** Takes back rows that will be made again in another way. */
  public void rowsDropped() {
    made = 0;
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
