package org.exactoverlay.geotools.internal.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.OverlayLayer;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.DataUtilities;
import org.geotools.feature.FeatureCollection;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;

/** The layer operations as GeoTools processes. */
public enum OverlayProcess implements Process {
  INTERSECTION("Intersection", "A row for each combination of one feature from every layer"),
  UNION("Union", "A row for each combination of features, from whichever layers cover a place"),
  IDENTITY("Identity", "The rows of the union that lie in the first layer"),
  DIFFERENCE("Difference", "Each feature of the first layer, less the other layers"),
  SYM_DIFFERENCE("SymDifference", "Each feature of each layer, less all other layers"),
  CLIP("Clip", "Each feature of the first layer, where the other layers cover it"),
  UPDATE("Update", "Each feature of each layer, less all later layers"),
  DISSOLVE("Dissolve", "The union of a layer, whole or by the values of fields"),
  FLATTEN("Flatten", "Splits a layer's overlaps, with the count and the ids of their features"),
  TABULATE("Tabulate", "The area and share of each feature in each zone or class, as a table"),
  CHECK("Check", "A point for each invalid feature, overlap and gap in a layer");

  final String title;
  final String description;

  OverlayProcess(String title, String description) {
    this.title = title;
    this.description = description;
  }

  boolean hasOverlay() {
    return this != DISSOLVE && this != FLATTEN && this != CHECK;
  }

  /** Returns null once cancelled, as {@link Process} asks. */
  @Override
  public @Nullable Map<String, Object> execute(
      Map<String, Object> input, @Nullable ProgressListener listener) {
    try {
      Map<String, List<Object>> values = ProcessParameters.read(this, input);
      FeatureOverlay overlay = configure(overlay(values), values);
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

  private FeatureOverlay overlay(Map<String, List<Object>> values) {
    List<OverlayLayer> layers = new ArrayList<>();
    addLayers(layers, values, "features", "fields", "apportion");
    addLayers(layers, values, "overlay", "overlayFields", "overlayApportion");
    OverlayLayer first = layers.get(0);
    return switch (this) {
      case DISSOLVE -> first.dissolve(texts(values, "by"));
      case FLATTEN -> first.flatten();
      case CHECK -> first.check();
      case TABULATE -> first.tabulate(layers.get(1), texts(values, "by"));
      default ->
          first.overlay(
              LayerOperation.valueOf(name()),
              layers.get(1),
              layers.subList(2, layers.size()).toArray(OverlayLayer[]::new));
    };
  }

  private static void addLayers(
      List<OverlayLayer> layers,
      Map<String, List<Object>> values,
      String key,
      String fieldsKey,
      String apportionKey) {
    for (Object value : values.getOrDefault(key, List.of())) {
      if (!(value instanceof FeatureCollection<?, ?> features)) {
        throw new IllegalArgumentException("The input '" + key + "' must be a feature collection");
      }
      OverlayLayer layer = simple(features).apportion(texts(values, apportionKey));
      if (texts(values, fieldsKey).length > 0) {
        layer = layer.fields(texts(values, fieldsKey));
      }
      if (Arrays.asList(texts(values, "keepIds")).contains("true")) {
        layer = layer.keepIds((char) ('a' + layers.size() % 26) + "_id");
      }
      layers.add(layer);
    }
  }

  @SuppressWarnings("unchecked") // DataUtilities.simple checks that the schema is simple.
  private static OverlayLayer simple(FeatureCollection<?, ?> features) {
    return OverlayLayer.of(
        DataUtilities.simple((FeatureCollection<SimpleFeatureType, SimpleFeature>) features));
  }

  private static FeatureOverlay configure(FeatureOverlay plain, Map<String, List<Object>> values) {
    OverlayOptions options = OverlayOptions.defaults();
    FeatureOverlay overlay = plain;
    for (String key : values.keySet()) {
      for (String text : texts(values, key)) {
        switch (key) {
          case "invalid" ->
              options =
                  options.withInvalidInput(InvalidInput.valueOf(text.toUpperCase(Locale.ROOT)));
          case "interpolate" -> options = options.withInterpolation(!text.equals("false"));
          case "grid" -> overlay = overlay.grid(text);
          case "snap" -> overlay = overlay.snap(text);
          case "minWidth" -> overlay = overlay.minWidth(text);
          case "minArea" -> overlay = overlay.minArea(text);
          default -> {}
        }
      }
    }
    return overlay.options(options);
  }

  private static String[] texts(Map<String, List<Object>> values, String key) {
    return values.getOrDefault(key, List.of()).stream()
        .filter(value -> !(value instanceof FeatureCollection))
        .map(String::valueOf)
        .toArray(String[]::new);
  }
}
