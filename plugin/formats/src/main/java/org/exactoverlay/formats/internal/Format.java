package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;

/** A file format. Its exceptions give the cause alone: the caller adds the file's name. */
public interface Format {
  /** The name that stands for every layer of a file. */
  String EVERY_LAYER = "*";

  /** Reads one layer of a file. */
  interface Reader {
    Layer read(Workspace space) throws IOException;
  }

  /** The name is null unless the layer is one of those that {@link #EVERY_LAYER} stands for. */
  interface LayerVisitor {
    void visit(@Nullable String name, Reader reader) throws IOException;
  }

  /** What is wrong with a file of any format. */
  static void checkReadable(Path path) throws IOException {
    if (Files.isDirectory(path) && FileNames.extension(path).equals("gdb")) {
      return;
    } else if (!Files.isRegularFile(path)) {
      throw new IOException(
          Files.exists(path) ? "it is not an ordinary file" : "there is no such file");
    } else if (Files.size(path) == 0) {
      throw new IOException("the file is empty");
    }
  }

  static boolean wantsEveryLayer(ReadOptions options) {
    return options.layer().filter(EVERY_LAYER::equals).isPresent();
  }

  Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings) throws IOException;

  /** The names of the layers that have geometry; none where a file has only its one layer. */
  default List<String> layers(Path path) throws IOException {
    return List.of();
  }

  /** Offers the layer that the options choose, or each in turn. */
  default void readEach(
      Path path, ReadOptions options, Workspace space, Warnings warnings, LayerVisitor visitor)
      throws IOException {
    List<String> names = wantsEveryLayer(options) ? layers(path) : List.of();
    if (names.isEmpty()) {
      visitor.visit(null, own -> read(path, options, own, warnings));
    }
    for (String name : names) {
      visitor.visit(name, own -> read(path, options.withLayer(name), own, warnings));
    }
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
