package org.exactoverlay.spark.internal.task;

import java.nio.ByteBuffer;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.apache.spark.unsafe.Platform;
import org.exactoverlay.internal.pipeline.table.ByteSink;

/** Arrays of bytes within records. */
public final class Bytes {
  private Bytes() {}

  public static void put(ByteSink out, byte[] bytes) {
    out.putInt(bytes.length);
    out.putBytes(bytes, 0, bytes.length);
  }

  public static byte[] get(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  /** It is not negative. */
  public static long hash(byte[] bytes, long seed) {
    return XXH64.hashUnsafeBytes(bytes, Platform.BYTE_ARRAY_OFFSET, bytes.length, seed) >>> 1;
  }

  /** The row that the bytes begin with, in Spark's own layout. */
  public static UnsafeRow row(byte[] bytes, int fields) {
    UnsafeRow row = new UnsafeRow(fields);
    row.pointTo(bytes, bytes.length);
    return row;
  }
}
