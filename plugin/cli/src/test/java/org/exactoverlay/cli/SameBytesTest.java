package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.testkit.TileSize;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The memory and the threads change no byte of what a command writes. */
class SameBytesTest {
  private static final int SIDE = 24;
  private static final int TILE_VERTICES = 1500;

  @TempDir static Path folder;

  /** A coverage, some plots that overlap it and one another, and some lines, with long remarks. */
  @BeforeAll
  static void layers() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    String[][] corners = new String[SIDE + 1][SIDE + 1];
    for (int x = 0; x <= SIDE; x++) {
      for (int y = 0; y <= SIDE; y++) {
        corners[x][y] = (10 * x + random.nextDouble(4)) + " " + (10 * y + random.nextDouble(4));
      }
    }
    write(
        "zones",
        i -> {
          int x = i % SIDE;
          int y = i / SIDE;
          return polygon(
              corners[x][y], corners[x + 1][y], corners[x + 1][y + 1], corners[x][y + 1]);
        });
    Supplier<String[]> near =
        () -> {
          double x = random.nextDouble(10 * SIDE);
          double y = random.nextDouble(10 * SIDE);
          return Stream.generate(
                  () -> (x + random.nextDouble(9)) + " " + (y + random.nextDouble(9)))
              .limit(4)
              .toArray(String[]::new);
        };
    write("plots", i -> polygon(near.get()));
    write("lines", i -> "LINESTRING (" + String.join(",", near.get()) + ")");
  }

  private static String polygon(String... ring) {
    return "POLYGON ((" + String.join(",", ring) + "," + ring[0] + "))";
  }

  private static void write(String name, IntFunction<String> shape) throws IOException {
    Files.writeString(
        folder.resolve(name + ".csv"),
        IntStream.range(0, SIDE * SIDE)
            .mapToObj(i -> "\"" + shape.apply(i) + "\"," + i % 5 + "," + ("r" + i).repeat(100))
            .collect(Collectors.joining("\n", "WKT,kind,remark\n", "\n")));
  }

  private static List<Object> inputs(Tool tool) {
    Stream<String> names =
        switch (tool.word()) {
          case "dissolve", "flatten", "check", "clean" -> Stream.of("plots");
          case "crossings" -> Stream.of("lines", "zones");
          default -> Stream.of("plots", "zones");
        };
    return names.<Object>map(name -> folder.resolve(name + ".csv")).toList();
  }

  /** With 2 MB, the layers' values alone overflow the pool. */
  @ParameterizedTest
  @EnumSource
  void everyTool(Tool tool) throws IOException {
    String format = List.of("csv", "fgb", "parquet", "geojson").get(tool.word().length() % 4);
    List<Path> outputs = new ArrayList<>();
    for (String setting : List.of("--threads 3", "--threads 1 --memory 2m")) {
      Path out = Files.createTempDirectory(folder, "out").resolve("a." + format);
      List<Object> words = new ArrayList<>(List.of(tool.word()));
      words.addAll(inputs(tool));
      words.addAll(List.of(setting.split(" ", -1)));
      words.addAll(List.of("-o", out, "--report", out.resolveSibling("report.json")));
      if (tool == Tool.CLIP) {
        words.addAll(List.of("--preview", out.resolveSibling("map.png")));
      }
      words.addAll(tool == Tool.DISSOLVE ? List.of("--by", "kind", "--explode") : List.of());
      Programs.Ended ended = TileSize.atMost(TILE_VERTICES, () -> cli(words.toArray()));
      assertEquals(tool == Tool.CHECK ? 3 : 0, ended.code(), ended.err());
      assertTrue(Files.size(out) > 5000);
      outputs.add(out);
    }
    assertEquals(-1, Files.mismatch(outputs.get(0), outputs.get(1)));
  }
}
