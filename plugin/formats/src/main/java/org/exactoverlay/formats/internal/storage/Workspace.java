package org.exactoverlay.formats.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.commons.io.IOUtils;
import org.exactoverlay.internal.spill.SpillFile;

/**
 * The memory, temporary files and progress of one read or write. Closing it frees whatever is still
 * open, however the call ended. One thread uses it.
 */
public final class Workspace implements Closeable {
  private static final int ROWS_PER_REPORT = 1024;

  private final long memory;
  private final Path folder;
  private final LongConsumer progress;
  private final Map<Object, Closeable> owned = new LinkedHashMap<>();
  private long rows;
  private long reported = -1;

  public Workspace(long memory, Path folder, LongConsumer progress) {
    this.memory = memory;
    this.folder = folder;
    this.progress = progress;
  }

  public long memory() {
    return memory;
  }

  /** How many features an index may name. Where it finds more, the file is scanned. */
  public long mostHits() {
    return Math.max(100_000, Math.min(memory, FeatureSize.LIMIT) / 64);
  }

  public SpillFile newFile() {
    SpillFile file = new SpillFile(folder);
    owned.put(file, file::close);
    return file;
  }

  /** The file is to outlive the call. */
  public void disown(SpillFile file) {
    owned.remove(file);
  }

  void own(Closeable resource) {
    owned.put(resource, resource);
  }

  public TempFolder newFolder() throws IOException {
    try {
      TempFolder made = new TempFolder(folder);
      made.abandonedNeighbours().forEach(TempFolder::discard);
      return made;
    } catch (NoSuchFileException e) {
      throw new IOException("there is no folder " + folder + " for temporary files", e);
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
    IOUtils.close(owned.values().toArray(new Closeable[0]));
  }
}
