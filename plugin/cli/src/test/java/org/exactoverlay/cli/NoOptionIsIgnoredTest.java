package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.cli.internal.report.Exit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs every tool of the catalogue with and without each of its options, for each layer. The option
 * must change the result, or else the user must be told why not. A new option fails until it has a
 * {@link Trial}.
 */
class NoOptionIsIgnoredTest {
  private static final String IN_UTM = "--crs 1:EPSG:32633 --crs 2:EPSG:32633";

  /**
   * How to make an option show.
   *
   * @param setting the other arguments of both runs, of which a tool gets those that it takes
   * @param message for an option that changes no result, what the run must then say
   */
  private record Trial(String setting, String value, String message) {
    static Trial of(String value) {
      return new Trial("", value, "");
    }

    static Trial saying(String value, String message) {
      return new Trial("", value, message);
    }

    Trial with(String arguments) {
      return new Trial(arguments, value, message);
    }
  }

  private static final Map<String, Trial> TRIALS =
      Map.ofEntries(
          Map.entry("by", Trial.of("name")),
          Map.entry("field", Trial.of("name")),
          Map.entry("apportion", Trial.of("people")),
          Map.entry("keep-ids", Trial.of("")),
          Map.entry("largest", Trial.of("name")),
          Map.entry("mean", Trial.of("people")),
          Map.entry("sum", Trial.of("people")),
          Map.entry("min", Trial.of("people")),
          Map.entry("max", Trial.of("people")),
          Map.entry("list", Trial.of("name")),
          Map.entry("count", Trial.of("")),
          Map.entry("overlaps", Trial.of("people")),
          Map.entry("gap-width", Trial.of("2")),
          Map.entry("explode", Trial.of("")),
          Map.entry("invalid", Trial.of("skip")),
          Map.entry("snap", Trial.of("1.5")),
          Map.entry("min-width", Trial.of("3").with("--by name")),
          Map.entry("min-area", Trial.of("30").with("--by name")),
          Map.entry("grid", Trial.of("4")),
          Map.entry("interpolation", Trial.of("")),
          Map.entry("crs", Trial.of("EPSG:3857").with(IN_UTM)),
          Map.entry("assume-same-crs", Trial.of("").with("--crs 1:EPSG:32633 --crs 2:EPSG:32634")),
          Map.entry("target-crs", Trial.of("EPSG:32634").with(IN_UTM)),
          Map.entry(
              "accept-crs-error",
              Trial.of("").with("--crs 1:EPSG:4610 --crs 2:EPSG:4610 --target-crs EPSG:4326")),
          Map.entry("shift-grid", Trial.saying("nosuch.gsb", "nosuch.gsb")),
          Map.entry("on-ellipsoid", Trial.of("").with(IN_UTM + " --apportion people --explode")),
          Map.entry("where", Trial.of("people>1")),
          Map.entry("layer", Trial.saying("roads", "--layer has no effect")),
          Map.entry("encoding", Trial.saying("UTF-16BE", "has no geometry column")),
          Map.entry("geometry-column", Trial.saying("nosuch", "nosuch")),
          Map.entry("x-column", Trial.saying("nosuch", "nosuch").with("--y-column N:people")),
          Map.entry("y-column", Trial.saying("nosuch", "nosuch").with("--x-column N:people")),
          Map.entry("delimiter", Trial.saying("tab", "has no geometry column")),
          Map.entry("arc-tolerance", Trial.saying("0.1", "--arc-tolerance has no effect")),
          Map.entry("label", Trial.saying("Tracts", "Tracts")),
          Map.entry("output-layer", Trial.saying("lots", "--output-layer has no effect")),
          Map.entry("spatial-index", Trial.saying("", "--spatial-index has no effect")),
          Map.entry("overwrite", Trial.of("")),
          Map.entry("threads", Trial.saying("many", "--threads takes")),
          Map.entry("device", Trial.saying("abacus", "--device takes")),
          Map.entry("memory", Trial.saying("plenty", "--memory takes")),
          Map.entry("temp-dir", Trial.saying("nowhere", "--temp-dir nowhere")));

  /** Where an option can change nothing. These must be refused, or get a warning. */
  private static final Pattern IDLE =
      Pattern.compile(
          "(clip|difference|split) --(field|apportion) 2:.*"
              + "|(crossings|clean|check) --on-ellipsoid"
              + "|(join|tabulate) --no-interpolation");

  /** Its rows have no geometry to tell them apart, so they always have the ids. */
  private static final String ALWAYS_DONE = "tabulate --keep-ids";

  @TempDir private static Path folder;
  private static int runs;
  private final Map<List<String>, Outcome> outcomes = new HashMap<>();

  private record Outcome(int code, String files, String messages) {}

  /** The first has overlaps, a narrow gap, and an invalid feature of two parts. */
  @BeforeAll
  static void writeLayers() throws IOException {
    Files.writeString(
        folder.resolve("1.csv"),
        """
        name,people,WKT
        a,1,"POLYGON Z((0 0 1,21 0 2,21 20 3,0 20 4,0 0 1))"
        b,2,"POLYGON Z((20 1 1,40 1 2,40 19 3,20 19 4,20 1 1))"
        b,3,"POLYGON Z((0 21 1,40 20 2,40 30 3,0 30 4,0 21 1))"
        c,4,"POLYGON Z((0 35 1,40 55 2,40 35 3,0 55 4,0 35 1))"
        d,5,"POLYGON((38 22,52 22,45 27,38 22))"
        """);
    Files.writeString(
        folder.resolve("2.csv"),
        """
        name,people,WKT
        e,1,"POLYGON Z((1 -5 1,19 -5 2,19 50 3,1 50 4,1 -5 1))"
        e,2,"POLYGON Z((19 10 1,45 10 2,45 50 3,19 50 4,19 10 1))"
        f,3,"POLYGON((30 4,44 4,37 8,30 4))"
        """);
    Files.writeString(folder.resolve("roads.csv"), "name,WKT\na,\"LINESTRING(-5 5,50 5)\"\n");
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void everyOptionChangesTheResultOrSaysWhyNot(Tool tool) throws IOException {
    List<String> ignored = new ArrayList<>();
    for (Option option : Catalogue.options(tool)) {
      Trial trial = TRIALS.get(option.id());
      assertNotNull(trial, "There is no trial for " + option);
      for (String layer : isDue(tool, option, trial) ? layers(tool, option) : List.<String>of()) {
        String given = given(option, layer, trial.value);
        String name = tool.word() + " " + given;
        String setting = setting(tool, trial.setting.replace("N:", layer), option, layer);
        boolean occupied = option.id().equals("overwrite");
        Outcome with = run(tool, setting + " " + given, occupied);
        boolean heeded;
        if (IDLE.matcher(name).matches()) {
          heeded = with.messages.matches("(?s).*(has no effect|cannot take).*");
        } else if (!trial.message.isEmpty()) {
          heeded = with.messages.contains(trial.message);
        } else {
          heeded =
              succeeded(with)
                  && !with.messages.contains("has no effect")
                  && with.files.equals(run(tool, setting, occupied).files)
                      == name.equals(ALWAYS_DONE);
        }
        if (!heeded) {
          ignored.add(name + " => " + with.messages);
        }
      }
    }
    assertEquals(List.of(), ignored);
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void anUnknownFieldIsAnError(Tool tool) throws IOException {
    for (Option option : Catalogue.options(tool)) {
      if (option.type().isField() || option.type() == Option.Type.CHOICE_OR_FIELD) {
        for (String layer : layers(tool, option)) {
          String given = given(option, layer, "nosuch");
          Outcome outcome = run(tool, given, false);
          assertTrue(
              !succeeded(outcome) && outcome.messages.contains("nosuch"), given + " => " + outcome);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "union 1.csv --snap 1 | 0 | The snap distance has no effect",
        "union 1.csv --assume-same-crs | 0 | Assuming the same CRS has no effect",
        "intersection 1.csv roads.csv --min-area 1 | 0 | The minimum area has no effect",
        "clip roads.csv 1.csv --min-width 1 | 0 | The minimum width has no effect",
        "clip 1.csv 2.csv --on-ellipsoid --crs EPSG:32633 | 0 | ellipsoid has no effect",
        "clip 1.csv 2.csv 2.csv --field 3:name | 2 | cannot take name from layer 3",
        "tabulate 1.csv 2.csv --by name --field 2:people | 2 | merged into classes",
        "clip 1.csv lots.geojson --x-column 2:x --y-column 2:y | 0 | it is for CSV files",
        "clip 1.csv lots.geojson --delimiter 2:tab | 0 | --delimiter has no effect on lots.geojson"
      })
  void soIsWhatSomeLayersLeaveIdle(String line, int code, String message) throws IOException {
    Files.writeString(
        folder.resolve("lots.geojson"),
        "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[9,0],[0,9],[0,0]]]}");
    Outcome outcome = run(List.of(line.split(" ", -1)), false);
    assertEquals(code, outcome.code, outcome.messages);
    assertTrue(outcome.messages.contains(message), outcome.messages);
  }

  /**
   * Options on files, CRSs and running act before any tool does, so each is tried on one tool, or
   * with {@code options.all} on all.
   */
  private static boolean isDue(Tool tool, Option option, Trial trial) {
    List<Tool> tools = Stream.of(Tool.values()).filter(option::appliesTo).toList();
    boolean beforeAnyTool =
        !trial.message.isEmpty() || option.isCommandLineOnly() || option.id().contains("crs");
    return !beforeAnyTool
        || Boolean.getBoolean("options.all")
        || tools.get(Math.floorMod(option.id().hashCode(), tools.size())) == tool;
  }

  private static boolean succeeded(Outcome outcome) {
    return outcome.code == Exit.OK.code || outcome.code == Exit.PROBLEMS_FOUND.code;
  }

  private static List<String> layers(Tool tool, Option option) {
    return option.isPerLayer()
        ? List.of("1:", "2:").subList(0, Math.min(2, tool.mostLayers()))
        : List.of("");
  }

  private static String given(Option option, String layer, String value) {
    return option + (option.type() == Option.Type.FLAG ? "" : " " + layer + value);
  }

  /** The arguments that the tool takes, and that leave the option free. */
  private static String setting(Tool tool, String arguments, Option tried, String layer) {
    StringJoiner kept = new StringJoiner(" ");
    for (String argument : arguments.split(" (?=--)", -1)) {
      String flag = argument.split(" ", -1)[0];
      if (Catalogue.options(tool).stream().anyMatch(option -> option.flags().contains(flag))
          && !argument.startsWith(tried + " " + layer)
          && (tool.mostLayers() > 1 || !argument.contains(" 2:"))) {
        kept.add(argument);
      }
    }
    return kept.toString();
  }

  private Outcome run(Tool tool, String arguments, boolean occupied) throws IOException {
    String layers = tool.mostLayers() > 1 ? " 1.csv 2.csv " : " 1.csv ";
    List<String> words = List.of((tool.word() + layers + arguments).trim().split(" +", -1));
    if (occupied || !outcomes.containsKey(words)) {
      Outcome outcome = run(words, occupied);
      if (occupied) {
        return outcome;
      }
      outcomes.put(words, outcome);
    }
    return Objects.requireNonNull(outcomes.get(words));
  }

  private static Outcome run(List<String> words, boolean occupied) throws IOException {
    Path out = Files.createDirectory(folder.resolve("run" + runs++)).resolve("out.csv");
    if (occupied) {
      Files.writeString(out, "earlier");
    }
    List<Object> arguments = new ArrayList<>();
    words.forEach(word -> arguments.add(word.matches(".*\\.[a-z]+") ? folder.resolve(word) : word));
    arguments.addAll(List.of("-o", out));
    Ended ended = cli(arguments.toArray());
    String files = "";
    for (Path file : List.of(out, out.resolveSibling("out.prj"))) {
      files += Files.exists(file) ? Files.readString(file) : "";
    }
    return new Outcome(ended.code(), files, ended.out() + ended.err());
  }
}
