package org.exactoverlay.spark.internal.output;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.spark.internal.input.Layer;
import org.exactoverlay.spark.internal.task.Bytes;

/** Finished rows as bytes. A cargo is there once, however many pieces its feature has. */
final class RowBlock {
  private static final int ABSENT = -1;
  private static final byte GEOMETRY = 0;
  private static final byte MEASURES = 1;

  private final ByteSink out = new ByteSink();
  // By group: the place of its cargo among those written.
  private final Map<Long, Integer> places = new HashMap<>();

  void add(Shard naming, byte[] geometry) {
    begin(naming, GEOMETRY);
    Bytes.put(out, geometry);
  }

  void add(Shard naming, double size, double share) {
    begin(naming, MEASURES);
    out.putDouble(size);
    out.putDouble(share);
  }

  private void begin(Shard naming, byte kind) {
    for (int layer = 0; layer < naming.cargos().length; layer++) {
      if (!naming.has(layer)) {
        out.putInt(ABSENT);
        continue;
      }
      int known = places.size();
      int place = places.computeIfAbsent(naming.row()[layer], any -> known);
      out.putInt(place);
      if (place == known) {
        Bytes.put(out, naming.cargos()[layer]);
      }
    }
    out.putByte(kind);
  }

  byte[] toBytes() {
    return out.toArray();
  }

  static List<InternalRow> read(byte[] block, List<Layer> layers) {
    int[] widths = layers.stream().mapToInt(layer -> layer.carried().size()).toArray();
    List<InternalRow> cargos = new ArrayList<>();
    List<InternalRow> rows = new ArrayList<>();
    for (ByteBuffer in = ByteSink.source(block); in.hasRemaining(); ) {
      InternalRow row = InternalRow.empty();
      for (int width : widths) {
        int place = in.getInt();
        if (place == cargos.size()) {
          cargos.add(Bytes.row(Bytes.get(in), width));
        }
        row =
            new JoinedRow(row, place == ABSENT ? new GenericInternalRow(width) : cargos.get(place));
      }
      Object[] computed =
          in.get() == GEOMETRY
              ? new Object[] {Bytes.get(in)}
              : new Object[] {in.getDouble(), in.getDouble()};
      rows.add(new JoinedRow(row, new GenericInternalRow(computed)));
    }
    return rows;
  }
}
