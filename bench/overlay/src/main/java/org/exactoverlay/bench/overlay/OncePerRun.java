package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times that several cases need. The cases of one run have one parent, and share them. */
final class OncePerRun {
  /** Takes a time, in seconds. */
  interface Measurement {
    double take() throws IOException;
  }

  private OncePerRun() {}

  static double seconds(String name, Measurement measurement) throws IOException {
    ProcessHandle run = ProcessHandle.current().parent().orElseThrow();
    String stamp = run.pid() + " " + run.info().startInstant().orElseThrow();
    Path note = Programs.workFolder().resolve("time-of-" + name + ".txt");
    List<String> noted = Files.exists(note) ? Files.readAllLines(note) : List.of();
    if (noted.contains(stamp)) {
      return Double.parseDouble(noted.get(0));
    }
    double seconds = measurement.take();
    Files.write(note, List.of(String.valueOf(seconds), stamp));
    return seconds;
  }
}
