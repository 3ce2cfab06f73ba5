package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Wkt;
import org.locationtech.jts.geom.Geometry;

/** Small layers on which a careless plan takes minutes, as whole commands beside an easy one. */
final class CliffSection implements Section {
  private static final double MOST = 4;
  private static final double MOST_IN_LITTLE_MEMORY = 2.5;
  private static final String EASY = "intersection houses.csv zones.csv";
  private static final String LITTLE_MEMORY = " --memory 128m";
  private static final Map<String, String> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("clip-houses", "clip houses.csv buffers.csv");
    COMMANDS.put("clip-buffers", "clip buffers2.csv buffers.csv");
    COMMANDS.put("erase-buffers", "difference buffers2.csv buffers.csv");
    COMMANDS.put("clip-points", "clip points.csv buffers.csv");
    COMMANDS.put(
        "ten-layers",
        IntStream.range(0, 10)
            .mapToObj(layer -> " layer" + layer + ".csv")
            .collect(Collectors.joining("", "union", "")));
    COMMANDS.put("corridors", "dissolve corridors.csv");
    COMMANDS.put("split-tracks", "split tracks.csv zones.csv");
    COMMANDS.put("cross-tracks", "crossings tracks.csv zones.csv");
    COMMANDS.put("split-buffers", "split buffers.csv blade.csv");
    COMMANDS.put("copies", "intersection corner.csv copies.csv");
    COMMANDS.put("wide-gaps", "clean village.csv --gap-width " + 8 * CliffLayer.VILLAGE_SPACING);
    COMMANDS.put("flows", "intersection flows.csv zones.csv" + LITTLE_MEMORY);
    COMMANDS.put("towns", "update towns.csv patches.csv" + LITTLE_MEMORY);
  }

  @Override
  public String name() {
    return "cliffs";
  }

  @Override
  public List<String> cases() {
    return List.copyOf(COMMANDS.keySet());
  }

  @Override
  public Duration limit() {
    return Duration.ofMinutes(3);
  }

  @Override
  public Row measure(String name, Effort effort) throws IOException {
    String line = COMMANDS.getOrDefault(name, EASY);
    boolean little = line.endsWith(LITTLE_MEMORY);
    String base = little ? line.replace(LITTLE_MEMORY, "") : EASY;
    List<Object> words = new ArrayList<>();
    Consumer<Path> check = prepare(line, words);
    List<Object> baseWords =
        new ArrayList<>(little ? words.subList(0, words.size() - 2) : List.of());
    Consumer<Path> baseCheck = little ? check : prepare(EASY, baseWords);
    double[] seconds =
        Race.medians(
            new Effort(effort.runs(), true, false),
            new Command(line, Command.OURS, "", words, "csv", check).contender(),
            new Command(base, Command.OURS, "", baseWords, "csv", baseCheck).contender());
    return Row.atMost(
        "`" + line.replaceFirst(" layer1.*layer8.csv", " …") + "`",
        Units.time(seconds[0]),
        (little ? "ample memory" : "houses × zones") + ": " + Units.time(seconds[1]),
        seconds[0] / seconds[1],
        little ? MOST_IN_LITTLE_MEMORY : MOST);
  }

  /** Writes a command's layers, lists its words with their files, and gives its result's check. */
  private static Consumer<Path> prepare(String line, List<Object> words) throws IOException {
    List<List<Geometry>> layers = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      if (word.endsWith(".csv")) {
        CliffLayer layer = CliffLayer.named(word.replace(".csv", ""));
        layers.add(layer.features());
        words.add(layer.write());
      } else {
        words.add(word);
      }
    }
    Consumer<Totals> check = CliffAnswers.of(words.get(0).toString(), layers);
    return out -> check.accept(Totals.of(read(out)));
  }

  /** A row's geometry comes first, in quotes if it has a comma. */
  private static List<Geometry> read(Path table) {
    try (Stream<String> lines = Files.lines(table)) {
      return lines
          .skip(1)
          .map(line -> line.startsWith("\"") ? line.split("\"", 3)[1] : line.split(",", 2)[0])
          .map(text -> Wkt.read(text.isEmpty() ? "POLYGON EMPTY" : text))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
