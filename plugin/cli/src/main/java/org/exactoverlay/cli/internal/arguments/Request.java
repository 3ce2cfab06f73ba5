package org.exactoverlay.cli.internal.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.MemoryPool;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.ArgumentsBuilder;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.RunningOptions;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.FeatureTools;
import org.exactoverlay.geotools.OverlayLayer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** One command's parsed arguments, and the overlay that they describe. */
public final class Request {
  private static final long DEFAULT_POOL = 256 << 20;

  public final Tool tool;
  public final List<Path> inputs;
  public final Arguments arguments;
  private final ParseResult parsed;
  private @Nullable MemoryPool pool;

  public Request(ParseResult parsed) {
    this.parsed = parsed;
    tool = Tool.named(parsed.commandSpec().name()).orElseThrow();
    inputs = parsed.commandSpec().positionalParameters().get(0).getValue();
    requireLayers();
    ArgumentsBuilder builder = Arguments.builder(tool);
    for (Option option : Catalogue.options(tool)) {
      if (has(option.flags().get(0))) {
        collect(option, builder);
      }
    }
    arguments = builder.build();
  }

  private void requireLayers() {
    try {
      tool.requireLayers(inputs.size());
    } catch (IllegalArgumentException e) {
      throw inputs.size() < tool.mostLayers()
          ? e
          : new IllegalArgumentException(
              e.getMessage()
                  + ". To read many files as one layer, name their folder, or put a pattern in"
                  + " quotes, as in 'parts/*.shp'.",
              e);
    }
  }

  private void collect(Option option, ArgumentsBuilder builder) {
    String flag = option.flags().get(0);
    if (option.type() == Option.Type.FLAG) {
      // The flag, as --no-interpolation shows, says the opposite of the default.
      boolean byDefault = Boolean.parseBoolean(option.defaultValue().orElseThrow());
      builder.add(option.id(), Boolean.toString(!byDefault));
    } else if (option.isPerLayer()) {
      for (int layer = 0; layer < inputs.size(); layer++) {
        for (String value : values(flag, layer)) {
          builder.add(option.id(), layer, value);
        }
      }
    } else if (option.isRepeatable()) {
      for (String value : parsed.matchedOptionValue(flag, List.<String>of())) {
        builder.add(option.id(), value);
      }
    } else {
      builder.add(option.id(), parsed.matchedOptionValue(flag, ""));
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
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
  }

  /** What messages call a layer: its label, or its file's name, told apart from the others. */
  public String label(int layer) {
    Path file = inputs.get(layer);
    Path name = file.getFileName() == null || LayerFiles.isMany(file) ? file : file.getFileName();
    for (Path other : inputs) {
      if (!other.equals(file) && other.endsWith(name)) {
        name = file;
      }
    }
    Optional<String> table = value("--layer", layer);
    return value("--label", layer).orElse(name + (table.isPresent() ? ":" + table.get() : ""));
  }

  /** The heap to work in. Java itself takes the last quarter of {@code --memory}. */
  public long heap() {
    long most = Runtime.getRuntime().maxMemory();
    Optional<String> size = arguments.value(RunningOptions.MEMORY);
    return size.isPresent() ? Math.min(most, RunningOptions.bytes(size.get()) / 4 * 3) : most;
  }

  /**
   * The one pool of the reads, the overlay and the writes. Holding more than the default saves
   * little, since the operating system caches the file.
   */
  public synchronized MemoryPool pool() {
    if (pool == null) {
      boolean sized = arguments.value(RunningOptions.MEMORY).isPresent();
      pool = MemoryPool.of(sized ? heap() / 4 : Math.min(heap() / 4, DEFAULT_POOL), tempDir());
    }
    return pool;
  }

  /** The command or option that cannot work through temporary files, if there is one. */
  public Optional<String> needsWholeLayers() {
    if (!tool.streams(inputs.size())) {
      return Optional.of(tool == Tool.UNION ? "the union of one layer" : tool.word());
    }
    for (Option option : Catalogue.options(tool)) {
      if ((option.type() == Option.Type.DISTANCE || option.type() == Option.Type.AREA)
          && arguments.valueOrDefault(option).matches("[0.]*[1-9].*")) {
        return Optional.of(option.toString());
      }
    }
    return Optional.empty();
  }

  public Path tempDir() {
    return Path.of(
        arguments.value(RunningOptions.TEMP_DIR).orElse(System.getProperty("java.io.tmpdir")));
  }

  /** Gives a layer its name. */
  public OverlayLayer select(OverlayLayer all, int layer) {
    return all.named(label(layer));
  }

  public FeatureOverlay overlay(List<OverlayLayer> layers, ProgressMonitor monitor) {
    return FeatureTools.overlay(arguments, layers)
        .options(
            FeatureTools.options(
                arguments, OverlayOptions.defaults().withMonitor(monitor).withPool(pool())))
        .memory(heap())
        .tempDir(tempDir());
  }
}
