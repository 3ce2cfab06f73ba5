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

/** Says a job in the GeoTools API's terms. */
final class JobTranslator {
  private final OverlayJob job;
  private final Arguments arguments;
  private final boolean oneCrs;

  JobTranslator(OverlayJob job) {
    this.job = job;
    LayerSnapshot input = job.layers().get(0);
    oneCrs = job.layers().stream().allMatch(layer -> layer.crs().equals(input.crs()));
    Tool tool = Tool.named(job.tool()).orElseThrow();
    ArgumentsBuilder builder = Arguments.builder(tool);
    for (OverlayJob.Setting setting : job.settings()) {
      String unit = input.crs().isEmpty() ? "" : metricUnit(Catalogue.option(tool, setting.id()));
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
    // Layers without a CRS are the rule in OpenJUMP, and no cause for a warning.
    return oneCrs && job.layers().size() > 1 ? overlay.assumeSameCrs() : overlay;
  }

  private OverlayLayer layer(LayerSnapshot table) {
    OverlayLayer layer = OverlayLayer.of(Snapshots.toFeatures(table)).named(table.name());
    return table.crs().isEmpty() ? layer : layer.inCrs(table.crs());
  }
}
