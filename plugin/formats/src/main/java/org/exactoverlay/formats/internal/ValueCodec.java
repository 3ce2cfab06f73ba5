package org.exactoverlay.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.exactoverlay.internal.spill.ByteSink;
import org.jspecify.annotations.Nullable;

/** Attribute values as bytes, for one process. A class that no format knows comes back as text. */
public final class ValueCodec {
  private static final int NULL = 0;
  private static final int TEXT = 1;
  private static final int CHARS = 2;
  private static final int BINARY = 3;
  private static final int BOOLEAN = 4;
  private static final int BYTE = 5;
  private static final int SHORT = 6;
  private static final int INTEGER = 7;
  private static final int LONG = 8;
  private static final int FLOAT = 9;
  private static final int DOUBLE = 10;
  private static final int TIMESTAMP = 11;
  private static final int MOMENT = 12;
  private static final int DATE = 13;
  private static final int TIME = 14;
  private static final int OLD_DATE = 15;
  private static final int FIRST_SPELT = 16;

  private static final int NO_OFFSET = Integer.MIN_VALUE;

  /** A class whose {@code toString} loses nothing. */
  private record Spelt(Class<?> type, Function<String, Object> parser) {}

  /** Apart, so that only a layer that has such values loads their classes. */
  private static final class Rare {
    static final List<Spelt> CLASSES =
        List.of(
            new Spelt(LocalDate.class, LocalDate::parse),
            new Spelt(LocalTime.class, LocalTime::parse),
            new Spelt(LocalDateTime.class, LocalDateTime::parse),
            new Spelt(OffsetDateTime.class, OffsetDateTime::parse),
            new Spelt(ZonedDateTime.class, ZonedDateTime::parse),
            new Spelt(Instant.class, Instant::parse),
            new Spelt(BigInteger.class, BigInteger::new),
            new Spelt(BigDecimal.class, BigDecimal::new));
  }

  private ValueCodec() {}

  /** About how many bytes of heap a value takes, with its reference. */
  static long weight(@Nullable Object value) {
    if (value instanceof String text) {
      return 48 + 2L * text.length();
    }
    return value == null ? 4 : value instanceof byte[] bytes ? 24L + bytes.length : 28;
  }

  public static void write(@Nullable Object value, ByteSink out) {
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
    } else if (value instanceof Float number) {
      tagged(FLOAT, out).putInt(Float.floatToRawIntBits(number));
    } else if (value instanceof Short number) {
      tagged(SHORT, out).putInt(number);
    } else if (value instanceof Byte number) {
      tagged(BYTE, out).putByte(number);
    } else if (value instanceof Boolean truth) {
      tagged(BOOLEAN, out).putByte(truth ? 1 : 0);
    } else if (value instanceof byte[] bytes) {
      writeBytes(bytes, tagged(BINARY, out));
    } else if (value instanceof java.util.Date date) {
      writeDate(date, out);
    } else {
      writeRare(value, out);
    }
  }

  private static ByteSink tagged(int tag, ByteSink out) {
    out.putByte(tag);
    return out;
  }

  private static void writeBytes(byte[] bytes, ByteSink out) {
    out.putInt(bytes.length);
    out.putBytes(bytes, 0, bytes.length);
  }

  /** UTF-8 would lose half a surrogate pair, which JSON's escapes can spell. */
  private static void writeText(String text, ByteSink out) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        ByteBuffer chars = ByteBuffer.allocate(Character.BYTES * text.length());
        chars.asCharBuffer().put(text);
        writeBytes(chars.array(), tagged(CHARS, out));
        return;
      }
    }
    writeBytes(text.getBytes(UTF_8), tagged(TEXT, out));
  }

  @SuppressWarnings("JavaUtilDate") // GeoTools' stores hand these out.
  private static void writeDate(java.util.Date date, ByteSink out) {
    if (date instanceof Timestamp time) {
      ZoneOffset offset = Moment.offset(time);
      tagged(time instanceof Moment ? MOMENT : TIMESTAMP, out)
          .putLong(Math.floorDiv(time.getTime(), 1000));
      out.putInt(time.getNanos());
      out.putInt(offset == null ? NO_OFFSET : offset.getTotalSeconds());
    } else {
      tagged(date instanceof java.sql.Date ? DATE : date instanceof Time ? TIME : OLD_DATE, out)
          .putLong(date.getTime());
    }
  }

  private static void writeRare(Object value, ByteSink out) {
    for (int i = 0; i < Rare.CLASSES.size(); i++) {
      if (Rare.CLASSES.get(i).type.isInstance(value)) {
        writeBytes(value.toString().getBytes(UTF_8), tagged(FIRST_SPELT + i, out));
        return;
      }
    }
    writeText(Values.text(value), out);
  }

  @SuppressWarnings("JavaUtilDate") // As it came.
  public static @Nullable Object read(ByteBuffer in) {
    int tag = in.get();
    return switch (tag) {
      case NULL -> null;
      case TEXT -> new String(bytes(in), UTF_8);
      case CHARS -> ByteBuffer.wrap(bytes(in)).asCharBuffer().toString();
      case BINARY -> bytes(in);
      case BOOLEAN -> in.get() != 0;
      case BYTE -> in.get();
      case SHORT -> (short) in.getInt();
      case INTEGER -> in.getInt();
      case LONG -> in.getLong();
      case FLOAT -> in.getFloat();
      case DOUBLE -> in.getDouble();
      case TIMESTAMP, MOMENT -> timestamp(tag, in);
      case DATE -> new java.sql.Date(in.getLong());
      case TIME -> new Time(in.getLong());
      case OLD_DATE -> new java.util.Date(in.getLong());
      default -> Rare.CLASSES.get(tag - FIRST_SPELT).parser.apply(new String(bytes(in), UTF_8));
    };
  }

  /** For a value that was written as a string. */
  public static String readText(ByteBuffer in) {
    return (String) Objects.requireNonNull(read(in));
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  private static Timestamp timestamp(int tag, ByteBuffer in) {
    Instant instant = Instant.ofEpochSecond(in.getLong(), in.getInt());
    int seconds = in.getInt();
    ZoneOffset offset = seconds == NO_OFFSET ? null : ZoneOffset.ofTotalSeconds(seconds);
    return tag == TIMESTAMP
        ? Timestamp.from(instant)
        : new Moment(
            LocalDateTime.ofInstant(instant, offset == null ? ZoneOffset.UTC : offset), offset);
  }
}
