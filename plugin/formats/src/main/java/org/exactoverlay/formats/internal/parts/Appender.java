package org.exactoverlay.formats.internal.parts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.exactoverlay.formats.internal.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Copies one file's rows to the layer's on another thread, while the caller reads the next file.
 * One copy runs at a time, so rows keep their order.
 */
final class Appender implements AutoCloseable {
  /** Fewer rows are copied in less time than a thread takes to start. */
  private static final int FEW_ROWS = 256;

  private final Rows target;
  private CompletableFuture<?> copy = CompletableFuture.completedFuture(null);
  private @Nullable Rows source;

  Appender(Rows target) {
    this.target = target;
  }

  /** As {@link Rows#append}. It takes the rows over, and closes them. */
  void append(Rows more, String idPrefix, int[] sources, @Nullable Object[] constants) {
    finish();
    more.keep();
    source = more;
    Runnable task =
        () -> {
          try {
            target.append(more, idPrefix, sources, constants);
          } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
          }
        };
    if (more.size() < FEW_ROWS) {
      task.run();
    } else {
      copy =
          CompletableFuture.runAsync(task, job -> new Thread(job, "exact-overlay-parts").start());
    }
  }

  /** The layer's rows, once all are there. */
  Rows finish() {
    try {
      copy.join();
      return target;
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      close();
    }
  }

  /** Waits for the copy, whose failure no longer matters. */
  @Override
  public void close() {
    copy.handle((result, failure) -> true).join();
    if (source != null) {
      source.close();
      source = null;
    }
  }
}
