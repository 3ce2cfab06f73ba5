package org.exactoverlay.formats.internal.parquet;

import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;

/**
 * Tells which columns may hold a value that their field's type cannot: a long decimal, an unsigned
 * long, a fraction of a second, or a day that Java's calendar lacks.
 */
final class Misfits {
  /** A double gives back any decimal of so many digits. */
  private static final int SAFE_DIGITS = 15;

  private static final BigInteger SAFE_BOUND = BigInteger.TEN.pow(SAFE_DIGITS);
  private static final BigInteger FIRST_SAFE_DAY = day(1583);
  private static final BigInteger LAST_SAFE_DAY = day(10_000);

  private Misfits() {}

  private static BigInteger day(int year) {
    return BigInteger.valueOf(LocalDate.of(year, 1, 1).toEpochDay());
  }

  static boolean arePossible(Type column) {
    if (!column.isPrimitive() || column.isRepetition(Type.Repetition.REPEATED)) {
      return false;
    }
    LogicalTypeAnnotation meaning = column.getLogicalTypeAnnotation();
    return meaning instanceof DateLogicalTypeAnnotation
        || meaning instanceof TimeLogicalTypeAnnotation
        || (meaning instanceof DecimalLogicalTypeAnnotation decimal
            && decimal.getPrecision() > SAFE_DIGITS)
        || (meaning instanceof IntLogicalTypeAnnotation whole
            && !whole.isSigned()
            && whole.getBitWidth() == Long.SIZE);
  }

  /** False where the group's statistics show that every value fits. */
  static boolean arePossible(Type column, BlockMetaData group) {
    LogicalTypeAnnotation meaning = column.getLogicalTypeAnnotation();
    Statistics<?> statistics =
        GeometryColumn.chunk(group, List.of(column.getName()))
            .map(ColumnChunkMetaData::getStatistics)
            .orElse(null);
    if (statistics == null
        || !statistics.hasNonNullValue()
        || meaning instanceof TimeLogicalTypeAnnotation) {
      return true;
    }
    BigInteger least = stored(statistics.genericGetMin());
    BigInteger most = stored(statistics.genericGetMax());
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return least.compareTo(FIRST_SAFE_DAY) < 0 || most.compareTo(LAST_SAFE_DAY) > 0;
    } else if (meaning instanceof IntLogicalTypeAnnotation) {
      return least.signum() < 0 || most.signum() < 0;
    }
    return least.abs().max(most.abs()).compareTo(SAFE_BOUND) >= 0;
  }

  private static BigInteger stored(Object value) {
    return value instanceof Binary bytes
        ? new BigInteger(bytes.getBytes())
        : BigInteger.valueOf(((Number) value).longValue());
  }
}
