package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.exactoverlay.cli.Programs.sql;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import groovy.json.JsonSlurper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.cli.internal.arguments.Syntax;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The command line on small layers. In the arguments, @ stands for the test's folder. */
class CommandLineTest {
  @TempDir private Path folder;

  @BeforeEach
  void writeLayers() throws IOException {
    write(
        "a.geojson",
        "32617",
        feature("West", 80, "[0,0],[4,0],[4,2],[0,2],[0,0]"),
        feature("Bow \\u001b[2J tie", 8, "[4,0],[8,2],[8,0],[4,2],[4,0]"));
    write("b.geojson", "32617", feature("Zone", 1, "[3,0],[6,0],[6,4],[3,4],[3,0]"));
  }

  private static String feature(String name, int people, String ring) {
    return """
        {"type": "Feature", "properties": {"name": "%s", "pop": %s},
         "geometry": {"type": "Polygon", "coordinates": [[%s]]}}
        """
        .formatted(name, people, ring);
  }

  private void write(String file, String code, String... features) throws IOException {
    Files.writeString(
        folder.resolve(file),
        """
        {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:%s"}},
         "features": [%s]}
        """
            .formatted(code, String.join(",", features)));
  }

  private Ended run(String line, String... more) {
    Stream<String> words = Arrays.stream(line.split(" +")).map(w -> w.replace("@", folder + "/"));
    return cli(Stream.concat(words, Arrays.stream(more)).toArray());
  }

  private List<String> query(String file, String query) {
    return sql(folder.resolve(file), query);
  }

  private static void assertContains(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  @ParameterizedTest
  @CsvSource({
    "intersection @a.geojson @b.geojson, '2,4'",
    "union @a.geojson @b.geojson, '5,20'",
    "union @a.geojson @b.geojson @b.geojson, '5,20'",
    "identity @a.geojson @b.geojson, '4,12'",
    "difference @a.geojson @b.geojson, '2,8'",
    "sym-difference @a.geojson @b.geojson, '3,16'",
    "clip @a.geojson @b.geojson --threads 1 --device CPU, '2,4'",
    "update @a.geojson @b.geojson, '3,20'",
    "dissolve @a.geojson, '1,12'",
    "dissolve @a.geojson --by name --invalid skip, '1,8'",
    "dissolve @b.geojson --grid 5m, '0,'",
    "flatten @a.geojson, '2,12'",
    "union @a.geojson @b.geojson --min-area 2.5m2, '4,20'"
  })
  void operationsWriteTheirRows(String line, String rowsAndArea) {
    run(line + " -o @out.gpkg").ok();
    assertEquals(
        List.of(rowsAndArea), query("out.gpkg", "SELECT count(*), sum(ST_Area(geom)) FROM out"));
  }

  @Test
  void theSummaryNamesRepairsAndRenamesAndSendsNoEscapes() {
    Ended ended = run("intersection @a.geojson @b.geojson -o @out.shp").ok();
    assertContains(ended.out(), "intersection: 2 pieces from a.geojson (2 features) and b.geojson");
    assertContains(
        ended.out(), "a.geojson, feature 1 (name=Bow [2J tie): self-intersection at (6.0, 1.0)");
    assertContains(ended.out(), "Renamed name of b.geojson to name_2.");
    assertEquals("", ended.err());
    assertTrue(Files.exists(folder.resolve("out.prj")));
  }

  @Test
  void optionsReachTheLayerThatTheyNumber() throws IOException {
    run(
            "clip @a.geojson @b.geojson -o @one.csv --field 1: --apportion pop --keep-ids --where",
            "name = 'West'")
        .ok();
    assertEquals(List.of("0,20"), query("one.csv", "SELECT a_id, 0 + pop FROM one"));
    run("tabulate @a.geojson @b.geojson -o @two.csv --field pop --field 2:name").ok();
    assertEquals(
        "a_id,pop,b_id,name,area,share",
        Files.readAllLines(folder.resolve("two.csv")).get(0).replace("\uFEFF", ""));
    assertEquals(List.of("0.25", "0.5"), query("two.csv", "SELECT share FROM two"));
  }

  @Test
  void anotherCrsIsReprojectedUnlessOverruled() throws IOException {
    write("c.geojson", "32618", feature("Zone", 1, "[3,0],[6,0],[6,4],[3,4],[3,0]"));
    Ended apart = run("intersection @a.geojson @c.geojson -o @1.gpkg --preview @1.png").ok();
    assertContains(apart.out(), "Reprojected c.geojson from");
    assertContains(apart.err(), "do not meet");
    assertContains(
        run("intersection @a.geojson @c.geojson -o @2.gpkg --assume-same-crs").out(), "2 pieces");
    assertContains(
        run("intersection @a.geojson @c.geojson -o @3.gpkg --crs 32618").out(), "2 pieces");
    assertEquals(List.of("32617"), query("2.gpkg", "SELECT DISTINCT ST_SRID(geom) FROM \"2\""));
    assertEquals(List.of("32618"), query("3.gpkg", "SELECT DISTINCT ST_SRID(geom) FROM \"3\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "intersect @a.geojson | 2 | Did you mean intersection?",
        "erase @a.geojson | 2 | Did you mean difference?",
        "buffer @a.geojson | 2 | The commands on layers are intersection, union",
        "dissolve @a.geojson -o @o.gpkg --by name,pop | 2 | Give each field separately",
        "clip @a.geojson -o @o.gpkg | 2 | clip takes two or more layers, not 1",
        "union @a.geojson @b.geojson | 2 | --output",
        "flatten @a.geojson -o @o.gpkg --min-width wide | 2 | minimum width must be a number",
        "flatten @a.geojson -o @o.gpkg --threads -1 | 2 | --threads takes a whole number",
        "flatten @a.geojson -o @o.gpkg --invalid mend | 2 | one of repair, skip, fail",
        "flatten @a.geojson -o @o.gpkg --layer x --layer y | 2 | given twice for layer 1",
        "flatten @a.geojson -o @o.gpkg --field 2:name | 2 | names no layer",
        "flatten @a.geojson -o @o.gpkg --encoding morse | 2 | --encoding morse is unknown",
        "flatten @a.geojson -o @o.gpkg --crs EPSG:1 | 2 | --crs EPSG:1 is unknown",
        "flatten @a.geojson -o @o.gpkg --where name=West | 2 | has no field 'West'",
        "flatten @a.geojson -o @o.gpkg --where name= | 2 | is not CQL",
        "dissolve @a.geojson -o @o.gpkg --by state | 2 | Its fields are: name, pop",
        "flatten @a.geojson -o @o.shp --issues @o.shp | 2 | would share a file",
        "flatten @a.geojson -o @o.shp --preview @o.jpg | 2 | must end in .png",
        "flatten @nothing.shp -o @o.gpkg | 1 | nothing.shp",
        "flatten @a.geojson -o @o.docx | 1 | o.docx",
        "flatten @a.geojson -o @no/o.gpkg | 1 | folder",
        "flatten @a.geojson -o @o.gpkg --report @no/r.json | 1 | there is no folder",
        "flatten @a.geojson -o @b.geojson | 1 | --overwrite",
        "flatten @a.geojson -o @./a.geojson --overwrite | 1 | part of the input",
        "flatten @a.geojson -o @o.gpkg --report @a.geojson --overwrite | 1 | part of the input",
        "flatten @a.geojson -o @o.gpkg --invalid fail | 1 | a.geojson, feature 1 (name=Bow"
      })
  void aMistakeGetsAMessageAnExitCodeAndNoFile(String line, int code, String message)
      throws IOException {
    byte[] input = Files.readAllBytes(folder.resolve("a.geojson"));
    Ended ended = run(line);
    assertContains(ended.err(), message);
    assertEquals(code, ended.code(), ended.err());
    assertFalse(ended.err().contains("\tat "), ended.err());
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
    assertArrayEquals(input, Files.readAllBytes(folder.resolve("a.geojson")));
  }

  @Test
  void debugAddsTheStackTrace() {
    assertContains(run("flatten @nothing.shp -o @o.gpkg --debug").err(), "\tat org.exactoverlay");
  }

  @Test
  void anInputGeoPackageTakesNewTablesButKeepsItsOwn() throws IOException {
    run("flatten @a.geojson -o @data.gpkg").ok();
    Files.createSymbolicLink(folder.resolve("link.gpkg"), folder.resolve("data.gpkg"));
    assertEquals(1, run("dissolve @data.gpkg -o @data.gpkg --overwrite").code());
    assertEquals(
        1, run("dissolve @data.gpkg -o @link.gpkg --output-layer DATA --overwrite").code());
    run("dissolve @data.gpkg -o @data.gpkg --output-layer whole").ok();
    assertEquals(
        List.of("2,1"),
        query("data.gpkg", "SELECT count(*), (SELECT count(*) FROM whole) FROM data"));
  }

  @Test
  void issuesCanShareTheResultsGeoPackage() {
    run("flatten @a.geojson -o @out.gpkg --issues @out.gpkg --issue-areas @out.gpkg").ok();
    assertEquals(
        List.of("repaired,a.geojson,1,6"),
        query("out.gpkg", "SELECT kind, layer, ids, ST_X(geom) FROM issues"));
    assertEquals(List.of("0"), query("out.gpkg", "SELECT count(*) FROM issue_areas"));
  }

  @Test
  void checkTellsByItsExitCode() {
    assertContains(run("check @b.geojson").ok().out(), "no invalid feature, overlap or gap");
    Ended ended = run("check @a.geojson -o @found.gpkg");
    assertEquals(3, ended.code());
    assertEquals(List.of("invalid"), query("found.gpkg", "SELECT kind FROM found"));
  }

  @Test
  void quietPrintsNothingAndABarClearsItself() {
    assertEquals(new Ended(0, "", ""), run("flatten @a.geojson -o @1.gpkg -q"));
    String bar = run("flatten @a.geojson -o @2.gpkg --progress bar").ok().err();
    assertContains(bar, "#] 100% write");
    assertTrue(bar.endsWith("  \r"), bar);
  }

  @Test
  void jsonLinesRunFromNothingToASummary() {
    Ended ended =
        run("union @a.geojson @b.geojson -o @out.gpkg --progress json --label 1:Gemeinde\"ä").ok();
    List<Object> events = new ArrayList<>();
    double done = 0;
    Map<?, ?> event = Map.of();
    for (String line : ended.out().lines().toList()) {
      event = (Map<?, ?>) new JsonSlurper().parseText(line);
      events.add(event.get("event"));
      if (event.get("fraction") instanceof Number fraction) {
        assertTrue(fraction.doubleValue() >= done, ended.out());
        done = fraction.doubleValue();
      }
    }
    assertEquals(1, done);
    assertEquals(List.of("progress", "issue", "summary"), events.stream().distinct().toList());
    assertEquals(5, event.get("rows"));
    assertContains((String) event.get("message"), "Gemeinde\"ä, feature 1");
    assertEquals("", ended.err());
  }

  @Test
  void evenAUsageErrorIsJsonWhenAskedFor() {
    Map<?, ?> event =
        (Map<?, ?>) new JsonSlurper().parseText(run("union --progress json --nonsense").out());
    assertEquals(List.of("error", 2), List.of(event.get("event"), event.get("code")));
  }

  @Test
  void theReportAndThePreviewShowTheRepair() throws IOException {
    String line = "union @a.geojson @b.geojson -o @out.fgb --report @r.json --preview @p.png";
    run(line).ok();
    Map<?, ?> report = (Map<?, ?>) new JsonSlurper().parse(folder.resolve("r.json"));
    Map<?, ?> issue = (Map<?, ?>) ((List<?>) report.get("issues")).get(0);
    assertEquals(
        "repaired [1] 6.0", issue.get("kind") + " " + issue.get("ids") + " " + issue.get("x"));
    assertEquals(1, ((Map<?, ?>) report.get("engine")).get("repaired"));

    // The repair is at (6, 1) in an extent of 8 by 4, in the right-hand panel.
    BufferedImage map = ImageIO.read(folder.resolve("p.png").toFile());
    int[] around =
        map.getRGB(map.getWidth() * 7 / 8 - 30, map.getHeight() * 3 / 4 - 30, 60, 60, null, 0, 60);
    assertTrue(Arrays.stream(around).anyMatch(rgb -> (rgb & 0xFFFFFF) == 0xD7191C));

    Files.delete(folder.resolve("out.fgb"));
    assertContains(run(line).err(), "p.png exists");
    run(line + " --overwrite").ok();
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void everyExampleInTheHelpParses(Tool command) {
    List<String> examples =
        run(command.word() + " --help")
            .ok()
            .out()
            .lines()
            .filter(l -> l.startsWith("  exact-overlay "))
            .toList();
    assertFalse(examples.isEmpty());
    for (String example : examples) {
      String[] args = example.substring("  exact-overlay ".length()).split(" ");
      assertEquals(command, new Request(Syntax.parser(args[0]).parseArgs(args).subcommand()).tool);
    }
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void everyOptionOfTheCatalogueReachesTheArgumentsAndIsDocumented(Tool tool) throws IOException {
    String manual =
        Files.readString(Path.of(System.getProperty("root.dir"), "docs/command-line.md"));
    assertContains(manual, "| `" + tool.word() + "` |");
    for (Option option : Catalogue.options(tool)) {
      String flag = option.flags().get(0);
      assertContains(manual, "`" + flag);
      List<String> words = new ArrayList<>(List.of(tool.word(), "-o", "out.gpkg", flag));
      String value = option.choices().isEmpty() ? "7" : option.choices().get(1).word();
      if (option.type() == Option.Type.FLAG) {
        value = Boolean.toString(option.defaultValue().orElseThrow().equals("false"));
      } else {
        words.add(value);
      }
      words.addAll(List.of("a.shp", "b.shp").subList(0, tool.leastLayers()));
      Request request =
          new Request(
              Syntax.parser(tool.word()).parseArgs(words.toArray(String[]::new)).subcommand());
      assertEquals(List.of(value), request.arguments.values(option), flag);
    }
  }

  @Test
  void theCatalogueIsPrintedAsJson() {
    Map<?, ?> catalogue = (Map<?, ?>) new JsonSlurper().parseText(run("catalogue").ok().out());
    assertEquals(Tool.values().length, ((List<?>) catalogue.get("tools")).size());
  }

  @Test
  void theLaunchersTrainingCommandsAllWork() throws IOException {
    assertEquals(List.of(), Training.run(folder));
  }

  @Test
  void helpCompletionAndDevices() {
    assertContains(run("--help").ok().out(), "130   Cancelled");
    assertEquals(run("union --help"), run("help union").ok());
    assertEquals(2, cli().code());
    assertContains(run("completion").ok().out(), "--min-width");
    assertTrue(run("devices").ok().out().startsWith("cpu "));
  }
}
