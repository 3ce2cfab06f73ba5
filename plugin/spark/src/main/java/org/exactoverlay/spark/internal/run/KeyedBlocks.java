package org.exactoverlay.spark.internal.run;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A partition of a shuffle, key by key. Unlike {@code groupByKey} it hands over one block at a
 * time, so a key with too many can be refused before they fill the heap.
 */
final class KeyedBlocks implements Iterator<Long> {
  private final Iterator<Tuple2<Long, byte[]>> sorted;
  private @Nullable Tuple2<Long, byte[]> ahead;

  /** For a partition of {@link #shuffle}. */
  KeyedBlocks(Iterator<Tuple2<Long, byte[]>> sorted) {
    this.sorted = sorted;
    ahead = sorted.hasNext() ? sorted.next() : null;
  }

  static JavaRDD<Tuple2<Long, byte[]>> shuffle(JavaRDD<Tuple2<Long, byte[]>> blocks, int parts) {
    return JavaPairRDD.fromJavaRDD(blocks)
        .repartitionAndSortWithinPartitions(new HashPartitioner(parts))
        .rdd()
        .toJavaRDD();
  }

  @Override
  public boolean hasNext() {
    return ahead != null;
  }

  /** The next key. It stays so until its blocks are taken. */
  @Override
  public Long next() {
    if (ahead == null) {
      throw new NoSuchElementException();
    }
    return ahead._1();
  }

  void take(long key, Consumer<byte[]> visitor) {
    while (ahead != null && ahead._1() == key) {
      visitor.accept(ahead._2());
      ahead = sorted.hasNext() ? sorted.next() : null;
    }
  }
}
