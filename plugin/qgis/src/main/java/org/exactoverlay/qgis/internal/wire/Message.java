package org.exactoverlay.qgis.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A kind, and named values: UTF-8 text, or arrays in this machine's byte order. */
public final class Message {
  private static final String KIND = "message";

  final Map<String, byte[]> values = new LinkedHashMap<>();

  Message() {}

  public static Message of(String kind) {
    return new Message().with(KIND, kind);
  }

  public String kind() {
    return text(KIND);
  }

  public Message with(String name, byte[] bytes) {
    values.put(name, bytes);
    return this;
  }

  public Message with(String name, String text) {
    return with(name, text.getBytes(UTF_8));
  }

  public Message with(String name, int... numbers) {
    byte[] bytes = new byte[Integer.BYTES * numbers.length];
    buffer(bytes).asIntBuffer().put(numbers);
    return with(name, bytes);
  }

  public Message with(String name, double... numbers) {
    byte[] bytes = new byte[Double.BYTES * numbers.length];
    buffer(bytes).asDoubleBuffer().put(numbers);
    return with(name, bytes);
  }

  /** The lists end to end, and under the name with "Ends" after it, where each one ends. */
  public Message withLists(String name, List<List<Integer>> lists) {
    int[] ends = lists.stream().mapToInt(List::size).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    return with(name + "Ends", ends)
        .with(name, lists.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray());
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public byte[] bytes(String name) {
    byte[] bytes = values.get(name);
    if (bytes == null) {
      throw new IllegalStateException("The plugin sent no " + name + " among " + values.keySet());
    }
    return bytes;
  }

  public String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  public int[] ints(String name) {
    int[] numbers = new int[bytes(name).length / Integer.BYTES];
    buffer(bytes(name)).asIntBuffer().get(numbers);
    return numbers;
  }

  public double[] doubles(String name) {
    double[] numbers = new double[bytes(name).length / Double.BYTES];
    buffer(bytes(name)).asDoubleBuffer().get(numbers);
    return numbers;
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }
}
