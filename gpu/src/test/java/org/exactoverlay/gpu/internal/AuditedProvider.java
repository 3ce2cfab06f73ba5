package org.exactoverlay.gpu.internal;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.exactoverlay.Device;
import org.exactoverlay.internal.arrangement.filter.FilterProvider;
import org.exactoverlay.internal.arrangement.filter.PairFilter;

/**
 * Stands between the engine and the real provider, being earlier on the tests' class path, and
 * checks every answer that the engine gets.
 */
public final class AuditedProvider implements FilterProvider {
  static final LongAdder VERDICTS = new LongAdder();
  static final LongAdder CROSSINGS = new LongAdder();
  static final LongAdder SIDES = new LongAdder();

  @Override
  public PairFilter open(Device device, double[] xy, int[] vertices, Consumer<String> warnings) {
    DriverProbe machine = device == Device.OPENCL ? DriverProbe.current() : StandIn.MACHINE;
    return new AuditedFilter(
        new DeviceProvider(machine).open(device, xy, vertices, warnings),
        new AnswerChecker(xy, vertices));
  }

  private record AuditedFilter(PairFilter filter, AnswerChecker audit) implements PairFilter {
    @Override
    public Batch newBatch(int expectedPairs) {
      return new AuditedBatch(filter.newBatch(expectedPairs), audit);
    }

    @Override
    public String name() {
      return filter.name();
    }

    @Override
    public boolean usesIntervals() {
      return filter.usesIntervals();
    }

    @Override
    public void close() {
      filter.close();
    }
  }

  private static final class AuditedBatch implements PairFilter.Batch {
    private final PairFilter.Batch batch;
    private final AnswerChecker audit;
    private int started;

    AuditedBatch(PairFilter.Batch batch, AnswerChecker audit) {
      this.batch = batch;
      this.audit = audit;
    }

    @Override
    public int[] pairs() {
      return batch.pairs();
    }

    @Override
    public void start(int count) {
      started = count;
      batch.start(count);
    }

    @Override
    public byte[] verdicts() {
      byte[] verdicts = batch.verdicts();
      for (int i = 0; i < started; i++) {
        audit.checkVerdict(pairs()[2 * i], pairs()[2 * i + 1], verdicts[i]);
      }
      VERDICTS.add(started);
      return verdicts;
    }

    @Override
    public double[] crossingOffsets(int count) {
      double[] offsets = batch.crossingOffsets(count);
      for (int i = 0; i < count; i++) {
        audit.checkOffsets(pairs()[2 * i], pairs()[2 * i + 1], offsets, 4 * i);
      }
      CROSSINGS.add(count);
      return offsets;
    }

    @Override
    public byte[] sides(int count) {
      byte[] sides = batch.sides(count);
      for (int i = 0; i < count; i++) {
        audit.checkSide(pairs()[2 * i], pairs()[2 * i + 1], sides[i]);
      }
      SIDES.add(count);
      return sides;
    }

    @Override
    public void close() {
      batch.close();
    }
  }
}
