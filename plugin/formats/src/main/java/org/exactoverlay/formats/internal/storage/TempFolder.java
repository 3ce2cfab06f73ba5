package org.exactoverlay.formats.internal.storage;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * A private, hidden folder, which is deleted with all that it holds. Its process holds a lock in it
 * for as long as it lives, so that a later one can tell when a kill has left it behind.
 */
public final class TempFolder implements Closeable {
  private static final String PREFIX = ".exact-overlay-";
  private static final String SUFFIX = ".tmp";
  private static final String LOCK = "lock";

  /** A process must not try its own locks: on POSIX, closing the file again would free them. */
  private static final String OWN =
      PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";

  private final Path parent;
  private final Path root;
  private final FileChannel lock;

  public TempFolder(Path parent) throws IOException {
    this.parent = parent.toAbsolutePath();
    root =
        this.parent.resolve(
            OWN + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
    if (parent.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectory(
          root, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectory(root);
    }
    try {
      lock =
          FileChannel.open(
              root.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (IOException e) {
      discard(root);
      throw e;
    }
    claim();
  }

  /** The file gets a length only once it is locked. */
  private void claim() {
    try {
      if (lock.tryLock() != null) {
        lock.write(ByteBuffer.allocate(1));
      }
    } catch (IOException expected) {
      // Where there are no locks, the folder is never taken for abandoned.
    }
  }

  public Path path() {
    return root;
  }

  /** A new folder inside it. */
  public Path folder(String name) throws IOException {
    return Files.createDirectory(root.resolve(name));
  }

  /** This user's folders beside it whose processes are gone. */
  public List<Path> abandonedNeighbours() {
    List<Path> abandoned = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent)) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        if (name.startsWith(PREFIX)
            && name.endsWith(SUFFIX)
            && !name.startsWith(OWN)
            && isAbandoned(entry)) {
          abandoned.add(entry);
        }
      }
    } catch (IOException | DirectoryIteratorException expected) {
      // A folder may take files and yet not be listed.
    }
    return abandoned;
  }

  private boolean isAbandoned(Path folder) {
    Path file = folder.resolve(LOCK);
    try {
      if (!Files.isDirectory(folder, NOFOLLOW_LINKS)
          || !Files.getOwner(folder, NOFOLLOW_LINKS).equals(Files.getOwner(root))
          || Files.size(file) == 0) {
        return false;
      }
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        return channel.tryLock() != null;
      }
    } catch (IOException | OverlappingFileLockException notOursToJudge) {
      return false;
    }
  }

  /** Deletes an abandoned folder, as far as that can be done. */
  public static void discard(Path folder) {
    try {
      empty(folder, folder.resolve(LOCK));
      Files.deleteIfExists(folder.resolve(LOCK));
      Files.delete(folder);
    } catch (IOException | UncheckedIOException expected) {
      // Another process is at it too, or the next one will be.
    }
  }

  /** The lock goes last, so that a kill meanwhile leaves a folder that is still known. */
  private static void empty(Path folder, Path kept) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (!file.equals(folder) && !file.equals(kept)) {
          if (Files.isRegularFile(file, NOFOLLOW_LINKS) && !Files.isWritable(file)) {
            // Windows does not delete a copy that kept its original's read-only flag.
            file.toFile().setWritable(true);
          }
          Files.delete(file);
        }
      }
    }
  }

  /** Gives the folder up with its content. */
  public void abandon() throws IOException {
    lock.close();
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      empty(root, root.resolve(LOCK));
    }
    Files.deleteIfExists(root.resolve(LOCK));
    Files.deleteIfExists(root);
  }
}
