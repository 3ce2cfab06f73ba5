package org.exactoverlay.internal.pipeline.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ValueCodecTest {
  private static final class Zoned extends Timestamp {
    private static final long serialVersionUID = 1;
    final ZoneOffset offset;

    Zoned(long millis, int nanos, ZoneOffset offset) {
      super(millis);
      setNanos(nanos);
      this.offset = offset;
    }
  }

  @Test
  void aTimestampOfASubclassLeavesTheHeapAndKeepsItsOwnFields() {
    Zoned[] times = {
      new Zoned(1_700_000_000_000L, 123_456_789, ZoneOffset.ofHours(2)),
      new Zoned(-86_401_000, 5_000_001, null),
      new Zoned(5000, 0, ZoneOffset.ofHours(2)),
      new Zoned(5000, 0, ZoneOffset.UTC)
    };
    ValueCodec codec = new ValueCodec();
    ByteSink bytes = new ByteSink();
    Arrays.stream(times).forEach(time -> codec.write(time, bytes));
    ByteBuffer in = ByteSink.source(bytes.toArray());
    Object[] read = Arrays.stream(times).map(any -> codec.read(in)).toArray();
    for (int i = 0; i < times.length; i++) {
      assertNotSame(times[i], read[i]);
      assertEquals(times[i], read[i]);
      assertEquals(times[i].offset, ((Zoned) read[i]).offset);
    }
  }
}
