package org.exactoverlay.cli.internal.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.exactoverlay.Device;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.cli.internal.report.Exit;
import org.exactoverlay.cli.internal.report.Reporter;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The arguments, as a picocli model. It is built by hand, and only for the command in use, because
 * reading annotations for a dozen commands is a large part of a short run.
 */
public final class Syntax {
  public static final String PROGRAM = "exact-overlay";

  private final CommandSpec spec = CommandSpec.create();

  private Syntax(String name, String... description) {
    spec.name(name).version(PROGRAM + " " + version());
    spec.usageMessage().description(description).sortOptions(false).abbreviateSynopsis(true);
    spec.usageMessage().width(100).longOptionsMaxWidth(28);
  }

  /** A parser for arguments that start with this word; for any other word it has every command. */
  public static CommandLine parser(String firstWord) {
    Syntax top =
        new Syntax(PROGRAM, "Overlays vector layers exactly: always an answer, always valid.%n");
    top.addHelp();
    boolean one = false;
    for (Command command : Command.values()) {
      one |= command.word().equals(firstWord);
    }
    for (Command command : Command.values()) {
      if (!one || command.word().equals(firstWord)) {
        top.spec.addSubcommand(command.word(), of(command));
      }
    }
    if (!one) {
      top.addOtherCommands();
    }
    return new CommandLine(top.spec)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false);
  }

  public static String version() {
    return Objects.requireNonNullElse(
        Syntax.class.getPackage().getImplementationVersion(), "(dev)");
  }

  private void addOtherCommands() {
    Syntax devices = new Syntax("devices", "Lists the CPU and GPUs, and why any is unusable.");
    devices.flag("--self-test", "Checks each usable device against exact arithmetic.");
    devices.flag("--debug", "Prints a stack trace with an error.");
    devices.addHelp();
    spec.addSubcommand("devices", devices.spec);
    Syntax completion = new Syntax("completion", "Prints a completion script for bash and zsh.");
    completion.spec.usageMessage().footer("%nExample:%n  source <(exact-overlay completion)");
    completion.addHelp();
    spec.addSubcommand("completion", completion.spec);

    Map<String, String> codes = new LinkedHashMap<>();
    for (Exit exit : Exit.values()) {
      codes.put(Integer.toString(exit.code), exit.meaning);
    }
    spec.usageMessage()
        .exitCodeListHeading("%nExit codes:%n")
        .exitCodeList(codes)
        .footer(
            "%nFormats, by extension: .shp .zip .gpkg .geojson .geojsonl .fgb .csv",
            "Options for Java, such as -Xmx8g, go in the variable EXACT_OVERLAY_OPTS.",
            "%nExamples:%n" + Command.INTERSECTION.examples(),
            "  exact-overlay dissolve --help");
  }

  private static CommandSpec of(Command command) {
    Syntax syntax = new Syntax(command.word(), command.description);
    syntax.addFiles(command);
    if (command != Command.CHECK) {
      syntax.addFields(command);
      syntax.addGeometry(command);
    }
    syntax.addReading(command);
    syntax.addRunning();
    syntax.addHelp();
    syntax
        .spec
        .usageMessage()
        .footer(
            "%nN: picks an input layer, counting from 1; without it an option applies to the first.",
            "%nExamples:%n" + command.examples());
    return syntax.spec;
  }

  private void addFiles(Command command) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("LAYER")
            .type(List.class)
            .auxiliaryTypes(Path.class)
            .description(
                command.takesOneLayer()
                    ? "The input file."
                    : "The input files. The result has the first one's CRS.")
            .index("0..*")
            .arity("1..*")
            .build());
    boolean check = command == Command.CHECK;
    spec.addOption(
        OptionSpec.builder("-o", "--output")
            .paramLabel("FILE")
            .type(Path.class)
            .required(!check)
            .description(
                check
                    ? "Writes a point for each problem."
                    : "The result. Its extension picks the format.")
            .build());
    value("--output-layer", "NAME", String.class, "The result's table, in a GeoPackage.");
    flag("--overwrite", "Replaces earlier results. An input is never replaced.");
    if (!check) {
      value("--issues", "FILE", Path.class, "Writes a point for each repair and sliver.");
    }
    String areas = check ? "overlaps and gaps" : "slivers";
    value("--issue-areas", "FILE", Path.class, "Writes the " + areas + " as polygons.");
    value("--report", "FILE.json", Path.class, "Writes the summary and every issue as JSON.");
    value("--preview", "FILE.png", Path.class, "Draws the inputs and the result, issues marked.");
  }

  private void addFields(Command command) {
    if (command == Command.DISSOLVE) {
      list("--by", "FIELD", "Merges only features that agree in this field.");
    } else if (command == Command.TABULATE) {
      list("--by", "FIELD", "Groups B's zones into classes, where overlaps count once.");
    }
    list("--field", "[N:]FIELD", "Keeps only the fields so named; 'N:' alone keeps none.");
    list("--apportion", "[N:]FIELD", "Shares a numeric field out by area, or by length.");
    flag("--keep-ids", "Adds the source features' ids as a_id, b_id, ...");
  }

  private void addGeometry(Command command) {
    value("--invalid", "HOW", InvalidInput.class, "repair (the default), fail or skip.");
    value(
        "--min-width", "DISTANCE", String.class, "Merges narrower slivers into a neighbour: 1cm.");
    value("--min-area", "AREA", String.class, "Merges smaller slivers into a neighbour: 1m2.");
    if (!command.takesOneLayer()) {
      value("--snap", "DISTANCE", String.class, "Pulls later layers onto earlier ones first: 1mm.");
    }
    value("--grid", "SIZE", String.class, "Snap-rounds the result to multiples of this size.");
    flag("--no-interpolation", "Gives new vertices no Z or M.");
  }

  private void addReading(Command command) {
    list("--where", "[N:]CQL", "Uses only the features that pass: \"STATE = 'GA'\".");
    list("--layer", "[N:]NAME", "The table of a GeoPackage, or the Shapefile of a zip, to read.");
    list("--encoding", "[N:]NAME", "The character set of a file's text: windows-1252.");
    list("--geometry-column", "[N:]NAME", "The column of a CSV file that holds WKT.");
    list("--delimiter", "[N:]CHARACTER", "What separates a CSV file's columns: ';' or tab.");
    list("--crs", "[N:]CODE", "A layer's CRS, where its file has none or a wrong one: EPSG:4326.");
    list("--label", "[N:]TEXT", "What messages call a layer, in place of its file name.");
    if (!command.takesOneLayer()) {
      flag("--assume-same-crs", "Reprojects nothing, whatever the files declare.");
    }
  }

  private void addRunning() {
    value(
        "--threads", "COUNT", Integer.class, "Threads to overlay with. The default is every core.");
    value("--device", "KIND", Device.class, "auto (the default), cpu, cuda or opencl.");
    value(
        "--progress",
        "HOW",
        Reporter.Style.class,
        "auto (a bar on a terminal), bar, none or json.");
    spec.addOption(
        OptionSpec.builder("-q", "--quiet")
            .description("Prints only warnings and errors.")
            .build());
    flag("--debug", "Prints a stack trace with an error.");
  }

  private void addHelp() {
    spec.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .description("Prints this help.")
            .build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Prints the version.")
            .build());
  }

  private void flag(String name, String description) {
    spec.addOption(OptionSpec.builder(name).description(description).build());
  }

  private void value(String name, String label, Class<?> type, String description) {
    OptionSpec.Builder option = OptionSpec.builder(name).paramLabel(label).type(type);
    if (type.isEnum()) {
      List<String> words = new ArrayList<>();
      for (Object constant : type.getEnumConstants()) {
        words.add(constant.toString().toLowerCase(Locale.ROOT));
      }
      option.completionCandidates(words);
    }
    spec.addOption(option.description(description).build());
  }

  /**
   * An option that may be given many times, with one value each, so that values need no quoting.
   */
  private void list(String name, String label, String description) {
    spec.addOption(
        OptionSpec.builder(name)
            .paramLabel(label)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .description(description)
            .build());
  }
}
