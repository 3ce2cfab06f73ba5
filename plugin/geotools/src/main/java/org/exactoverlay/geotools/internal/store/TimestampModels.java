package org.exactoverlay.geotools.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Timestamps of a subclass, such as those from files, which remember their offset. All that differ
 * only in their time are copies of one model, and only the models stay on the heap.
 */
@SuppressWarnings("JavaUtilDate") // GeoTools' times are of this class.
final class TimestampModels {
  private final List<Timestamp> models = new ArrayList<>();
  // By serial form, which is all that shows of a subclass's own fields.
  private final Map<ByteBuffer, Integer> numbers = new HashMap<>();

  /** The number of the value's model, or -1 if it has no serial form. */
  int modelOf(Timestamp value) {
    Timestamp model = (Timestamp) value.clone();
    model.setTime(0);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(model);
    } catch (IOException e) {
      return -1;
    }
    int number =
        numbers.computeIfAbsent(ByteBuffer.wrap(bytes.toByteArray()), first -> models.size());
    if (number == models.size()) {
      models.add(model);
    }
    return number;
  }

  Timestamp copy(int model, long millis, int nanos) {
    Timestamp value = (Timestamp) models.get(model).clone();
    value.setTime(millis);
    value.setNanos(nanos);
    return value;
  }
}
