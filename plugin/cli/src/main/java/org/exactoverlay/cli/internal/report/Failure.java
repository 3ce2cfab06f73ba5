package org.exactoverlay.cli.internal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import org.exactoverlay.DeviceException;
import org.exactoverlay.geotools.InvalidLayerException;

/** What an exception means to the user. */
public record Failure(String message, Exit exit) {
  public static final Failure CANCELLED = new Failure("Cancelled.", Exit.CANCELLED);

  public static Failure of(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      // SQLite's driver reports a full heap as an ordinary exception with this message.
      if (cause instanceof OutOfMemoryError || "Out of memory".equals(cause.getMessage())) {
        return outOfMemory();
      }
    }
    Throwable e = thrown instanceof UncheckedIOException wrapper ? wrapper.getCause() : thrown;
    String message = e == null || e.getMessage() == null ? thrown.toString() : e.getMessage();
    if (e instanceof CancellationException) {
      return CANCELLED;
    } else if (e instanceof NoSuchFileException missing && missing.getReason() == null) {
      return new Failure(message + ": no such file or folder", Exit.FAILED);
    } else if (e instanceof AccessDeniedException denied && denied.getReason() == null) {
      return new Failure(message + ": permission denied", Exit.FAILED);
    } else if (e instanceof IOException
        || e instanceof InvalidLayerException
        || e instanceof DeviceException) {
      return new Failure(message, Exit.FAILED);
    } else if (e instanceof IllegalArgumentException) {
      return new Failure(message, Exit.USAGE);
    }
    return new Failure(
        "Exact Overlay failed unexpectedly: " + thrown + "\nRun it with --debug to see where.",
        Exit.FAILED);
  }

  private static Failure outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    long advised = 1 + megabytes / 512;
    return new Failure(
        "Out of memory in a heap of "
            + megabytes
            + " MB. Give Java more, for instance by setting the variable EXACT_OVERLAY_OPTS to -Xmx"
            + advised
            + "g, or overlay fewer features at once.",
        Exit.OUT_OF_MEMORY);
  }
}
