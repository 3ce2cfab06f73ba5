package org.exactoverlay.bench.overlay;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.exactoverlay.bench.overlay.Row.Verdict;
import org.exactoverlay.testkit.Prerequisites;
import org.opentest4j.TestAbortedException;

/** A case in a JVM of its own, so that none shapes the compiled code or the heap of another. */
public final class Trial {
  private static final Gson JSON = new GsonBuilder().serializeSpecialFloatingPointValues().create();
  // The JVM's exit code under -XX:+ExitOnOutOfMemoryError.
  private static final int OUT_OF_MEMORY = 3;

  private Trial() {}

  /** Takes a case, the effort as JSON, and the file to write the row to. */
  public static void main(String[] args) throws IOException {
    Case task = Case.parse(args[0]).get(0);
    Row row;
    try {
      row = task.section().measure(task.name(), JSON.fromJson(args[1], Effort.class));
    } catch (Disagreement e) {
      row = Row.single(args[0], "wrong result", "", Verdict.FAILED).noting(e.toString());
    } catch (TestAbortedException e) {
      String missing = String.valueOf(e.getMessage()).replaceFirst(".*Skipped: ", "");
      row = Row.single(args[0], "not run", "", Verdict.UNJUDGED).noting(missing);
    }
    Files.writeString(Path.of(args[2]), JSON.toJson(row));
  }

  /** Measures the case. One that runs out of time or memory misses its target. */
  static Row run(Case task, Effort effort, Duration limit)
      throws IOException, InterruptedException {
    int heap = task.section().heapGigabytes();
    if (Machine.gigabytes() < heap + 1) {
      return unfinished(task, "not run", Verdict.UNJUDGED)
          .noting("needs " + (heap + 1) + " GB of memory");
    }
    Path answer = Files.createTempFile("exact-overlay-row", ".json");
    List<String> command = java(heap, task.section().usesDefaultCollector());
    command.addAll(
        List.of(Trial.class.getName(), task.toString(), JSON.toJson(effort), answer.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    Thread stop = new Thread(() -> stop(process));
    Runtime.getRuntime().addShutdownHook(stop);
    Thread relay =
        new Thread(
            () -> process.inputReader(StandardCharsets.UTF_8).lines().forEach(System.err::println));
    relay.start();
    try {
      if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        return unfinished(task, "stopped after " + limit.toSeconds() + " s", Verdict.MISSED);
      }
      return switch (process.exitValue()) {
        case 0 -> JSON.fromJson(Files.readString(answer), Row.class);
        case OUT_OF_MEMORY -> unfinished(task, "over " + heap + " GB of heap", Verdict.MISSED);
        default -> unfinished(task, "exit code " + process.exitValue(), Verdict.FAILED);
      };
    } finally {
      stop(process);
      relay.join();
      Runtime.getRuntime().removeShutdownHook(stop);
      Files.delete(answer);
    }
  }

  private static Row unfinished(Case task, String how, Verdict verdict) {
    return Row.single(task.toString(), how, "", verdict);
  }

  private static void stop(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  private static List<String> java(int heap, boolean defaultCollector) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms" + heap + "g",
                "-Xmx" + heap + "g",
                "-XX:+ExitOnOutOfMemoryError",
                "-Dfile.encoding=UTF-8",
                "-Droot.dir=" + Prerequisites.root()));
    if (!defaultCollector) {
      command.add("-XX:+UseParallelGC");
    }
    String options = System.getenv().getOrDefault("JAVA_OPTS", "").strip();
    if (!options.isEmpty()) {
      command.addAll(List.of(options.split("\\s+", -1)));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    return command;
  }
}
