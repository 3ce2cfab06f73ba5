package org.exactoverlay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
    List<List<Geometry>> held = new ArrayList<>();
    for (Iterable<? extends Geometry> layer : layers) {
      List<Geometry> list = new ArrayList<>();
      layer.forEach(list::add);
      held.add(list);
    }
    return hand(LayerOverlay.overlay(operation, held, options), sink);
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
    List<Geometry> geometries = new ArrayList<>();
    List<Object> keys = new ArrayList<>();
    for (T feature : features) {
      geometries.add(geometry.apply(feature));
      keys.add(key.apply(feature));
    }
    return hand(LayerOverlay.dissolve(geometries, keys, options), sink);
  }

  private static OverlayReport hand(LayerResult result, PieceSink sink) {
    sink.begin(result.report());
    result.pieces().forEach(sink::accept);
    return result.report();
  }
}
