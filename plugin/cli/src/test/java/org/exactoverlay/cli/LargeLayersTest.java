package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.exactoverlay.cli.Programs.command;
import static org.exactoverlay.cli.Programs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.cli.internal.commands.HeapWatcher;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Layers larger than the heap, in a JVM of their own, and the ways in which such a run can end. */
class LargeLayersTest {
  /** In memory these take about 150 MB. */
  private static final int SIDE = 400;

  private static final String HEAP = "-Xmx48m";

  @TempDir static Path folder;
  private static Path plots;
  private static Path halves;

  @TempDir Path work;
  @TempDir Path scratch;

  /** Squares of 2 by 2 in no order, and two zones whose border halves one column of them. */
  @BeforeAll
  static void files() throws IOException {
    List<Integer> order = new ArrayList<>(IntStream.range(0, SIDE * SIDE).boxed().toList());
    Collections.shuffle(order, new Random(1));
    plots = folder.resolve("plots.csv");
    try (BufferedWriter out = Files.newBufferedWriter(plots)) {
      out.write("WKT,n,people\n");
      for (int n : order) {
        out.write(box(3 * (n % SIDE), 3 * (n / SIDE), 2, 2) + "," + n + ",10\n");
      }
    }
    String zones =
        "WKT,side\n" + box(-1, -1, 302, 2000) + ",west\n" + box(301, -1, 2000, 2000) + ",east\n";
    halves = Files.writeString(folder.resolve("halves.csv"), zones);
  }

  private static String box(int x, int y, int width, int height) {
    String west = x + " ";
    String east = x + width + " ";
    int north = y + height;
    return "\"POLYGON (("
        + String.join(",", west + y, east + y, east + north, west + north, west + y)
        + "))\"";
  }

  private static List<Object> java(Class<?> main) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classes = System.getProperty("java.class.path");
    return new ArrayList<>(
        List.of(
            java,
            HEAP,
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classes,
            main.getName()));
  }

  private List<Object> forked(Object... args) {
    List<Object> words = java(Main.class);
    words.addAll(List.of(args));
    words.addAll(List.of("--overwrite", "--temp-dir", scratch));
    return words;
  }

  private Path earlier() throws IOException {
    return Files.writeString(work.resolve("out.csv"), "earlier");
  }

  private void assertNothingChanged() throws IOException {
    assertEquals("earlier", Files.readString(work.resolve("out.csv")));
    assertEquals(List.of("out.csv"), List.of(work.toFile().list()));
    assertEquals(List.of(), List.of(scratch.toFile().list()));
  }

  @Test
  void aJobSeveralTimesTheHeapKeepsEveryRowAndValue() throws IOException {
    Path out = work.resolve("out.gpkg");
    List<Object> words = forked("intersection", plots, halves, "-o", out, "--apportion", "people");
    words.addAll(List.of("--where", "n >= " + SIDE, "--progress", "json"));
    words.addAll(List.of("--preview", work.resolve("map.png")));
    String events = run(command(words.toArray())).ok().out();

    int rows = SIDE - 1;
    assertEquals(
        List.of(
            "east," + 300 * rows + "," + 2995 * rows + "," + 1198 * rows,
            "west," + 101 * rows + "," + 1005 * rows + "," + 402 * rows),
        Programs.sql(
            out,
            "SELECT side, count(*), round(sum(people)), round(sum(ST_Area(geom))) FROM out"
                + " WHERE (n % 400 = 100) = (people = 5) AND ST_MinY(geom) = 3 * (n / 400)"
                + " GROUP BY side ORDER BY side"));
    assertTrue(
        events.contains("\"fraction\":1.0,\"rows\":" + 401 * rows + ",\"secondsLeft\":0}"), events);
    assertTrue(Files.size(work.resolve("map.png")) > 1000);
    assertEquals(List.of(), List.of(scratch.toFile().list()));
  }

  @Test
  void aKillLeavesTheEarlierFileAndNoTemporaryOne() throws Exception {
    Process process =
        command(forked("clip", plots, halves, "-o", earlier(), "--progress", "json").toArray())
            .start();
    try (BufferedReader events = process.inputReader()) {
      assertTrue(events.lines().anyMatch(line -> line.contains("\"stage\":\"prepare\"")));
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertNothingChanged();
  }

  /** A limit on the size of files fails a write as a full disk does. */
  @Test
  void aFullDiskIsNamed() throws IOException {
    List<Object> words = forked("clip", plots, halves, "-o", earlier());
    words.addAll(
        0, List.of(Prerequisites.program("sh"), "-c", "ulimit -f 2000 && exec \"$@\"", "sh"));
    Ended ended = run(command(words.toArray()));
    assertEquals(1, ended.code(), ended.err());
    assertTrue(ended.err().contains("Cannot keep temporary files in " + scratch), ended.err());
    assertNothingChanged();
  }

  @Test
  void anEnormousFeatureIsRefusedByItsFilesName() throws IOException {
    String points = "0 0,1 1,".repeat(4_000_000);
    Path line =
        Files.writeString(folder.resolve("line.csv"), "WKT\n\"LINESTRING (" + points + "2 0)\"\n");
    Ended ended = run(command(forked("dissolve", line, "-o", earlier()).toArray()));
    assertEquals(4, ended.code(), ended.err());
    assertTrue(ended.err().matches("Error: .*line.csv.* line 2 .*\\R"), ended.err());
    assertNothingChanged();
  }

  @Test
  void whatNeedsAWholeLayerIsRefusedWhileItIsRead() throws IOException {
    Ended ended =
        cli(
            "flatten",
            plots,
            "-o",
            earlier(),
            "--overwrite",
            "--memory",
            "4m",
            "--progress",
            "json");
    assertEquals(4, ended.code(), ended.out());
    assertTrue(
        ended.out().contains("plots.csv does not fit in 3 MB of memory, and flatten"), ended.out());
    assertFalse(ended.out().contains("prepare"), ended.out());
    assertNothingChanged();
  }

  @Test
  void badSettingsAreNamed() {
    Path out = work.resolve("out.csv");
    Ended size = cli("dissolve", halves, "-o", out, "--memory", "512");
    assertEquals(2, size.code());
    assertTrue(size.err().contains("--memory takes a whole number with m, g or t"), size.err());
    Ended place = cli("dissolve", halves, "-o", out, "--temp-dir", work.resolve("missing"));
    assertEquals(1, place.code());
    assertTrue(place.err().contains("missing is not a folder"), place.err());
  }

  @Test
  void aHeapThatStaysFullStopsTheWork() {
    assertEquals("tripped", run(command(java(Thrasher.class).toArray())).ok().out());
  }

  /** Fills the heap all but a little, and then makes garbage until it is interrupted. */
  static final class Thrasher {
    private static final int ROOM = 20_000;

    private Thrasher() {}

    @SuppressWarnings("JdkObsolete") // It grows by small steps, to the last byte.
    public static void main(String[] args) {
      HeapWatcher watcher = new HeapWatcher();
      ManagementFactory.getMemoryPoolMXBeans();
      watcher.start();
      LinkedList<int[]> held = new LinkedList<>();
      try {
        while (true) {
          held.add(new int[4]);
        }
      } catch (OutOfMemoryError full) {
        for (int i = 0; i < ROOM; i++) {
          held.removeFirst();
        }
      }
      while (!Thread.interrupted()) {
        held.removeFirst();
        held.add(new int[4]);
      }
      held.clear();
      System.out.print(watcher.tripped() ? "tripped" : "interrupted");
    }
  }
}
