package org.exactoverlay.internal.pipeline.stream;

import java.util.Locale;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.pipeline.table.Pool;

/**
 * How much work may be under way at once, in bytes of heap as {@link VertexSample#weight} estimates
 * them. What waits between the stages is in the pool.
 *
 * @param lanes how many tiles run side by side
 */
record Budget(long memory, int lanes, Pool pool) {
  private static final long MB = 1 << 20;
  // Less memory than this refuses nothing more.
  private static final long FLOOR = 32 * MB;
  private static final int LEAST_BLOCK = 1 << 10;
  private static final int MOST_BLOCK = 1 << 15;

  static Budget of(OverlayOptions options, int threads) {
    long memory = options.memory();
    int lanes = (int) Math.max(1, Math.min(threads, Math.max(2, memory / FLOOR)));
    return new Budget(memory, lanes, Pool.of(options));
  }

  long lane() {
    return Math.max(FLOOR, memory) / lanes;
  }

  /** For features on their way in, and pieces on their way out. */
  long queue() {
    return Math.max(FLOOR, memory) / 2;
  }

  /** The size of a block, where one for each of so many tiles is held at once. */
  int blockBytes(int tiles) {
    return (int) Math.max(LEAST_BLOCK, Math.min(MOST_BLOCK, memory / 8 / tiles));
  }

  /**
   * The most that one tile or piece may weigh. Weights allow for a crossing on every few edges, and
   * most work needs under half of its weight.
   */
  long limit() {
    return 2 * Math.max(FLOOR, memory);
  }

  /**
   * As {@link #limit}, for a feature or layers that must be whole: beyond this, there is no point
   * in trying.
   */
  long wholeLimit() {
    return 3 * limit() / 2;
  }

  /** The end of a refusal. */
  String shortOf(long weight) {
    return String.format(
        Locale.ROOT,
        "about %,d MB of memory, and the overlay has %,d MB",
        Math.max(1, weight / 2 / MB),
        Math.max(FLOOR, memory) / MB);
  }
}
