package org.exactoverlay.internal.arrangement.filter;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers on the CPU until the questions have taken about as long as starting a device does, and
 * gives the batches after that to a device. How many questions an input will raise cannot be told
 * from its size: millions of edges often make only thousands of pairs.
 */
final class AutoFilter implements PairFilter {
  private final PairFilter cpu;
  private final Supplier<PairFilter> openDevice;
  private final AtomicLong questionsLeft;
  private volatile @Nullable PairFilter device;
  private boolean closed;

  /** {@code openDevice} is called at most once, and gives a filter even if there is no device. */
  AutoFilter(PairFilter cpu, long questions, Supplier<PairFilter> openDevice) {
    this.cpu = cpu;
    this.openDevice = openDevice;
    questionsLeft = new AtomicLong(questions);
  }

  private PairFilter current() {
    PairFilter now = device;
    return now == null ? cpu : now;
  }

  @Override
  public Batch newBatch(int expectedPairs) {
    PairFilter now = device;
    return now == null
        ? new CountedBatch(cpu.newBatch(expectedPairs))
        : now.newBatch(expectedPairs);
  }

  @Override
  public String name() {
    return current().name();
  }

  @Override
  public boolean usesIntervals() {
    return current().usesIntervals();
  }

  @Override
  public synchronized void close() {
    closed = true;
    current().close();
  }

  /** The one thread that uses up the questions starts the device. The others work on meanwhile. */
  private void count(int questions) {
    long left = questionsLeft.addAndGet(-questions);
    if (left < 0 && left + questions >= 0) {
      synchronized (this) {
        if (!closed) {
          device = openDevice.get();
        }
      }
    }
  }

  private final class CountedBatch implements Batch {
    private final Batch batch;

    CountedBatch(Batch batch) {
      this.batch = batch;
    }

    @Override
    public int[] pairs() {
      return batch.pairs();
    }

    @Override
    public void start(int count) {
      count(count);
      batch.start(count);
    }

    @Override
    public byte[] verdicts() {
      return batch.verdicts();
    }

    @Override
    public double[] crossingOffsets(int count) {
      count(count);
      return batch.crossingOffsets(count);
    }

    @Override
    public byte[] sides(int count) {
      count(count);
      return batch.sides(count);
    }

    @Override
    public boolean isSuperseded() {
      return device != null;
    }

    @Override
    public void close() {
      batch.close();
    }
  }
}
