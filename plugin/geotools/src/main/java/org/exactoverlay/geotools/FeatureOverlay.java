package org.exactoverlay.geotools;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.internal.crs.CrsSettings;
import org.exactoverlay.geotools.internal.input.LayerSpec;
import org.exactoverlay.geotools.internal.run.IdleSettings;
import org.exactoverlay.geotools.internal.run.Limit;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.run.Settings;
import org.geotools.api.util.ProgressListener;
import org.locationtech.jts.geom.Geometry;

/**
 * An overlay that is ready to {@link #run}. Immutable: each other method returns a changed copy.
 *
 * <p>A distance is a number and one of {@code um mm cm m km in ft yd mi}, such as {@code "1cm"}. An
 * area has one of those followed by {@code 2}, or {@code ha} or {@code acre}. A plain number is in
 * the result's coordinate units. These settings take the place of the same ones in {@link
 * #options}, and throw {@link IllegalArgumentException} for text that they cannot read.
 */
public final class FeatureOverlay {
  private final Tool tool;
  private final List<LayerSpec> layers;
  private final Function<Run, FeatureResult> operation;
  private final Settings settings;

  FeatureOverlay(Tool tool, List<LayerSpec> layers, Function<Run, FeatureResult> operation) {
    this(tool, layers, operation, Settings.DEFAULTS);
  }

  private FeatureOverlay(
      Tool tool,
      List<LayerSpec> layers,
      Function<Run, FeatureResult> operation,
      Settings settings) {
    this.tool = tool;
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

  /** Gives narrower gaps between polygons to a neighbour, in a clean or a dissolve. */
  public FeatureOverlay gapWidth(String distance) {
    return with(settings.withLimit(Limit.GAP_WIDTH, distance));
  }

  /**
   * Gives each polygon, line or point a row of its own, and the result a single-part type. Shares
   * and statistics are then those of the part.
   */
  public FeatureOverlay explode() {
    return with(settings.exploding());
  }

  /**
   * Pulls each later layer onto the earlier ones where it is this near. In a clean, it snaps the
   * vertices of overlaps and narrow gaps to other features.
   */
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
    return with(settings.withCrs(CrsSettings::assumingSame));
  }

  /**
   * The CRS of the overlay and its result, in place of the first layer's, with x as longitude or
   * easting.
   *
   * @param crs as for {@link OverlayLayer#inCrs}
   * @throws IllegalArgumentException if it is not understood
   */
  public FeatureOverlay targetCrs(String crs) {
    return with(settings.withCrs(old -> old.withTarget(crs)));
  }

  /**
   * Goes on with a warning where no datum shift is known, and a layer may be hundreds of metres
   * off.
   */
  public FeatureOverlay acceptCrsError() {
    return with(settings.withCrs(CrsSettings::acceptingError));
  }

  /**
   * Shifts between datums by an NTv2 grid, in whichever direction it fits. The run stops if it fits
   * no layer, or does not cover a feature that matters.
   *
   * @throws IllegalArgumentException if the file cannot be read as such a grid
   */
  public FeatureOverlay shiftGrid(Path file) {
    return with(settings.withCrs(old -> old.withGrid(file)));
  }

  /** Measures areas, lengths and shares on the ellipsoid, free of a projection's distortion. */
  public FeatureOverlay onEllipsoid() {
    return with(settings.withCrs(CrsSettings::measuringOnEllipsoid));
  }

  /** Who hears of progress and warnings, and may cancel. */
  public FeatureOverlay listener(ProgressListener listener) {
    return with(settings.withListener(Objects.requireNonNull(listener)));
  }

  /** Who hears how many features have been read, and how many rows made. */
  public FeatureOverlay rowListener(RowListener listener) {
    return with(settings.withRowListener(Objects.requireNonNull(listener)));
  }

  /**
   * Works as if the heap had only so many bytes. What does not fit goes through temporary files.
   * The default is the whole heap, so overlays that run at once should each be given a share.
   */
  public FeatureOverlay memory(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("The memory must be more than 0, not " + bytes);
    }
    return with(settings.withMemory(bytes));
  }

  /** The folder for what does not fit in {@link #memory}. The default is Java's. */
  public FeatureOverlay tempDir(Path folder) {
    return with(settings.withTempDir(Objects.requireNonNull(folder)));
  }

  /**
   * Reads the layers and overlays them.
   *
   * @throws InvalidLayerException if a layer or one of its features cannot be used
   * @throws IllegalArgumentException if a field or a setting does not suit the layers
   * @throws java.util.concurrent.CancellationException if it is cancelled or interrupted
   * @throws java.io.UncheckedIOException if a source cannot be read, or a temporary file written
   * @throws org.exactoverlay.TooLargeException if what cannot be split does not fit in memory
   */
  public FeatureResult run() {
    return Run.execute(
        tool,
        layers,
        settings,
        run -> {
          IdleSettings.check(tool, settings, run);
          return operation.apply(run);
        });
  }

  /**
   * Reads the layers, and gives each feature's geometry in the result's CRS, as for drawing beneath
   * it. A reprojected feature that is too far away to matter is empty. Large lists read from
   * temporary files, which go when the lists are unreachable. It throws as {@link #run} does.
   */
  public List<List<Geometry>> inputGeometries() {
    return Run.prepare(tool, layers, settings);
  }

  private FeatureOverlay with(Settings changed) {
    return new FeatureOverlay(tool, layers, operation, changed);
  }
}
