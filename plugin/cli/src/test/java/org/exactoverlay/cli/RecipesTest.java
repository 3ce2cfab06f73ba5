package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands of docs/recipes.md run, and print or write what the page shows after them. */
class RecipesTest {
  private static final Path DOCS = Prerequisites.root().resolve("docs");
  private static final Pattern BLOCK = Pattern.compile("```\\w*\\n(.*?)```", Pattern.DOTALL);

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRecipeGivesWhatThePageShows(int number) throws IOException {
    String recipe = Files.readString(DOCS.resolve("recipes.md")).split("\n## ", -1)[number];
    List<String> blocks = BLOCK.matcher(recipe).results().map(block -> block.group(1)).toList();
    StringBuilder seen = new StringBuilder();
    for (String command : blocks.get(0).lines().toList()) {
      Ended ended = cli(Stream.of(command.split(" ")).skip(1).map(this::place).toArray());
      assertEquals(command.contains("check parcels") ? 3 : 0, ended.code(), ended.err());
      seen.append(ended.out());
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString();
        seen.append(name.endsWith(".csv") ? Files.readString(file) : "");
        assertTrue(!name.endsWith(".png") || Files.exists(DOCS.resolve("recipes/" + name)), name);
      }
    }
    for (String line : blocks.get(1).lines().toList()) {
      // Three dots stand for whatever the page leaves out.
      String pattern =
          Stream.of(line.split("\\.\\.\\.", -1))
              .map(Pattern::quote)
              .collect(Collectors.joining(".*"));
      assertTrue(Pattern.compile(pattern).matcher(seen).find(), line);
    }
  }

  private Object place(String word) {
    if (word.equals("aquifers.geojson")) {
      return Layer.AQUIFERS.file();
    } else if (word.matches(".*\\.(shp|geojson)")) {
      return DOCS.resolve("recipes").resolve(word);
    }
    return word.matches(".*\\.(csv|gpkg|png)") ? folder.resolve(word) : word;
  }
}
