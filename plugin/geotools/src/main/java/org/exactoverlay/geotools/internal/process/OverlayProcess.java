package org.exactoverlay.geotools.internal.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.ArgumentsBuilder;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.FeatureTools;
import org.exactoverlay.geotools.OverlayLayer;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.DataUtilities;
import org.geotools.feature.FeatureCollection;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;

/** One of the catalogue's tools as a GeoTools process. */
final class OverlayProcess implements Process {
  private final Tool tool;

  OverlayProcess(Tool tool) {
    this.tool = tool;
  }

  /** Returns null once cancelled, as {@link Process} asks. */
  @Override
  public @Nullable Map<String, Object> execute(
      Map<String, Object> input, @Nullable ProgressListener listener) {
    try {
      Map<String, List<Object>> values = ProcessParameters.read(tool, input);
      List<OverlayLayer> layers = layers(values);
      FeatureOverlay overlay = FeatureTools.overlay(arguments(values, layers.size()), layers);
      FeatureResult result = (listener == null ? overlay : overlay.listener(listener)).run();
      List<String> lines = new ArrayList<>(List.of(result.summary()));
      result.warnings().forEach(warning -> lines.add("Warning: " + warning));
      return Map.of(
          "result", result.features(),
          "summary", String.join("\n", lines),
          "issues", result.issuePoints());
    } catch (CancellationException e) {
      return null;
    } catch (IllegalArgumentException e) {
      throw new ProcessException(e.getMessage(), e);
    }
  }

  private static List<OverlayLayer> layers(Map<String, List<Object>> values) {
    List<OverlayLayer> layers = new ArrayList<>();
    for (String key : List.of("features", "overlay")) {
      for (Object value : values.getOrDefault(key, List.of())) {
        if (!(value instanceof FeatureCollection<?, ?> features)) {
          throw new IllegalArgumentException(
              "The input '" + key + "' must be a feature collection");
        }
        layers.add(simple(features));
      }
    }
    return layers;
  }

  @SuppressWarnings("unchecked") // DataUtilities.simple checks that the schema is simple.
  private static OverlayLayer simple(FeatureCollection<?, ?> features) {
    return OverlayLayer.of(
        DataUtilities.simple((FeatureCollection<SimpleFeatureType, SimpleFeature>) features));
  }

  /** All layers after the first share the {@code overlay} inputs. */
  private Arguments arguments(Map<String, List<Object>> values, int layers) {
    ArgumentsBuilder arguments = Arguments.builder(tool);
    for (Option option : Catalogue.sharedOptions(tool)) {
      for (int layer = 0; layer < (option.isPerLayer() ? layers : 1); layer++) {
        for (Object value : values.getOrDefault(option.processKey(layer), List.of())) {
          arguments.add(option.id(), layer, String.valueOf(value));
        }
      }
    }
    return arguments.build();
  }
}
