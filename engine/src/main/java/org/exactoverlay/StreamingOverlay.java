package org.exactoverlay;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.overlay.LayerCombination;
import org.exactoverlay.internal.stream.StreamedRun;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The operations of {@link LayerOverlay}, for layers of any size. Each layer is read once, in turn,
 * and features are numbered as they come. What fits in {@link OverlayOptions#memory} is overlaid
 * there. Anything larger goes tile by tile through {@link OverlayOptions#tempDir}, and gives the
 * same rows in the same order, with the same vertices. Only where a ring begins, and the order of a
 * piece's polygons and holes, can differ.
 *
 * <p>The methods throw {@link TooLargeException} for what cannot be split, and {@link
 * java.io.UncheckedIOException} if the temporary files cannot be written.
 */
public final class StreamingOverlay {
  private StreamingOverlay() {}

  /** Overlays two or more layers. */
  public static OverlayReport overlay(
      LayerOperation operation,
      List<? extends Iterable<? extends @Nullable Geometry>> layers,
      OverlayOptions options,
      PieceSink sink) {
    LayerCombination.requireLayers(layers.size());
    try (StreamedRun run =
        new StreamedRun(Objects.requireNonNull(operation), layers, Job.reported(options))) {
      for (int layer = 0; layer < layers.size(); layer++) {
        for (Geometry geometry : layers.get(layer)) {
          run.add(layer, geometry);
        }
      }
      return run.finish(sink);
    }
  }

  /**
   * A piece for each group of features with equal keys, in order of first appearance. The distinct
   * keys stay in memory.
   */
  public static <T> OverlayReport dissolve(
      Iterable<? extends T> features,
      Function<? super T, ? extends @Nullable Geometry> geometry,
      Function<? super T, ? extends @Nullable Object> key,
      OverlayOptions options,
      PieceSink sink) {
    try (StreamedRun run = new StreamedRun(null, List.of(features), Job.reported(options))) {
      for (T feature : features) {
        run.addWithKey(geometry.apply(feature), key.apply(feature));
      }
      return run.finish(sink);
    }
  }
}
