package org.exactoverlay.geotools.internal.store;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.RandomAccess;
import org.exactoverlay.internal.spill.ByteSink;
import org.exactoverlay.internal.spill.Codec;
import org.exactoverlay.internal.spill.SpillList;

/**
 * A list that moves to a temporary file once the lists that share its budget have used that up. One
 * thread fills it; after that, any may read.
 */
public final class Store<T> extends AbstractList<T> implements RandomAccess, AutoCloseable {
  /** The bytes of heap that some lists may still take. */
  static final class Budget {
    long left;

    Budget(long bytes) {
      left = bytes;
    }
  }

  private final Codec<T> codec;
  private final Budget budget;
  private final SpillList<T> items;
  private long held;
  private volatile boolean closed;

  Store(Codec<T> codec, Path folder, Budget budget) {
    this.codec = codec;
    this.budget = budget;
    items = new SpillList<>(new Weightless<>(codec), folder, 0);
  }

  /** Leaves it to the store to say when the list spills. */
  private record Weightless<T>(Codec<T> codec) implements Codec<T> {
    @Override
    public void write(T item, ByteSink out) {
      codec.write(item, out);
    }

    @Override
    public T read(ByteBuffer in) {
      return codec.read(in);
    }

    @Override
    public long weight(T item) {
      return 0;
    }
  }

  public boolean isSpilled() {
    return items.isSpilled();
  }

  @Override
  public boolean add(T item) {
    items.add(item);
    if (!items.isSpilled()) {
      long weight = codec.weight(item);
      held += weight;
      budget.left -= weight;
      if (budget.left < 0) {
        budget.left += held;
        items.spill();
      }
    }
    return true;
  }

  @Override
  public T get(int index) {
    if (closed) {
      throw new IllegalStateException("The result is closed, and its temporary files are gone");
    }
    return items.get(index);
  }

  @Override
  public int size() {
    return items.size();
  }

  /** Removes its file. A list that has none stays as it is. */
  @Override
  public void close() {
    closed = isSpilled();
    items.close();
  }
}
