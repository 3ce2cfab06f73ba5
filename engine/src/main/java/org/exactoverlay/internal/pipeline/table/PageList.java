package org.exactoverlay.internal.pipeline.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.exactoverlay.internal.pipeline.table.Pool.Page;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one owner, numbered as they came. One thread adds them; after that, any may read.
 */
final class PageList implements AutoCloseable {
  private final Pool pool;
  private final Pool.Access access;
  // Null where a page was freed.
  private final List<@Nullable Page> pages = new ArrayList<>();
  private boolean spilled;
  private boolean kept;
  private volatile boolean closed;

  PageList(Pool pool, Pool.Access access) {
    this.pool = pool;
    this.access = access;
  }

  int count() {
    return pages.size();
  }

  boolean isSpilled() {
    return spilled;
  }

  void add(ByteSink bytes) {
    Page page = pool.store(bytes, access);
    spilled |= page.file() != null;
    pages.add(page);
  }

  int length(int number) {
    return page(number).length();
  }

  /** Not to be changed. */
  byte[] read(int number) {
    byte[] held = page(number).bytes();
    return held != null ? held : read(number, 0, length(number));
  }

  /** A copy of some of a page. */
  byte[] read(int number, int from, int to) {
    Page page = page(number);
    byte[] bytes =
        page.bytes() != null
            ? Arrays.copyOfRange(page.bytes(), from, to)
            : Objects.requireNonNull(page.file()).read(page.start() + from, to - from);
    // If another thread closed these meanwhile, that stretch of the file may be another page now.
    requireOpen();
    return bytes;
  }

  private Page page(int number) {
    requireOpen();
    return Objects.requireNonNull(pages.get(number));
  }

  void requireOpen() {
    if (closed) {
      throw new IllegalStateException("The rows were closed, and their temporary file is gone");
    }
  }

  void free(int number) {
    Page page = pages.set(number, null);
    if (page != null) {
      pool.free(page);
    }
  }

  /** Takes all pages out of the pool and onto the heap, where they outlast {@link #close}. */
  void detach() {
    for (int number = 0; !kept && number < count(); number++) {
      byte[] bytes = read(number);
      free(number);
      pages.set(number, new Page(bytes, null, 0, bytes.length));
    }
    kept = true;
    spilled = false;
  }

  @Override
  public synchronized void close() {
    closed = !kept;
    for (int number = 0; closed && number < count(); number++) {
      free(number);
    }
  }
}
