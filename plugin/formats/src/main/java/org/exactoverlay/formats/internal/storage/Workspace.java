package org.exactoverlay.formats.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.IdentityHashMap;
import java.util.function.LongConsumer;
import org.apache.commons.io.IOUtils;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.exactoverlay.internal.pipeline.table.Tape;

/**
 * The memory, temporary files and progress of one read or write. Closing it frees whatever is still
 * open, however the call ended. One thread uses it.
 */
public final class Workspace implements Closeable {
  private static final int ROWS_PER_REPORT = 1024;

  private final Pool pool;
  private final LongConsumer progress;
  private final IdentityHashMap<Object, Closeable> owned = new IdentityHashMap<>();
  private long rows;
  private long reported = -1;

  public Workspace(Pool pool, LongConsumer progress) {
    this.pool = pool;
    this.progress = progress;
  }

  public Pool pool() {
    return pool;
  }

  /** What a sort or a map may take beside the pool's pages. */
  public long memory() {
    return pool.limit() / 2;
  }

  /** How many features an index may name. Where it finds more, the file is scanned. */
  public long mostHits() {
    return Math.max(100_000, Math.min(pool.limit(), FeatureSize.LIMIT) / 64);
  }

  public Tape newTape() {
    Tape tape = new Tape(pool);
    own(tape, tape::close);
    return tape;
  }

  /** Has something closed at the end of the call. */
  public void own(Object resource, Closeable closing) {
    owned.put(resource, closing);
  }

  /** It is to outlive the call, or is closed already. */
  public void disown(Object resource) {
    owned.remove(resource);
  }

  public TempFolder newFolder() throws IOException {
    try {
      TempFolder made = new TempFolder(pool.folder());
      made.abandonedNeighbours().forEach(TempFolder::discard);
      return made;
    } catch (NoSuchFileException e) {
      throw new IOException("there is no folder " + pool.folder() + " for temporary files", e);
    }
  }

  /** Counts a row. */
  public void step() {
    if (++rows % ROWS_PER_REPORT == 0) {
      report();
    }
  }

  /** Before another pass. The count that is reported never falls. */
  public void startOver() {
    rows = 0;
  }

  public void report() {
    if (rows > reported) {
      reported = rows;
      progress.accept(rows);
    }
  }

  @Override
  public void close() throws IOException {
    Closeable[] open = owned.values().toArray(new Closeable[0]);
    owned.clear();
    IOUtils.close(open);
  }
}
