package org.exactoverlay.internal.pipeline.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/**
 * Attribute values as bytes, for one process, each keeping its class. What has no encoding stays on
 * the heap, and only its number is written. One thread writes; after that, any may read.
 */
public final class ValueCodec {
  static final int NULL = 0;

  private static final int TEXT = 1;
  private static final int CHARS = 2;
  private static final int INTEGER = 3;
  private static final int LONG = 4;
  private static final int DOUBLE = 5;
  private static final int BYTES = 6;
  private static final int RARE = 7;
  // From here on, a cell means something only to the codec that wrote it.
  private static final int GEOMETRY = 8;
  private static final int MODELLED_TIME = 9;
  private static final int ON_HEAP = 10;

  private final List<Object> onHeap = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final List<GeometryFactory> factories = new ArrayList<>();
  private @Nullable TimestampModels times;

  /** Whether any codec can read the cell that begins with this byte. */
  static boolean isPortable(int tag) {
    return tag < GEOMETRY;
  }

  public void write(@Nullable Object value, ByteSink out) {
    if (value == null) {
      out.putByte(NULL);
    } else if (value instanceof String text) {
      writeText(text, out);
    } else if (value instanceof Integer number) {
      tagged(INTEGER, out).putInt(number);
    } else if (value instanceof Long number) {
      tagged(LONG, out).putLong(number);
    } else if (value instanceof Double number) {
      tagged(DOUBLE, out).putDouble(number);
    } else if (value instanceof byte[] bytes) {
      writeBytes(BYTES, bytes, out);
    } else if (value instanceof Geometry geometry && isPlain(geometry)) {
      tagged(GEOMETRY, out).putInt(numberOf(geometry.getFactory()));
      out.putInt(geometry.getSRID());
      Wkb.write(geometry, out);
      write(geometry.getUserData(), out);
    } else {
      writeRare(value, out);
    }
  }

  private static ByteSink tagged(int tag, ByteSink out) {
    out.putByte(tag);
    return out;
  }

  private static void writeBytes(int tag, byte[] bytes, ByteSink out) {
    tagged(tag, out).putInt(bytes.length);
    out.putBytes(bytes, 0, bytes.length);
  }

  static void writeUtf8(byte[] text, ByteSink out) {
    writeBytes(TEXT, text, out);
  }

  /** UTF-8 would lose half a surrogate pair, which JSON's escapes can spell. */
  private static void writeText(String text, ByteSink out) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        byte[] bytes = new byte[Character.BYTES * text.length()];
        ByteBuffer.wrap(bytes).asCharBuffer().put(text);
        writeBytes(CHARS, bytes, out);
        return;
      }
    }
    writeUtf8(text.getBytes(UTF_8), out);
  }

  /**
   * GeoTools' curves are subclasses of JTS's types, and like a ring they would come back as lines.
   */
  private static boolean isPlain(Geometry geometry) {
    return geometry.getClass().getPackageName().equals(Geometry.class.getPackageName())
        && !(geometry instanceof LinearRing);
  }

  /** Many readers make a factory for each geometry, so those that work alike count as one. */
  private int numberOf(GeometryFactory factory) {
    for (int i = 0; i < factories.size(); i++) {
      GeometryFactory known = factories.get(i);
      if (known.getSRID() == factory.getSRID()
          && known.getPrecisionModel().equals(factory.getPrecisionModel())
          && known.getCoordinateSequenceFactory().getClass()
              == factory.getCoordinateSequenceFactory().getClass()) {
        return i;
      }
    }
    factories.add(factory);
    return factories.size() - 1;
  }

  private void writeRare(Object value, ByteSink out) {
    int type = RareValues.typeOf(value);
    if (type >= 0) {
      tagged(RARE, out).putByte(type);
      write(RareValues.flatten(type, value), out);
    } else if (!(value instanceof Timestamp time && writeModelled(time, out))) {
      int number = numbers.computeIfAbsent(value, first -> onHeap.size());
      if (number == onHeap.size()) {
        onHeap.add(value);
      }
      tagged(ON_HEAP, out).putInt(number);
    }
  }

  @SuppressWarnings("JavaUtilDate") // GeoTools' times are of this class.
  private boolean writeModelled(Timestamp time, ByteSink out) {
    times = times == null ? new TimestampModels() : times;
    int model = times.modelOf(time);
    if (model >= 0) {
      tagged(MODELLED_TIME, out).putInt(model);
      out.putLong(time.getTime());
      out.putInt(time.getNanos());
    }
    return model >= 0;
  }

  /** The buffer wraps an array. */
  public @Nullable Object read(ByteBuffer in) {
    return switch (in.get()) {
      case NULL -> null;
      case TEXT -> text(in);
      case CHARS -> ByteBuffer.wrap(bytes(in)).asCharBuffer().toString();
      case INTEGER -> in.getInt();
      case LONG -> in.getLong();
      case DOUBLE -> in.getDouble();
      case BYTES -> bytes(in);
      case RARE -> RareValues.restore(in.get(), Objects.requireNonNull(read(in)));
      case GEOMETRY -> geometry(in);
      case MODELLED_TIME ->
          Objects.requireNonNull(times).copy(in.getInt(), in.getLong(), in.getInt());
      default -> onHeap.get(in.getInt());
    };
  }

  private static String text(ByteBuffer in) {
    int length = in.getInt();
    int start = in.position();
    in.position(start + length);
    return new String(in.array(), in.arrayOffset() + start, length, UTF_8);
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  private Geometry geometry(ByteBuffer in) {
    Geometry model = factories.get(in.getInt()).createGeometryCollection();
    model.setSRID(in.getInt());
    Geometry geometry = Wkb.read(in, new GeometryMaker(model));
    geometry.setUserData(read(in));
    return geometry;
  }
}
