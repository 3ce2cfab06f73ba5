package org.exactoverlay;

import java.nio.file.Path;
import org.exactoverlay.internal.pipeline.table.Pool;

/**
 * One budget of heap, and one temporary file for what exceeds it, that reads, overlays and writes
 * can share. Any thread may use it. Not for implementing.
 *
 * <p>It holds the features of layers, tiles and results, and changes no result. The file exists
 * only while something is in it, so the pool needs no closing.
 */
public interface MemoryPool {
  /** A pool that keeps so many bytes on the heap, and the rest in a file in that folder. */
  static MemoryPool of(long bytes, Path folder) {
    return new Pool(bytes, folder);
  }

  /** The most bytes that it keeps on the heap. */
  long limit();

  /** Where its temporary file goes. */
  Path folder();
}
