package org.exactoverlay.internal.stream;

import java.util.Locale;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.spill.GeometryCodec;
import org.exactoverlay.internal.tile.FlatFeature;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * How a job's memory is shared out, in bytes of heap as {@link FlatFeature#weight} estimates them.
 *
 * @param lanes how many tiles run side by side
 */
record Budget(long memory, int lanes) {
  private static final long MB = 1 << 20;
  // Less memory than this makes the tiles smaller, and refuses nothing more.
  private static final long FLOOR = 32 * MB;
  // Larger tiles are no faster.
  private static final long MAX_TILE = 128 * MB;
  private static final long MAX_BATCH = 32 * MB;

  static Budget of(OverlayOptions options, int threads) {
    long memory = options.memory();
    return new Budget(memory, (int) Math.max(1, Math.min(threads, Math.max(2, memory / FLOOR))));
  }

  /** What it takes to hold a geometry, and to overlay it. */
  static long weight(@Nullable Geometry geometry) {
    return geometry == null
        ? Long.BYTES
        : GeometryCodec.weight(geometry)
            + FlatFeature.weight(geometry.getNumGeometries(), geometry.getNumPoints());
  }

  /** Half of a lane, which leaves room for the halo and for a sample's error. */
  long tile() {
    return Math.max(1, Math.min(MAX_TILE, memory / lanes / 2));
  }

  long lane() {
    return memory / lanes;
  }

  /** For features on their way in, and pieces on their way out. */
  long batch() {
    return Math.min(MAX_BATCH, memory / 4);
  }

  /** For the blocks of all tiles. */
  long buffers() {
    return memory / 8;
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
    return 2 * limit();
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
