package org.exactoverlay.internal.spill;

import java.nio.ByteBuffer;

/** How a {@link SpillList} stores its items. Any thread may read. */
public interface Codec<T> {
  void write(T item, ByteSink out);

  /** An item equal to the one that was written. */
  T read(ByteBuffer in);

  /** About how many bytes of heap an item holds on to. */
  long weight(T item);
}
