package org.exactoverlay.internal.pipeline.table;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.exactoverlay.internal.base.flat.IntList;
import org.jspecify.annotations.Nullable;

/** Rows of cells, in {@link Batch}es. One thread adds them; after that, any may read. */
final class Batches implements AutoCloseable {
  private static final int MOST_ROWS = 1 << 12;
  private static final int CACHED = 16;

  private final PageList pages;
  private final int batchBytes;
  // By batch, and then the number of rows in them all.
  private final IntList firstRows = new IntList();
  private final AtomicReferenceArray<Batch> cache = new AtomicReferenceArray<>(CACHED);
  // Where the last read was. Any value will do, so threads may race for it.
  private @Nullable Batch recent;

  // The rows after the last batch, by column.
  private ByteSink[] offsets = {};
  private ByteSink[] cells = {};
  private ByteSink page = new ByteSink();
  private int size;
  private long bytes;

  /** A batch ends with the row that takes it past {@code batchBytes}, which a char can count. */
  Batches(Pool pool, Pool.Access access, int batchBytes) {
    pages = new PageList(pool, access);
    this.batchBytes = batchBytes;
    firstRows.add(0);
  }

  int size() {
    return size;
  }

  /** Of the finished batches. */
  long bytes() {
    return bytes;
  }

  PageList pages() {
    return pages;
  }

  /** Each row from now on has a cell in at least so many columns. Returns how many. */
  int widen(int columns) {
    if (columns > cells.length) {
      seal();
      offsets = new ByteSink[columns];
      cells = new ByteSink[columns];
      Arrays.setAll(offsets, any -> new ByteSink());
      Arrays.setAll(cells, any -> new ByteSink());
    }
    return cells.length;
  }

  /** Where to put the new row's cell. Called once for each column. */
  ByteSink cell(int column) {
    offsets[column].putChar(cells[column].size());
    return cells[column];
  }

  void endRow() {
    size = Math.incrementExact(size);
    long filled = 0;
    for (ByteSink column : cells) {
      filled += column.size();
    }
    if (filled >= batchBytes || size - sealedRows() == MOST_ROWS) {
      seal();
    }
  }

  private int sealedRows() {
    return firstRows.get(firstRows.size() - 1);
  }

  /** Ends a batch, and returns how many there are. Whoever hands the rows to other threads does. */
  int seal() {
    if (size > sealedRows()) {
      int at = Integer.BYTES * (cells.length + 1);
      page.putInt(at);
      for (int column = 0; column < cells.length; column++) {
        at = Math.addExact(at, offsets[column].size() + cells[column].size());
        page.putInt(at);
      }
      for (int column = 0; column < cells.length; column++) {
        offsets[column] = moveToPage(offsets[column]);
        cells[column] = moveToPage(cells[column]);
      }
      pages.add(page);
      bytes += page.size();
      firstRows.add(size);
      page = emptied(page);
    }
    return pages.count();
  }

  private ByteSink moveToPage(ByteSink part) {
    page.putBytes(part.array(), 0, part.size());
    return emptied(part);
  }

  /** A buffer that one enormous cell has grown is let go. */
  private ByteSink emptied(ByteSink sink) {
    ByteSink empty = sink.size() > 4 * batchBytes ? new ByteSink() : sink;
    empty.truncate(0);
    return empty;
  }

  /** A batch's first row; for the number of batches, that of rows. */
  int firstRow(int batch) {
    return firstRows.get(batch);
  }

  int numberOf(int row) {
    if (Objects.checkIndex(row, size) >= sealedRows()) {
      seal();
    }
    int low = 0;
    for (int high = pages.count(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      low = firstRow(middle) <= row ? middle : low;
      high = low == middle ? high : middle;
    }
    return low;
  }

  /** For a pass in order, which has no use for the cache. */
  Batch read(int number) {
    byte[] all = pages.read(number);
    return new Batch(
        all, ByteSink.source(all), firstRow(number), firstRow(number + 1) - firstRow(number));
  }

  Batch holding(int row) {
    pages.requireOpen();
    Batch batch = recent;
    if (batch == null || !batch.holds(row)) {
      int number = numberOf(row);
      batch = cache.get(number % CACHED);
      if (batch == null || !batch.holds(row)) {
        batch = read(number);
        if (batch.bytes().length <= 4 * batchBytes) {
          cache.lazySet(number % CACHED, batch);
        }
      }
      recent = batch;
    }
    return batch;
  }

  /** A batch's cells of one column, end to end. It reads nothing else of the batch. */
  ByteBuffer cells(int number, int column) {
    int header = ByteSink.source(pages.read(number, 0, Integer.BYTES)).getInt();
    int at = Integer.BYTES * column;
    if (at + Integer.BYTES >= header) {
      return ByteBuffer.allocate(0);
    }
    ByteBuffer ends = ByteSink.source(pages.read(number, at, at + 2 * Integer.BYTES));
    int rows = firstRow(number + 1) - firstRow(number);
    return ByteSink.source(
        pages.read(number, ends.getInt() + Character.BYTES * rows, ends.getInt()));
  }

  @Override
  public void close() {
    pages.close();
    recent = null;
  }
}
