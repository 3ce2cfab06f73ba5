package org.exactoverlay.openjump.internal.bridge;

import org.exactoverlay.OverlayOptions;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.ArgumentsBuilder;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.FeatureTools;
import org.exactoverlay.geotools.OverlayLayer;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;
import org.exactoverlay.openjump.internal.job.OverlayJob;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;

/** Says a job in the GeoTools API's terms. */
final class JobTranslator {
  private final OverlayJob job;
  private final Arguments arguments;
  private final boolean oneCrs;

  JobTranslator(OverlayJob job) {
    this.job = job;
    LayerSnapshot input = job.layers().get(0);
    oneCrs = job.layers().stream().allMatch(layer -> layer.srid() == input.srid());
    Tool tool = Tool.named(job.tool()).orElseThrow();
    ArgumentsBuilder builder = Arguments.builder(tool);
    for (OverlayJob.Setting setting : job.settings()) {
      String unit = input.srid() == 0 ? "" : metricUnit(Catalogue.option(tool, setting.id()));
      builder.add(setting.id(), setting.layer(), setting.value() + unit);
    }
    arguments = builder.build();
  }

  private static String metricUnit(Option option) {
    return switch (option.type()) {
      case DISTANCE -> "m";
      case AREA -> "m2";
      default -> "";
    };
  }

  OverlayOptions options(OverlayOptions base) {
    return FeatureTools.options(arguments, base);
  }

  FeatureOverlay overlay() {
    FeatureOverlay overlay =
        FeatureTools.overlay(arguments, job.layers().stream().map(this::layer).toList());
    // Layers without an SRID are the rule in OpenJUMP, and no cause for a warning.
    return oneCrs ? overlay.assumeSameCrs() : overlay;
  }

  private OverlayLayer layer(LayerSnapshot table) {
    return OverlayLayer.of(Snapshots.toFeatures(table, crs(table))).named(table.name());
  }

  /** Null where nothing needs it: the first look-up opens a database, and a code may be unknown. */
  private @Nullable CoordinateReferenceSystem crs(LayerSnapshot table) {
    if (table.srid() == 0 || (oneCrs && !arguments.measures())) {
      return null;
    }
    try {
      return CRS.decode("EPSG:" + table.srid(), true);
    } catch (FactoryException e) {
      throw new IllegalArgumentException(
          ("%s has the SRID %d, which is no EPSG code, so it cannot be reprojected or measured in"
                  + " metres. Change its SRID to an EPSG code, or to 0 to work in map units.")
              .formatted(table.name(), table.srid()),
          e);
    }
  }
}
