package org.exactoverlay.geotools;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.geotools.internal.input.LayerSpec;
import org.exactoverlay.geotools.internal.run.Limit;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.run.Settings;
import org.geotools.api.util.ProgressListener;

/**
 * An overlay that is ready to {@link #run}. Immutable: each other method returns a changed copy.
 *
 * <p>A distance is a number and one of {@code um mm cm m km in ft yd mi}, such as {@code "1cm"}. An
 * area has one of those followed by {@code 2}, or {@code ha} or {@code acre}. A plain number is in
 * the first layer's coordinate units. These settings take the place of the same ones in {@link
 * #options}, and throw {@link IllegalArgumentException} for text that they cannot read.
 */
public final class FeatureOverlay {
  private final List<LayerSpec> layers;
  private final Function<Run, FeatureResult> operation;
  private final Settings settings;

  FeatureOverlay(List<LayerSpec> layers, Function<Run, FeatureResult> operation) {
    this(layers, operation, Settings.DEFAULTS);
  }

  private FeatureOverlay(
      List<LayerSpec> layers, Function<Run, FeatureResult> operation, Settings settings) {
    this.layers = List.copyOf(layers);
    this.operation = operation;
    this.settings = settings;
  }

  /** The engine's options: invalid input, threads, device, interpolation, a monitor and so on. */
  public FeatureOverlay options(OverlayOptions options) {
    return with(settings.withOptions(Objects.requireNonNull(options)));
  }

  /** Snap-rounds the result to multiples of this distance; in degrees for a geographic layer. */
  public FeatureOverlay grid(String distance) {
    return with(settings.withLimit(Limit.GRID, distance));
  }

  /** Pulls each later layer onto the earlier ones where it is this near. */
  public FeatureOverlay snap(String distance) {
    return with(settings.withLimit(Limit.SNAP, distance));
  }

  /** Merges polygons of less than this mean width into the neighbour with the longest border. */
  public FeatureOverlay minWidth(String distance) {
    return with(settings.withLimit(Limit.MIN_WIDTH, distance));
  }

  /** Merges polygons of less than this area into the neighbour with the longest border. */
  public FeatureOverlay minArea(String area) {
    return with(settings.withLimit(Limit.MIN_AREA, area));
  }

  /** Takes all coordinates to be in the first layer's CRS, whatever the others declare. */
  public FeatureOverlay assumeSameCrs() {
    return with(settings.withSameCrs());
  }

  /** Who hears of progress and warnings, and may cancel. */
  public FeatureOverlay listener(ProgressListener listener) {
    return with(settings.withListener(Objects.requireNonNull(listener)));
  }

  /**
   * Reads the layers and overlays them.
   *
   * @throws InvalidLayerException if a layer or one of its features cannot be used
   * @throws IllegalArgumentException if a field or a setting does not suit the layers
   * @throws java.util.concurrent.CancellationException if it is cancelled or interrupted
   * @throws java.io.UncheckedIOException if a source cannot be read
   */
  public FeatureResult run() {
    return Run.execute(layers, settings, operation);
  }

  private FeatureOverlay with(Settings changed) {
    return new FeatureOverlay(layers, operation, changed);
  }
}
