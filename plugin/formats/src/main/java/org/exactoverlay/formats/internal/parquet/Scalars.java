package org.exactoverlay.formats.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Values;
import org.jspecify.annotations.Nullable;

/** Turns the stored values of one column into what they stand for. */
final class Scalars extends PrimitiveConverter {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int MAX_DIGITS = 400;

  private final PrimitiveType type;
  private final @Nullable LogicalTypeAnnotation meaning;
  private final boolean text;
  private final Allowance allowance;
  private final Consumer<Object> sink;

  /** A dictionary's texts, so that rows share them. */
  private Object[] entries = new Object[0];

  Scalars(PrimitiveType type, Allowance allowance, Consumer<Object> sink) {
    this.type = type;
    this.allowance = allowance;
    this.sink = sink;
    meaning = type.getLogicalTypeAnnotation();
    text = isText(meaning);
  }

  private static boolean isText(@Nullable LogicalTypeAnnotation meaning) {
    return meaning instanceof StringLogicalTypeAnnotation
        || meaning instanceof EnumLogicalTypeAnnotation
        || meaning instanceof JsonLogicalTypeAnnotation;
  }

  static FieldType fieldType(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (isText(meaning) || meaning instanceof UUIDLogicalTypeAnnotation) {
      return FieldType.TEXT;
    } else if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal.getScale() == 0 ? FieldType.LONG : FieldType.DOUBLE;
    } else if (meaning instanceof IntLogicalTypeAnnotation whole) {
      int bits = whole.getBitWidth() + (whole.isSigned() ? 0 : 1);
      return bits <= Short.SIZE
          ? FieldType.SHORT
          : bits <= Integer.SIZE ? FieldType.INTEGER : FieldType.LONG;
    } else if (meaning instanceof Float16LogicalTypeAnnotation) {
      return FieldType.FLOAT;
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return FieldType.DATE;
    } else if (meaning instanceof TimeLogicalTypeAnnotation) {
      return FieldType.TIME;
    } else if (meaning instanceof TimestampLogicalTypeAnnotation) {
      return FieldType.DATE_TIME;
    }
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> FieldType.BOOLEAN;
      case INT32 -> FieldType.INTEGER;
      case INT64 -> FieldType.LONG;
      case INT96 -> FieldType.DATE_TIME;
      case FLOAT -> FieldType.FLOAT;
      case DOUBLE -> FieldType.DOUBLE;
      case BINARY, FIXED_LEN_BYTE_ARRAY -> FieldType.BINARY;
    };
  }

  private void add(Object value) {
    allowance.hold(Allowance.VALUE_BYTES);
    sink.accept(value);
  }

  @Override
  public boolean hasDictionarySupport() {
    return text;
  }

  @Override
  public void setDictionary(Dictionary dictionary) {
    entries = new Object[dictionary.getMaxId() + 1];
    Arrays.setAll(entries, id -> dictionary.decodeToBinary(id).toStringUsingUTF8());
  }

  @Override
  public void addValueFromDictionary(int id) {
    add(entries[id]);
  }

  @Override
  public void addBoolean(boolean value) {
    add(value);
  }

  @Override
  public void addFloat(float value) {
    add(value);
  }

  @Override
  public void addDouble(double value) {
    add(value);
  }

  @Override
  public void addInt(int value) {
    add(
        meaning == null
            ? (Object) value
            : whole(isUnsigned() ? Integer.toUnsignedLong(value) : value));
  }

  @Override
  public void addLong(long value) {
    add(isUnsigned() && value < 0 ? new BigInteger(Long.toUnsignedString(value)) : whole(value));
  }

  private boolean isUnsigned() {
    return meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
  }

  private Object whole(long value) {
    if (meaning instanceof DecimalLogicalTypeAnnotation) {
      return decimal(BigInteger.valueOf(value));
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value);
    } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
      return LocalTime.MIDNIGHT.plus(value, unit(time.getUnit()));
    } else if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      OffsetDateTime time =
          Instant.EPOCH.plus(value, unit(stamp.getUnit())).atOffset(ZoneOffset.UTC);
      return stamp.isAdjustedToUTC() ? time : time.toLocalDateTime();
    }
    return value;
  }

  private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
    return ChronoUnit.valueOf(unit.name());
  }

  private Object decimal(BigInteger digits) {
    int scale = meaning instanceof DecimalLogicalTypeAnnotation decimal ? decimal.getScale() : 0;
    if (Math.abs((long) scale) > MAX_DIGITS || digits.bitLength() > 4 * MAX_DIGITS) {
      throw new Allowance.Refusal("a decimal in it has absurdly many digits");
    }
    return Values.narrowed(new BigDecimal(digits, scale));
  }

  /** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. A float holds each. */
  private static float halfFloat(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    if (exponent == 0x1F && fraction != 0) {
      return Float.NaN;
    }
    float size =
        switch (exponent) {
          case 0 -> Math.scalb((float) fraction, -24);
          case 0x1F -> Float.POSITIVE_INFINITY;
          default -> Math.scalb((float) (0x400 | fraction), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  @Override
  public void addBinary(Binary value) {
    allowance.hold(value.length());
    if (text) {
      add(value.toStringUsingUTF8());
    } else if (meaning instanceof DecimalLogicalTypeAnnotation) {
      add(decimal(new BigInteger(value.getBytes())));
    } else if (meaning instanceof Float16LogicalTypeAnnotation) {
      add(halfFloat(value.get2BytesLittleEndian()));
    } else if (meaning instanceof UUIDLogicalTypeAnnotation) {
      ByteBuffer bytes = ByteBuffer.wrap(value.getBytes());
      add(new UUID(bytes.getLong(), bytes.getLong()).toString());
    } else if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
      // Spark's old timestamp: the nanoseconds of the day, and the Julian day.
      ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
      add(
          Instant.EPOCH
              .plusNanos(bytes.getLong())
              .plus(bytes.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS));
    } else {
      add(value.getBytes());
    }
  }
}
