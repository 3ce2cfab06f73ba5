package org.exactoverlay.internal.stream;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.exactoverlay.internal.spill.ByteSink;
import org.exactoverlay.internal.tile.Fragment;
import org.locationtech.jts.geom.Envelope;

/** Each tile's fragments in a temporary file, and then all of them merged by row. */
final class FragmentSpill implements AutoCloseable {
  /** The fragments of one row, still as bytes. */
  final class Row {
    private final long[] row;
    private final List<Stored> stored = new ArrayList<>(1);
    private long bytes;

    private Row(long[] row) {
      this.row = row;
    }

    long[] groups() {
      return row;
    }

    long bytes() {
      return bytes;
    }

    /** Any thread may call it. */
    List<Fragment> read() {
      List<Fragment> fragments = new ArrayList<>(stored.size());
      for (Stored each : stored) {
        ByteBuffer in =
            isApart(each.length)
                ? file.file().read(each.start, each.length)
                : each.block.duplicate().order(each.block.order()).position((int) each.start);
        fragments.add(Fragment.read(row, in));
      }
      return fragments;
    }
  }

  /** {@code start} is a place in the block, or in the file for a fragment that is apart. */
  private record Stored(ByteBuffer block, long start, int length) {}

  private final int layers;
  private final int tiles;
  private final Buckets file;
  private final Envelope extent = new Envelope();
  private final PriorityQueue<Cursor> cursors =
      new PriorityQueue<>((one, other) -> Arrays.compareUnsigned(one.row, other.row));
  private long total;
  private long taken;

  FragmentSpill(Path folder, int layers, int tiles, Budget budget) {
    this.layers = layers;
    this.tiles = tiles;
    file = new Buckets(folder, tiles, budget.buffers());
  }

  /** The merge holds a block of each tile, so large fragments are kept out of the blocks. */
  private boolean isApart(int length) {
    return length > file.blockSize();
  }

  /** All of a tile's, in the order of their rows. Any thread may call it. */
  void add(int tile, List<Fragment> fragments) {
    Envelope box = new Envelope();
    ByteSink bytes = new ByteSink();
    long sum = 0;
    for (Fragment fragment : fragments) {
      fragment.addTo(box);
      bytes.truncate(0);
      fragment.write(bytes);
      sum += bytes.size();
      file.add(tile, out -> write(fragment.row(), bytes, out));
    }
    file.flush(tile);
    synchronized (this) {
      extent.expandToInclude(box);
      total += sum;
    }
  }

  private void write(long[] row, ByteSink bytes, ByteSink out) {
    for (long group : row) {
      out.putInt((int) group);
    }
    out.putInt(bytes.size());
    if (isApart(bytes.size())) {
      out.putLong(file.file().append(bytes));
    } else {
      out.putBytes(bytes.array(), 0, bytes.size());
    }
  }

  /** That of the result. */
  Envelope extent() {
    return extent;
  }

  void beginMerge() {
    for (int tile = 0; tile < tiles; tile++) {
      new Cursor(tile).advance();
    }
  }

  boolean hasNext() {
    return !cursors.isEmpty();
  }

  Row next() {
    Row row = new Row(cursors.element().row);
    while (hasNext() && Arrays.equals(cursors.element().row, row.row)) {
      Cursor cursor = cursors.remove();
      Stored stored = cursor.take();
      row.stored.add(stored);
      row.bytes += stored.length;
      cursor.advance();
    }
    taken += row.bytes;
    return row;
  }

  /** How much of all fragments the merge has passed, from 0 to 1. */
  double done() {
    return (double) taken / (double) Math.max(1, total);
  }

  private final class Cursor {
    private final int tile;
    private int nextBlock;
    private ByteBuffer block = ByteBuffer.allocate(0);
    private long[] row = {};

    Cursor(int tile) {
      this.tile = tile;
    }

    /** Reads the next row, if there is one, and waits for its turn. */
    void advance() {
      if (!block.hasRemaining() && nextBlock < file.blocks(tile)) {
        block = file.read(tile, nextBlock++);
      }
      if (block.hasRemaining()) {
        row = new long[layers];
        Arrays.setAll(row, layer -> block.getInt());
        cursors.add(this);
      }
    }

    Stored take() {
      int length = block.getInt();
      if (isApart(length)) {
        return new Stored(block, block.getLong(), length);
      }
      block.position(block.position() + length);
      return new Stored(block, (long) block.position() - length, length);
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
