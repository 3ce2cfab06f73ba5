package org.exactoverlay.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.parts.Listing;
import org.exactoverlay.formats.internal.parts.Part;
import org.exactoverlay.formats.internal.parts.Parts;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * Reads and writes Shapefile (zipped too), GeoPackage, GeoJSON, GeoJSONSeq, FlatGeobuf, GeoParquet
 * and CSV. It also reads Esri JSON and JSON-FG, and through an installed GDAL File Geodatabase,
 * KML, GML, MapInfo, DXF and TopoJSON. The file's extension picks the format. Interrupting the
 * thread ends a call with an {@code IOException}.
 */
public final class LayerFiles {
  private LayerFiles() {}

  /**
   * Reads one layer, and is then done with its files. The path may be a folder or a pattern such as
   * {@code parts/*.parquet}: those files are one layer, in the order of their names, and a
   * feature's id is its file's name, a colon and its own id.
   */
  public static LayerFile read(Path path, ReadOptions options) throws IOException {
    Warnings warnings = new Warnings(path);
    try {
      return Listing.isMany(path) || Format.wantsEveryLayer(options)
          ? readParts(path, options, warnings)
          : readFile(path, options, warnings);
    } catch (IOException e) {
      throw failure("read", path, e);
    } catch (UncheckedIOException | CancellationException e) {
      throw failure("read", path, checked(e));
    }
  }

  private static Pool pool(ReadOptions options) {
    return Pool.of(options.pool(), options.memory(), options.tempDir());
  }

  private static LayerFile readFile(Path path, ReadOptions options, Warnings warnings)
      throws IOException {
    try (Workspace space = new Workspace(pool(options), options.progress())) {
      Layer layer = readable(path).read(path, options, space, warnings);
      space.report();
      layer.rows().keep();
      return new LayerFile(path, layer.withUniqueFields(warnings), warnings.list(), Map.of());
    }
  }

  /** An unknown extension says more than an empty file. */
  private static Format readable(Path path) throws IOException {
    if (Formats.find(path) != null || !Files.isRegularFile(path)) {
      Format.checkReadable(path);
    }
    return Formats.of(path);
  }

  private static LayerFile readParts(Path path, ReadOptions options, Warnings warnings)
      throws IOException {
    Listing listing = Listing.isMany(path) ? new Listing(path, Formats::find, warnings) : null;
    List<Part> files =
        listing == null
            ? List.of(new Part(path, "", readable(path)))
            : listing.parts(options.outputs());
    try (Workspace space = new Workspace(pool(options), rows -> {})) {
      Parts parts = new Parts(files, options, space, warnings);
      Layer layer = parts.read(listing == null ? FileNames.stem(path) : listing.layerName());
      Map<String, String> others = new LinkedHashMap<>();
      parts.otherCrss().forEach((name, crs) -> others.put(name, crs.spelling()));
      if (!others.isEmpty() && !options.mixedCrs()) {
        throw new IOException(
            Problems.quote(others.keySet().iterator().next())
                + " has another CRS than the files before it. To overlay them, read with"
                + " ReadOptions.withMixedCrs, and pass crsByFile() to OverlayLayer.inCrsByFile.");
      }
      layer.rows().keep();
      layer = layer.withUniqueFields(warnings);
      List<String> all = new ArrayList<>(warnings.list());
      all.addAll(parts.fileWarnings());
      return new LayerFile(path, layer, List.copyOf(all), Collections.unmodifiableMap(others));
    }
  }

  /** Whether the path is a folder or a pattern, and so stands for any number of files. */
  public static boolean isMany(Path path) {
    return Listing.isMany(path);
  }

  /** The files that {@link #read} would take, in order and without their companions. */
  public static List<Path> list(Path path, ReadOptions options) throws IOException {
    if (!isMany(path)) {
      return List.of(path);
    }
    try {
      Listing listing = new Listing(path, Formats::find, new Warnings(path));
      return listing.parts(options.outputs()).stream().map(Part::path).toList();
    } catch (IOException e) {
      throw failure("read", path, e);
    } catch (UncheckedIOException e) {
      throw failure("read", path, checked(e));
    }
  }

  /**
   * Writes the features beside the target, and then moves them into place. There may be any number,
   * and one pass is taken over them.
   *
   * @return what the format could not keep, for people
   */
  public static List<String> write(
      SimpleFeatureCollection features, Path path, WriteOptions options) throws IOException {
    checkTarget(path, options);
    Warnings warnings = new Warnings(path);
    try (Staging staging = new Staging(path, warnings);
        Workspace space =
            new Workspace(
                Pool.of(options.pool(), options.memory(), options.tempDir()), options.progress())) {
      Format format = Formats.of(path);
      String name = options.layer().orElse(FileNames.stem(path));
      Crs crs = options.crs().map(CrsDefinition::crs).orElse(null);
      Source source = new Source(features, name, crs, space, warnings);
      try {
        format.write(source, staging, options, space, warnings);
      } catch (OutOfMemoryError e) {
        throw source.blame(e);
      }
      space.report();
      format.checkReplaceable(path, options);
      staging.commit(format.files(path));
      return warnings.list();
    } catch (IOException e) {
      throw failure("write", path, e);
    } catch (UncheckedIOException | CancellationException e) {
      throw failure("write", path, checked(e));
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

  /** Temporary files fail unchecked. A cancellation that is no interrupt is the caller's own. */
  private static IOException checked(RuntimeException e) {
    if (e instanceof CancellationException && !Thread.currentThread().isInterrupted()) {
      throw e;
    }
    return new IOException(e.getMessage(), e);
  }

  private static IOException failure(String verb, Path path, IOException e) {
    if (e instanceof Part.Unreadable part && e.getCause() instanceof IOException own) {
      return failure(verb, path.getFileSystem().getPath(part.file()), own);
    }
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
