package org.exactoverlay.gpu.internal;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.exactoverlay.DeviceException;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.jspecify.annotations.Nullable;

/**
 * A device's filter that carries on with the CPU's after a fault. The pairs are still in the
 * caller's array, so the batches that were under way are simply asked again.
 */
final class FallbackFilter implements PairFilter {
  private final DeviceFilter device;
  private final Supplier<PairFilter> openCpu;
  private final Consumer<DeviceException> onFault;
  private volatile @Nullable PairFilter cpu;
  private boolean closed;

  /** {@code onFault} hears of the first fault only. */
  FallbackFilter(
      DeviceFilter device, Supplier<PairFilter> openCpu, Consumer<DeviceException> onFault) {
    this.device = device;
    this.openCpu = openCpu;
    this.onFault = onFault;
  }

  @Override
  public Batch newBatch(int expectedPairs) {
    return new FallbackBatch(device.newBatch(expectedPairs));
  }

  @Override
  public String name() {
    PairFilter now = cpu;
    return now == null ? device.name() : now.name() + ", after " + device.name() + " failed";
  }

  @Override
  public boolean usesIntervals() {
    PairFilter now = cpu;
    return now == null || now.usesIntervals();
  }

  @Override
  public synchronized void close() {
    closed = true;
    device.close();
    if (cpu != null) {
      cpu.close();
    }
  }

  private synchronized PairFilter fallBack(DeviceException fault) {
    if (closed) {
      throw fault;
    }
    PairFilter now = cpu;
    if (now == null) {
      now = openCpu.get();
      cpu = now;
      device.close();
      onFault.accept(fault);
    }
    return now;
  }

  /** A question to a batch whose pairs are filled in. The answer is an array. */
  private interface Question<T> {
    T ask(Batch batch, int count);
  }

  private final class FallbackBatch implements Batch {
    private final Batch onDevice;
    private @Nullable Batch onCpu;
    private int started;

    FallbackBatch(Batch onDevice) {
      this.onDevice = onDevice;
    }

    @Override
    public int[] pairs() {
      return onDevice.pairs();
    }

    @Override
    public void start(int count) {
      started = count;
      tryDevice(
          () -> {
            onDevice.start(count);
            return onDevice;
          });
    }

    @Override
    public byte[] verdicts() {
      byte[] verdicts = tryDevice(onDevice::verdicts);
      if (verdicts != null) {
        return verdicts;
      }
      return askCpu(
          (batch, count) -> {
            batch.start(count);
            return batch.verdicts();
          },
          started,
          new byte[started],
          1);
    }

    @Override
    public double[] crossingOffsets(int count) {
      double[] offsets = tryDevice(() -> onDevice.crossingOffsets(count));
      return offsets != null
          ? offsets
          : askCpu(Batch::crossingOffsets, count, new double[4 * count], 4);
    }

    @Override
    public byte[] sides(int count) {
      byte[] sides = tryDevice(() -> onDevice.sides(count));
      return sides != null ? sides : askCpu(Batch::sides, count, new byte[count], 1);
    }

    /** Null once the device has failed this batch; it is closed by then, so it fails them all. */
    private <T> @Nullable T tryDevice(Supplier<T> work) {
      if (onCpu == null) {
        try {
          return work.get();
        } catch (DeviceException fault) {
          onCpu = fallBack(fault).newBatch(pairs().length / 2);
        }
      }
      return null;
    }

    /** The CPU's batch may be the smaller, so it is asked in parts. */
    private <T> T askCpu(Question<T> question, int count, T answers, int answersPerPair) {
      Batch batch = Objects.requireNonNull(onCpu);
      int step = batch.pairs().length / 2;
      for (int from = 0; from < count; from += step) {
        int part = Math.min(count - from, step);
        System.arraycopy(pairs(), 2 * from, batch.pairs(), 0, 2 * part);
        System.arraycopy(
            question.ask(batch, part), 0, answers, answersPerPair * from, answersPerPair * part);
      }
      return answers;
    }

    @Override
    public void close() {
      onDevice.close();
      if (onCpu != null) {
        onCpu.close();
      }
    }
  }
}
