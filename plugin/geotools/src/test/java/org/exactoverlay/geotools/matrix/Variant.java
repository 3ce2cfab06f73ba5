package org.exactoverlay.geotools.matrix;

import java.util.Arrays;
import java.util.List;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.testkit.random.Kind;
import org.exactoverlay.testkit.random.Site;

/** How a cell is run. Snapping and the sliver limits need whole layers, so have one tile. */
enum Variant {
  PLAIN(""),
  TILES(""),
  MEASURES(""),
  MEASURES_IN_TILES(""),
  SNAP("snap"),
  MIN_WIDTH("min-width"),
  MIN_AREA("min-area");

  /** The id of the option that it sets, or nothing. */
  final String option;

  Variant(String option) {
    this.option = option;
  }

  /** Those that a tool has on so many layers. */
  static List<Variant> of(Tool tool, int layers) {
    return Arrays.stream(values())
        .filter(variant -> !variant.hasTiles() || tool.streams(layers))
        .filter(variant -> variant.option.isEmpty() || offers(tool, variant.option))
        .filter(variant -> variant != SNAP || layers > 1 || tool.mostLayers() == 1)
        .toList();
  }

  static boolean offers(Tool tool, String option) {
    return Catalogue.options(tool).stream().anyMatch(each -> each.id().equals(option));
  }

  boolean hasTiles() {
    return this == TILES || this == MEASURES_IN_TILES;
  }

  boolean hasMeasures() {
    return this == MEASURES || this == MEASURES_IN_TILES;
  }

  boolean mergesSlivers() {
    return this == MIN_WIDTH || this == MIN_AREA;
  }

  /** The option's value, which is enough to take in the layers' near misses. */
  double limit(Site site) {
    double distance = 2 * Kind.DRIFT * site.side();
    return switch (this) {
      case SNAP -> distance;
      case MIN_WIDTH -> 4 * distance;
      case MIN_AREA -> distance * site.side() / 4;
      default -> 0;
    };
  }
}
