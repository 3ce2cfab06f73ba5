package org.exactoverlay.formats.internal.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.Tape;

/**
 * A stable sort of records by an unsigned key. What outgrows the memory is sorted in runs, which
 * are merged from a file. The order does not depend on the memory.
 */
public final class Sorter implements AutoCloseable {
  /** A key, a start, and a place in each of the two orders of the radix sort. */
  private static final int RECORD_OVERHEAD = 20;

  private static final int LEAST_RUN_BYTES = 1 << 14;
  private static final int MOST_RUN_BYTES = 1 << 28;
  private static final int LEAST_FAN_IN = 4;
  private static final int AT_ONCE = 256;
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  /** Takes a record, whose buffer is valid during the call. */
  public interface Visitor {
    void visit(long key, ByteBuffer record) throws IOException;
  }

  private final Workspace space;
  private final long memory;
  private final long runBytes;

  private ByteSink bytes = new ByteSink();
  private long[] keys = new long[16];
  private int[] starts = new int[16];
  private int count;

  private Tape runs;

  /** The first block of each run, and then the end of the last. */
  private List<Integer> cuts = new ArrayList<>(List.of(0));

  public Sorter(Workspace space, long memory) {
    this.space = space;
    this.memory = memory;
    // Half is left for the arrays to grow in.
    runBytes = Math.max(LEAST_RUN_BYTES, Math.min(MOST_RUN_BYTES, memory / 2));
    runs = space.newTape();
  }

  /** Where to put the record that has this key. */
  public ByteSink add(long key) throws IOException {
    if (bytes.size() + (long) RECORD_OVERHEAD * count >= runBytes) {
      storeRun();
    }
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, count + count / 2);
      starts = Arrays.copyOf(starts, keys.length);
    }
    keys[count] = key;
    endRecord();
    bytes.putInt(0);
    starts[count++] = bytes.size();
    return bytes;
  }

  /** Each held record follows its length. */
  private void endRecord() {
    if (count > 0) {
      bytes.setInt(starts[count - 1] - Integer.BYTES, bytes.size() - starts[count - 1]);
    }
  }

  /** After the last record, as often as needed. */
  public void forEach(Visitor visitor) throws IOException {
    if (cuts.size() == 1) {
      forEachHeld(visitor);
      return;
    }
    if (count > 0) {
      storeRun();
      dropBuffers();
    }
    long fanIn = Math.max(LEAST_FAN_IN, memory / runs.largestBlock());
    while (cuts.size() - 1 > fanIn) {
      mergeGroups((int) fanIn);
    }
    merge(0, cuts.size() - 1, visitor);
  }

  private void storeRun() throws IOException {
    forEachHeld(appendingTo(runs));
    cuts.add(runs.cut());
    bytes.truncate(0);
    count = 0;
  }

  private static Visitor appendingTo(Tape tape) {
    return (key, record) -> {
      ByteSink out = tape.add();
      out.putLong(key);
      out.putInt(record.remaining());
      int offset = record.arrayOffset();
      out.putBytes(record.array(), offset + record.position(), offset + record.limit());
    };
  }

  private void forEachHeld(Visitor visitor) throws IOException {
    endRecord();
    int[] order = heldOrder();
    long[] someKeys = new long[AT_ONCE];
    int[] from = new int[AT_ONCE];
    int[] to = new int[AT_ONCE];
    ByteBuffer in = ByteSink.source(bytes.array());
    for (int first = 0; first < count; first += AT_ONCE) {
      int some = Math.min(AT_ONCE, count - first);
      in.clear();
      // In loops of their own, the cache misses overlap.
      for (int i = 0; i < some; i++) {
        int record = order[first + i];
        someKeys[i] = keys[record];
        from[i] = starts[record];
      }
      for (int i = 0; i < some; i++) {
        to[i] = from[i] + in.getInt(from[i] - Integer.BYTES);
      }
      for (int i = 0; i < some; i++) {
        in.limit(to[i]).position(from[i]);
        visitor.visit(someKeys[i], in);
      }
    }
  }

  /** A radix sort, which passes over the digits that all keys share. */
  private int[] heldOrder() {
    int[] order = new int[count];
    long differing = 0;
    for (int i = 0; i < count; i++) {
      order[i] = i;
      differing |= keys[i] ^ keys[0];
    }
    int[] spare = new int[count];
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      if (digit(differing, shift) != 0) {
        int[] sorted = spare;
        sortByDigit(order, shift, sorted);
        spare = order;
        order = sorted;
      }
    }
    return order;
  }

  private void sortByDigit(int[] order, int shift, int[] sorted) {
    int[] next = new int[DIGIT_MASK + 2];
    for (int i = 0; i < count; i++) {
      next[digit(keys[i], shift) + 1]++;
    }
    for (int digit = 0; digit < DIGIT_MASK; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int record : order) {
      sorted[next[digit(keys[record], shift)]++] = record;
    }
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & DIGIT_MASK;
  }

  private void mergeGroups(int fanIn) throws IOException {
    Tape longer = space.newTape();
    List<Integer> longerCuts = new ArrayList<>(List.of(0));
    for (int run = 0; run < cuts.size() - 1; run += fanIn) {
      merge(run, Math.min(run + fanIn, cuts.size() - 1), appendingTo(longer));
      longerCuts.add(longer.cut());
    }
    closeRuns();
    runs = longer;
    cuts = longerCuts;
  }

  private void merge(int fromRun, int toRun, Visitor visitor) throws IOException {
    PriorityQueue<Run> heads = new PriorityQueue<>();
    for (int number = fromRun; number < toRun; number++) {
      Run run = new Run(number, runs.records(cuts.get(number), cuts.get(number + 1)));
      if (run.advance()) {
        heads.add(run);
      }
    }
    for (Run run = heads.poll(); run != null; run = heads.poll()) {
      visitor.visit(run.key, run.record);
      if (run.advance()) {
        heads.add(run);
      }
    }
  }

  private static final class Run implements Comparable<Run> {
    private final int number;
    private final Iterator<ByteBuffer> records;
    private long key;
    private ByteBuffer record = ByteBuffer.allocate(0);

    Run(int number, Iterator<ByteBuffer> records) {
      this.number = number;
      this.records = records;
    }

    boolean advance() {
      if (!records.hasNext()) {
        return false;
      }
      ByteBuffer in = records.next();
      key = in.getLong();
      int length = in.getInt();
      record = in.slice(in.position(), length).order(in.order());
      in.position(in.position() + length);
      return true;
    }

    @Override
    public int compareTo(Run other) {
      return key == other.key
          ? Integer.compare(number, other.number)
          : Long.compareUnsigned(key, other.key);
    }
  }

  private void dropBuffers() {
    bytes = new ByteSink();
    keys = new long[0];
    starts = new int[0];
  }

  @Override
  public void close() {
    dropBuffers();
    closeRuns();
  }

  private void closeRuns() {
    runs.close();
    space.disown(runs);
  }
}
