package org.exactoverlay.gpu.internal;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.arrangement.filter.PairFilter.Batch;

/** Random edges in general position, put to a filter the way the engine does it. */
final class RandomQuestions {
  private static final int EDGES = 200;

  final double[] xy = new Random(7).doubles(4 * EDGES).toArray();
  final int[] vertices = IntStream.range(0, 2 * EDGES).toArray();
  private final AnswerChecker audit = new AnswerChecker(xy, vertices);

  /** Each thread alternates two batches of this size, and checks that all is decided, and right. */
  void run(PairFilter filter, int threads, int batches, int size) {
    List<CompletableFuture<Void>> workers =
        IntStream.range(0, threads)
            .mapToObj(
                seed ->
                    CompletableFuture.runAsync(
                        () -> work(filter, new Random(seed), batches, size),
                        task -> new Thread(task).start()))
            .toList();
    CompletableFuture.allOf(workers.toArray(new CompletableFuture<?>[0])).join();
  }

  void work(PairFilter filter, Random random, int batches, int size) {
    try (Batch first = filter.newBatch(size);
        Batch second = filter.newBatch(size)) {
      Batch[] both = {first, second};
      int count = Math.min(size, first.pairs().length / 2);
      for (int i = 0; i <= batches; i++) {
        if (i < batches) {
          fill(both[i % 2], random, count).start(count);
        }
        if (i > 0) {
          check(both[(i - 1) % 2], count);
        }
      }
    }
  }

  static Batch fill(Batch batch, Random random, int count) {
    for (int i = 0; i < count; i++) {
      int edge = random.nextInt(EDGES);
      batch.pairs()[2 * i] = 2 * edge;
      batch.pairs()[2 * i + 1] = 2 * ((edge + 1 + random.nextInt(EDGES - 1)) % EDGES);
    }
    return batch;
  }

  private void check(Batch batch, int count) {
    int[] pairs = batch.pairs();
    byte[] verdicts = batch.verdicts().clone();
    byte[] sides = batch.sides(count);
    int crossings = 0;
    for (int i = 0; i < count; i++) {
      assertNotEquals(PairFilter.UNDECIDED, verdicts[i]);
      assertNotEquals(PairFilter.UNDECIDED, sides[i]);
      audit.checkVerdict(pairs[2 * i], pairs[2 * i + 1], verdicts[i]);
      audit.checkSide(pairs[2 * i], pairs[2 * i + 1], sides[i]);
      if (verdicts[i] == PairFilter.CROSSING) {
        System.arraycopy(pairs, 2 * i, pairs, 2 * crossings++, 2);
      }
    }
    double[] offsets = batch.crossingOffsets(crossings);
    for (int i = 0; i < crossings; i++) {
      audit.checkOffsets(pairs[2 * i], pairs[2 * i + 1], offsets, 4 * i);
    }
  }
}
