package org.exactoverlay.formats.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A private temporary folder, which is deleted with all that it holds. */
public final class Scratch implements Closeable {
  private final Path root;

  public Scratch() throws IOException {
    root = Files.createTempDirectory("exact-overlay").toAbsolutePath();
  }

  /** A new folder inside it. */
  public Path folder(String name) throws IOException {
    return Files.createDirectory(root.resolve(name));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        // Windows does not delete a copy that kept its original's read-only flag.
        file.toFile().setWritable(true);
        Files.delete(file);
      }
    }
  }
}
