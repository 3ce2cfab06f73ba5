package org.exactoverlay.formats;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.formats.internal.FeatureCollections;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.Warnings;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * Reads and writes Shapefile (zipped too), GeoPackage, GeoJSON, GeoJSONSeq, FlatGeobuf, GeoParquet
 * and CSV. It also reads Esri JSON and JSON-FG, and through an installed GDAL File Geodatabase,
 * KML, GML, MapInfo, DXF and TopoJSON. The file's extension picks the format. Interrupting the
 * thread ends a call with an {@code IOException}.
 */
public final class LayerFiles {
  private LayerFiles() {}

  /** Reads one layer into memory. */
  public static LayerFile read(Path path, ReadOptions options) throws IOException {
    Warnings warnings = new Warnings(path);
    try {
      boolean folder = Files.isDirectory(path) && FileNames.extension(path).equals("gdb");
      if (!folder && !Files.isRegularFile(path)) {
        throw new IOException(
            Files.exists(path) ? "it is not an ordinary file" : "there is no such file");
      }
      Format format = Formats.of(path);
      if (!folder && Files.size(path) == 0) {
        throw new IOException("the file is empty");
      }
      Layer layer = format.read(path, options, warnings);
      return new LayerFile(path, layer.withUniqueFields(warnings), warnings.list());
    } catch (IOException e) {
      throw failure("read", path, e);
    }
  }

  /**
   * Writes the features beside the target, and then moves them into place.
   *
   * @return what the format could not keep, for people
   */
  public static List<String> write(
      SimpleFeatureCollection features, Path path, WriteOptions options) throws IOException {
    checkTarget(path, options);
    Warnings warnings = new Warnings(path);
    try (Staging staging = new Staging(path)) {
      Format format = Formats.of(path);
      String name = options.layer().orElse(FileNames.stem(path));
      Optional<CrsDefinition> crs = options.crs();
      Layer layer =
          FeatureCollections.layer(features, name, crs.isPresent() ? crs.get().crs() : null);
      format.write(layer.withUniqueFields(warnings), staging, options, warnings);
      format.checkReplaceable(path, options);
      staging.commit(format.files(path));
      return warnings.list();
    } catch (IOException e) {
      throw failure("write", path, e);
    }
  }

  /** Throws what {@link #write} would for this target, before any work is spent on the features. */
  public static void checkTarget(Path path, WriteOptions options) throws IOException {
    try {
      Format format = Formats.of(path);
      Path folder = FileNames.folder(path);
      if (!Files.isDirectory(folder)) {
        throw new IOException("there is no folder " + folder);
      } else if (!Files.isWritable(folder)) {
        throw new IOException("the folder " + folder + " is read-only");
      }
      for (Path file : format.files(path)) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
          throw new IOException(file.getFileName() + " is not an ordinary file");
        } else if (Files.exists(file) && !Files.isWritable(file)) {
          throw new IOException(file.getFileName() + " is read-only");
        }
      }
      format.checkReplaceable(path, options);
    } catch (IOException e) {
      throw failure("write", path, e);
    }
  }

  /** The path and its companions, such as a Shapefile's .dbf, whether or not they exist yet. */
  public static List<Path> files(Path path) {
    Format format = Formats.find(path);
    return format == null ? List.of(path) : List.copyOf(format.files(path));
  }

  private static IOException failure(String verb, Path path, IOException e) {
    String cause = e.getMessage();
    if (e instanceof AccessDeniedException denied) {
      cause = "permission denied for " + denied.getFile();
    } else if (e instanceof NoSuchFileException missing) {
      cause = "there is no file " + missing.getFile();
    } else if (Thread.currentThread().isInterrupted()) {
      cause = "interrupted";
    }
    return new IOException("Cannot " + verb + " " + path + ": " + (cause == null ? e : cause), e);
  }
}
