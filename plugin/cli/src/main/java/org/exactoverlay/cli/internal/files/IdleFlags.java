package org.exactoverlay.cli.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.exactoverlay.cli.internal.arguments.Request;

/** The flags on files that a file's format has no use for, which its reader would pass over. */
public final class IdleFlags {
  private static final Predicate<String> CSV = among("csv", "tsv");
  private static final Predicate<String> PARQUET = among("parquet", "geoparquet");
  private static final Predicate<String> ZIP = among("zip", "shz");
  private static final Predicate<String> GEOJSON =
      among("geojson", "json", "geojsonl", "geojsons", "geojsonseq", "ndjson", "jsonl");

  /** A flag, a test for the extensions of the files that it is for, and those files in words. */
  private record Use(String flag, Predicate<String> extensions, String files) {
    boolean suits(Path file) {
      String name = file.toString().toLowerCase(Locale.ROOT);
      return extensions.test(name.substring(name.lastIndexOf('.') + 1));
    }

    String complaint(Path file) {
      return "%s has no effect on %s: it is for %s.".formatted(flag, file.getFileName(), files);
    }
  }

  private static final List<Use> READING =
      List.of(
          new Use("--x-column", CSV, "CSV files"),
          new Use("--y-column", CSV, "CSV files"),
          new Use("--geometry-column", CSV.or(PARQUET), "CSV and Parquet files"),
          new Use("--delimiter", CSV, "CSV files"),
          new Use(
              "--layer",
              CSV.or(PARQUET).or(GEOJSON).or(among("shp", "fgb")).negate(),
              "formats that can hold several layers"),
          new Use(
              "--encoding",
              PARQUET.or(among("gpkg", "fgb", "gdb")).negate(),
              "formats whose text need not be Unicode"),
          new Use(
              "--arc-tolerance",
              CSV.or(ZIP).or(among("shp")).negate(),
              "formats that can hold arcs"));

  private static final List<Use> WRITING =
      List.of(
          new Use(
              "--spatial-index",
              PARQUET.or(among("fgb", "gpkg")),
              "FlatGeobuf and GeoParquet files"),
          new Use(
              "--output-layer",
              ZIP.or(among("gpkg", "fgb", "geojson", "json")),
              "formats that name their layer, such as GeoPackage"));

  private IdleFlags() {}

  private static Predicate<String> among(String... extensions) {
    return Set.of(extensions)::contains;
  }

  /** A warning for each. */
  public static List<String> check(Request request) {
    List<String> warnings = new ArrayList<>();
    for (int layer = 0; layer < request.inputs.size(); layer++) {
      Path file = request.inputs.get(layer);
      // The files of a folder or a pattern may be of several formats.
      if (Files.isRegularFile(file)) {
        checkInput(request, layer, warnings);
      }
    }
    Optional<Path> output = request.value("--output", Path.class);
    for (Use use : WRITING) {
      if (request.has(use.flag) && output.filter(use::suits).isEmpty()) {
        warnings.add(output.map(use::complaint).orElse(use.flag + " has no effect without -o."));
      }
    }
    return warnings;
  }

  private static void checkInput(Request request, int layer, List<String> warnings) {
    Path file = request.inputs.get(layer);
    for (Use use : READING) {
      if (request.value(use.flag, layer).isPresent() && !use.suits(file)) {
        warnings.add(use.complaint(file));
      }
    }
  }
}
