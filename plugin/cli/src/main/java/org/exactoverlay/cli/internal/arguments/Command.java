package org.exactoverlay.cli.internal.arguments;

import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The commands that work on layers, with their help. */
public enum Command {
  INTERSECTION(
      "Keeps what is in every layer, with the fields of all.",
      "counties.shp aquifers.geojson -o pieces.gpkg",
      "tracts.shp flood.gpkg --apportion 1:POP -o exposed.gpkg"),
  UNION(
      "Keeps everything, cut wherever the layers' features meet.",
      "soils.shp parcels.shp zoning.shp --min-width 1cm -o all.gpkg"),
  IDENTITY(
      "Keeps all of the first layer, cut by the others and with their fields.",
      "roads.shp districts.shp -o roads-by-district.gpkg"),
  DIFFERENCE("Erases the other layers from the first.", "counties.shp lakes.shp -o land.gpkg"),
  SYM_DIFFERENCE("Keeps what is in one layer only.", "2010.shp 2020.shp --snap 1mm -o change.gpkg"),
  CLIP("Keeps the first layer where the others cover it.", "roads.shp city.shp -o streets.gpkg"),
  UPDATE("Replaces each layer where later ones cover it.", "zones.shp changes.shp -o new.gpkg"),
  DISSOLVE(
      "Merges a layer's features: all, or those that agree in some fields.",
      "counties.shp --by STATE --apportion POP -o states.gpkg"),
  FLATTEN(
      "Splits a layer's overlaps, and counts the features on each face.",
      "buffers.shp -o coverage.gpkg"),
  TABULATE(
      "Lists the area and share of each feature of A in each zone of B.",
      "counties.shp aquifers.geojson --by AQ_NAME -o shares.csv"),
  CHECK(
      "Finds a layer's invalid features, overlaps and gaps.",
      "parcels.shp",
      "parcels.shp -o places.gpkg --issue-areas shapes.gpkg");

  final String description;
  private final String examples;

  Command(String description, String... arguments) {
    this.description = description;
    this.examples = String.join("\n", arguments);
  }

  /** What the user types. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** For a word that is no command: a slip, or another GIS's name for one of ours. */
  public static String advice(String word) {
    String typed = word.toLowerCase(Locale.ROOT);
    Map<String, Command> elsewhere =
        Map.of("erase", DIFFERENCE, "xor", SYM_DIFFERENCE, "mosaic", FLATTEN, "validate", CHECK);
    StringJoiner all = new StringJoiner(", ", "The commands on layers are ", ".");
    for (Command command : values()) {
      if (command == elsewhere.get(typed) || typed.regionMatches(0, command.word(), 0, 3)) {
        return "Did you mean " + command.word() + "?";
      }
      all.add(command.word());
    }
    return all.toString();
  }

  String examples() {
    String start = "  exact-overlay " + word() + " ";
    return start + examples.replace("\n", "%n" + start);
  }

  public boolean takesOneLayer() {
    return this == DISSOLVE || this == FLATTEN || this == CHECK;
  }
}
