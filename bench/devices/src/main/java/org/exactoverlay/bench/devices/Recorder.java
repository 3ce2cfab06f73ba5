package org.exactoverlay.bench.devices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.Device;
import org.exactoverlay.gpu.internal.DeviceProvider;
import org.exactoverlay.internal.arrangement.filter.CpuFilter;
import org.exactoverlay.internal.arrangement.filter.FilterProvider;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.jspecify.annotations.Nullable;

/**
 * Captures the candidate pairs of an overlay, so that a filter can be timed apart from the grid
 * that feeds it. The engine finds this provider first; unless it is recording, it steps aside.
 */
public final class Recorder implements FilterProvider {
  private static volatile @Nullable List<Candidates> recording;

  /** Runs an overlay that asks for a device, on the CPU, and gives its largest set of pairs. */
  static Candidates capture(Runnable overlay) {
    List<Candidates> recorded = new ArrayList<>();
    recording = recorded;
    try {
      overlay.run();
    } finally {
      recording = null;
    }
    return Collections.max(recorded, (a, b) -> Long.compare(a.count(), b.count()));
  }

  @Override
  public PairFilter open(Device device, double[] xy, int[] vertices, Consumer<String> warnings) {
    List<Candidates> recorded = recording;
    if (recorded == null) {
      return new DeviceProvider().open(device, xy, vertices, warnings);
    }
    Candidates candidates =
        new Candidates(
            xy.clone(), vertices.clone(), Collections.synchronizedList(new ArrayList<>()));
    recorded.add(candidates);
    return new RecordingFilter(new CpuFilter(xy, vertices), candidates.chunks());
  }

  private record RecordingFilter(PairFilter cpu, List<int[]> chunks) implements PairFilter {
    @Override
    public Batch newBatch(int expectedPairs) {
      return new RecordingBatch(cpu.newBatch(expectedPairs), chunks);
    }

    @Override
    public String name() {
      return "recorder";
    }

    @Override
    public boolean usesIntervals() {
      return false;
    }

    @Override
    public void close() {
      cpu.close();
    }
  }

  private record RecordingBatch(PairFilter.Batch cpu, List<int[]> chunks)
      implements PairFilter.Batch {
    @Override
    public void start(int count) {
      chunks.add(Arrays.copyOf(cpu.pairs(), 2 * count));
      cpu.start(count);
    }

    @Override
    public int[] pairs() {
      return cpu.pairs();
    }

    @Override
    public byte[] verdicts() {
      return cpu.verdicts();
    }

    @Override
    public double[] crossingOffsets(int count) {
      return cpu.crossingOffsets(count);
    }

    @Override
    public byte[] sides(int count) {
      return cpu.sides(count);
    }

    @Override
    public void close() {
      cpu.close();
    }
  }
}
