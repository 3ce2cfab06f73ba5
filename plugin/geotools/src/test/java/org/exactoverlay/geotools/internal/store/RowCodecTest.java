package org.exactoverlay.geotools.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import java.sql.Timestamp;
import java.time.ZoneOffset;
import org.exactoverlay.internal.spill.ByteSink;
import org.junit.jupiter.api.Test;

class RowCodecTest {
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
    RowCodec codec = new RowCodec();
    ByteSink bytes = new ByteSink();
    codec.write(times, bytes);
    Object[] read = codec.read(ByteSink.source(bytes.toArray()));
    for (int i = 0; i < times.length; i++) {
      assertNotSame(times[i], read[i]);
      assertEquals(times[i], read[i]);
      assertEquals(times[i].offset, ((Zoned) read[i]).offset);
    }
  }
}
