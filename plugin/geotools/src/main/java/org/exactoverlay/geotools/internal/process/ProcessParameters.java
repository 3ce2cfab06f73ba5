package org.exactoverlay.geotools.internal.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.GeometryOptions;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.FeatureCollection;
import org.geotools.util.SimpleInternationalString;

/** The processes' inputs and outputs: how they are described, and how a caller's are read. */
final class ProcessParameters {
  private static final int ANY = Integer.MAX_VALUE;

  private final Map<String, Parameter<?>> described = new LinkedHashMap<>();

  private ProcessParameters() {}

  static Map<String, Parameter<?>> inputs(Tool tool) {
    ProcessParameters in = new ProcessParameters();
    in.add("features", SimpleFeatureCollection.class, 1, 1, "The first layer; it sets the CRS");
    if (tool.mostLayers() > 1) {
      int most = tool.mostLayers() == Tool.ANY_NUMBER ? ANY : 1;
      int least = tool.leastLayers() - 1;
      in.add("overlay", SimpleFeatureCollection.class, least, most, tool.layerTitle(1));
    }
    for (Option option : Catalogue.sharedOptions(tool)) {
      int sides = option.isPerLayer() ? Math.min(2, tool.mostLayers()) : 1;
      for (int layer = 0; layer < sides; layer++) {
        String whose = option.isPerLayer() ? tool.layerTitle(layer) + ": " : "";
        int most = option.isRepeatable() ? ANY : 1;
        in.add(option.processKey(layer), type(option), 0, most, whose + describe(option));
      }
    }
    return in.described;
  }

  private static Class<?> type(Option option) {
    if (option.equals(GeometryOptions.INVALID)) {
      return InvalidInput.class;
    }
    return switch (option.type()) {
      case FLAG -> Boolean.class;
      case COUNT -> Integer.class;
      default -> String.class;
    };
  }

  private static String describe(Option option) {
    List<String> words = option.choices().stream().map(Option.Choice::word).toList();
    return option.help()
        + (words.isEmpty() ? "" : " Choices: " + String.join(", ", words) + ".")
        + option.defaultValue().map(value -> " Default: " + value + ".").orElse("");
  }

  static Map<String, Parameter<?>> outputs() {
    ProcessParameters out = new ProcessParameters();
    out.add("result", SimpleFeatureCollection.class, 1, 1, "The rows");
    out.add("summary", String.class, 1, 1, "What was done, and any warnings");
    out.add("issues", SimpleFeatureCollection.class, 1, 1, "A point for each repair and sliver");
    return out.described;
  }

  private <T> void add(String key, Class<T> type, int least, int most, String description) {
    // The primary output is what a process gives when it is called as a function, as in a style.
    Map<String, Object> metadata = key.equals("result") ? Map.of("PRIMARY", true) : Map.of();
    described.put(
        key,
        new Parameter<>(
            key,
            type,
            new SimpleInternationalString(key),
            new SimpleInternationalString(description),
            least > 0,
            least,
            most,
            null,
            metadata));
  }

  /** Each described input as a list, however the caller gave it: alone, as a list or an array. */
  static Map<String, List<Object>> read(Tool tool, Map<String, Object> given) {
    Map<String, Parameter<?>> described = inputs(tool);
    Map<String, List<Object>> values = new LinkedHashMap<>();
    given.forEach(
        (key, value) -> {
          if (!described.containsKey(key)) {
            throw new IllegalArgumentException(
                tool.processName() + " has no input '" + key + "'. It has " + described.keySet());
          } else if (value instanceof Collection<?> many && !(value instanceof FeatureCollection)) {
            values.put(key, new ArrayList<>(many));
          } else if (value instanceof Object[] many) {
            values.put(key, Arrays.asList(many));
          } else if (value != null) {
            values.put(key, List.of(value));
          }
        });
    for (Parameter<?> parameter : described.values()) {
      int count = values.getOrDefault(parameter.key, List.of()).size();
      if (count < parameter.minOccurs || count > parameter.maxOccurs) {
        String problem = count == 0 ? " needs the input '" : " takes only one '";
        throw new IllegalArgumentException(tool.processName() + problem + parameter.key + "'");
      }
    }
    return values;
  }
}
