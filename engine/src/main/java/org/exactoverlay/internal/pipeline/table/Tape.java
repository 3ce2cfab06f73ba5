package org.exactoverlay.internal.pipeline.table;

import java.nio.ByteBuffer;
import java.util.Iterator;

/**
 * Records that are read in the order in which they were added, in blocks that end where records do.
 * A reader must take exactly the bytes of each.
 */
public final class Tape implements AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 15;

  private final PageList pages;
  private final int blockBytes;
  private ByteSink tail = new ByteSink();
  private int largestBlock;

  public Tape(Pool pool) {
    this(pool, BLOCK_BYTES);
  }

  /** A block ends with the record that takes it past so many bytes. */
  public Tape(Pool pool, int blockBytes) {
    pages = new PageList(pool, Pool.Access.IN_ORDER);
    this.blockBytes = blockBytes;
    largestBlock = blockBytes;
  }

  /** Where to put the next record. */
  public ByteSink add() {
    if (tail.size() >= blockBytes) {
      store();
    }
    return tail;
  }

  private void store() {
    largestBlock = Math.max(largestBlock, tail.size());
    pages.add(tail);
    tail = tail.size() > 2 * blockBytes ? new ByteSink() : tail;
    tail.truncate(0);
  }

  /** Ends a block, and returns how many there are. */
  public int cut() {
    if (tail.size() > 0) {
      store();
      tail = new ByteSink();
    }
    return pages.count();
  }

  /** What a reader may hold. */
  public int largestBlock() {
    return largestBlock;
  }

  /** The same buffer comes again and again, each time at the start of a record. */
  public Iterator<ByteBuffer> records() {
    return records(0, cut());
  }

  public Iterator<ByteBuffer> records(int fromBlock, int toBlock) {
    return new Iterator<>() {
      private int next = fromBlock;
      private ByteBuffer block = ByteBuffer.allocate(0);

      @Override
      public boolean hasNext() {
        return block.hasRemaining() || next < toBlock;
      }

      @Override
      public ByteBuffer next() {
        if (!block.hasRemaining()) {
          block = ByteSink.source(pages.read(next++));
        }
        return block;
      }
    };
  }

  /** Reads a block for the last time, so that the pool can use its room again. */
  public ByteBuffer take(int block) {
    byte[] bytes = pages.read(block);
    pages.free(block);
    return ByteSink.source(bytes);
  }

  @Override
  public void close() {
    pages.close();
  }
}
