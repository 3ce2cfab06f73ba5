package org.exactoverlay.internal.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing array of bytes, with numbers in little-endian order. */
public final class ByteSink {
  private ByteBuffer buffer = source(new byte[64]);

  /** For reading what a sink wrote. */
  public static ByteBuffer source(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public void putByte(int value) {
    room(1).put((byte) value);
  }

  public void putInt(int value) {
    room(Integer.BYTES).putInt(value);
  }

  public void putLong(long value) {
    room(Long.BYTES).putLong(value);
  }

  public void putDouble(double value) {
    room(Double.BYTES).putDouble(value);
  }

  public void putDoubles(double[] values, int from, int to) {
    putDoubles(values, from, to, room(Math.multiplyExact(Double.BYTES, to - from)));
  }

  static void putDoubles(double[] values, int from, int to, ByteBuffer out) {
    out.asDoubleBuffer().put(values, from, to - from);
    out.position(out.position() + Double.BYTES * (to - from));
  }

  /** Reads what {@link #putDoubles} wrote. */
  public static double[] doubles(ByteBuffer in, int count) {
    double[] values = new double[count];
    in.asDoubleBuffer().get(values);
    in.position(in.position() + Double.BYTES * count);
    return values;
  }

  void putChar(int value) {
    room(Character.BYTES).putChar((char) value);
  }

  public void putBytes(byte[] bytes, int from, int to) {
    room(to - from).put(bytes, from, to - from);
  }

  /** Replaces an int that was put at this size. */
  public void setInt(int at, int value) {
    buffer.putInt(at, value);
  }

  public int size() {
    return buffer.position();
  }

  /** Keeps the first so many bytes. */
  public void truncate(int size) {
    buffer.position(size);
  }

  /** Its first {@link #size} bytes count, until the next change. */
  @SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
  public byte[] array() {
    return buffer.array();
  }

  public byte[] toArray() {
    return Arrays.copyOf(array(), size());
  }

  /** The buffer, at its end, with room for so many more bytes. */
  ByteBuffer room(int more) {
    if (more > buffer.remaining()) {
      int size = size();
      buffer = source(Arrays.copyOf(array(), Math.addExact(size, Math.max(more, size / 2))));
      buffer.position(size);
    }
    return buffer;
  }
}
