package org.exactoverlay.cli.internal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import org.exactoverlay.DeviceException;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.geotools.InvalidLayerException;

/** What an exception means to the user. */
public record Failure(String message, Exit exit) {
  public static final Failure CANCELLED = new Failure("Cancelled.", Exit.CANCELLED);

  public static Failure of(Throwable thrown) {
    if (thrown instanceof TooLargeException) {
      String message = String.valueOf(thrown.getMessage());
      return tooLarge(message.endsWith(".") ? message : message + ".");
    } else if (isOutOfMemory(thrown)) {
      return outOfMemory();
    }
    // A wrapper's own message says what the file was for.
    Throwable e = thrown;
    if (thrown instanceof UncheckedIOException wrapper
        && String.valueOf(wrapper.getCause()).equals(wrapper.getMessage())) {
      e = wrapper.getCause();
    }

    String message = e == null || e.getMessage() == null ? thrown.toString() : e.getMessage();
    if (e instanceof CancellationException) {
      return CANCELLED;
    } else if (e instanceof NoSuchFileException missing && missing.getReason() == null) {
      return new Failure(message + ": no such file or folder", Exit.FAILED);
    } else if (e instanceof AccessDeniedException denied && denied.getReason() == null) {
      return new Failure(message + ": permission denied", Exit.FAILED);
    } else if (e instanceof IOException
        || e instanceof UncheckedIOException
        || e instanceof InvalidLayerException
        || e instanceof DeviceException) {
      // A reader's refusal of one enormous row is an IOException, with advice of its own.
      boolean tooLarge = message.contains("too large for a heap of");
      return new Failure(message, tooLarge ? Exit.OUT_OF_MEMORY : Exit.FAILED);
    } else if (e instanceof IllegalArgumentException) {
      return new Failure(message, Exit.USAGE);
    }
    return new Failure(
        "Exact Overlay failed unexpectedly: " + thrown + "\nRun it with --debug to see where.",
        Exit.FAILED);
  }

  public static boolean isOutOfMemory(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      // SQLite's driver reports a full heap as an ordinary exception with this message.
      if (cause instanceof OutOfMemoryError || "Out of memory".equals(cause.getMessage())) {
        return true;
      }
    }
    return false;
  }

  public static Failure outOfMemory() {
    return tooLarge(fullHeap() + ".");
  }

  /** The start of a sentence. */
  public static String fullHeap() {
    return "Out of memory in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
  }

  private static Failure tooLarge(String sentence) {
    long gigabytes = 1 + (Runtime.getRuntime().maxMemory() >> 29);
    return new Failure(
        sentence
            + " Give it more, with --memory or with a heap such as -Xmx"
            + gigabytes
            + "g in the variable EXACT_OVERLAY_OPTS, or overlay less at once.",
        Exit.OUT_OF_MEMORY);
  }
}
