package org.exactoverlay.formats.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.spill.ByteSink;
import org.exactoverlay.internal.spill.GeometryCodec;
import org.exactoverlay.internal.spill.SpillFile;

/**
 * Rows in a temporary file, in blocks. A block is stored column by column, so that a pass over one
 * field reads nothing else. It starts with the offsets of its sections: the geometries, the ids,
 * each field, and its end. Any thread may read.
 */
final class RowFile {
  private static final int GEOMETRIES = 0;
  private static final int IDS = 1;
  private static final int FIRST_FIELD = 2;
  private static final int REUSED_BYTES = 1 << 19;

  private record Block(long start, int length, int rows, int fields) {}

  private final SpillFile file;
  private final GeometryCodec geometries = new GeometryCodec();
  private final List<Block> blocks = new ArrayList<>();
  private ByteSink out = new ByteSink();

  RowFile(SpillFile file) {
    this.file = file;
  }

  SpillFile file() {
    return file;
  }

  int blocks() {
    return blocks.size();
  }

  /** A row may have fewer values than there are fields. */
  void append(List<Row> rows, int fields) {

    for (int section = 0; section <= FIRST_FIELD + fields; section++) {
      out.putInt(0);
    }
    for (int section = 0; section < FIRST_FIELD + fields; section++) {
      out.setInt(Integer.BYTES * section, out.size());
      int field = section - FIRST_FIELD;
      for (Row row : rows) {
        if (section == GEOMETRIES) {
          geometries.write(row.geometry(), out);
        } else if (section == IDS) {
          ValueCodec.write(row.id(), out);
        } else {
          ValueCodec.write(field < row.values().length ? row.values()[field] : null, out);
        }
      }
    }
    out.setInt(Integer.BYTES * (FIRST_FIELD + fields), out.size());
    blocks.add(new Block(file.append(out), out.size(), rows.size(), fields));
    out = out.size() > REUSED_BYTES ? new ByteSink() : out;
    out.truncate(0);
  }

  /** New rows, each with so many values. */
  List<Row> rows(int number, int fields) {
    Block block = blocks.get(number);
    ByteBuffer in = file.read(block.start, block.length);
    ByteBuffer ids = in.duplicate().order(in.order()).position(in.getInt(Integer.BYTES * IDS));
    in.position(in.getInt(Integer.BYTES * GEOMETRIES));
    List<Row> rows = new ArrayList<>(block.rows);
    for (int i = 0; i < block.rows; i++) {
      rows.add(new Row(ValueCodec.readText(ids), geometries.read(in), new Object[fields]));
    }
    in.position(ids.position());
    for (int field = 0; field < block.fields; field++) {
      for (Row row : rows) {
        row.values()[field] = ValueCodec.read(in);
      }
    }
    return rows;
  }

  /** The block's values of one field, less the nulls. */
  List<Object> values(int number, int field) {
    Block block = blocks.get(number);
    List<Object> values = new ArrayList<>();
    if (field < block.fields) {
      ByteBuffer ends =
          file.read(block.start + (long) Integer.BYTES * (FIRST_FIELD + field), 2 * Integer.BYTES);
      int from = ends.getInt();
      for (ByteBuffer in = file.read(block.start + from, ends.getInt() - from);
          in.hasRemaining(); ) {
        Object value = ValueCodec.read(in);
        if (value != null) {
          values.add(value);
        }
      }
    }
    return values;
  }
}
