package org.exactoverlay.catalogue;

import java.util.ArrayList;
import java.util.List;

/** Which options each {@link Tool} has. */
public final class Catalogue {
  private static final List<List<Option>> GROUPS =
      List.of(
          FieldOptions.ALL,
          StatisticOptions.ALL,
          GeometryOptions.ALL,
          CrsOptions.ALL,
          ReadingOptions.ALL,
          WritingOptions.ALL,
          RunningOptions.ALL);

  private Catalogue() {}

  /** All of a tool's options, in the order to show them. */
  public static List<Option> options(Tool tool) {
    List<Option> options = new ArrayList<>();
    for (List<Option> group : GROUPS) {
      for (Option option : group) {
        if (option.appliesTo(tool)) {
          options.add(option);
        }
      }
    }
    return List.copyOf(options);
  }

  /** Those that every front end offers. */
  public static List<Option> sharedOptions(Tool tool) {
    return options(tool).stream().filter(option -> !option.isCommandLineOnly()).toList();
  }

  /**
   * The tool's option with this id.
   *
   * @throws IllegalArgumentException if it has none
   */
  public static Option option(Tool tool, String id) {
    for (Option option : options(tool)) {
      if (option.id().equals(id)) {
        return option;
      }
    }
    throw new IllegalArgumentException(tool.word() + " has no option '" + id + "'");
  }
}
