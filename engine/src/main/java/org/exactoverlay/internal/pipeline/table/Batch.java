package org.exactoverlay.internal.pipeline.table;

import java.nio.ByteBuffer;

/**
 * Some consecutive rows, column by column, in one array.
 *
 * <p>It begins with where each column begins, and where the last ends, as ints. A column is where
 * each of its cells begins, as chars counted from its first cell, and then the cells.
 *
 * @param buffer over {@code bytes}, for absolute reads only, since threads share it
 */
record Batch(byte[] bytes, ByteBuffer buffer, int firstRow, int rows) {
  boolean holds(int row) {
    return row >= firstRow && row - firstRow < rows;
  }

  /** The table may have gained more since. */
  int columns() {
    return intAt(0) / Integer.BYTES - 1;
  }

  /**
   * Where a cell begins. The row is counted through the table, and may be the one after the last.
   */
  int start(int row, int column) {
    if (row - firstRow == rows) {
      return intAt(Integer.BYTES * (column + 1));
    }
    int offsets = intAt(Integer.BYTES * column);
    return offsets + Character.BYTES * rows + charAt(offsets + Character.BYTES * (row - firstRow));
  }

  // By hand, since Java's quick compiler makes several calls of each read from a buffer.
  private int charAt(int at) {
    return (bytes[at] & 0xff) | (bytes[at + 1] & 0xff) << 8;
  }

  private int intAt(int at) {
    return charAt(at) | charAt(at + 2) << 16;
  }

  /** A buffer of its own, at the start of a cell. */
  ByteBuffer at(int row, int column) {
    return ByteSink.source(bytes).position(start(row, column));
  }
}
