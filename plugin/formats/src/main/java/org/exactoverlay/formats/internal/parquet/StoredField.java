package org.exactoverlay.formats.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Moment;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Values;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;

/** A field's Parquet type, and how a value is put in it. */
record StoredField(Type type, BiConsumer<RecordConsumer, Object> adder) {
  static StoredField of(Layer layer, int column, Warnings warnings) {
    String name = layer.fields().get(column).name();
    return switch (layer.fields().get(column).type()) {
      case BOOLEAN ->
          of(name, PrimitiveTypeName.BOOLEAN, null, (out, v) -> out.addBoolean((Boolean) v));
      case SHORT ->
          of(
              name,
              PrimitiveTypeName.INT32,
              LogicalTypeAnnotation.intType(16, true),
              (out, v) -> out.addInteger((Short) v));
      case INTEGER ->
          of(name, PrimitiveTypeName.INT32, null, (out, v) -> out.addInteger((Integer) v));
      case LONG -> of(name, PrimitiveTypeName.INT64, null, (out, v) -> out.addLong((Long) v));
      case FLOAT -> of(name, PrimitiveTypeName.FLOAT, null, (out, v) -> out.addFloat((Float) v));
      case DOUBLE ->
          of(name, PrimitiveTypeName.DOUBLE, null, (out, v) -> out.addDouble((Double) v));
      case TEXT -> text(name);
      case BINARY ->
          of(
              name,
              PrimitiveTypeName.BINARY,
              null,
              (out, v) -> out.addBinary(Binary.fromConstantByteArray((byte[]) v)));
      case DATE ->
          of(
              name,
              PrimitiveTypeName.INT32,
              LogicalTypeAnnotation.dateType(),
              (out, v) -> out.addInteger((int) ((java.sql.Date) v).toLocalDate().toEpochDay()));
      case TIME ->
          of(
              name,
              PrimitiveTypeName.INT32,
              LogicalTypeAnnotation.timeType(false, TimeUnit.MILLIS),
              (out, v) -> out.addInteger(1000 * ((Time) v).toLocalTime().toSecondOfDay()));
      case DATE_TIME ->
          timestamps(name, () -> layer.rows().values(column).map(Timestamp.class::cast), warnings);
    };
  }

  private static StoredField of(
      String name,
      PrimitiveTypeName stored,
      @Nullable LogicalTypeAnnotation meaning,
      BiConsumer<RecordConsumer, Object> adder) {
    return new StoredField(Types.optional(stored).as(meaning).named(name), adder);
  }

  private static StoredField text(String name) {
    return of(
        name,
        PrimitiveTypeName.BINARY,
        LogicalTypeAnnotation.stringType(),
        (out, v) -> out.addBinary(Binary.fromConstantByteArray(Values.text(v).getBytes(UTF_8))));
  }

  /** A column holds either instants or local times, to the microsecond for most readers. */
  private static StoredField timestamps(
      String name, Supplier<Stream<Timestamp>> values, Warnings warnings) {
    List<@Nullable ZoneOffset> offsets = values.get().map(Moment::offset).distinct().toList();
    boolean local = offsets.contains(null);
    if ((local && offsets.size() > 1)
        || values
            .get()
            .anyMatch(time -> time.toInstant().get(ChronoField.NANO_OF_SECOND) % 1000 != 0)) {
      warnings.add(
          "field "
              + Problems.quote(name)
              + " is written as text, because its times have nanoseconds or only some have an offset");
      return text(name);
    } else if (!local && offsets.stream().anyMatch(offset -> !ZoneOffset.UTC.equals(offset))) {
      warnings.add(
          "field " + Problems.quote(name) + " is written in UTC, because Parquet keeps no offsets");
    }
    return of(
        name,
        PrimitiveTypeName.INT64,
        LogicalTypeAnnotation.timestampType(!local, TimeUnit.MICROS),
        (out, v) -> {
          Instant instant = ((Timestamp) v).toInstant();
          out.addLong(
              Math.multiplyExact(instant.getEpochSecond(), 1_000_000L) + instant.getNano() / 1000);
        });
  }
}
