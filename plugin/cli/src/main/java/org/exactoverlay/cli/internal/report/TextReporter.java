package org.exactoverlay.cli.internal.report;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.StringJoiner;
import org.exactoverlay.catalogue.GeometryOptions;

/** For people: the summary on standard output, and all else on standard error. */
final class TextReporter implements Reporter {
  private static final int BAR = 24;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean showBar;
  private final boolean quiet;
  private String shown = "";

  TextReporter(PrintWriter out, PrintWriter err, boolean showBar, boolean quiet) {
    this.out = out;
    this.err = err;
    this.showBar = showBar;
    this.quiet = quiet;
  }

  @Override
  public void progress(Status status) {
    if (showBar) {
      int done = (int) (status.fraction() * BAR);
      String bar = "#".repeat(done) + "-".repeat(BAR - done);
      String rows =
          status.rows() == 0 ? "" : String.format(Locale.ROOT, ", %,d rows", status.rows());
      String left = status.left().map(time -> ", " + rounded(time) + " left").orElse("");
      show(
          "[" + bar + "] " + (int) (100 * status.fraction()) + "% " + status.stage() + rows + left);
    }
  }

  private static String rounded(Duration time) {
    long minutes = time.plusSeconds(30).toMinutes();
    if (minutes < 2) {
      return time.toSeconds() + " s";
    }
    return minutes < 120 ? minutes + " min" : (minutes + 30) / 60 + " h";
  }

  @Override
  public void warning(String message) {
    print(err, "Warning: " + message);
  }

  @Override
  public void finished(Outcome outcome) {
    show("");
    if (quiet) {
      return;
    }
    print(out, outcome.result().summary());
    print(out, outcome.closingLines());
    if (outcome.result().hasManySlivers()) {
      StringJoiner remedies = new StringJoiner(" or ");
      if (GeometryOptions.MIN_WIDTH.appliesTo(outcome.request().tool)) {
        remedies.add("--min-width 1cm");
      }
      if (outcome.request().inputs.size() > 1) {
        remedies.add("--snap 1cm");
      }
      print(out, "To remove the slivers, add " + remedies + ". --issues FILE lists them.");
    }
  }

  @Override
  public void error(String message, Exit exit) {
    print(err, (exit == Exit.CANCELLED ? "" : "Error: ") + message);
  }

  /** Names and values come from files, so control characters must not reach the terminal. */
  private void print(PrintWriter stream, String text) {
    show("");
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        safe.append(System.lineSeparator());
      } else {
        safe.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    stream.println(safe);
    stream.flush();
  }

  /** Redraws the bar's line with spaces and carriage returns, which every terminal knows. */
  private void show(String line) {
    if (!line.equals(shown)) {
      err.print("\r" + line + " ".repeat(Math.max(0, shown.length() - line.length())));
      err.print(line.isEmpty() ? "\r" : "");
      err.flush();
      shown = line;
    }
  }
}
