package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.storage.Workspace;

/** A file format. Its exceptions give the cause alone: the caller adds the file's name. */
public interface Format {
  Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings) throws IOException;

  /** The names of the layers that have geometry; none where a file has only its one layer. */
  default List<String> layers(Path path) throws IOException {
    return List.of();
  }

  void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException;

  /** The path, followed by every companion that a write would replace or make stale. */
  default List<Path> files(Path path) {
    return List.of(path);
  }

  /** Throws if a write would lose something that the options do not give up. */
  default void checkReplaceable(Path path, WriteOptions options) throws IOException {
    for (Path file : files(path)) {
      if (!options.overwrite() && Files.exists(file)) {
        throw new IOException(
            (file.equals(path) ? "it" : file.getFileName())
                + " exists. Use --overwrite to replace it.");
      }
    }
  }
}
