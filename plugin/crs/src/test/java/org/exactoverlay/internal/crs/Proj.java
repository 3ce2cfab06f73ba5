package org.exactoverlay.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.exactoverlay.testkit.Prerequisites;

/** PROJ, through pyproj. */
final class Proj {
  private Proj() {}

  /** A place, and a system's text in any spelling. */
  record Question(String crs, double[] places) {}

  static List<String[]> run(Path folder, String... arguments) throws Exception {
    Prerequisites.require(
        Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/pyproj")), "pyproj");
    Path script = Prerequisites.root().resolve("plugin/crs/src/test/python/proj_oracle.py");
    List<String> command = new ArrayList<>(List.of("/usr/bin/python3", script.toString()));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out.tsv");
    Path errors = folder.resolve("errors.txt");
    Process python =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile())
            .start();
    int exit = python.waitFor();
    assertEquals(0, exit, Files.readString(errors));
    return Files.readAllLines(out).stream().map(line -> line.split("\t", -1)).toList();
  }

  /** For each question, its places in its system; NaN where PROJ has no answer. */
  static List<double[]> project(Path folder, List<Question> questions) throws Exception {
    List<String> lines = new ArrayList<>();
    for (Question question : questions) {
      lines.add(
          question.crs()
              + Arrays.stream(question.places())
                  .mapToObj(v -> "\t" + v)
                  .collect(Collectors.joining()));
    }
    Path file = Files.write(folder.resolve("questions.tsv"), lines);
    return run(folder, "grids", file.toString()).stream().map(Proj::numbers).toList();
  }

  static double[] numbers(String... cells) {
    return Arrays.stream(cells)
        .mapToDouble(cell -> cell.equals("nan") ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }
}
