package org.exactoverlay.formats.internal.storage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.exactoverlay.internal.spill.ByteSink;
import org.exactoverlay.internal.spill.SpillFile;
import org.jspecify.annotations.Nullable;

/**
 * Records that are read in the order in which they were added. Those past the memory go to a file.
 * A reader must take exactly the bytes of each.
 */
public final class Tape implements AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 15;

  private record Place(long start, int length) {}

  private final Workspace space;
  private final List<byte[]> held = new ArrayList<>();

  /** The blocks after those that are held. */
  private final List<Place> stored = new ArrayList<>();

  private @Nullable SpillFile file;
  private ByteSink tail = new ByteSink();
  private long room;
  private int largestBlock = BLOCK_BYTES;

  public Tape(Workspace space, long memory) {
    this.space = space;
    room = memory;
  }

  /** Where to put the next record. */
  public ByteSink add() {
    if (tail.size() >= BLOCK_BYTES) {
      cut();
    }
    return tail;
  }

  /** Ends a block, and returns how many there are. */
  int cut() {
    if (tail.size() > 0) {
      largestBlock = Math.max(largestBlock, tail.size());
      room -= tail.size();
      if (room >= 0) {
        held.add(tail.toArray());
      } else {
        file = file == null ? space.newFile() : file;
        stored.add(new Place(file.append(tail), tail.size()));
      }
      tail = tail.size() > 2 * BLOCK_BYTES ? new ByteSink() : tail;
      tail.truncate(0);
    }
    return held.size() + stored.size();
  }

  /** What a reader may hold. */
  int largestBlock() {
    return largestBlock;
  }

  /** The same buffer comes again and again, each time at the start of a record. */
  public Iterator<ByteBuffer> records() {
    return records(0, cut());
  }

  Iterator<ByteBuffer> records(int fromBlock, int toBlock) {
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
          block = block(next++);
        }
        return block;
      }
    };
  }

  private ByteBuffer block(int number) {
    if (number < held.size()) {
      return ByteSink.source(held.get(number));
    }
    Place place = stored.get(number - held.size());
    return Objects.requireNonNull(file).read(place.start, place.length);
  }

  @Override
  public void close() {
    held.clear();
    if (file != null) {
      file.close();
    }
  }
}
