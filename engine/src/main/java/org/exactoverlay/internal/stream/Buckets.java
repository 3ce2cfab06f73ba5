package org.exactoverlay.internal.stream;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.internal.spill.ByteSink;
import org.exactoverlay.internal.spill.SpillFile;

/** Rows of records in one temporary file, in blocks that end where records do. For any thread. */
final class Buckets implements AutoCloseable {
  private static final int MIN_BLOCK = 1 << 10;
  private static final int MAX_BLOCK = 1 << 18;

  private record Block(long start, int length) {}

  private static final class Bucket {
    final List<Block> blocks = new ArrayList<>();
    ByteSink pending = new ByteSink();
  }

  private final SpillFile file;
  private final Bucket[] buckets;
  private final int blockSize;

  /** One block of each bucket together take about {@code memory}. */
  Buckets(Path folder, int count, long memory) {
    file = new SpillFile(folder);
    buckets = new Bucket[count];
    Arrays.setAll(buckets, any -> new Bucket());
    blockSize = (int) Math.max(MIN_BLOCK, Math.min(MAX_BLOCK, memory / count));
  }

  int blockSize() {
    return blockSize;
  }

  /** For records that are kept outside the buckets. */
  SpillFile file() {
    return file;
  }

  void add(int bucket, Consumer<ByteSink> record) {
    Bucket own = buckets[bucket];
    synchronized (own) {
      record.accept(own.pending);
      if (own.pending.size() >= blockSize) {
        flush(bucket);
      }
    }
  }

  /** Makes all of a bucket's records readable. */
  void flush(int bucket) {
    Bucket own = buckets[bucket];
    synchronized (own) {
      if (own.pending.size() > 0) {
        own.blocks.add(new Block(file.append(own.pending), own.pending.size()));
        own.pending = new ByteSink();
      }
    }
  }

  int blocks(int bucket) {
    return buckets[bucket].blocks.size();
  }

  ByteBuffer read(int bucket, int block) {
    Block place = buckets[bucket].blocks.get(block);
    return file.read(place.start, place.length);
  }

  @Override
  public void close() {
    file.close();
  }
}
