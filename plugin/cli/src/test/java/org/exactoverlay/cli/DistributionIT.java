package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.command;
import static org.exactoverlay.cli.Programs.run;
import static org.exactoverlay.cli.Programs.sql;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import groovy.lang.GroovyShell;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Prerequisites;
import org.exactoverlay.testkit.Workload;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The zip, unpacked elsewhere and started through its launcher, on the reference layers. */
class DistributionIT {
  private static final String VERSION = System.getProperty("project.version");
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  @TempDir private static Path top;
  private static Path home;
  @TempDir private Path work;

  @BeforeAll
  static void unpack() throws IOException {
    Path zip =
        Prerequisites.root().resolve("plugin/cli/target/exact-overlay-" + VERSION + "-dist.zip");
    Path folder = top.resolve("programs");
    run(command(Prerequisites.program("unzip"), "-q", zip, "-d", folder)).ok();
    home = folder.resolve("exact-overlay-" + VERSION);
    Files.createSymbolicLink(top.resolve("overlay"), top.relativize(home.resolve("exact-overlay")));
  }

  private ProcessBuilder launcher(String javaOptions, Object... args) {
    ProcessBuilder command =
        command(Stream.concat(Stream.of(top.resolve("overlay")), Arrays.stream(args)).toArray());
    command.environment().put("EXACT_OVERLAY_CACHE", top.resolve("cache").toString());
    command.environment().put("EXACT_OVERLAY_OPTS", javaOptions);
    return command.directory(work.toFile());
  }

  private void assertCountyAquifer(String table) {
    String query =
        "SELECT sum(ST_Area(geom)), min(ST_IsValid(geom)), count(fips) - count(AQ_NAME) FROM ";
    String[] row = sql(work.resolve(table + ".gpkg"), query + table).get(0).split(",");
    assertEquals(
        Workload.COUNTY_AQUIFER.area(),
        Double.parseDouble(row[0]),
        Workload.COUNTY_AQUIFER.tolerance());
    assertEquals(List.of("1", "0"), List.of(row[1], row[2]));
  }

  @Test
  void countyAquifer() {
    Ended ended =
        run(launcher(
                "", "intersection", Layer.COUNTIES.file(), Layer.AQUIFERS.file(), "-o", "out.gpkg"))
            .ok();
    assertCountyAquifer("out");
    assertTrue(ended.out().contains("Repaired 8 invalid features:"), ended.out());
    assertFalse(ended.out().contains("Reprojected"), ended.out());
    assertEquals("", ended.err());
  }

  @Test
  void theJarRunsAloneAndAnotherCollectorCanBeChosen() {
    Path jar = home.resolve("lib/exact-overlay-cli.jar");
    assertEquals(
        "exact-overlay " + VERSION, run(command(JAVA, "-jar", jar, "-V")).ok().out().strip());
    run(launcher("-XX:+UseSerialGC -Xmx64m", "--version")).ok();
  }

  @Test
  void pathsMayHaveSpacesAndAccentsAndTheCacheMayBeUnwritable() throws IOException {
    Path spaced = Files.createDirectory(work.resolve("Program Files"));
    Files.copy(home.resolve("exact-overlay"), spaced.resolve("exact-overlay"));
    Files.createSymbolicLink(spaced.resolve("lib"), home.resolve("lib"));
    // The shell makes the accent, so that this JVM's own locale does not matter.
    String script =
        """
        name=$(printf 'donn\\303\\251es 1.geojson') && cp "$1" "$name" &&
        "Program Files/exact-overlay" dissolve "$name" -o "whole $name" && test -s "whole $name"
        """;
    ProcessBuilder shell =
        command("sh", "-c", script, "sh", home.resolve("samples/states.geojson"));
    shell.environment().put("LC_ALL", "C");
    shell.environment().put("EXACT_OVERLAY_CACHE", "/dev/null/cache");
    assertEquals("", run(shell.directory(work.toFile())).ok().err());
  }

  @Test
  void oneCrsStartsNeitherReferencingNorTheGpuLibraries() throws IOException {
    Path counties = Layer.COUNTIES.file();
    run(launcher("-Xlog:class+load:file=classes.txt", "union", counties, counties, "-o", "out.shp"))
        .ok();
    List<String> loaded = Files.readAllLines(work.resolve("classes.txt"));
    assertEquals(
        List.of(),
        loaded.stream()
            .filter(
                line ->
                    line.matches(
                        ".*\\] (org.hsqldb|org.geotools.referencing.wkt|jcuda|org.jocl)\\..*"))
            .toList());
    assertTrue(
        loaded.stream()
            .anyMatch(line -> line.contains("LayerCommand source: shared objects file")));
  }

  @Test
  void aSmallHeapGetsAdviceAndNoTrace() {
    Ended ended = run(launcher("-Xmx48m", "flatten", Layer.HOUSE.file(), "-o", "out.gpkg"));
    assertEquals(4, ended.code(), ended.err());
    assertTrue(ended.err().matches("Error: .*house.gpkg.*-Xmx1g.*\\R"), ended.err());
  }

  @Test
  void theHeapIsThreeQuartersOfTheMemory() {
    Map.of("--memory 2G", 1536L, "--memory=200mb", 150L, "--memory 1m", 96L)
        .forEach(
            (option, megabytes) -> {
              Object[] words = ("union --help " + option).split(" ", -1);
              String flags = run(launcher("-XX:+PrintCommandLineFlags", words)).ok().out();
              assertTrue(flags.contains("-XX:MaxHeapSize=" + (megabytes << 20) + " "), flags);
            });
  }

  @Test
  void aSignalWhileWritingLeavesTheEarlierFileWhole() throws Exception {
    Path earlier = Files.writeString(work.resolve("out.geojson"), "earlier");
    Process process =
        launcher(
                "",
                "flatten",
                Layer.HOUSE.file(),
                "-o",
                earlier,
                "--overwrite",
                "--progress",
                "json")
            .start();
    try (BufferedReader events = process.inputReader()) {
      assertTrue(events.lines().anyMatch(line -> line.contains("\"stage\":\"write\"")));
      process.toHandle().destroy();
      assertEquals(
          List.of("{\"event\":\"error\",\"message\":\"Cancelled.\",\"code\":130}"),
          events.lines().filter(line -> !line.contains("\"progress\"")).toList());
      assertEquals(128 + 15, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
    assertEquals("earlier", Files.readString(earlier));
    assertEquals(List.of("out.geojson"), List.of(work.toFile().list()));
  }

  @Test
  @EnabledIfSystemProperty(
      named = "cli.drift",
      matches = "true",
      disabledReason = "WorkloadsTest has it in memory")
  void driftDisappearsWithAMinimumWidthOrASnap() {
    for (String option : List.of("--min-width", "--snap")) {
      List<String> agreeing = districtPairs(Layer.SENATE, option);
      assertNotEquals(List.of(), agreeing);
      assertEquals(agreeing, districtPairs(Layer.SENATE_DRIFT, option), option);
    }
  }

  private List<String> districtPairs(Layer senate, String option) {
    run(launcher(
            "-Xmx1g",
            "intersection",
            Layer.HOUSE.file(),
            senate.file(),
            option,
            "1mm",
            "-o",
            "out.shp",
            "--overwrite"))
        .ok();
    return sql(work.resolve("out.dbf"), "SELECT state, district, state_2, district_2 FROM out");
  }

  @Test
  void houseDissolvesIntoEightValidStatesOfTheSameArea() {
    run(launcher("", "dissolve", Layer.HOUSE.file(), "--by", "state", "-o", "states.gpkg")).ok();
    String areas = "SELECT state, sum(ST_Area(geom))%s FROM %s GROUP BY state ORDER BY state";
    List<String> before = sql(Layer.HOUSE.file(), areas.formatted("", "house"));
    List<String> after =
        sql(
            work.resolve("states.gpkg"),
            areas.formatted(", sum(ST_IsValid(geom)), count(*)", "states"));
    assertEquals(8, after.size());
    for (int i = 0; i < after.size(); i++) {
      String[] parts = before.get(i).split(",");
      String[] whole = after.get(i).split(",");
      assertEquals(List.of(parts[0], "1", "1"), List.of(whole[0], whole[2], whole[3]));
      assertEquals(1, Double.parseDouble(whole[1]) / Double.parseDouble(parts[1]), 1e-11, whole[0]);
    }
  }

  @Test
  void theExamplesRun() throws Exception {
    Path examples = home.resolve("examples/src/main");
    String lib = home.resolve("lib") + File.separator + "*";
    String quick = "-XX:TieredStopAtLevel=1";
    Path counties = Layer.COUNTIES.file();
    Path aquifers = Layer.AQUIFERS.file();
    run(command(
            JAVA,
            quick,
            "-cp",
            lib,
            examples.resolve("java/Intersect.java"),
            counties,
            aquifers,
            work.resolve("out.gpkg")))
        .ok();
    assertCountyAquifer("out");

    String java =
        run(command(
                JAVA,
                quick,
                "-cp",
                lib,
                examples.resolve("java/CountyShares.java"),
                counties,
                "name",
                aquifers,
                "AQ_NAME"))
            .ok()
            .out();
    // Hale County, Texas, has about 1,000 square miles, all on the High Plains.
    assertTrue(
        java.lines()
            .anyMatch(row -> row.matches("Hale: 100.0% \\(2[56]\\d\\d km2\\) on High Plains.*")),
        java);

    Path groovy =
        Path.of(GroovyShell.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String both = groovy + File.pathSeparator + lib;
    Path script = examples.resolve("groovy/shares.groovy");
    assertEquals(
        java,
        run(command(
                JAVA,
                quick,
                "-cp",
                both,
                "groovy.ui.GroovyMain",
                script,
                counties,
                "name",
                aquifers,
                "AQ_NAME"))
            .ok()
            .out());
  }
}
