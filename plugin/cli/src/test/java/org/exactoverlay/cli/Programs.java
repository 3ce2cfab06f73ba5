package org.exactoverlay.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.exactoverlay.cli.internal.report.Exit;
import org.exactoverlay.testkit.Prerequisites;

/** Runs our command and others. */
final class Programs {
  /** How a program ended. */
  record Ended(int code, String out, String err) {
    Ended ok() {
      assertEquals(0, code, err + out);
      return this;
    }
  }

  private Programs() {}

  /** Runs the command line in this JVM. */
  static Ended cli(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Exit exit = new Main(words(args), new PrintWriter(out), new PrintWriter(err)).run();
    return new Ended(exit.code, out.toString(), err.toString());
  }

  static ProcessBuilder command(Object... args) {
    return new ProcessBuilder(words(args));
  }

  static Ended run(ProcessBuilder command) {
    try {
      Path out = Files.createTempFile("out", ".txt");
      Path err = Files.createTempFile("err", ".txt");
      Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        assertTrue(process.waitFor(5, TimeUnit.MINUTES), "still running: " + command.command());
        return new Ended(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** A query's rows as GDAL gives them, values joined by commas. Validity and area are GEOS's. */
  static List<String> sql(Path file, String query) {
    Path gdal = Prerequisites.program("ogr2ogr");
    ProcessBuilder command =
        command(gdal, "-f", "CSV", "/vsistdout/", file, "-dialect", "SQLite", "-sql", query);
    return run(command).ok().out.lines().skip(1).map(row -> row.replace("\"", "")).toList();
  }

  private static List<String> words(Object... args) {
    return Arrays.stream(args).map(String::valueOf).toList();
  }
}
