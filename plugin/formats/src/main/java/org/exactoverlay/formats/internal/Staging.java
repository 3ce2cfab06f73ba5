package org.exactoverlay.formats.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.formats.internal.storage.TempFolder;

/** A hidden folder beside the target, where files are written before they replace anything. */
public final class Staging implements Closeable {
  private static final String OLD = "old.";
  private static final String NEW = "new.";

  private final Path target;
  private final TempFolder temporary;
  private final Path folder;
  private boolean holdsOriginals;

  /** Also removes the folders of killed writes, unless one has earlier files in it. */
  public Staging(Path target, Warnings warnings) throws IOException {
    this.target = target;
    temporary = new TempFolder(FileNames.folder(resolved(target)));
    folder = temporary.path();
    for (Path abandoned : temporary.abandonedNeighbours()) {
      if (holds(abandoned, OLD) && holds(abandoned, NEW)) {
        warnings.add(
            "a write was killed while it replaced a layer of several files. The parts that are missing beside it are in "
                + abandoned);
      } else {
        TempFolder.discard(abandoned);
      }
    }
  }

  private static boolean holds(Path folder, String prefix) {
    String[] names = folder.toFile().list((parent, name) -> name.startsWith(prefix));
    return names != null && names.length > 0;
  }

  public Path target() {
    return target;
  }

  /** Where to write the target itself. */
  public Path file() {
    return file(FileNames.extension(target));
  }

  /** Where to write the companion with this extension. */
  public Path file(String extension) {
    return folder.resolve(NEW + extension);
  }

  /**
   * Replaces each of these files by the one written with its extension, or removes it if none was.
   * One file is replaced atomically. Of several, the first leaves first and arrives last, so that
   * no reader meets a mixture, and a failure puts the originals back.
   */
  public void commit(List<Path> files) throws IOException {
    Problems.checkInterrupt();
    if (!Files.exists(file())) {
      throw new IOException("its temporary folder was removed while it was being written");
    }
    List<Path> places = new ArrayList<>();
    for (Path file : files) {
      places.add(resolved(file));
      keepPermissions(file, file(FileNames.extension(file)));
    }
    List<Path[]> moves = new ArrayList<>();
    try {
      for (int i = 0; files.size() > 1 && i < files.size(); i++) {
        move(places.get(i), folder.resolve(OLD + FileNames.extension(files.get(i))), moves);
      }
      for (int i = files.size() - 1; i >= 0; i--) {
        move(file(FileNames.extension(files.get(i))), places.get(i), moves);
      }
    } catch (IOException e) {
      holdsOriginals = true;
      for (int i = moves.size() - 1; i >= 0; i--) {
        Files.move(moves.get(i)[1], moves.get(i)[0], StandardCopyOption.ATOMIC_MOVE);
      }
      holdsOriginals = false;
      throw e;
    }
  }

  private static void move(Path from, Path to, List<Path[]> moves) throws IOException {
    if (Files.exists(from)) {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
      moves.add(new Path[] {from, to});
    }
  }

  private static void keepPermissions(Path old, Path fresh) throws IOException {
    if (Files.exists(old)
        && Files.exists(fresh)
        && old.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      if (!Files.getPosixFilePermissions(old).equals(Files.getPosixFilePermissions(fresh))) {
        Files.setPosixFilePermissions(fresh, Files.getPosixFilePermissions(old));
      }
    }
  }

  /** A symbolic link stays a link, to the new content. */
  private static Path resolved(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file;
  }

  @Override
  public void close() throws IOException {
    if (holdsOriginals) {
      temporary.abandon();
    } else {
      temporary.close();
    }
  }
}
