package org.exactoverlay.gpu.internal;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import org.exactoverlay.DeviceException;
import org.exactoverlay.gpu.internal.DeviceProgram.Lane;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.jspecify.annotations.Nullable;

/** A filter on one device. A fault is a {@link DeviceException}. */
final class DeviceFilter implements PairFilter {
  private final DetectedDevice card;
  private final LanePool lanes;
  private final EdgeUploader uploader;
  private final NativeResources cleanup = new NativeResources();
  private final Consumer<Boolean> whenClosed;

  // Batches share this lock and close() takes it alone: touching a freed pinned buffer would crash
  // the process.
  private final ReadWriteLock lifetime = new ReentrantReadWriteLock();
  private boolean closed;
  private volatile boolean failed;

  /** {@code whenClosed} hears once whether the device is still healthy, also if this throws. */
  DeviceFilter(
      DetectedDevice card,
      DeviceProgram program,
      double[] xy,
      int[] vertices,
      Consumer<Boolean> whenClosed) {
    this.card = card;
    this.whenClosed = whenClosed;
    try {
      long spareBytes = program.spareBytes();
      lanes = new LanePool(program, spareBytes, cleanup);
      uploader = new EdgeUploader(program, xy, vertices, spareBytes);
    } catch (RuntimeException | Error e) {
      whenClosed.accept(false);
      throw e;
    }
  }

  /** Starts the card if this is its first use, and refuses it if it then answers wrongly. */
  static DeviceFilter open(DetectedDevice card, double[] xy, int[] vertices) {
    try {
      ProgramLease lease = ProgramLease.of(card, program -> tryOut(card, program));
      return new DeviceFilter(card, lease.program(), xy, vertices, lease::end);
    } catch (RuntimeException | LinkageError e) {
      throw card.failure("cannot start", e);
    }
  }

  private static void tryOut(DetectedDevice card, DeviceProgram program) {
    AtomicBoolean healthy = new AtomicBoolean();
    FilterSelfTest.quick(
        (xy, vertices) -> new DeviceFilter(card, program, xy, vertices, healthy::set));
    if (!healthy.get()) {
      throw new DeviceException("it fails while freeing its buffers", null);
    }
  }

  @Override
  public Batch newBatch(int expectedPairs) {
    return new DeviceBatch(LanePool.clamp(expectedPairs));
  }

  @Override
  public String name() {
    return card.title();
  }

  @Override
  public boolean usesIntervals() {
    return true;
  }

  @Override
  public void close() {
    lifetime.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        // The lanes first, which waits for the kernels that read the edges.
        boolean lanesFreed = cleanup.run();
        whenClosed.accept(uploader.free() && lanesFreed && !failed);
      }
    } finally {
      lifetime.writeLock().unlock();
    }
  }

  /** Does the work unless the filter is closed, and says which. */
  private boolean whileOpen(Runnable work) {
    lifetime.readLock().lock();
    try {
      if (!closed) {
        work.run();
      }
      return !closed;
    } catch (RuntimeException e) {
      failed = true;
      throw card.failure("failed", e);
    } finally {
      lifetime.readLock().unlock();
    }
  }

  private void onDevice(Runnable work) {
    if (!whileOpen(work)) {
      throw new DeviceException(card.title() + " was used after its filter was closed", null);
    }
  }

  /** Takes the answers for {@code count} pairs, the first of which is pair {@code from}. */
  private interface Reader {
    void read(ByteBuffer answers, int from, int count);
  }

  /** Holds a lane only while it runs. One that is larger than its lane goes in several parts. */
  private final class DeviceBatch implements Batch {
    private final int[] pairs;
    private final byte[] verdicts;
    private final byte[] sides;
    private double[] offsets = {};
    private @Nullable Lane running;
    private int started;

    DeviceBatch(int capacity) {
      pairs = new int[2 * capacity];
      verdicts = new byte[capacity];
      sides = new byte[capacity];
    }

    @Override
    public int[] pairs() {
      return pairs;
    }

    @Override
    public void start(int count) {
      begin(Kernel.CLASSIFY, count);
    }

    @Override
    public byte[] verdicts() {
      finish(Kernel.CLASSIFY, (answers, from, n) -> answers.get(0, verdicts, from, n));
      return verdicts;
    }

    @Override
    public double[] crossingOffsets(int count) {
      begin(Kernel.OFFSETS, count);
      if (offsets.length < 4 * count) {
        offsets = new double[4 * count];
      }
      finish(
          Kernel.OFFSETS,
          (answers, from, n) -> answers.asDoubleBuffer().get(0, offsets, 4 * from, 4 * n));
      return offsets;
    }

    @Override
    public byte[] sides(int count) {
      begin(Kernel.SIDES, count);
      finish(Kernel.SIDES, (answers, from, n) -> answers.get(0, sides, from, n));
      return sides;
    }

    private void begin(Kernel kernel, int count) {
      Objects.checkFromIndexSize(0, count, verdicts.length);
      close();
      started = count;
      if (count > 0) {
        onDevice(
            () -> {
              Lane lane = lanes.take(count);
              submit(lane, kernel, 0);
              running = lane;
            });
      }
    }

    private void submit(Lane lane, Kernel kernel, int from) {
      int count = Math.min(started - from, LanePool.capacity(lane));
      uploader.submit(lane, kernel, pairs, from, count);
    }

    private void finish(Kernel kernel, Reader reader) {
      Lane lane = running;
      running = null;
      if (lane == null) {
        return;
      }
      onDevice(
          () -> {
            int step = LanePool.capacity(lane);
            for (int from = 0; from < started; from += step) {
              if (from > 0) {
                submit(lane, kernel, from);
              }
              reader.read(lane.await(), from, Math.min(started - from, step));
            }
            lanes.giveBack(lane);
          });
    }

    /** Never throws, which would hide the cancellation or fault that is closing the batch. */
    @Override
    public void close() {
      Lane lane = running;
      running = null;
      if (lane != null) {
        whileOpen(
            () -> {
              try {
                lane.await();
                lanes.giveBack(lane);
              } catch (RuntimeException e) {
                failed = true;
              }
            });
      }
    }
  }
}
