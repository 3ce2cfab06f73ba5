package org.exactoverlay.catalogue;

import java.util.List;
import java.util.Optional;

/**
 * A tool, and the values that the user gave its options, as they are typed on the command line. An
 * option that the tool does not have has no values.
 */
public interface Arguments {
  /** Starts with no values. */
  static ArgumentsBuilder builder(Tool tool) {
    return new ArgumentsBuilder(tool);
  }

  /** The operation to run. */
  Tool tool();

  /** The values given for this layer. Only a per-layer option has any for a layer but 0. */
  List<String> values(Option option, int layer);

  /** Whether the work needs to know what the coordinates mean on the ground. */
  boolean measures();

  /** The values of an option that is not per layer. */
  default List<String> values(Option option) {
    return values(option, 0);
  }

  /** The value given, if any. */
  default Optional<String> value(Option option) {
    List<String> values = values(option);
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
  }

  /** The value given, or else the default, which the option must have. */
  default String valueOrDefault(Option option) {
    Optional<String> given = value(option);
    return given.isPresent() ? given.get() : option.defaultValue().orElseThrow();
  }

  /** Whether a flag is on. */
  default boolean isOn(Option flag) {
    return Boolean.parseBoolean(valueOrDefault(flag));
  }
}
