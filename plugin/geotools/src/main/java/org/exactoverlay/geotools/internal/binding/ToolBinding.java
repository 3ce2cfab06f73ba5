package org.exactoverlay.geotools.internal.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.exactoverlay.Device;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.FieldOptions;
import org.exactoverlay.catalogue.GeometryOptions;
import org.exactoverlay.catalogue.RunningOptions;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.OverlayLayer;

/** What the tools do, and their options on fields, geometry and running. */
public final class ToolBinding {
  private ToolBinding() {}

  public static OverlayLayer layer(OverlayLayer all, Arguments arguments, int layer) {
    OverlayLayer chosen = all;
    List<String> fields = new ArrayList<>(arguments.values(FieldOptions.KEEP, layer));
    if (!fields.isEmpty()) {
      fields.removeAll(List.of(""));
      chosen = chosen.fields(array(fields));
    }
    if (arguments.isOn(FieldOptions.KEEP_IDS)) {
      chosen = chosen.keepIds((char) ('a' + layer % 26) + "_id");
    }
    List<String> shared = new ArrayList<>(arguments.values(FieldOptions.APPORTION, layer));
    shared.addAll(arguments.values(FieldOptions.ADD_UP, layer));
    return shared.isEmpty() ? chosen : chosen.apportion(array(shared));
  }

  public static FeatureOverlay overlay(List<OverlayLayer> layers, Arguments arguments) {
    FeatureOverlay overlay = operation(layers, arguments);
    for (String size : arguments.values(GeometryOptions.GRID)) {
      overlay = overlay.grid(size);
    }
    for (String distance : arguments.values(GeometryOptions.SNAP)) {
      overlay = overlay.snap(distance);
    }
    for (String distance : arguments.values(GeometryOptions.MIN_WIDTH)) {
      overlay = overlay.minWidth(distance);
    }
    for (String area : arguments.values(GeometryOptions.MIN_AREA)) {
      overlay = overlay.minArea(area);
    }
    return overlay;
  }

  private static FeatureOverlay operation(List<OverlayLayer> layers, Arguments arguments) {
    OverlayLayer first = layers.get(0);
    return switch (arguments.tool()) {
      case INTERSECTION, UNION, IDENTITY, DIFFERENCE, SYM_DIFFERENCE, CLIP, UPDATE ->
          first.overlay(
              LayerOperation.valueOf(arguments.tool().name()),
              layers.get(1),
              layers.subList(2, layers.size()).toArray(new OverlayLayer[0]));
      case TABULATE ->
          first.tabulate(layers.get(1), array(arguments.values(FieldOptions.CLASS_BY)));
      case DISSOLVE -> first.dissolve(array(arguments.values(FieldOptions.GROUP_BY)));
      case FLATTEN -> first.flatten();
      case CHECK -> first.check();
    };
  }

  /** What is not given stays as it is in the base. */
  public static OverlayOptions options(OverlayOptions base, Arguments arguments) {
    OverlayOptions options = base;
    for (String word : arguments.values(GeometryOptions.INVALID)) {
      options = options.withInvalidInput(InvalidInput.valueOf(word.toUpperCase(Locale.ROOT)));
    }
    for (String on : arguments.values(GeometryOptions.INTERPOLATION)) {
      options = options.withInterpolation(Boolean.parseBoolean(on));
    }
    for (String count : arguments.values(RunningOptions.THREADS)) {
      options = options.withThreads(Integer.parseInt(count));
    }
    for (String word : arguments.values(RunningOptions.DEVICE)) {
      options = options.withDevice(Device.valueOf(word.toUpperCase(Locale.ROOT)));
    }
    return options;
  }

  private static String[] array(List<String> texts) {
    return texts.toArray(new String[0]);
  }
}
