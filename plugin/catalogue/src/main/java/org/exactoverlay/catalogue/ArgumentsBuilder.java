package org.exactoverlay.catalogue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects a tool's {@link Arguments}, and checks what can be checked without the layers. */
public final class ArgumentsBuilder {
  private record Given(Option option, int layer, String value) {}

  private final Tool tool;
  private final List<Given> given = new ArrayList<>();

  ArgumentsBuilder(Tool tool) {
    this.tool = tool;
  }

  /** As {@link #add(String, int, String)}, for the first layer or the tool as a whole. */
  public ArgumentsBuilder add(String id, String value) {
    return add(id, 0, value);
  }

  /**
   * Adds a value. The layer matters only to a per-layer option.
   *
   * @throws IllegalArgumentException if the tool has no such option, or it takes no such value
   */
  public ArgumentsBuilder add(String id, int layer, String value) {
    Option option = Catalogue.option(tool, id);
    int owner = option.isPerLayer() ? layer : 0;
    for (Given earlier : given) {
      if (!option.isRepeatable() && earlier.option.equals(option) && earlier.layer == owner) {
        String where = " for layer " + (owner + 1) + ". Start one with 2: for the second.";
        throw new IllegalArgumentException(
            option + " is given twice" + (option.isPerLayer() ? where : ""));
      }
    }
    given.add(new Given(option, owner, checked(option, value)));
    return this;
  }

  /** The values so far, which later ones do not change. */
  public Arguments build() {
    Map<Option, Map<Integer, List<String>>> values = new HashMap<>();
    boolean measures = tool.measures();
    for (Given each : given) {
      values
          .computeIfAbsent(each.option, option -> new HashMap<>())
          .computeIfAbsent(each.layer, layer -> new ArrayList<>())
          .add(each.value);
      measures |=
          each.option.measures() && !each.option.defaultValue().equals(Optional.of(each.value));
    }
    return new Built(tool, values, measures);
  }

  private record Built(Tool tool, Map<Option, Map<Integer, List<String>>> all, boolean measures)
      implements Arguments {
    @Override
    public List<String> values(Option option, int layer) {
      return List.copyOf(all.getOrDefault(option, Map.of()).getOrDefault(layer, List.of()));
    }
  }

  private static String checked(Option option, String value) {
    List<String> words = new ArrayList<>();
    option.choices().forEach(choice -> words.add(choice.word()));
    return switch (option.type()) {
      case FLAG -> oneOf(option, List.of("true", "false"), value);
      case CHOICE -> oneOf(option, words, value);
      case COUNT -> {
        if (!value.matches("\\+?\\d{1,9}")) {
          throw new IllegalArgumentException(
              option + " takes a whole number, 0 or more; not '" + value + "'");
        }
        yield value;
      }
      default -> value;
    };
  }

  private static String oneOf(Option option, List<String> words, String value) {
    for (String word : words) {
      if (word.equalsIgnoreCase(value)) {
        return word;
      }
    }
    throw new IllegalArgumentException(
        option + " takes one of " + String.join(", ", words) + "; not '" + value + "'");
  }
}
