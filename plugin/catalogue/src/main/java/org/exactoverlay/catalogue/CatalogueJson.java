package org.exactoverlay.catalogue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;

/** The catalogue for front ends that are not in Java. docs/catalogue.md lists the members. */
public final class CatalogueJson {
  private CatalogueJson() {}

  /** Writes {@link #text} to the file that the one argument names. */
  public static void main(String[] args) throws IOException {
    if (args.length != 1) {
      throw new IllegalArgumentException("Give the file to write, and nothing else");
    }
    Files.writeString(Path.of(args[0]), text());
  }

  /** One object, in ASCII. */
  public static String text() {
    return object("tools", array(List.of(Tool.values()), CatalogueJson::tool)) + "\n";
  }

  private static String tool(Tool tool) {
    List<Integer> layers = tool.mostLayers() == 1 ? List.of(0) : List.of(0, 1);
    return "\n"
        + object(
            "word", quote(tool.word()),
            "title", quote(tool.title()),
            "summary", quote(tool.summary()),
            "processName", quote(tool.processName()),
            "qgisId", quote(tool.qgisId()),
            "result", word(tool.result()),
            "measures", tool.measures(),
            "moreLayers", tool.mostLayers() > 2,
            "layers", array(layers, layer -> layer(tool, layer)),
            "options", array(Catalogue.options(tool), option -> option(tool, option)));
  }

  private static String layer(Tool tool, int layer) {
    return object(
        "title", quote(tool.layerTitle(layer)),
        "optional", layer >= tool.leastLayers(),
        "dimensions", array(tool.dimensions(layer), String::valueOf),
        "keepsFields", tool.keepsFieldsOf(layer),
        "keepsWhole", tool.keepsWhole(layer));
  }

  private static String option(Tool tool, Option option) {
    List<Integer> layers = option.layers(tool);
    return "\n  "
        + object(
            "id", quote(option.id()),
            "flag", quote(option.flags().get(0)),
            "type", word(option.type()),
            "title", quote(option.title()),
            "help", quote(option.help()),
            "default", option.defaultValue().map(CatalogueJson::quote).orElse("null"),
            "choices", array(option.choices(), CatalogueJson::choice),
            "repeatable", option.isRepeatable(),
            "perLayer", option.isPerLayer(),
            "layers", array(layers, String::valueOf),
            "qgisIds", array(layers, layer -> quote(option.qgisId(layer))),
            "advanced", option.isAdvanced(),
            "measures", option.measures(),
            "commandLineOnly", option.isCommandLineOnly());
  }

  private static String choice(Option.Choice choice) {
    return object("word", quote(choice.word()), "title", quote(choice.title()));
  }

  private static String object(Object... namesAndValues) {
    StringJoiner members = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < namesAndValues.length; i += 2) {
      members.add(quote(namesAndValues[i].toString()) + ": " + namesAndValues[i + 1]);
    }
    return members.toString();
  }

  private static <T> String array(List<T> items, Function<T, String> json) {
    List<String> texts = new ArrayList<>();
    items.forEach(item -> texts.add(json.apply(item)));
    return "[" + String.join(",", texts) + "]";
  }

  private static String word(Enum<?> constant) {
    return quote(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      quoted.append(plain ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return quoted.append('"').toString();
  }
}
