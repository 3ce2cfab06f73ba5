package org.exactoverlay.geotools.internal.crs;

import java.util.Arrays;
import java.util.List;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.Progress;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Heights;
import org.exactoverlay.internal.crs.registry.Registry;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Brings Z into the unit and the direction of the result's CRS. A change of vertical datum needs a
 * geoid model, so it only gets a warning, as does a Z whose meaning is gained or lost on the way.
 */
final class HeightConversion {
  private final List<String> notes;
  private final List<String> warnings;
  private final Progress progress;

  /** Those of the first layer with Z to state any, for a result that states none. */
  private @Nullable Heights earlier;

  HeightConversion(List<String> notes, List<String> warnings, Progress progress) {
    this.notes = notes;
    this.warnings = warnings;
    this.progress = progress;
  }

  InputLayer apply(InputLayer layer, Definition source, Definition target) {
    Heights from = source.heights();
    Heights to = target.heights();
    boolean same =
        from == null ? to == null : to != null && from.sameDatum(to) && from.hasUnit(to.unit());
    if (same || layer.geometries().stream().noneMatch(HeightConversion::hasZ)) {
      return layer;
    } else if (from != null && to != null) {
      warnOfDatum(layer, from, to);
      return from.hasUnit(to.unit()) ? layer : converted(layer, from, to);
    } else if (from != null) {
      warnOfLoss(layer, from, target);
    } else if (to != null) {
      warnings.add(
          ("The CRS of %s does not say what its Z means. Z was left as it is, and now counts as %s"
                  + " from %s. If it is not, name a CRS with heights with --crs.")
              .formatted(layer.name(), kind(to), Words.brief(to.surface())));
    }
    return layer;
  }

  private InputLayer converted(InputLayer layer, Heights from, Heights to) {
    notes.add("Converted the Z of %s from %s to %s.".formatted(layer.name(), kind(from), kind(to)));
    return layer.withGeometries(
        feature ->
            Paths.editAll(
                layer.geometries().get(feature),
                point -> {
                  if (!Double.isNaN(point.getZ())) {
                    point.setZ(point.getZ() * from.unit() / to.unit() + 0.0);
                  }
                }),
        progress);
  }

  private void warnOfDatum(InputLayer layer, Heights from, Heights to) {
    if (!from.sameDatum(to)) {
      warnings.add(
          ("The Z of %s counts from %s, and that of the result from %s. Vertical datums are not"
                  + " converted, so Z is off by the difference between them.")
              .formatted(layer.name(), Words.brief(from.surface()), Words.brief(to.surface())));
    }
  }

  /** Where a CRS states no heights, people take Z to be up, in metres or in the map's own unit. */
  private void warnOfLoss(InputLayer layer, Heights from, Definition target) {
    earlier = earlier == null ? from : earlier;
    warnOfDatum(layer, from, earlier);
    if (!from.hasUnit(target.isGeographic() ? 1 : target.unit())) {
      warnings.add(
          ("The Z of %s was left as %s, which %s does not record. A --target-crs with heights"
                  + " converts it.")
              .formatted(layer.name(), kind(from), Words.brief(target.name())));
    }
  }

  private static String kind(Heights heights) {
    String unit = Registry.unitName(Math.abs(heights.unit()), false);
    return "%s (%s)"
        .formatted(
            heights.unit() < 0 ? "depth" : "height",
            unit.equals("unknown") ? Math.abs(heights.unit()) + " m" : unit);
  }

  private static boolean hasZ(Geometry geometry) {
    return Arrays.stream(geometry.getCoordinates()).anyMatch(point -> !Double.isNaN(point.getZ()));
  }
}
