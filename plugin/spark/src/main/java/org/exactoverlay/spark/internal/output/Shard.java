package org.exactoverlay.spark.internal.output;

import java.nio.ByteBuffer;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.tile.Fragment;
import org.exactoverlay.spark.internal.task.Bytes;

/**
 * A fragment, with the cargo of each feature that names it.
 *
 * @param cargos by layer; empty for one that the row lacks
 */
public record Shard(Fragment fragment, byte[][] cargos) {
  public long[] row() {
    return fragment.row();
  }

  public boolean has(int layer) {
    return row()[layer] != Piece.NONE;
  }

  public byte[] toBytes() {
    ByteSink out = new ByteSink();
    out.putByte(cargos.length);
    for (int layer = 0; layer < cargos.length; layer++) {
      out.putLong(row()[layer]);
      Bytes.put(out, cargos[layer]);
    }
    fragment.write(out);
    return out.toArray();
  }

  public static Shard read(byte[] bytes) {
    ByteBuffer in = ByteSink.source(bytes);
    long[] row = new long[in.get()];
    byte[][] cargos = new byte[row.length][];
    for (int layer = 0; layer < row.length; layer++) {
      row[layer] = in.getLong();
      cargos[layer] = Bytes.get(in);
    }
    return new Shard(Fragment.read(row, in), cargos);
  }
}
