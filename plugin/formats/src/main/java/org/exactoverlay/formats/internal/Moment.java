package org.exactoverlay.formats.internal;

import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import org.exactoverlay.internal.pipeline.table.TimestampModels;
import org.jspecify.annotations.Nullable;

/**
 * A timestamp that remembers its offset, or that it had none, so that it is written as it was read.
 * One without an offset stands for that time in UTC.
 */
public final class Moment extends Timestamp implements TimestampModels.Keyed {
  private static final long serialVersionUID = 1;

  private final @Nullable ZoneOffset offset;

  Moment(LocalDateTime time, @Nullable ZoneOffset offset) {
    super(1000 * time.toEpochSecond(offset == null ? ZoneOffset.UTC : offset));
    setNanos(time.get(java.time.temporal.ChronoField.NANO_OF_SECOND));
    this.offset = offset;
  }

  @Override
  public Object modelKey() {
    return Optional.ofNullable(offset);
  }

  /** Null if the timestamp has none. One that was not read from a file is in UTC. */
  public static @Nullable ZoneOffset offset(Timestamp timestamp) {
    return timestamp instanceof Moment moment ? moment.offset : ZoneOffset.UTC;
  }

  /** ISO 8601, with milliseconds at least, as GeoPackage requires. */
  static String text(Timestamp timestamp) {
    ZoneOffset offset = offset(timestamp);
    LocalDateTime time =
        LocalDateTime.ofInstant(timestamp.toInstant(), offset == null ? ZoneOffset.UTC : offset);
    String rest = time.getNano() > 0 ? "" : time.getSecond() > 0 ? ".000" : ":00.000";
    return time + rest + (offset == null ? "" : offset.getId());
  }
}
