package org.exactoverlay.internal.pipeline.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing array of bytes, with numbers in little-endian order. */
public final class ByteSink {
  private byte[] bytes = new byte[64];
  private int size;

  /** For reading what a sink wrote. */
  public static ByteBuffer source(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public void putByte(int value) {
    int at = grow(1);
    bytes[at] = (byte) value;
  }

  void putChar(int value) {
    int at = grow(Character.BYTES);
    bytes[at] = (byte) value;
    bytes[at + 1] = (byte) (value >> 8);
  }

  public void putInt(int value) {
    setInt(grow(Integer.BYTES), value);
  }

  public void putLong(long value) {
    putInt((int) value);
    putInt((int) (value >> Integer.SIZE));
  }

  public void putDouble(double value) {
    putLong(Double.doubleToRawLongBits(value));
  }

  public void putDoubles(double[] values, int from, int to) {
    append(Math.multiplyExact(Double.BYTES, to - from))
        .asDoubleBuffer()
        .put(values, from, to - from);
  }

  /** Reads what {@link #putDoubles} wrote. */
  public static double[] doubles(ByteBuffer in, int count) {
    double[] values = new double[count];
    in.asDoubleBuffer().get(values);
    in.position(in.position() + Double.BYTES * count);
    return values;
  }

  public void putBytes(byte[] more, int from, int to) {
    int at = grow(to - from);
    System.arraycopy(more, from, bytes, at, to - from);
  }

  /** Adds so many bytes, which the caller fills through a buffer over the whole array. */
  ByteBuffer append(int count) {
    int at = grow(count);
    return source(bytes).position(at);
  }

  /** Replaces an int that was put at this size. */
  public void setInt(int at, int value) {
    bytes[at] = (byte) value;
    bytes[at + 1] = (byte) (value >> 8);
    bytes[at + 2] = (byte) (value >> 16);
    bytes[at + 3] = (byte) (value >> 24);
  }

  public int size() {
    return size;
  }

  /** Keeps the first so many bytes. */
  public void truncate(int length) {
    size = length;
  }

  /** Its first {@link #size} bytes count, until the next change. */
  public byte[] array() {
    return bytes;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  /** Returns where the new bytes begin. */
  private int grow(int more) {
    int at = size;
    if (more > bytes.length - at) {
      bytes = Arrays.copyOf(bytes, Math.addExact(at, Math.max(more, at / 2)));
    }
    size = at + more;
    return at;
  }
}
