package org.exactoverlay.catalogue;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The operations on layers, in the order that front ends show them. It may gain constants. */
public enum Tool {
  INTERSECTION(
      "Intersection",
      "Keeps what is in every layer, with the fields of all.",
      "counties.shp aquifers.geojson -o pieces.gpkg",
      "tracts.shp flood.gpkg --apportion 1:POP -o exposed.gpkg"),
  UNION(
      "Union",
      "Keeps everything, cut wherever the layers' features meet. One layer is cut by itself.",
      "soils.shp parcels.shp zoning.shp --min-width 1cm -o all.gpkg",
      "buffers.shp -o parts.gpkg"),
  IDENTITY(
      "Identity",
      "Keeps all of the first layer, cut by the others and with their fields.",
      "roads.shp districts.shp -o roads-by-district.gpkg"),
  DIFFERENCE(
      "Difference",
      "Erases the other layers from the first.",
      "counties.shp lakes.shp -o land.gpkg"),
  SYM_DIFFERENCE(
      "Symmetrical difference",
      "Keeps what is in one layer only, with the fields of all.",
      "2010.shp 2020.shp --snap 1mm -o change.gpkg"),
  CLIP(
      "Clip",
      "Keeps the first layer where the others cover it.",
      "roads.shp city.shp -o streets.gpkg"),
  UPDATE(
      "Update",
      "Replaces each layer where later ones cover it.",
      "zones.shp changes.shp -o new.gpkg"),
  SPLIT(
      "Split",
      "Cuts the first layer's polygons or lines wherever the second's lines or borders pass.",
      "parcels.shp roads.shp -o lots.gpkg"),
  CROSSINGS(
      "Crossings",
      "Puts a point where two layers' lines or borders meet, with the fields of both.",
      "roads.shp rivers.shp -o bridges.gpkg"),
  JOIN(
      "Join by overlap",
      "Keeps the first layer's features uncut, with values from those of the second that overlap them.",
      "lots.shp zones.shp --largest ZONE --mean RAIN -o lots.gpkg",
      "flood.gpkg blocks.shp --sum POP --count -o exposed.gpkg"),
  TABULATE(
      "Tabulate intersection",
      "Lists the area and share of each feature of the first layer in each zone of the second.",
      "counties.shp aquifers.geojson --by AQ_NAME -o shares.csv"),
  DISSOLVE(
      "Dissolve",
      "Merges a layer's features: all, or those that agree in some fields.",
      "counties.shp --by STATE --apportion POP -o states.gpkg",
      "plots.shp --by USE --count --gap-width 1cm --explode -o blocks.gpkg"),
  FLATTEN(
      "Flatten",
      "Splits a layer's overlaps, and counts the features on each face.",
      "buffers.shp -o coverage.gpkg"),
  CLEAN(
      "Clean",
      "Makes a polygon layer a valid coverage, and keeps each feature's row.",
      "parcels.shp --gap-width 10cm --issues changes.gpkg -o clean.gpkg",
      "zones.shp --overlaps YEAR --snap 1cm -o clean.gpkg"),
  CHECK(
      "Check layer",
      "Finds a layer's invalid features, overlaps and gaps.",
      "parcels.shp",
      "parcels.shp -o places.gpkg --issue-areas shapes.gpkg");

  /** What {@link #mostLayers} is for a tool that takes any number. */
  public static final int ANY_NUMBER = Integer.MAX_VALUE;

  /** The sorts of result. */
  public enum Result {
    /** Rows with a geometry. */
    FEATURES,
    /** Rows without one. */
    TABLE,
    /** The problems of a layer. */
    FINDINGS
  }

  private final String title;
  private final String summary;
  private final String examples;

  Tool(String title, String summary, String... examples) {
    this.title = title;
    this.summary = summary;
    this.examples = String.join("\n", examples);
  }

  /** The tool that has this {@link #word}. */
  public static Optional<Tool> named(String word) {
    for (Tool tool : values()) {
      if (tool.word().equals(word)) {
        return Optional.of(tool);
      }
    }
    return Optional.empty();
  }

  /** The tools that can take a second layer. */
  public static Set<Tool> onSeveralLayers() {
    Set<Tool> tools = EnumSet.noneOf(Tool.class);
    for (Tool tool : values()) {
      if (tool.mostLayers() > 1) {
        tools.add(tool);
      }
    }
    return tools;
  }

  /** Its name on the command line and in JSON, such as {@code sym-difference}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Its name as a GeoTools process, such as {@code SymDifference}. */
  public String processName() {
    return Spelling.camel("-" + word());
  }

  /** Its name as a QGIS algorithm, which is that of QGIS's own where there is one. */
  public String qgisId() {
    return switch (this) {
      case SYM_DIFFERENCE -> "symmetricaldifference";
      case SPLIT -> "splitwithlines";
      case CROSSINGS -> "lineintersections";
      default -> word();
    };
  }

  /** What other programs call it, for a user who types that. */
  public List<String> otherNames() {
    return switch (this) {
      case DIFFERENCE -> List.of("erase");
      case SYM_DIFFERENCE -> List.of("xor");
      case SPLIT -> List.of("cut");
      case FLATTEN -> List.of("mosaic");
      case CLEAN -> List.of("repair", "fix");
      case CHECK -> List.of("validate");
      default -> List.of();
    };
  }

  /** Its name for people. */
  public String title() {
    return title;
  }

  /** What it makes, in a sentence. */
  public String summary() {
    return summary;
  }

  /** Command-line arguments that show its use. */
  public List<String> examples() {
    return examples.lines().toList();
  }

  /** The fewest layers that it takes. */
  public int leastLayers() {
    return mostLayers() == 1 || this == UNION ? 1 : 2;
  }

  /** The most layers that it takes: 1, 2 or {@link #ANY_NUMBER}. */
  public int mostLayers() {
    return switch (this) {
      case DISSOLVE, FLATTEN, CLEAN, CHECK -> 1;
      case SPLIT, CROSSINGS, JOIN, TABULATE -> 2;
      default -> ANY_NUMBER;
    };
  }

  /** What people call this layer. */
  public String layerTitle(int layer) {
    if (layer == 0) {
      return "Input layer";
    }
    return switch (this) {
      case TABULATE -> "Zones";
      case SPLIT -> "Cutting layer";
      case JOIN -> "Layer to take values from";
      default -> "Overlay layer";
    };
  }

  /** The geometries that this layer may hold: 0 for points, 1 for lines and 2 for polygons. */
  public List<Integer> dimensions(int layer) {
    return switch (this) {
      case FLATTEN, CLEAN -> List.of(2);
      case SPLIT, CROSSINGS -> List.of(1, 2);
      case TABULATE -> layer == 0 ? List.of(0, 1, 2) : List.of(2);
      default -> List.of(0, 1, 2);
    };
  }

  /** Whether this layer's fields can be copied into the result. */
  public boolean keepsFieldsOf(int layer) {
    return switch (this) {
      case CHECK -> false;
      case CLIP, DIFFERENCE, SPLIT, JOIN -> layer == 0;
      default -> layer < mostLayers();
    };
  }

  /** Whether a feature of this layer reaches the result even where no other layer is near. */
  public boolean keepsWhole(int layer) {
    return switch (this) {
      case UNION, SYM_DIFFERENCE, UPDATE -> true;
      case INTERSECTION, CLIP, CROSSINGS, TABULATE -> false;
      default -> layer == 0;
    };
  }

  /**
   * Whether it takes so many layers of any size, through temporary files. Snapping, a gap width and
   * the sliver limits still need them in memory.
   */
  public boolean streams(int layers) {
    return switch (this) {
      case INTERSECTION, IDENTITY, DIFFERENCE, SYM_DIFFERENCE, CLIP, UPDATE, DISSOLVE, TABULATE ->
          true;
      case UNION -> layers > 1;
      case SPLIT, CROSSINGS, JOIN, FLATTEN, CLEAN, CHECK -> false;
    };
  }

  /** Whether its rows hold areas, lengths or shares, whatever the options. */
  public boolean measures() {
    return this == TABULATE || this == JOIN;
  }

  /** The sort of result that it gives. */
  public Result result() {
    return switch (this) {
      case TABULATE -> Result.TABLE;
      case CHECK -> Result.FINDINGS;
      default -> Result.FEATURES;
    };
  }

  /**
   * Checks a number of layers.
   *
   * @throws IllegalArgumentException if the tool does not take so many
   */
  public void requireLayers(int count) {
    if (count < leastLayers() || count > mostLayers()) {
      String wanted = leastLayers() == 1 ? "one" : "two";
      wanted += mostLayers() == ANY_NUMBER ? " or more" : "";
      wanted += mostLayers() == 1 ? " layer" : " layers";
      throw new IllegalArgumentException(word() + " takes " + wanted + ", not " + count);
    }
  }
}
