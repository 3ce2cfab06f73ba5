package org.exactoverlay;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.stream.StreamedRun;
import org.exactoverlay.internal.tools.overlay.LayerCombination;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The operations of {@link LayerOverlay}, for layers of any size. Each layer is read once, in turn,
 * and features are numbered as they come. The work is done tile by tile, and gives the rows of
 * {@code LayerOverlay} in the same order. A small input is one tile. The tiles depend on the input
 * alone: {@link OverlayOptions#memory} decides only how much waits in {@link
 * OverlayOptions#tempDir}.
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
      layers.forEach(run::addLayer);
      return run.finish(sink);
    }
  }

  /**
   * A piece for each group of features with equal keys, in order of first appearance. There is a
   * key for each feature, and the distinct ones stay in memory.
   */
  public static OverlayReport dissolve(
      Iterable<? extends @Nullable Geometry> layer,
      Iterable<? extends @Nullable Object> keys,
      OverlayOptions options,
      PieceSink sink) {
    try (StreamedRun run = new StreamedRun(null, List.of(layer), Job.reported(options))) {
      run.addLayer(layer);
      keys.forEach(run::addKey);
      return run.finish(sink);
    }
  }

  /** The same, for features that have both, and can be read only once. */
  public static <T> OverlayReport dissolve(
      Iterable<? extends T> features,
      Function<? super T, ? extends @Nullable Geometry> geometry,
      Function<? super T, ? extends @Nullable Object> key,
      OverlayOptions options,
      PieceSink sink) {
    try (StreamedRun run = new StreamedRun(null, List.of(features), Job.reported(options))) {
      Function<T, @Nullable Geometry> keyed =
          feature -> {
            run.addKey(key.apply(feature));
            return geometry.apply(feature);
          };
      run.addLayer(features, keyed);
      return run.finish(sink);
    }
  }
}
