package org.exactoverlay.geotools.internal.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.exactoverlay.internal.spill.ByteSink;
import org.exactoverlay.internal.spill.Codec;
import org.exactoverlay.internal.spill.GeometryCodec;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Attribute values as bytes, each keeping its class. A value of a class that is not known here
 * stays on the heap, and only its number is written.
 */
final class RowCodec implements Codec<@Nullable Object[]> {
  private static final int NULL = 0;
  private static final int LATIN_TEXT = 1;
  private static final int WIDE_TEXT = 2;
  private static final int INTEGER = 3;
  private static final int LONG = 4;
  private static final int DOUBLE = 5;
  private static final int GEOMETRY = 6;
  private static final int BYTES = 7;
  private static final int ON_HEAP = 8;
  private static final int MODELLED_TIME = 9;
  private static final int FIRST_RARE = 10;

  private final GeometryCodec geometries = new GeometryCodec();
  private final TimestampModels times = new TimestampModels();
  private final List<Object> onHeap = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

  @Override
  public void write(@Nullable Object[] row, ByteSink out) {
    out.putInt(row.length);
    for (Object value : row) {
      writeValue(value, out);
    }
  }

  private void writeValue(@Nullable Object value, ByteSink out) {
    if (value == null) {
      out.putByte(NULL);
    } else if (value instanceof String text) {
      writeText(text, out);
    } else if (value instanceof Integer number) {
      out.putByte(INTEGER);
      out.putInt(number);
    } else if (value instanceof Long number) {
      out.putByte(LONG);
      out.putLong(number);
    } else if (value instanceof Double number) {
      out.putByte(DOUBLE);
      out.putDouble(number);
    } else if (value instanceof Geometry geometry && isPlain(geometry)) {
      out.putByte(GEOMETRY);
      geometries.write(geometry, out);
      writeValue(geometry.getUserData(), out);
    } else if (value instanceof byte[] bytes) {
      writeBytes(BYTES, bytes, out);
    } else {
      writeRare(value, out);
    }
  }

  /** GeoTools' curves are subclasses of JTS's types, and would come back as segments. */
  private static boolean isPlain(Geometry geometry) {
    return geometry.getClass().getPackageName().equals(Geometry.class.getPackageName());
  }

  private void writeRare(Object value, ByteSink out) {
    int type = RareValues.typeOf(value);
    if (type >= 0) {
      out.putByte(FIRST_RARE + type);
      writeValue(RareValues.flatten(type, value), out);
      return;
    }
    if (value instanceof Timestamp time && writeModelled(time, out)) {
      return;
    }
    int number = numbers.computeIfAbsent(value, first -> onHeap.size());
    if (number == onHeap.size()) {
      onHeap.add(value);
    }
    out.putByte(ON_HEAP);
    out.putInt(number);
  }

  @SuppressWarnings("JavaUtilDate") // GeoTools' times are of this class.
  private boolean writeModelled(Timestamp time, ByteSink out) {
    int model = times.modelOf(time);
    if (model >= 0) {
      out.putByte(MODELLED_TIME);
      out.putInt(model);
      out.putLong(time.getTime());
      out.putInt(time.getNanos());
    }
    return model >= 0;
  }

  /** Not UTF-8, which loses a lone surrogate. */
  private static void writeText(String text, ByteSink out) {
    boolean latin = true;
    for (int i = 0; latin && i < text.length(); i++) {
      latin = text.charAt(i) <= 0xff;
    }
    if (latin) {
      writeBytes(LATIN_TEXT, text.getBytes(StandardCharsets.ISO_8859_1), out);
    } else {
      byte[] bytes = new byte[Character.BYTES * text.length()];
      ByteBuffer.wrap(bytes).asCharBuffer().put(text);
      writeBytes(WIDE_TEXT, bytes, out);
    }
  }

  private static void writeBytes(int type, byte[] bytes, ByteSink out) {
    out.putByte(type);
    out.putInt(bytes.length);
    out.putBytes(bytes, 0, bytes.length);
  }

  @Override
  public @Nullable Object[] read(ByteBuffer in) {
    @Nullable Object[] row = new Object[in.getInt()];
    for (int i = 0; i < row.length; i++) {
      row[i] = readValue(in);
    }
    return row;
  }

  private @Nullable Object readValue(ByteBuffer in) {
    int type = in.get();
    return switch (type) {
      case NULL -> null;
      case LATIN_TEXT -> new String(readBytes(in), StandardCharsets.ISO_8859_1);
      case WIDE_TEXT -> ByteBuffer.wrap(readBytes(in)).asCharBuffer().toString();
      case INTEGER -> in.getInt();
      case LONG -> in.getLong();
      case DOUBLE -> in.getDouble();
      case GEOMETRY -> {
        Geometry geometry = Objects.requireNonNull(geometries.read(in));
        geometry.setUserData(readValue(in));
        yield geometry;
      }
      case BYTES -> readBytes(in);
      case MODELLED_TIME -> times.copy(in.getInt(), in.getLong(), in.getInt());
      case ON_HEAP -> onHeap.get(in.getInt());
      default -> RareValues.restore(type - FIRST_RARE, Objects.requireNonNull(readValue(in)));
    };
  }

  private static byte[] readBytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  /** With the feature that may come to wrap the row, and its id. */
  @Override
  public long weight(@Nullable Object[] row) {
    long weight = 64 + 4L * row.length;
    for (Object value : row) {
      if (value instanceof String text) {
        weight += 44 + text.length();
      } else if (value instanceof Geometry geometry) {
        weight += GeometryCodec.weight(geometry);
      } else if (value instanceof byte[] bytes) {
        weight += 16 + bytes.length;
      } else if (value != null) {
        weight += 24;
      }
    }
    return weight;
  }
}
