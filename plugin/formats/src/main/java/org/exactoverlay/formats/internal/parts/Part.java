package org.exactoverlay.formats.internal.parts;

import java.io.IOException;
import java.nio.file.Path;
import org.exactoverlay.formats.internal.Format;

/**
 * One file of a layer.
 *
 * @param name its path below the layer's folder, with slashes; empty if it is the only file
 */
public record Part(Path path, String name, Format format) {
  /** Carries the file to the message. */
  public static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1;

    private final String file;

    Unreadable(Path file, IOException cause) {
      super(cause.getMessage(), cause);
      this.file = file.toString();
    }

    public String file() {
      return file;
    }
  }
}
