package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exactoverlay.testkit.Prerequisites;

/** A run of the command line as a whole process, and its peak resident size. */
final class Command {
  static final Path OURS = Prerequisites.root().resolve("exact-overlay");
  static final long MOST_RESIDENT = 2_000_000_000L;

  private static final Pattern STAGES =
      Pattern.compile("Time: +read ([0-9.]+) s, overlay ([0-9.]+) s, write ([0-9.]+) s");
  private static final String TIME = "/usr/bin/time";

  final String name;
  private final Map<String, String> variables;
  private final List<Object> words = new ArrayList<>();
  private final Path out;
  private final Path usage = Programs.workFolder().resolve("command-usage.txt");
  private final Consumer<Path> check;
  private long peakBytes;
  private String floor = "";

  /**
   * Prepares it, so that no run pays for a build.
   *
   * @param arguments the tool, its first input and the rest, but no output
   * @param check what each output must pass
   */
  Command(
      String name,
      Path launcher,
      String javaOptions,
      List<?> arguments,
      String extension,
      Consumer<Path> check)
      throws IOException {
    Prerequisites.require(Files.isExecutable(Path.of(TIME)), "GNU time (apt-get install time)");
    this.name = name;
    this.check = check;
    variables = Map.of("EXACT_OVERLAY_OPTS", javaOptions);
    out = usage.resolveSibling("command-out." + extension);
    words.addAll(List.of(TIME, "-f", "%M", "-o", usage, launcher));
    words.addAll(arguments);
    words.addAll(List.of("-o", out));
    clear();
    // The launcher makes its class-data archive on the first command that names a file.
    Programs.run(launcher, arguments.get(0), arguments.get(1), "--help").orThrow();
  }

  Contender<Programs.Exit> contender() {
    return new Contender<>(name, () -> Programs.run(variables, words), this::finish);
  }

  /** The most of any run so far. */
  long peakBytes() {
    return peakBytes;
  }

  /**
   * The row with the peak resident size, which may make it a miss, and the distance from the floor.
   */
  Row within(long mostBytes, Row row) {
    Row noted =
        row.noting(
            "peak resident size %s, of at most %s%s"
                .formatted(Units.megabytes(peakBytes), Units.megabytes(mostBytes), floor));
    return peakBytes > mostBytes ? noted.missed() : noted;
  }

  /** No job can be faster than reading its inputs and writing its result. */
  private void noteFloor(String output) {
    Matcher stages = STAGES.matcher(output);
    if (stages.find()) {
      double files = Double.parseDouble(stages.group(1)) + Double.parseDouble(stages.group(3));
      floor =
          "; %s× the %s of reading and writing"
              .formatted(
                  Units.plain(1 + Double.parseDouble(stages.group(2)) / files), Units.time(files));
    }
  }

  private void finish(Programs.Exit exit) {
    noteFloor(exit.orThrow());
    exit.orThrow().lines().filter(line -> line.startsWith("Time:")).forEach(System.err::println);
    check.accept(out);
    try {
      peakBytes = Math.max(peakBytes, 1024 * Long.parseLong(Files.readString(usage).strip()));
      clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes the output, and the files that go with it. */
  private void clear() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(out.getParent(), "command-out.*")) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }
}
