package org.exactoverlay.internal.spill;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.exactoverlay.internal.flat.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A list that holds its items until they outweigh a limit, and from then on keeps all of them in a
 * temporary file, in small blocks. Each read then makes a new item. One thread fills it; after
 * that, any may read. The file goes when the list is closed or unreachable.
 */
public final class SpillList<T> extends AbstractList<T> implements RandomAccess, AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 13;
  private static final int CACHED_BLOCKS = 64;

  private record Place(int firstItem, long start, int length) {}

  private record Block(int firstItem, int endItem, byte[] bytes, int[] starts) {}

  private final Codec<T> codec;
  private final Path folder;
  private long room;
  private List<T> held = new ArrayList<>();
  private @Nullable SpillFile file;
  private final List<Place> places = new ArrayList<>();
  private final AtomicReferenceArray<Block> cache = new AtomicReferenceArray<>(CACHED_BLOCKS);
  // The items after the last block, each behind its length.
  private final ByteSink tail = new ByteSink();
  private final IntList tailStarts = new IntList();
  private int size;
  // Where the last read was. Any value will do, so threads may race for it.
  private @Nullable Block recent;

  /** {@code limit} is in the codec's weights. */
  public SpillList(Codec<T> codec, Path folder, long limit) {
    this.codec = codec;
    this.folder = folder;
    room = limit;
  }

  public boolean isSpilled() {
    return file != null;
  }

  @Override
  public boolean add(T item) {
    if (file != null) {
      write(item, file);
      return true;
    }
    held.add(item);
    size++;
    room -= codec.weight(item);
    if (room < 0) {
      spill();
    }
    return true;
  }

  /** Moves the items to the file now, if they are not there yet. */
  public void spill() {
    if (file == null) {
      SpillFile opened = new SpillFile(folder);
      file = opened;
      size = 0;
      held.forEach(item -> write(item, opened));
      held = List.of();
    }
  }

  private void write(T item, SpillFile target) {
    int at = tail.size();
    tail.putInt(0);
    codec.write(item, tail);
    tail.setInt(at, tail.size() - at);
    tailStarts.add(at + Integer.BYTES);
    size = Math.incrementExact(size);
    if (tail.size() >= BLOCK_BYTES) {
      places.add(new Place(size - tailStarts.size(), target.append(tail), tail.size()));
      tail.truncate(0);
      tailStarts.truncate(0);
    }
  }

  @Override
  public T get(int index) {
    Objects.checkIndex(index, size);
    if (file == null) {
      return held.get(index);
    }
    int inTail = index - (size - tailStarts.size());
    if (inTail >= 0) {
      return read(tail.array(), tailStarts.get(inTail));
    }
    Block block = recent;
    if (block == null || index < block.firstItem || index >= block.endItem) {
      block = blockOf(index, file);
      recent = block;
    }
    return read(block.bytes, block.starts[index - block.firstItem]);
  }

  private T read(byte[] bytes, int start) {
    return codec.read(
        ByteBuffer.wrap(bytes, start, bytes.length - start).order(ByteOrder.LITTLE_ENDIAN));
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
  private Block blockOf(int index, SpillFile source) {
    int found =
        Collections.binarySearch(
            places, new Place(index, 0, 0), Comparator.comparingInt(Place::firstItem));
    int number = found >= 0 ? found : -found - 2;
    Place place = places.get(number);
    Block block = cache.get(number % CACHED_BLOCKS);
    if (block != null && block.firstItem == place.firstItem) {
      return block;
    }
    ByteBuffer bytes = source.read(place.start, place.length);
    IntList starts = new IntList();
    for (int at = 0; at < place.length; at += bytes.getInt(at)) {
      starts.add(at + Integer.BYTES);
    }
    block =
        new Block(
            place.firstItem, place.firstItem + starts.size(), bytes.array(), starts.toArray());
    if (place.length <= 8 * BLOCK_BYTES) {
      cache.set(number % CACHED_BLOCKS, block);
    }
    return block;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
