package org.exactoverlay.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.CrsCodec;
import org.exactoverlay.formats.internal.FeatureCollections;
import org.exactoverlay.formats.internal.Layer;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * A layer that was read from a file: into memory, or if it is {@link ReadOptions#withMemory large}
 * into a temporary file. Each pass over a large layer makes new features, and throws {@code
 * UncheckedIOException} if that file fails. An interrupt ends it with {@code
 * CancellationException}, and closes the layer.
 */
public final class LayerFile {
  private final Path path;
  private final Layer layer;
  private final List<String> warnings;
  private final Map<String, String> crsByFile;

  LayerFile(Path path, Layer layer, List<String> warnings, Map<String, String> crsByFile) {
    this.crsByFile = crsByFile;
    this.path = path;
    this.layer = layer;
    this.warnings = warnings;
  }

  /** The layer's name inside its file, or else the file's name without its extension. */
  public String name() {
    return layer.name();
  }

  /**
   * The features, with their CRS if the file has one. Feature ids are the layer's name, a full stop
   * and the id that GDAL shows.
   *
   * @throws IOException if GeoTools cannot decode the CRS
   */
  public SimpleFeatureCollection features() throws IOException {
    Crs crs = layer.crs();
    try {
      return FeatureCollections.of(layer, crs == null ? null : CrsCodec.decode(crs));
    } catch (IOException e) {
      throw new IOException("Cannot use " + path + ": " + e.getMessage(), e);
    }
  }

  /** The features with no CRS, which spares starting GeoTools' referencing. */
  public SimpleFeatureCollection featuresWithoutCrs() {
    return FeatureCollections.of(layer, null);
  }

  /** The CRS as the file spells it, for {@link WriteOptions#withCrs}. */
  public Optional<CrsDefinition> crs() {
    Crs crs = layer.crs();
    return crs == null ? Optional.empty() : Optional.of(new CrsDefinition(crs));
  }

  /**
   * The files whose coordinates are not in {@link #crs}, each with the spelling of its own. A file
   * is named as in its features' ids. It is empty unless {@link ReadOptions#withMixedCrs} allowed
   * that.
   */
  public Map<String, String> crsByFile() {
    return crsByFile;
  }

  /** How many of the layer's features {@link ReadOptions#withWindow} left out. */
  public long unread() {
    return layer.unread();
  }

  /** What was guessed or mended, for people. Each names the file. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Frees the temporary file of a large layer now, and not when the layer becomes unreachable. Its
   * features must not be read afterwards.
   */
  public void close() {
    layer.rows().release();
  }
}
