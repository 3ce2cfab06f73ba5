package org.exactoverlay.internal.pipeline.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Timestamps of a subclass, such as those from files, which remember their offset. All that differ
 * only in their time are copies of one model, and only the models stay on the heap.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools' times are of this class.
public final class TimestampModels {
  /** A subclass that says what it has beside its time, which spares serialising it. */
  public interface Keyed {
    Object modelKey();
  }

  private final List<Timestamp> models = new ArrayList<>();
  // By key, or by serial form, which is all that shows of another subclass's own fields.
  private final Map<Object, Integer> numbers = new HashMap<>();

  /** The number of the value's model, or -1 if it has no serial form. */
  int modelOf(Timestamp value) {
    Object key = value instanceof Keyed keyed ? keyed.modelKey() : serialForm(value);
    if (key == null) {
      return -1;
    }
    int number = numbers.computeIfAbsent(key, first -> models.size());
    if (number == models.size()) {
      models.add((Timestamp) value.clone());
    }
    return number;
  }

  private static @Nullable ByteBuffer serialForm(Timestamp value) {
    Timestamp model = (Timestamp) value.clone();
    model.setTime(0);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(model);
    } catch (IOException e) {
      return null;
    }
    return ByteBuffer.wrap(bytes.toByteArray());
  }

  Timestamp copy(int model, long millis, int nanos) {
    Timestamp value = (Timestamp) models.get(model).clone();
    value.setTime(millis);
    value.setNanos(nanos);
    return value;
  }
}
