package org.exactoverlay.internal.pipeline.table;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.exactoverlay.MemoryPool;
import org.exactoverlay.OverlayOptions;
import org.jspecify.annotations.Nullable;

/** Holds pages on the heap up to a limit, and the rest in one temporary file. For any thread. */
public final class Pool implements MemoryPool {
  /** How a page will be read. What is read in order loses least by being on disk. */
  public enum Access {
    IN_ORDER,
    AT_RANDOM
  }

  /** Either {@code bytes}, or a stretch of {@code file}. */
  record Page(byte @Nullable [] bytes, @Nullable SpillFile file, long start, int length) {}

  private final long limit;
  private final Path folder;
  private long held;
  private @Nullable SpillFile file;
  private long pagesInFile;

  public Pool(long limit, Path folder) {
    if (limit < 0) {
      throw new IllegalArgumentException("The memory cannot be below 0, and is " + limit);
    }
    this.limit = limit;
    this.folder = Objects.requireNonNull(folder);
  }

  /** That of the options, or else a new one with a quarter of their memory. */
  public static Pool of(OverlayOptions options) {
    return of(options.pool(), options.memory() / 4, options.tempDir());
  }

  /** The pool that was given, or else a new one. */
  public static Pool of(Optional<MemoryPool> given, long limit, Path folder) {
    return given.isPresent() ? (Pool) given.get() : new Pool(limit, folder);
  }

  @Override
  public long limit() {
    return limit;
  }

  @Override
  public Path folder() {
    return folder;
  }

  /** Copies the bytes. Pages that are read in order leave half of the heap to the others. */
  Page store(ByteSink bytes, Access access) {
    Page page = reserve(bytes, access == Access.IN_ORDER ? limit / 2 : limit);
    if (page.file != null) {
      try {
        page.file.write(bytes, page.start);
      } catch (RuntimeException e) {
        free(page);
        throw e;
      }
    }
    return page;
  }

  private synchronized Page reserve(ByteSink bytes, long most) {
    if (held + bytes.size() <= most) {
      held += bytes.size();
      return new Page(bytes.toArray(), null, 0, bytes.size());
    }
    file = file == null ? new SpillFile(folder) : file;
    pagesInFile++;
    return new Page(null, file, file.allocate(bytes.size()), bytes.size());
  }

  synchronized void free(Page page) {
    if (page.file == null) {
      held -= page.length;
    } else if (--pagesInFile > 0) {
      page.file.release(page.start, page.length);
    } else {
      file = null;
      page.file.close();
    }
  }
}
