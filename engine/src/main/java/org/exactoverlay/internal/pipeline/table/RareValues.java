package org.exactoverlay.internal.pipeline.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** The less usual classes of attribute value, each as an equal long or text. */
@SuppressWarnings("JavaUtilDate") // GeoTools' times are of these classes.
final class RareValues {
  private record Form<T>(Class<T> type, Function<T, Object> flatten, Function<Object, T> restore) {}

  private static final long NANOS_IN_MILLI = 1_000_000;

  private static final List<Form<?>> FORMS =
      List.of(
          asLong(Boolean.class, on -> on ? 1 : 0, bits -> bits != 0),
          asLong(Byte.class, Byte::longValue, bits -> (byte) bits),
          asLong(Short.class, Short::longValue, bits -> (short) bits),
          asLong(Character.class, letter -> letter, bits -> (char) bits),
          asLong(Float.class, Float::floatToRawIntBits, bits -> Float.intBitsToFloat((int) bits)),
          asLong(Date.class, Date::getTime, Date::new),
          asLong(java.sql.Date.class, Date::getTime, java.sql.Date::new),
          asLong(java.sql.Time.class, Date::getTime, java.sql.Time::new),
          new Form<>(java.sql.Timestamp.class, RareValues::ofTimestamp, RareValues::timestamp),
          asText(BigDecimal.class, BigDecimal::new),
          asText(BigInteger.class, BigInteger::new),
          asText(UUID.class, UUID::fromString),
          asText(Instant.class, Instant::parse),
          asText(LocalDate.class, LocalDate::parse),
          asText(LocalTime.class, LocalTime::parse),
          asText(LocalDateTime.class, LocalDateTime::parse),
          asText(OffsetDateTime.class, OffsetDateTime::parse),
          asText(ZonedDateTime.class, ZonedDateTime::parse));

  private RareValues() {}

  /** The number of the value's exact class, or -1 if it has none. */
  static int typeOf(Object value) {
    for (int type = 0; type < FORMS.size(); type++) {
      if (FORMS.get(type).type == value.getClass()) {
        return type;
      }
    }
    return -1;
  }

  static Object flatten(int type, Object value) {
    return flatten(FORMS.get(type), value);
  }

  private static <T> Object flatten(Form<T> form, Object value) {
    return form.flatten.apply(form.type.cast(value));
  }

  static Object restore(int type, Object flat) {
    return FORMS.get(type).restore.apply(flat);
  }

  private static <T> Form<T> asLong(Class<T> type, ToLongFunction<T> bits, LongFunction<T> value) {
    return new Form<>(type, bits::applyAsLong, flat -> value.apply((Long) flat));
  }

  private static <T> Form<T> asText(Class<T> type, Function<String, T> parse) {
    return new Form<>(type, Object::toString, flat -> parse.apply((String) flat));
  }

  private static Object ofTimestamp(java.sql.Timestamp time) {
    if (time.getNanos() % NANOS_IN_MILLI == 0) {
      return time.getTime();
    }
    return time.toInstant().toString();
  }

  private static java.sql.Timestamp timestamp(Object flat) {
    return flat instanceof Long millis
        ? new java.sql.Timestamp(millis)
        : java.sql.Timestamp.from(Instant.parse((String) flat));
  }
}
