package org.exactoverlay.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.exactoverlay.catalogue.CatalogueJson;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.cli.internal.arguments.Syntax;
import org.exactoverlay.cli.internal.commands.DeviceList;
import org.exactoverlay.cli.internal.commands.HeapWatcher;
import org.exactoverlay.cli.internal.commands.LayerCommand;
import org.exactoverlay.cli.internal.commands.SignalWatcher;
import org.exactoverlay.cli.internal.report.Exit;
import org.exactoverlay.cli.internal.report.Failure;
import org.exactoverlay.cli.internal.report.Reporter;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code exact-overlay} command. */
public final class Main {
  private final List<String> args;
  private final PrintWriter out;
  private final PrintWriter err;
  private Reporter reporter;

  Main(List<String> args, PrintWriter out, PrintWriter err) {
    this.args = args;
    this.out = out;
    this.err = err;
    // A program that asks for JSON gets it even when the other arguments cannot be parsed.
    boolean json =
        args.contains("--progress=json")
            || Collections.indexOfSubList(args, List.of("--progress", "json")) >= 0;
    reporter = Reporter.of(json ? Reporter.Style.JSON : Reporter.Style.NONE, false, out, err);
  }

  /** Runs one command, and ends the JVM with its exit code. */
  public static void main(String[] args) {
    configureLibraries(List.of(args).contains("--debug"));
    SignalWatcher watcher = new SignalWatcher();
    Runtime.getRuntime().addShutdownHook(watcher);
    HeapWatcher heap = new HeapWatcher();
    heap.start();
    Exit exit;
    try {
      exit =
          new Main(List.of(args), writer(System.out), writer(System.err))
              .run(watcher::signalled, heap::tripped);
    } finally {
      watcher.finished();
    }
    if (!watcher.signalled()) {
      System.exit(exit.code);
    }
  }

  static void configureLibraries(boolean debug) {
    System.setProperty("java.awt.headless", "true");
    // picocli would otherwise load the classes of converters that no option uses.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    if (!debug) {
      // GeoTools logs its own start-up. A configuration class that does nothing leaves no handler.
      System.setProperty("java.util.logging.config.class", "java.lang.Object");
    }
  }

  private static PrintWriter writer(PrintStream stream) {
    String encoding = System.getProperty("native.encoding", "UTF-8");
    boolean known = Charset.isSupported(encoding);
    return new PrintWriter(
        stream, true, known ? Charset.forName(encoding) : Charset.defaultCharset());
  }

  Exit run() {
    return run(() -> false, () -> false);
  }

  /**
   * An interrupt can surface as any exception, so the watchers that send one have the last word.
   */
  private Exit run(BooleanSupplier cancelled, BooleanSupplier heapFull) {
    try {
      return dispatch();
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      String guess =
          e instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()
              ? "\nDid you mean " + unknown.getSuggestions().get(0) + "?"
              : "";
      reporter.error(e.getMessage() + guess + "\nSee '" + command + " --help'.", Exit.USAGE);
      return Exit.USAGE;
    } catch (IOException | RuntimeException | VirtualMachineError | LinkageError e) {
      Failure failure =
          cancelled.getAsBoolean()
              ? Failure.CANCELLED
              : heapFull.getAsBoolean() ? Failure.outOfMemory() : Failure.of(e);
      reporter.error(failure.message(), failure.exit());
      if (args.contains("--debug")) {
        e.printStackTrace(err);
      }
      return failure.exit();
    } finally {
      out.flush();
      err.flush();
    }
  }

  private Exit dispatch() throws IOException {
    List<String> words = new ArrayList<>(args);
    if (!words.isEmpty() && words.get(0).equals("help")) {
      words.remove(0);
      words.add("--help");
    }
    String first = words.isEmpty() ? "" : words.get(0);
    CommandLine parser = Syntax.parser(first).setOut(out).setErr(err);
    if (!words.isEmpty() && !first.startsWith("-") && !parser.getSubcommands().containsKey(first)) {
      throw new ParameterException(
          parser, "'" + first + "' is not a command. " + Syntax.advice(first));
    }
    ParseResult top = parser.parseArgs(words.toArray(new String[0]));
    if (CommandLine.printHelpIfRequested(top)) {
      return Exit.OK;
    }
    ParseResult parsed = top.subcommand();
    if (parsed == null) {
      parser.usage(err);
      return Exit.USAGE;
    }
    String command = parsed.commandSpec().name();
    if (command.equals("completion")) {
      out.print(AutoComplete.bash(Syntax.PROGRAM, parser));
      return Exit.OK;
    } else if (command.equals("catalogue")) {
      out.print(CatalogueJson.text());
      return Exit.OK;
    } else if (command.equals("devices")) {
      return DeviceList.print(out, parsed.hasMatchedOption("--self-test"));
    }
    Request request = new Request(parsed);
    Reporter.Style style =
        request.value("--progress", Reporter.Style.class).orElse(Reporter.Style.AUTO);
    reporter = Reporter.of(style, request.has("--quiet"), out, err);
    return new LayerCommand(request, reporter).run();
  }
}
