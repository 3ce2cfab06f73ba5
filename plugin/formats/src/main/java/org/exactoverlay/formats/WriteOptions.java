package org.exactoverlay.formats;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a layer is written. Immutable. */
public final class WriteOptions {
  private static final WriteOptions DEFAULTS = new WriteOptions(false, null, null, false);

  private final boolean overwrite;
  private final @Nullable String layer;
  private final @Nullable CrsDefinition crs;
  private final boolean spatialIndex;

  private WriteOptions(
      boolean overwrite,
      @Nullable String layer,
      @Nullable CrsDefinition crs,
      boolean spatialIndex) {
    this.overwrite = overwrite;
    this.layer = layer;
    this.crs = crs;
    this.spatialIndex = spatialIndex;
  }

  /** Replaces nothing, names the layer after its file, and writes the features' own CRS. */
  public static WriteOptions defaults() {
    return DEFAULTS;
  }

  /** Whether an existing file, or an existing table of a GeoPackage, may be replaced. */
  public WriteOptions withOverwrite(boolean allowed) {
    return new WriteOptions(allowed, layer, crs, spatialIndex);
  }

  /** The layer's name inside the file. A GeoPackage that exists takes it as a further table. */
  public WriteOptions withLayer(String name) {
    if (name.isBlank() || name.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("A layer's name cannot be blank or hold a NUL character");
    }
    return new WriteOptions(overwrite, name, crs, spatialIndex);
  }

  /** Labels the output with this definition, whatever the features' CRS. No coordinate moves. */
  public WriteOptions withCrs(CrsDefinition definition) {
    return new WriteOptions(overwrite, layer, Objects.requireNonNull(definition), spatialIndex);
  }

  /**
   * Whether a FlatGeobuf file gets an index, which sorts its rows by place, and whether a
   * GeoParquet file is sorted so. A GeoPackage always has one.
   */
  public WriteOptions withSpatialIndex(boolean wanted) {
    return new WriteOptions(overwrite, layer, crs, wanted);
  }

  public boolean spatialIndex() {
    return spatialIndex;
  }

  public boolean overwrite() {
    return overwrite;
  }

  public Optional<String> layer() {
    return Optional.ofNullable(layer);
  }

  public Optional<CrsDefinition> crs() {
    return Optional.ofNullable(crs);
  }
}
