package org.exactoverlay.internal.pipeline.table;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;

/**
 * A temporary file that any thread writes and reads anywhere. The operating system removes it when
 * it is closed or the process ends, even by a kill.
 */
final class SpillFile implements AutoCloseable {
  private static final String PREFIX = "exact-overlay-";
  private static final String SUFFIX = ".spill";
  // A file has a name only until it is open, or on Windows until it is closed.
  private static final Duration STALE = Duration.ofMinutes(1);
  // Java copies through a native buffer of each call's size, and keeps it for the thread's life.
  private static final int MAX_TRANSFER = 1 << 20;

  private static final int UNIT = 1 << 10;

  private final Path folder;
  private final FileChannel channel;
  // By length in units: where the stretches begin that were given back.
  private final NavigableMap<Integer, Deque<Long>> holes = new TreeMap<>();
  private long size;

  /** Also removes what a crash left in the folder. */
  SpillFile(Path folder) {
    this.folder = folder;
    try {
      removeStale(folder);
      channel =
          FileChannel.open(
              Files.createTempFile(folder, PREFIX, SUFFIX), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static void removeStale(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*" + SUFFIX)) {
      for (Path file : files) {
        removeIfStale(file);
      }
    }
  }

  private static void removeIfStale(Path file) {
    try {
      if (Files.getLastModifiedTime(file).toInstant().isBefore(Instant.now().minus(STALE))) {
        Files.delete(file);
      }
    } catch (IOException expected) {
      // It is another user's, or in use, or gone already.
    }
  }

  /** Where so many bytes can go: in the smallest hole that holds them, or at the end. */
  synchronized long allocate(int length) {
    int units = units(length);
    Map.Entry<Integer, Deque<Long>> fitting = holes.ceilingEntry(units);
    if (fitting == null) {
      size += (long) UNIT * units;
      return size - (long) UNIT * units;
    }
    long start = fitting.getValue().pop();
    if (fitting.getValue().isEmpty()) {
      holes.remove(fitting.getKey());
    }
    addHole(start + (long) UNIT * units, fitting.getKey() - units);
    return start;
  }

  synchronized void release(long start, int length) {
    addHole(start, units(length));
  }

  private void addHole(long start, int units) {
    if (units > 0) {
      holes.computeIfAbsent(units, any -> new ArrayDeque<>()).push(start);
    }
  }

  private static int units(int length) {
    return (length - 1) / UNIT + 1;
  }

  void write(ByteSink bytes, long start) {
    try {
      for (int at = 0; at < bytes.size(); ) {
        int count = Math.min(MAX_TRANSFER, bytes.size() - at);
        at += channel.write(ByteBuffer.wrap(bytes.array(), at, count), start + at);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  byte[] read(long start, int length) {
    byte[] bytes = new byte[length];
    try {
      for (int at = 0; at < length; ) {
        int count = Math.min(MAX_TRANSFER, length - at);
        int done = channel.read(ByteBuffer.wrap(bytes, at, count), start + at);
        if (done < 0) {
          throw new EOFException("a file was cut short");
        }
        at += done;
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private RuntimeException failure(IOException e) {
    if (e instanceof ClosedByInterruptException || Thread.currentThread().isInterrupted()) {
      return new CancellationException("The overlay was cancelled");
    }
    String cause =
        e instanceof NoSuchFileException
            ? "there is no such folder"
            : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new UncheckedIOException(
        "Cannot keep temporary files in " + folder + ": " + (cause == null ? e : cause), e);
  }
}
