package org.exactoverlay.internal.table;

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
    return buffer.getInt(0) / Integer.BYTES - 1;
  }

  /**
   * Where a cell begins. The row is counted through the table, and may be the one after the last.
   */
  int start(int row, int column) {
    if (row - firstRow == rows) {
      return buffer.getInt(Integer.BYTES * (column + 1));
    }
    int offsets = buffer.getInt(Integer.BYTES * column);
    return offsets
        + Character.BYTES * rows
        + buffer.getChar(offsets + Character.BYTES * (row - firstRow));
  }

  /** A buffer of its own, at the start of a cell. */
  ByteBuffer at(int row, int column) {
    return ByteSink.source(bytes).position(start(row, column));
  }
}
