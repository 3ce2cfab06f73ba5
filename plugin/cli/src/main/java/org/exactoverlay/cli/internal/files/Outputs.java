package org.exactoverlay.cli.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.cli.internal.report.Failure;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.geotools.FeatureResult;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The files that a run will write. All are checked before the work starts. */
public final class Outputs {
  private static final List<String> LAYERS = List.of("--output", "--issues", "--issue-areas");
  private static final List<String> OTHERS = List.of("--preview", "--report");

  private final Request request;

  /** By option, in writing order. */
  private final Map<String, Path> paths = new LinkedHashMap<>();

  public Outputs(Request request) {
    this.request = request;
    for (List<String> options : List.of(LAYERS, OTHERS)) {
      for (String option : options) {
        Optional<Path> path = request.value(option, Path.class);
        if (path.isPresent()) {
          paths.put(option, path.get());
        }
      }
    }
  }

  public List<Path> paths() {
    return List.copyOf(new LinkedHashSet<>(paths.values()));
  }

  public void check() throws IOException {
    Path temporary = request.tempDir();
    if (request.has("--temp-dir")
        && !(Files.isDirectory(temporary) && Files.isWritable(temporary))) {
      throw new IOException("--temp-dir " + temporary + " is not a folder that can be written to");
    }
    List<String> earlier = new ArrayList<>();
    for (Map.Entry<String, Path> output : paths.entrySet()) {
      String option = output.getKey();
      Path path = output.getValue();
      for (Path input : request.inputs) {
        if (overlap(files(option, path), LayerFiles.files(input)) && !addsTable(option, path)) {
          throw wouldReplace(path, input);
        }
      }
      for (String other : earlier) {
        Path taken = paths.getOrDefault(other, path);
        boolean tables = LAYERS.contains(option) && isGeoPackage(path);
        if (overlap(files(option, path), files(other, taken)) && !tables) {
          throw new IllegalArgumentException(
              other + " " + taken + " and " + option + " " + path + " would share a file");
        }
      }
      earlier.add(option);
      if (LAYERS.contains(option)) {
        LayerFiles.checkTarget(path, options(option, path));
      } else {
        checkPlainFile(option, path);
      }
    }
  }

  /** A table may be added to an input's GeoPackage, if it is not one that was read. */
  public void checkTables(Inputs inputs) throws IOException {
    for (Map.Entry<String, Path> output : paths.entrySet()) {
      String table = table(output.getKey(), output.getValue()).orElse("");
      for (int layer = 0; layer < request.inputs.size(); layer++) {
        Path input = request.inputs.get(layer);
        if (same(output.getValue(), input) && table.equalsIgnoreCase(inputs.table(layer))) {
          throw wouldReplace(output.getValue(), input);
        }
      }
    }
  }

  private static IOException wouldReplace(Path output, Path input) {
    return new IOException(
        "Writing "
            + output
            + " would replace part of the input "
            + input
            + ". Choose another "
            + (isGeoPackage(output) ? "file, or a new table with --output-layer." : "name."));
  }

  private boolean addsTable(String option, Path path) throws IOException {
    return LAYERS.contains(option) && isGeoPackage(path) && table(option, path).isPresent();
  }

  /** A table's name where it is not the file's: the user's, or one for issues in a shared file. */
  private Optional<String> table(String option, Path path) throws IOException {
    if (option.equals("--output")) {
      return request.value("--output-layer", String.class);
    }
    for (Map.Entry<String, Path> other : paths.entrySet()) {
      if (!other.getKey().equals(option) && same(other.getValue(), path)) {
        return Optional.of(option.substring(2).replace('-', '_'));
      }
    }
    return Optional.empty();
  }

  private WriteOptions options(String option, Path path) throws IOException {
    WriteOptions options =
        WriteOptions.defaults()
            .withPool(request.pool())
            .withOverwrite(request.has("--overwrite"))
            .withSpatialIndex(request.has("--spatial-index"));
    Optional<String> table = table(option, path);
    return table.isPresent() ? options.withLayer(table.get()) : options;
  }

  /** Returns the writers' warnings. Without a CRS definition, the result's own CRS is written. */
  public List<String> writeLayers(
      FeatureResult result, Optional<CrsDefinition> crs, LongConsumer rowsWritten)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    for (String option : LAYERS) {
      Path path = paths.get(option);
      if (path != null) {
        SimpleFeatureCollection features =
            switch (option) {
              case "--issues" -> result.issuePoints();
              case "--issue-areas" -> result.issueAreas();
              default -> result.features();
            };
        WriteOptions options = options(option, path);
        if (option.equals("--output")) {
          options = options.withProgress(rowsWritten);
        }
        warnings.addAll(
            LayerFiles.write(
                features, path, crs.isPresent() ? options.withCrs(crs.get()) : options));
      }
    }
    return warnings;
  }

  /** Writes beside the target and moves into place, so that an earlier file stays whole. */
  public void writePlainFile(String option, byte[] content) throws IOException {
    Path path = request.value(option, Path.class).orElseThrow();
    Path aside = path.resolveSibling("." + path.getFileName() + "." + System.nanoTime() + ".tmp");
    try {
      Files.write(aside, content, StandardOpenOption.CREATE_NEW);
      checkPlainFile(option, path);
      Files.move(aside, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new IOException("Cannot write " + path + ": " + Failure.of(e).message(), e);
    } finally {
      Files.deleteIfExists(aside);
    }
  }

  private void checkPlainFile(String option, Path path) throws IOException {
    Path folder = path.toAbsolutePath().getParent();
    if (option.equals("--preview") && !endsWith(path, ".png")) {
      throw new IllegalArgumentException("--preview draws a PNG, so " + path + " must end in .png");
    } else if (folder == null || !Files.isDirectory(folder)) {
      throw new IOException("Cannot write " + path + ": there is no folder " + folder);
    } else if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IOException("Cannot write " + path + ": it is not an ordinary file");
    } else if (Files.exists(path) && !request.has("--overwrite")) {
      throw new IOException(path + " exists. Use --overwrite to replace it.");
    }
  }

  private static List<Path> files(String option, Path path) {
    return LAYERS.contains(option) ? LayerFiles.files(path) : List.of(path);
  }

  private static boolean overlap(List<Path> some, List<Path> others) throws IOException {
    for (Path one : some) {
      for (Path other : others) {
        if (same(one, other)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Sees through links, and through letter case where the file system does. */
  private static boolean same(Path a, Path b) throws IOException {
    return (Files.exists(a) && Files.exists(b))
        ? Files.isSameFile(a, b)
        : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
  }

  private static boolean isGeoPackage(Path path) {
    return endsWith(path, ".gpkg");
  }

  private static boolean endsWith(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
