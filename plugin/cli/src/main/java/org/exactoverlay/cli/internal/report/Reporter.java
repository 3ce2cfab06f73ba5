package org.exactoverlay.cli.internal.report;

import java.io.Console;
import java.io.PrintWriter;

/** Tells a person, or a program, how a run goes. */
public interface Reporter {
  /** The values of {@code --progress}. */
  enum Style {
    AUTO,
    BAR,
    NONE,
    JSON
  }

  static Reporter of(Style style, boolean quiet, PrintWriter out, PrintWriter err) {
    if (style == Style.JSON) {
      return new JsonReporter(out);
    }
    boolean bar = style == Style.BAR || (style == Style.AUTO && !quiet && onTerminal());
    return new TextReporter(out, err, bar, quiet);
  }

  /** From any thread, one at a time. */
  void progress(Status status);

  void warning(String message);

  /** The warnings have been given already. */
  void finished(Outcome outcome);

  void error(String message, Exit exit);

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal before Java 22.
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      // From Java 22 there can be a console with no terminal, and a method to tell.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
