package org.exactoverlay.formats;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.exactoverlay.MemoryPool;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Settles what a file leaves open. Immutable. A format ignores options that do not apply to it. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(new Settings());

  /** Changed only before it is put in the final field. */
  private static final class Settings {
    @Nullable String layer;
    @Nullable Charset encoding;
    @Nullable String geometryColumn;
    @Nullable String xColumn;
    @Nullable String yColumn;
    @Nullable Character delimiter;
    OptionalDouble arcTolerance = OptionalDouble.empty();
    @Nullable WindowSource window;
    boolean mixedCrs;
    List<Path> outputs = List.of();
    long memory = Runtime.getRuntime().maxMemory() / 16;
    @Nullable Path tempDir;
    @Nullable MemoryPool pool;
    LongConsumer progress = rows -> {};
  }

  private final Settings settings;

  private ReadOptions(Settings settings) {
    this.settings = settings;
  }

  private ReadOptions with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.layer = settings.layer;
    copy.encoding = settings.encoding;
    copy.geometryColumn = settings.geometryColumn;
    copy.xColumn = settings.xColumn;
    copy.yColumn = settings.yColumn;
    copy.delimiter = settings.delimiter;
    copy.arcTolerance = settings.arcTolerance;
    copy.window = settings.window;
    copy.mixedCrs = settings.mixedCrs;
    copy.outputs = settings.outputs;
    copy.memory = settings.memory;
    copy.tempDir = settings.tempDir;
    copy.pool = settings.pool;
    copy.progress = settings.progress;
    change.accept(copy);
    return new ReadOptions(copy);
  }

  /** Everything is taken from the file. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Chooses among a file's layers, such as the tables of a GeoPackage or the Shapefiles of a zip.
   * {@code *} takes all that have geometry, as one layer.
   */
  public ReadOptions withLayer(String name) {
    return with(copy -> copy.layer = Objects.requireNonNull(name));
  }

  /** The character set of a DBF, CSV or GeoJSON file. Only a byte-order mark overrules it. */
  public ReadOptions withEncoding(Charset charset) {
    return with(copy -> copy.encoding = Objects.requireNonNull(charset));
  }

  /** The column of a CSV or Parquet file that holds the geometry. */
  public ReadOptions withGeometryColumn(String name) {
    return with(copy -> copy.geometryColumn = Objects.requireNonNull(name));
  }

  /** The columns of a CSV file that hold each point's longitude or x, and its latitude or y. */
  public ReadOptions withCoordinateColumns(String x, String y) {
    if (x.equalsIgnoreCase(y)) {
      throw new IllegalArgumentException("The x and y columns cannot both be '" + x + "'");
    }
    return with(
        copy -> {
          copy.xColumn = x;
          copy.yColumn = Objects.requireNonNull(y);
        });
  }

  /** The character between the cells of a CSV file. */
  public ReadOptions withDelimiter(char character) {
    if (character == '"' || character == '\n' || character == '\r') {
      throw new IllegalArgumentException("The delimiter cannot be a quote or a line break");
    }
    return with(copy -> copy.delimiter = character);
  }

  /** How far the segments that replace a circular arc may lie from it, in the layer's units. */
  public ReadOptions withArcTolerance(double distance) {
    if (!(distance > 0 && Double.isFinite(distance))) {
      throw new IllegalArgumentException("The arc tolerance must be above 0, and is " + distance);
    }
    return with(copy -> copy.arcTolerance = OptionalDouble.of(distance));
  }

  /**
   * Allows the reader to leave out features that meet none of these boxes, which are in the file's
   * own coordinates. GeoPackage, FlatGeobuf and GeoParquet do, through their index if they have
   * one. The other features keep their ids and order. Where a file does not declare one kind of
   * geometry, a feature of its highest dimension is always among them. Among many files, one whose
   * header gives an extent that meets no box is passed over, as a Shapefile is too.
   *
   * @see LayerFile#unread
   */
  public ReadOptions withWindow(Collection<Envelope> boxes) {
    List<Envelope> copies = boxes.stream().map(Envelope::copy).toList();
    return withWindow(crs -> Optional.of(copies));
  }

  /** The same, with boxes that depend on the file's CRS. Other formats do not ask for them. */
  public ReadOptions withWindow(WindowSource source) {
    return with(copy -> copy.window = Objects.requireNonNull(source));
  }

  /**
   * Whether the files of one layer may differ in CRS, which is otherwise refused. Their coordinates
   * are left as they are, so the caller must heed {@link LayerFile#crsByFile}.
   */
  public ReadOptions withMixedCrs(boolean allowed) {
    return with(copy -> copy.mixedCrs = allowed);
  }

  /** Files that the caller will write, and that a folder or a pattern therefore leaves out. */
  public ReadOptions withOutputs(Collection<Path> files) {
    return with(copy -> copy.outputs = List.copyOf(files));
  }

  /**
   * How much heap the layer's rows may hold. A larger layer is kept in a temporary file. The
   * default is a sixteenth of the heap.
   */
  public ReadOptions withMemory(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("The memory cannot be below 0, and is " + bytes);
    }
    return with(copy -> copy.memory = bytes);
  }

  /** Where temporary files go. The default is Java's {@code java.io.tmpdir}. */
  public ReadOptions withTempDir(Path folder) {
    return with(copy -> copy.tempDir = Objects.requireNonNull(folder));
  }

  /** A pool that is shared with other work, in place of the memory and the folder. */
  public ReadOptions withPool(MemoryPool pool) {
    return with(copy -> copy.pool = Objects.requireNonNull(pool));
  }

  /** Is told now and then, on the caller's thread, how many rows have been read so far. */
  public ReadOptions withProgress(LongConsumer rowsRead) {
    return with(copy -> copy.progress = Objects.requireNonNull(rowsRead));
  }

  public boolean mixedCrs() {
    return settings.mixedCrs;
  }

  public List<Path> outputs() {
    return settings.outputs;
  }

  public long memory() {
    return settings.memory;
  }

  public Path tempDir() {
    Path folder = settings.tempDir;
    return folder == null ? Path.of(System.getProperty("java.io.tmpdir")) : folder;
  }

  public Optional<MemoryPool> pool() {
    return Optional.ofNullable(settings.pool);
  }

  public LongConsumer progress() {
    return settings.progress;
  }

  public Optional<String> layer() {
    return Optional.ofNullable(settings.layer);
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(settings.encoding);
  }

  public Optional<String> geometryColumn() {
    return Optional.ofNullable(settings.geometryColumn);
  }

  public Optional<String> xColumn() {
    return Optional.ofNullable(settings.xColumn);
  }

  public Optional<String> yColumn() {
    return Optional.ofNullable(settings.yColumn);
  }

  public Optional<Character> delimiter() {
    return Optional.ofNullable(settings.delimiter);
  }

  public OptionalDouble arcTolerance() {
    return settings.arcTolerance;
  }

  public Optional<WindowSource> window() {
    return Optional.ofNullable(settings.window);
  }
}
