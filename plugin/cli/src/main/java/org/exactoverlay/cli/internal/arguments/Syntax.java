package org.exactoverlay.cli.internal.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.FieldOptions;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.cli.internal.report.Exit;
import org.exactoverlay.cli.internal.report.Reporter;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The arguments, as a picocli model of the catalogue. Only the command in use is built, because
 * building them all is a large part of a short run.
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
    boolean one = Tool.named(firstWord).isPresent();
    for (Tool tool : Tool.values()) {
      if (!one || tool.word().equals(firstWord)) {
        top.spec.addSubcommand(tool.word(), of(tool));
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

  /** For a word that is no command: a slip, or another GIS's name for one of ours. */
  public static String advice(String word) {
    String typed = word.toLowerCase(Locale.ROOT);
    StringJoiner all = new StringJoiner(", ", "The commands on layers are ", ".");
    for (Tool tool : Tool.values()) {
      if (tool.otherNames().contains(typed) || typed.regionMatches(0, tool.word(), 0, 3)) {
        return "Did you mean " + tool.word() + "?";
      }
      all.add(tool.word());
    }
    return all.toString();
  }

  private static String examples(Tool tool) {
    String start = "  " + PROGRAM + " " + tool.word() + " ";
    return start + String.join("%n" + start, tool.examples());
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
    Syntax catalogue = new Syntax("catalogue", "Prints the commands and their options as JSON.");
    catalogue.addHelp();
    spec.addSubcommand("catalogue", catalogue.spec);

    Map<String, String> codes = new LinkedHashMap<>();
    for (Exit exit : Exit.values()) {
      codes.put(Integer.toString(exit.code), exit.meaning);
    }
    spec.usageMessage()
        .exitCodeListHeading("%nExit codes:%n")
        .exitCodeList(codes)
        .footer(
            "%nFormats, by extension: .shp .zip .gpkg .geojson .geojsonl .fgb .parquet .csv",
            "Read through GDAL: .gdb .kml .kmz .gml .tab .mif .dxf .topojson",
            "Options for Java go in the variable EXACT_OVERLAY_OPTS.",
            "%nExamples:%n" + examples(Tool.INTERSECTION),
            "  exact-overlay dissolve --help");
  }

  private static CommandSpec of(Tool tool) {
    Syntax syntax = new Syntax(tool.word(), tool.summary());
    syntax.addFiles(tool);
    for (Option option : Catalogue.options(tool)) {
      syntax.add(option);
    }
    syntax.addReporting();
    syntax.addHelp();
    syntax
        .spec
        .usageMessage()
        .footer(
            "%nN: picks an input layer, counting from 1; without it an option applies to the first.",
            "Distances take a unit, as in 1cm, and areas as in 1m2. A plain number is in coordinate units.",
            "%nExamples:%n" + examples(tool));
    return syntax.spec;
  }

  private void addFiles(Tool tool) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("LAYER")
            .type(List.class)
            .auxiliaryTypes(Path.class)
            .description(
                tool.mostLayers() == 1
                    ? "The input: a file, a folder, or a quoted pattern such as 'parts/*.shp'."
                    : "The inputs: each a file, a folder, or a quoted pattern such as 'parts/*.shp'."
                        + " The result has the first one's CRS.")
            .index("0..*")
            .arity("1..*")
            .build());
    boolean check = tool.result() == Tool.Result.FINDINGS;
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
    if (!check) {
      String what = tool == Tool.CLEAN ? "change" : "repair and sliver";
      value("--issues", "FILE", Path.class, "Writes a point for each " + what + ".");
    }
    String areas = check || tool == Tool.CLEAN ? "overlaps and gaps" : "slivers";
    value("--issue-areas", "FILE", Path.class, "Writes the " + areas + " as polygons.");
    value("--report", "FILE.json", Path.class, "Writes the summary and every issue as JSON.");
    value("--preview", "FILE.png", Path.class, "Draws the inputs and the result, issues marked.");
  }

  /** Each use of an option takes one value, so that values need no quoting. */
  private void add(Option option) {
    OptionSpec.Builder builder = OptionSpec.builder(option.flags().toArray(new String[0]));
    String help = option.help();
    if (option.type() == Option.Type.FLAG) {
      if (option.defaultValue().equals(Optional.of("true"))) {
        help = "Turns this off: " + help;
      }
    } else if (option.isPerLayer() || option.isRepeatable()) {
      builder.paramLabel((option.isPerLayer() ? "[N:]" : "") + option.label());
      builder.type(List.class).auxiliaryTypes(String.class);
    } else {
      builder.paramLabel(option.label()).type(String.class);
    }
    if (option.equals(FieldOptions.KEEP)) {
      help += " 'N:' alone keeps none.";
    }
    List<String> words = new ArrayList<>();
    for (Option.Choice choice : option.choices()) {
      words.add(choice.word());
    }
    if (!words.isEmpty()) {
      builder.completionCandidates(words);
      help +=
          " "
              + words.get(0)
              + " (the default), "
              + String.join(", ", words.subList(1, words.size()));
      help += option.type() == Option.Type.CHOICE_OR_FIELD ? ", or a field." : ".";
    }
    spec.addOption(builder.description(help.replace("%", "%%")).build());
  }

  private void addReporting() {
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
}
