package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The wording of failures that all formats share. */
public final class Problems {
  /** The deepest nesting of geometry collections. */
  public static final int MAX_DEPTH = 32;

  private Problems() {}

  public static IOException inFeature(Object id, IOException cause) {
    return new IOException("feature " + id + ": " + cause.getMessage(), cause);
  }

  public static IOException damaged(String detail) {
    return new IOException(detail + ", so the file is cut short or damaged");
  }

  public static void checkDepth(int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IOException("geometries are nested more than " + MAX_DEPTH + " deep");
    }
  }

  public static void checkInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** A file's text, short and free of control characters, for a message. */
  public static String quote(String text) {
    String brief = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return "'" + brief.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** The layer of this name, or the only one. */
  public static String chooseLayer(List<String> names, Optional<String> wanted) throws IOException {
    List<String> found = new ArrayList<>(names);
    if (wanted.isPresent()) {
      String name = wanted.get();
      found.removeIf(names.contains(name) ? n -> !n.equals(name) : n -> !n.equalsIgnoreCase(name));
    }
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new IOException(
        (wanted.isPresent()
                ? "it has no layer " + quote(wanted.get())
                : "it has " + names.size() + " layers")
            + ". Choose one with --layer: "
            + listed(names));
  }

  public static String listed(List<String> names) {
    return String.join(", ", names.stream().limit(50).map(Problems::quote).toList());
  }

  public static IOException noColumn(String wanted, List<String> names) {
    return new IOException(
        "it has no column " + quote(wanted) + ". Its columns are " + listed(names) + ".");
  }
}
