package org.exactoverlay.cli.internal.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.exactoverlay.Device;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.OverlayLayer;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** One command's parsed arguments, and the overlay that they describe. */
public final class Request {
  public final Command command;
  public final List<Path> inputs;
  private final ParseResult parsed;

  public Request(ParseResult parsed) {
    this.parsed = parsed;
    String word = parsed.commandSpec().name();
    command = Command.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    inputs = parsed.commandSpec().positionalParameters().get(0).getValue();
    int least = command.takesOneLayer() ? 1 : 2;
    boolean exact = command.takesOneLayer() || command == Command.TABULATE;
    if (inputs.size() < least || (exact && inputs.size() > least)) {
      String wanted = least == 1 ? "one layer" : exact ? "two layers" : "two or more layers";
      throw new IllegalArgumentException(word + " takes " + wanted + ", not " + inputs.size());
    }
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      if (option.paramLabel().startsWith("[N:]")) {
        values(option.longestName(), 0);
      }
    }
  }

  public boolean has(String option) {
    return parsed.hasMatchedOption(option);
  }

  public <T> Optional<T> value(String option, Class<T> type) {
    OptionSpec matched = parsed.matchedOption(option);
    return matched == null ? Optional.empty() : Optional.of(type.cast(matched.getValue()));
  }

  /** The values of a per-layer option that are meant for this layer, counted from 0. */
  public List<String> values(String option, int layer) {
    List<String> values = new ArrayList<>();
    for (String text : parsed.matchedOptionValue(option, List.<String>of())) {
      int digits = 0;
      while (digits < Math.min(text.length(), 4)
          && "0123456789".indexOf(text.charAt(digits)) >= 0) {
        digits++;
      }
      boolean numbered = digits > 0 && text.startsWith(":", digits);
      int number = numbered ? Integer.parseInt(text.substring(0, digits)) : 1;
      if (number < 1 || number > inputs.size()) {
        throw new IllegalArgumentException(
            option + " " + text + " names no layer: they count from 1 to " + inputs.size());
      }
      if (number == layer + 1) {
        values.add(numbered ? text.substring(digits + 1) : text);
      }
    }
    return values;
  }

  /** The value of a per-layer option of which a layer can have only one. */
  public Optional<String> value(String option, int layer) {
    List<String> values = values(option, layer);
    if (values.size() > 1) {
      throw new IllegalArgumentException(
          option
              + " is given twice for layer "
              + (layer + 1)
              + ". Start one with 2: for the second.");
    }
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
  }

  /** What messages call a layer: its label, or its file's name, told apart from the others. */
  public String label(int layer) {
    Path file = inputs.get(layer);
    Path name = file.getFileName() == null ? file : file.getFileName();
    for (Path other : inputs) {
      if (!other.equals(file) && other.endsWith(name)) {
        name = file;
      }
    }
    Optional<String> table = value("--layer", layer);
    return value("--label", layer).orElse(name + (table.isPresent() ? ":" + table.get() : ""));
  }

  /** Whether the work needs to know what the coordinates mean on the ground. */
  public boolean measures() {
    for (String option : List.of("--min-width", "--min-area", "--snap", "--grid")) {
      if (has(option)) {
        return true;
      }
    }
    return command == Command.TABULATE || has("--apportion");
  }

  /** Applies the field options to a layer. */
  public OverlayLayer select(OverlayLayer all, int layer) {
    OverlayLayer chosen = all.named(label(layer));
    List<String> fields = values("--field", layer);
    if (!fields.isEmpty()) {
      fields.removeAll(List.of(""));
      chosen = chosen.fields(fields.toArray(new String[0]));
    }
    if (has("--keep-ids")) {
      chosen = chosen.keepIds((char) ('a' + layer % 26) + "_id");
    }
    return chosen.apportion(values("--apportion", layer).toArray(new String[0]));
  }

  public FeatureOverlay overlay(List<OverlayLayer> layers, ProgressMonitor monitor) {
    OverlayOptions options =
        OverlayOptions.defaults()
            .withMonitor(monitor)
            .withInvalidInput(value("--invalid", InvalidInput.class).orElse(InvalidInput.REPAIR))
            .withThreads(value("--threads", Integer.class).orElse(0))
            .withDevice(value("--device", Device.class).orElse(Device.AUTO))
            .withInterpolation(!has("--no-interpolation"));
    FeatureOverlay overlay = operation(layers).options(options);
    overlay = has("--grid") ? overlay.grid(text("--grid")) : overlay;
    overlay = has("--snap") ? overlay.snap(text("--snap")) : overlay;
    overlay = has("--min-width") ? overlay.minWidth(text("--min-width")) : overlay;
    return has("--min-area") ? overlay.minArea(text("--min-area")) : overlay;
  }

  private String text(String option) {
    return parsed.matchedOptionValue(option, "");
  }

  private FeatureOverlay operation(List<OverlayLayer> layers) {
    String[] by = parsed.matchedOptionValue("--by", List.<String>of()).toArray(new String[0]);
    OverlayLayer first = layers.get(0);
    return switch (command) {
      case DISSOLVE -> first.dissolve(by);
      case FLATTEN -> first.flatten();
      case CHECK -> first.check();
      case TABULATE -> first.tabulate(layers.get(1), by);
      default ->
          first.overlay(
              LayerOperation.valueOf(command.name()),
              layers.get(1),
              layers.subList(2, layers.size()).toArray(new OverlayLayer[0]));
    };
  }
}
