package org.exactoverlay.bench.overlay;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.exactoverlay.testkit.Prerequisites;

/** Runs other programs, without a shell. */
final class Programs {
  /** How a program ended, and all that it printed. */
  record Exit(List<String> command, int code, String output) {
    /** The output, if the program succeeded. */
    String orThrow() {
      if (code != 0) {
        throw new IllegalStateException(command + " ended with code " + code + ":\n" + output);
      }
      return output;
    }
  }

  private Programs() {}

  /** Where the benchmark keeps what it makes. */
  static Path workFolder() throws IOException {
    return Files.createDirectories(Prerequisites.root().resolve("bench/overlay/target/work"));
  }

  static void remove(Path file) {
    try {
      Files.delete(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static boolean isInstalled(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
  }

  static Exit run(Object... command) {
    return run(Map.of(), List.of(command));
  }

  static Exit run(Map<String, String> environment, List<?> command) {
    List<String> words = command.stream().map(Object::toString).toList();
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().putAll(environment);
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Exit(words, process.onExit().join().exitValue(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
