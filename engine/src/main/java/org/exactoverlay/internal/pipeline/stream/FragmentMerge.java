package org.exactoverlay.internal.pipeline.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.Tape;
import org.exactoverlay.internal.pipeline.tile.Fragment;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Each tile's runs of fragments on a tape, and then all of them merged by row. */
final class FragmentMerge implements AutoCloseable {
  /** The fragments of one row, still as bytes. */
  static final class Row {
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

    /** Called once, on any thread. */
    List<Fragment> take() {
      List<Fragment> fragments = new ArrayList<>(stored.size());
      for (Stored each : stored) {
        ByteBuffer in =
            each.apart != null
                ? each.apart.take(each.start)
                : each.block.duplicate().order(each.block.order()).position(each.start);
        fragments.add(Fragment.read(row, in));
      }
      return fragments;
    }
  }

  /** {@code start} is a place in the block, or the number of a block of the tape that is apart. */
  private record Stored(ByteBuffer block, @Nullable Tape apart, int start, int length) {}

  // Room for the blocks of so many. Most tiles have one.
  private static final int RUNS_PER_TILE = 4;

  private final int layers;
  private final int blockBytes;
  // By tile. The merge holds a block of each run, so a large fragment is a block of a second tape.
  private final Tape[] tapes;
  private final Tape[] large;
  // By tile: the block at which each run ends.
  private final IntList[] ends;
  private final Envelope extent = new Envelope();
  private final PriorityQueue<Cursor> cursors =
      new PriorityQueue<>((one, other) -> Arrays.compareUnsigned(one.row, other.row));
  private long total;
  private long taken;

  FragmentMerge(int layers, int tiles, Budget budget) {
    this.layers = layers;
    blockBytes = budget.blockBytes(RUNS_PER_TILE * tiles);
    tapes = new Tape[tiles];
    large = new Tape[tiles];
    ends = new IntList[tiles];
    Arrays.setAll(ends, any -> new IntList());
    Arrays.setAll(tapes, any -> new Tape(budget.pool(), blockBytes));
    Arrays.setAll(large, any -> new Tape(budget.pool(), blockBytes));
  }

  /** A run, in the order of its rows. One thread at a time may call it for each tile. */
  void add(int tile, List<Fragment> fragments) {
    Envelope box = new Envelope();
    long sum = 0;
    for (Fragment fragment : fragments) {
      fragment.addTo(box);
      sum += write(fragment, tile);
    }
    ends[tile].add(tapes[tile].cut());
    synchronized (this) {
      extent.expandToInclude(box);
      total += sum;
    }
  }

  /** Returns the fragment's length. */
  private int write(Fragment fragment, int tile) {
    ByteSink out = tapes[tile].add();
    for (long group : fragment.row()) {
      out.putInt((int) group);
    }
    out.putInt(0);
    int start = out.size();
    fragment.write(out);
    int length = out.size() - start;
    out.setInt(start - Integer.BYTES, length);
    if (length > blockBytes) {
      large[tile].add().putBytes(out.array(), start, out.size());
      out.truncate(start);
      out.putInt(large[tile].cut() - 1);
    }
    return length;
  }

  /** That of the result. */
  Envelope extent() {
    return extent;
  }

  void beginMerge() {
    for (int tile = 0; tile < tapes.length; tile++) {
      for (int run = 0; run < ends[tile].size(); run++) {
        new Cursor(tile, run).advance();
      }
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
    private final int endBlock;
    private int nextBlock;
    private ByteBuffer block = ByteBuffer.allocate(0);
    private long[] row = {};

    Cursor(int tile, int run) {
      this.tile = tile;
      nextBlock = run == 0 ? 0 : ends[tile].get(run - 1);
      endBlock = ends[tile].get(run);
    }

    /** Reads the next row, if there is one, and waits for its turn. */
    void advance() {
      if (!block.hasRemaining() && nextBlock < endBlock) {
        block = tapes[tile].take(nextBlock++);
      }
      if (block.hasRemaining()) {
        row = new long[layers];
        for (int layer = 0; layer < layers; layer++) {
          row[layer] = block.getInt();
        }
        cursors.add(this);
      }
    }

    Stored take() {
      int length = block.getInt();
      if (length > blockBytes) {
        return new Stored(block, large[tile], block.getInt(), length);
      }
      block.position(block.position() + length);
      return new Stored(block, null, block.position() - length, length);
    }
  }

  @Override
  public void close() {
    Arrays.stream(tapes).forEach(Tape::close);
    Arrays.stream(large).forEach(Tape::close);
  }
}
