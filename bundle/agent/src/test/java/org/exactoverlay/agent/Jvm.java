package org.exactoverlay.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A finished run of another JVM, whose class path holds nothing of the product. */
record Jvm(int exitCode, String output) {
  static final Path AGENT_JAR = Path.of("target", "exact-overlay-agent.jar").toAbsolutePath();
  static final String AGENT = "-javaagent:" + AGENT_JAR;
  static final String PROGRAMS = Path.of("target", "test-classes").toAbsolutePath().toString();

  static Path jts(String version) {
    return Path.of("target", "jts", "jts-core-" + version + ".jar").toAbsolutePath();
  }

  /** The test programs, and the libraries on this JVM's class path that are not ours. */
  static String libraries() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar"))
        .filter(jar -> !Path.of(jar).getFileName().toString().startsWith("exact-overlay"))
        .collect(Collectors.joining(File.pathSeparator, PROGRAMS + File.pathSeparator, ""));
  }

  static Jvm run(Path folder, List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add(1, "-XX:TieredStopAtLevel=1");
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), "The JVM did not end");
    } finally {
      process.destroyForcibly();
    }
    return new Jvm(process.exitValue(), Files.readString(log));
  }

  static Path write(Path folder, List<Call> calls) throws IOException {
    return Files.write(folder.resolve("calls"), calls.stream().map(Call::line).toList());
  }

  /** What {@link JtsOnlyProgram} answers on that JTS, with these JVM options. */
  static List<Answer> answers(Path folder, String version, List<Call> calls, String... options)
      throws Exception {
    Path answers = folder.resolve("answers");
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-cp", PROGRAMS + File.pathSeparator + jts(version)));
    arguments.add(JtsOnlyProgram.class.getName());
    arguments.addAll(List.of(write(folder, calls).toString(), answers.toString()));
    Jvm jvm = run(folder, arguments);
    assertEquals(0, jvm.exitCode, jvm.output);
    return Answer.read(answers);
  }
}
