package org.exactoverlay.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.exactoverlay.cli.internal.report.Exit;

/**
 * Runs the usual commands on made-up layers, so that the launcher can see which classes they load
 * and put those in a class-data sharing archive.
 */
final class Training {
  /** Enough for the engine to take its parallel path. */
  private static final int VERTICES = 40_000;

  private static final List<String> COMMANDS =
      List.of(
          "dissolve @a.geojson --by name -o @a.shp",
          "flatten @b.geojson -o @b.shp",
          "union @a.shp @b.shp -o @union.shp --progress bar",
          "intersection @a.shp @b.geojson -o @both.gpkg --issues @both.gpkg --progress json",
          "clip @both.gpkg @a.geojson --layer both --min-width 1cm --snap 1mm -o @clip.fgb",
          "tabulate @clip.fgb @b.shp -o @table.csv --report @report.json",
          "check @b.geojson -o @check.geojson");

  private Training() {}

  public static void main(String[] args) throws IOException {
    Main.configureLibraries(false);
    Path folder = Files.createTempDirectory("exact-overlay");
    try {
      run(folder).forEach(System.err::println);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** Returns what failed. The other commands' classes are still worth having. */
  static List<String> run(Path folder) throws IOException {
    List<String> failures = new ArrayList<>();
    Files.writeString(folder.resolve("a.geojson"), layer(0));
    Files.writeString(folder.resolve("b.geojson"), layer(0.5));
    for (String command : COMMANDS) {
      List<String> words = new ArrayList<>();
      for (String word : command.split(" ", -1)) {
        words.add(word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
      }
      Writer messages = new StringWriter();
      PrintWriter sink = new PrintWriter(messages);
      Exit exit = new Main(words, sink, sink).run();
      if (exit != Exit.OK && exit != Exit.PROBLEMS_FOUND) {
        failures.add(command + ": " + messages);
      }
    }
    return failures;
  }

  /** A circle and a bow tie. */
  private static String layer(double x) {
    StringJoiner circle = new StringJoiner(",");
    for (int i = 0; i <= VERTICES; i++) {
      double angle = 2 * Math.PI * (i % VERTICES) / VERTICES;
      circle.add("[" + (x + Math.cos(angle)) + "," + Math.sin(angle) + "]");
    }
    String feature =
        """
        {"type": "Feature", "properties": {"name": "%s", "n": 1, "x": 0.5},
         "geometry": {"type": "Polygon", "coordinates": [[%s]]}}
        """;
    return """
        {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:4269"}},
         "features": [%s, %s]}
        """
        .formatted(
            feature.formatted("circle", circle),
            feature.formatted("bow tie", "[0,0],[2,2],[2,0],[0,2],[0,0]"));
  }
}
