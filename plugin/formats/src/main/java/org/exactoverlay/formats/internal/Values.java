package org.exactoverlay.formats.internal;

import java.math.BigDecimal;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts attribute values to and from text, whatever the locale and the time zone. */
public final class Values {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern TIME = Pattern.compile("\\d\\d:\\d\\d:\\d\\d");
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(Z|[-+]\\d\\d(?::?\\d\\d)?)?");

  private Values() {}

  /** Dates in ISO 8601, and bytes in hexadecimal. */
  public static String text(Object value) {
    if (value instanceof String text) {
      return text;
    } else if (value instanceof Timestamp timestamp) {
      return Moment.text(timestamp);
    } else if (value instanceof byte[] bytes) {
      return HexFormat.of().withUpperCase().formatHex(bytes);
    }
    return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
  }

  /**
   * The date, time or both that the text spells in ISO 8601, or as GDAL's 2024/02/29; else null.
   */
  public static @Nullable Object temporal(String cell) {
    if (cell.length() < 8 || cell.length() > 35 || !Character.isDigit(cell.charAt(0))) {
      return null;
    }
    String text = cell.charAt(4) == '/' ? cell.replace('/', '-') : cell;
    try {
      if (DATE.matcher(text).matches()) {
        return date(LocalDate.parse(text));
      } else if (TIME.matcher(text).matches()) {
        return Time.valueOf(LocalTime.parse(text));
      }
      Matcher parts = DATE_TIME.matcher(text);
      if (!parts.matches()) {
        return null;
      }
      LocalDateTime time = LocalDateTime.parse(parts.group(1) + "T" + parts.group(2));
      return new Moment(time, parts.group(3) == null ? null : ZoneOffset.of(parts.group(3)));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Null for a day that {@code java.sql.Date}'s calendar lacks, such as 10 October 1582. */
  public static @Nullable Object date(LocalDate day) {
    java.sql.Date date = java.sql.Date.valueOf(day);
    return date.toLocalDate().equals(day) ? date : null;
  }

  /** A Long or a Double where one is the same number. */
  public static Object narrowed(BigDecimal number) {
    double real = number.doubleValue();
    if (BigDecimal.valueOf(number.longValue()).compareTo(number) == 0) {
      return number.longValue();
    }
    return Double.isFinite(real) && BigDecimal.valueOf(real).compareTo(number) == 0
        ? (Object) real
        : number;
  }

  /** The value as the type's own class; null if that would change it. */
  static @Nullable Object as(FieldType type, Object value) {
    if (type.binding().isInstance(value)) {
      return value;
    } else if (type == FieldType.TEXT) {
      return text(value);
    } else if (value instanceof String text) {
      Object parsed = temporal(text);
      return parsed == null ? null : as(type, parsed);
    } else if (value instanceof Double || value instanceof Float) {
      double real = ((Number) value).doubleValue();
      return type == FieldType.DOUBLE
          ? (Object) real
          : type == FieldType.FLOAT && (float) real == real ? (Object) (float) real : null;
    } else if (value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte) {
      return whole(type, ((Number) value).longValue());
    }
    return switch (type) {
      case DATE -> value instanceof LocalDate day ? date(day) : null;
      case TIME ->
          value instanceof LocalTime time && time.equals(time.withNano(0))
              ? Time.valueOf(time)
              : null;
      case DATE_TIME -> timestamp(value);
      default -> null;
    };
  }

  private static @Nullable Object whole(FieldType type, long n) {
    return switch (type) {
      case BOOLEAN -> n == 0 || n == 1 ? (Object) (n == 1) : null;
      case SHORT -> n == (short) n ? (Object) (short) n : null;
      case INTEGER -> n == (int) n ? (Object) (int) n : null;
      case LONG -> (Object) n;
      case DOUBLE -> n != Long.MAX_VALUE && (long) (double) n == n ? (Object) (double) n : null;
      default -> null;
    };
  }

  @SuppressWarnings("JavaUtilDate") // GeoTools' stores hand these out.
  private static @Nullable Timestamp timestamp(Object value) {
    if (value instanceof java.sql.Date day) {
      return new Moment(day.toLocalDate().atStartOfDay(), null);
    } else if (value instanceof java.util.Date date && !(value instanceof Time)) {
      return new Timestamp(date.getTime());
    } else if (value instanceof Instant instant) {
      return Timestamp.from(instant);
    } else if (value instanceof LocalDateTime time) {
      return new Moment(time, null);
    } else if (value instanceof OffsetDateTime time) {
      return new Moment(time.toLocalDateTime(), time.getOffset());
    }
    return value instanceof ZonedDateTime time
        ? new Moment(time.toLocalDateTime(), time.getOffset())
        : null;
  }
}
