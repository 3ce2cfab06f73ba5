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
import org.exactoverlay.testkit.Prerequisites;

/** A run of the command line as a whole process, and its peak resident size. */
final class Command {
  static final Path OURS = Prerequisites.root().resolve("exact-overlay");
  private static final String TIME = "/usr/bin/time";

  final String name;
  private final Map<String, String> variables;
  private final List<Object> words = new ArrayList<>();
  private final Path out;
  private final Path usage = Programs.workFolder().resolve("command-usage.txt");
  private final Consumer<Path> check;
  private long peakBytes;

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

  private void finish(Programs.Exit exit) {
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
