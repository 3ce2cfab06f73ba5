package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.testkit.Prerequisites;

/**
 * Runs the cases and prints the table. Exits with 1 if one failed, which a missed target is not.
 */
public final class Main {
  private Main() {}

  /** See {@link Arguments#usage}. */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.setOut(new PrintStream(System.out, true, StandardCharsets.UTF_8));
    System.setErr(new PrintStream(System.err, true, StandardCharsets.UTF_8));
    if (List.of(args).contains("--help")) {
      System.out.print(Arguments.usage());
      return;
    }
    Arguments arguments;
    try {
      arguments = Arguments.parse(List.of(args));
    } catch (IllegalArgumentException e) {
      System.err.print(e.getMessage() + "\n\n" + Arguments.usage());
      System.exit(2);
      return;
    }
    List<Row> rows = measure(arguments);
    System.out.print(Table.of(rows) + "\n" + Machine.describe() + "\n");
    if (arguments.effort().quick()) {
      System.out.println("These are single cold runs: their times and verdicts mean little.");
    }
    writeChart(rows, arguments);
    System.exit(rows.stream().anyMatch(row -> row.verdict() == Row.Verdict.FAILED) ? 1 : 0);
  }

  private static List<Row> measure(Arguments arguments) throws IOException, InterruptedException {
    List<Row> rows = new ArrayList<>();
    for (Case task : arguments.cases().isEmpty() ? Case.all() : arguments.cases()) {
      System.err.println(task);
      Duration limit = arguments.limit().orElse(task.section().limit());
      Row row = Trial.run(task, arguments.effort(), limit);
      System.err.println("  " + Table.line(row));
      rows.add(row);
      if (task.section() instanceof EverydaySection && EverydaySection.isLastJob(task.name())) {
        EverydaySection.mean(rows).ifPresent(rows::add);
      }
    }
    return rows;
  }

  /** Only a full and thorough run replaces the chart in the docs. */
  private static void writeChart(List<Row> rows, Arguments arguments) throws IOException {
    List<Row> raced = rows.stream().filter(row -> !Double.isNaN(row.speedUp())).toList();
    if (raced.isEmpty()) {
      return;
    }
    boolean full = arguments.cases().isEmpty() && !arguments.effort().quick();
    Path folder = Prerequisites.root().resolve(full ? "docs" : "bench/overlay/target");
    Path chart = Files.writeString(folder.resolve("performance.svg"), Chart.of(raced));
    System.err.println("Wrote " + chart);
  }
}
