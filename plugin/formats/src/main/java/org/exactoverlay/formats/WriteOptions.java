package org.exactoverlay.formats;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.exactoverlay.MemoryPool;
import org.jspecify.annotations.Nullable;

/** How a layer is written. Immutable. */
public final class WriteOptions {
  private static final WriteOptions DEFAULTS = new WriteOptions(new Settings());

  /** Changed only before it is put in the final field. */
  private static final class Settings {
    boolean overwrite;
    @Nullable String layer;
    @Nullable CrsDefinition crs;
    boolean spatialIndex;
    long memory = Runtime.getRuntime().maxMemory() / 16;
    @Nullable Path tempDir;
    @Nullable MemoryPool pool;
    LongConsumer progress = rows -> {};
  }

  private final Settings settings;

  private WriteOptions(Settings settings) {
    this.settings = settings;
  }

  private WriteOptions with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.overwrite = settings.overwrite;
    copy.layer = settings.layer;
    copy.crs = settings.crs;
    copy.spatialIndex = settings.spatialIndex;
    copy.memory = settings.memory;
    copy.tempDir = settings.tempDir;
    copy.pool = settings.pool;
    copy.progress = settings.progress;
    change.accept(copy);
    return new WriteOptions(copy);
  }

  /** Replaces nothing, names the layer after its file, and writes the features' own CRS. */
  public static WriteOptions defaults() {
    return DEFAULTS;
  }

  /** Whether an existing file, or an existing table of a GeoPackage, may be replaced. */
  public WriteOptions withOverwrite(boolean allowed) {
    return with(copy -> copy.overwrite = allowed);
  }

  /** The layer's name inside the file. A GeoPackage that exists takes it as a further table. */
  public WriteOptions withLayer(String name) {
    if (name.isBlank() || name.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("A layer's name cannot be blank or hold a NUL character");
    }
    return with(copy -> copy.layer = name);
  }

  /** Labels the output with this definition, whatever the features' CRS. No coordinate moves. */
  public WriteOptions withCrs(CrsDefinition definition) {
    return with(copy -> copy.crs = Objects.requireNonNull(definition));
  }

  /**
   * Whether a FlatGeobuf file gets an index, which sorts its rows by place, and whether a
   * GeoParquet file is sorted so. A GeoPackage always has one.
   */
  public WriteOptions withSpatialIndex(boolean wanted) {
    return with(copy -> copy.spatialIndex = wanted);
  }

  /**
   * How much heap the writer may use for rows and their index, before it turns to temporary files.
   * The default is a sixteenth of the heap. The file is the same whatever it is.
   */
  public WriteOptions withMemory(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("The memory cannot be below 0, and is " + bytes);
    }
    return with(copy -> copy.memory = bytes);
  }

  /** Where temporary files go. The default is Java's {@code java.io.tmpdir}. */
  public WriteOptions withTempDir(Path folder) {
    return with(copy -> copy.tempDir = Objects.requireNonNull(folder));
  }

  /** A pool that is shared with other work, in place of the memory and the folder. */
  public WriteOptions withPool(MemoryPool pool) {
    return with(copy -> copy.pool = Objects.requireNonNull(pool));
  }

  /** Is told now and then, on the caller's thread, how many rows have been written so far. */
  public WriteOptions withProgress(LongConsumer rowsWritten) {
    return with(copy -> copy.progress = Objects.requireNonNull(rowsWritten));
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

  public boolean spatialIndex() {
    return settings.spatialIndex;
  }

  public boolean overwrite() {
    return settings.overwrite;
  }

  public Optional<String> layer() {
    return Optional.ofNullable(settings.layer);
  }

  public Optional<CrsDefinition> crs() {
    return Optional.ofNullable(settings.crs);
  }
}
