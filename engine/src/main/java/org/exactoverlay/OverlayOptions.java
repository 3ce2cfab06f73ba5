package org.exactoverlay;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How an overlay runs. Immutable: each {@code with} method returns a changed copy. */
public final class OverlayOptions {
  private static final OverlayOptions DEFAULTS = new OverlayOptions(new Values());

  // Never changed once it is behind this final field, so instances are safe to share.
  private final Values values;

  private static final class Values {
    InvalidInput invalidInput = InvalidInput.REPAIR;
    int threads = 0;
    Device device = Device.AUTO;
    ProgressMonitor monitor = ProgressMonitor.NONE;
    boolean strict = false;
    boolean interpolation = true;
    double gridSize = 0;
    Ruler ruler = Ruler.PLANAR;
    double snapDistance = 0;
    double minWidth = 0;
    double minArea = 0;
    long memory = 0;
    @Nullable Path tempDir;
    @Nullable MemoryPool pool;

    Values copy() {
      Values copy = new Values();
      copy.invalidInput = invalidInput;
      copy.threads = threads;
      copy.device = device;
      copy.monitor = monitor;
      copy.strict = strict;
      copy.interpolation = interpolation;
      copy.gridSize = gridSize;
      copy.ruler = ruler;
      copy.snapDistance = snapDistance;
      copy.minWidth = minWidth;
      copy.minArea = minArea;
      copy.memory = memory;
      copy.tempDir = tempDir;
      copy.pool = pool;
      return copy;
    }
  }

  private OverlayOptions(Values values) {
    this.values = values;
  }

  /** Repairs invalid input, uses every core, and moves nothing beyond rounding. */
  public static OverlayOptions defaults() {
    return DEFAULTS;
  }

  /** What to do with invalid features. The default is to repair them. */
  public OverlayOptions withInvalidInput(InvalidInput invalidInput) {
    return with(copy -> copy.invalidInput = Objects.requireNonNull(invalidInput));
  }

  /** See {@link #withInvalidInput}. */
  public InvalidInput invalidInput() {
    return values.invalidInput;
  }

  /** The most threads to use. The default, 0, uses every core. */
  public OverlayOptions withThreads(int threads) {
    return with(copy -> copy.threads = (int) notNegative("thread count", threads));
  }

  /** See {@link #withThreads}. */
  public int threads() {
    return values.threads;
  }

  /** Where to filter edge pairs. The default is {@link Device#AUTO}. */
  public OverlayOptions withDevice(Device device) {
    return with(copy -> copy.device = Objects.requireNonNull(device));
  }

  /** See {@link #withDevice}. */
  public Device device() {
    return values.device;
  }

  /** Who hears of progress, and may cancel. */
  public OverlayOptions withMonitor(ProgressMonitor monitor) {
    return with(copy -> copy.monitor = Objects.requireNonNull(monitor));
  }

  /** See {@link #withMonitor}. */
  public ProgressMonitor monitor() {
    return values.monitor;
  }

  /**
   * OverlayNG's strict mode, for geometries: an intersection has one dimension, and no result has
   * lines left by collapsed areas. Off by default.
   */
  public OverlayOptions withStrict(boolean strict) {
    return with(copy -> copy.strict = strict);
  }

  /** See {@link #withStrict}. */
  public boolean strict() {
    return values.strict;
  }

  /** Whether new vertices get interpolated Z and M, or NaN. On by default. */
  public OverlayOptions withInterpolation(boolean interpolation) {
    return with(copy -> copy.interpolation = interpolation);
  }

  /** See {@link #withInterpolation}. */
  public boolean interpolation() {
    return values.interpolation;
  }

  /**
   * Snap-rounds the result to multiples of this size, in coordinate units. The size counts as the
   * decimal that it prints as, so 0.1 is one tenth. With the default, 0, the first geometry's
   * precision model decides.
   */
  public OverlayOptions withGridSize(double gridSize) {
    return with(copy -> copy.gridSize = notNegative("grid size", gridSize));
  }

  /** See {@link #withGridSize}. */
  public double gridSize() {
    return values.gridSize;
  }

  /** The unit of the snap distance and the sliver limits. The default is coordinate units. */
  public OverlayOptions withRuler(Ruler ruler) {
    return with(copy -> copy.ruler = Objects.requireNonNull(ruler));
  }

  /** See {@link #withRuler}. */
  public Ruler ruler() {
    return values.ruler;
  }

  /** Pulls each later layer onto the earlier ones where it is this near. The default is 0. */
  public OverlayOptions withSnapDistance(double snapDistance) {
    return with(copy -> copy.snapDistance = notNegative("snap distance", snapDistance));
  }

  /** See {@link #withSnapDistance}. */
  public double snapDistance() {
    return values.snapDistance;
  }

  /**
   * Merges result polygons whose mean width (twice the area over the perimeter) is less than this
   * into the neighbour with the longest shared border. The default is 0.
   */
  public OverlayOptions withMinWidth(double minWidth) {
    return with(copy -> copy.minWidth = notNegative("minimum width", minWidth));
  }

  /** See {@link #withMinWidth}. */
  public double minWidth() {
    return values.minWidth;
  }

  /** As {@link #withMinWidth}, for polygons with less area than this. The default is 0. */
  public OverlayOptions withMinArea(double minArea) {
    return with(copy -> copy.minArea = notNegative("minimum area", minArea));
  }

  /** See {@link #withMinArea}. */
  public double minArea() {
    return values.minArea;
  }

  /**
   * About how many bytes of heap a {@link StreamingOverlay} may use. The default, 0, is half of the
   * largest heap.
   */
  public OverlayOptions withMemory(long bytes) {
    notNegative("memory", (double) bytes);
    return with(copy -> copy.memory = bytes);
  }

  /** See {@link #withMemory}. It is never 0. */
  public long memory() {
    return values.memory > 0 ? values.memory : Runtime.getRuntime().maxMemory() / 2;
  }

  /** The folder for a {@link StreamingOverlay}'s temporary files. The default is Java's. */
  public OverlayOptions withTempDir(Path folder) {
    return with(copy -> copy.tempDir = Objects.requireNonNull(folder));
  }

  /** See {@link #withTempDir}. */
  public Path tempDir() {
    return values.tempDir != null ? values.tempDir : Path.of(System.getProperty("java.io.tmpdir"));
  }

  /**
   * Where a {@link StreamingOverlay} keeps its input and its tiles. The default is a pool of its
   * own, with a quarter of the {@link #memory} and a file in the {@link #tempDir}.
   */
  public OverlayOptions withPool(MemoryPool pool) {
    return with(copy -> copy.pool = Objects.requireNonNull(pool));
  }

  /** See {@link #withPool}. */
  public Optional<MemoryPool> pool() {
    return Optional.ofNullable(values.pool);
  }

  private OverlayOptions with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new OverlayOptions(copy);
  }

  private static double notNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("The " + name + " must be 0 or more, not " + value);
    }
    return value;
  }
}
