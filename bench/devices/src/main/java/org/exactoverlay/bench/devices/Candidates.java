package org.exactoverlay.bench.devices;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.Device;
import org.exactoverlay.gpu.internal.DeviceProvider;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.arrangement.filter.PairFilter.Batch;

/** The edges of one overlay, and the pairs that its grid handed to the filter. */
record Candidates(double[] xy, int[] vertices, List<int[]> chunks) {
  /** Milliseconds to open the device and to classify all pairs, transfers included. */
  record Replay(double open, double classify, long undecided) {}

  long count() {
    return chunks.stream().mapToLong(chunk -> chunk.length / 2).sum();
  }

  /** Puts the pairs to a device again, from every core, each with two batches as in the engine. */
  Replay replay(Device device) {
    int[] ids = chunks.stream().flatMapToInt(Arrays::stream).toArray();
    int threads = Runtime.getRuntime().availableProcessors();
    long count = count();
    long start = System.nanoTime();
    try (PairFilter filter = new DeviceProvider().open(device, xy, vertices, warning -> {})) {
      long opened = System.nanoTime();
      long undecided =
          IntStream.range(0, threads)
              .parallel()
              .mapToLong(
                  t ->
                      classify(
                          filter,
                          ids,
                          (int) (count * t / threads),
                          (int) (count * (t + 1) / threads)))
              .sum();
      return new Replay((opened - start) / 1e6, (System.nanoTime() - opened) / 1e6, undecided);
    }
  }

  private static long classify(PairFilter filter, int[] ids, int from, int to) {
    long undecided = 0;
    try (Batch first = filter.newBatch(to - from);
        Batch second = filter.newBatch(to - from)) {
      Batch[] batches = {first, second};
      int running = 0;
      for (int turn = 0, next = from; next < to || running > 0; turn ^= 1) {
        int count = Math.min(to - next, batches[turn].pairs().length / 2);
        System.arraycopy(ids, 2 * next, batches[turn].pairs(), 0, 2 * count);
        batches[turn].start(count);
        if (running > 0) {
          byte[] verdicts = batches[turn ^ 1].verdicts();
          for (int i = 0; i < running; i++) {
            undecided += verdicts[i] == PairFilter.UNDECIDED ? 1 : 0;
          }
        }
        running = count;
        next += count;
      }
    }
    return undecided;
  }
}
