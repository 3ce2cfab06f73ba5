package org.exactoverlay.geotools.internal.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.exactoverlay.CleanRules;
import org.exactoverlay.Device;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.FieldOptions;
import org.exactoverlay.catalogue.GeometryOptions;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.RunningOptions;
import org.exactoverlay.catalogue.StatisticOptions;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.OverlayLayer;
import org.exactoverlay.geotools.Statistic;

/** What the tools do, and their options on fields, geometry and running. */
public final class ToolBinding {
  private ToolBinding() {}

  public static OverlayLayer layer(OverlayLayer all, Arguments arguments, int layer) {
    OverlayLayer chosen = all;
    List<String> fields = new ArrayList<>(arguments.values(FieldOptions.KEEP, layer));
    if (!fields.isEmpty()) {
      fields.removeAll(List.of(""));
      requireUse(arguments, FieldOptions.KEEP, fields, layer);
      chosen = chosen.fields(array(fields));
    }
    if (arguments.isOn(FieldOptions.KEEP_IDS)) {
      chosen = chosen.keepIds((char) ('a' + layer % 26) + "_id");
    }
    List<String> shared = new ArrayList<>(arguments.values(FieldOptions.APPORTION, layer));
    shared.addAll(arguments.values(FieldOptions.ADD_UP, layer));
    requireUse(arguments, FieldOptions.APPORTION, shared, layer);
    return shared.isEmpty() ? chosen : chosen.apportion(array(shared));
  }

  /** Refuses the names of fields that would not reach the result. */
  private static void requireUse(
      Arguments arguments, Option option, List<String> names, int layer) {
    Tool tool = arguments.tool();
    List<String> idle = new ArrayList<>(names);
    String reason = tool.word() + " keeps only the first layer's fields";
    List<String> classes = arguments.values(FieldOptions.CLASS_BY);
    if (layer == 1 && !classes.isEmpty() && option.equals(FieldOptions.KEEP)) {
      idle.removeIf(name -> classes.stream().anyMatch(name::equalsIgnoreCase));
      reason = "its features are merged into classes";
    } else if (tool.keepsFieldsOf(layer) || tool == Tool.JOIN) {
      return;
    }
    if (!idle.isEmpty()) {
      throw new IllegalArgumentException(
          "%s cannot take %s from layer %s: %s".formatted(option, idle.get(0), layer + 1, reason));
    }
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
    for (String distance : arguments.values(GeometryOptions.SNAP_WITHIN)) {
      overlay = overlay.snap(distance);
    }
    for (String distance : arguments.values(GeometryOptions.GAP_WIDTH)) {
      overlay = overlay.gapWidth(distance);
    }
    return arguments.isOn(GeometryOptions.EXPLODE) ? overlay.explode() : overlay;
  }

  private static FeatureOverlay operation(List<OverlayLayer> layers, Arguments arguments) {
    OverlayLayer first = layers.get(0);
    return switch (arguments.tool()) {
      case INTERSECTION, UNION, IDENTITY, DIFFERENCE, SYM_DIFFERENCE, CLIP, UPDATE ->
          layers.size() == 1
              ? first.union()
              : first.overlay(
                  LayerOperation.valueOf(arguments.tool().name()),
                  layers.get(1),
                  layers.subList(2, layers.size()).toArray(new OverlayLayer[0]));
      case TABULATE ->
          first.tabulate(layers.get(1), array(arguments.values(FieldOptions.CLASS_BY)));
      case SPLIT -> first.split(layers.get(1));
      case CROSSINGS -> first.crossings(layers.get(1));
      case JOIN -> first.join(layers.get(1), statistics(arguments).toArray(new Statistic[0]));
      case DISSOLVE ->
          first.dissolve(arguments.values(FieldOptions.GROUP_BY), statistics(arguments));
      case CLEAN -> clean(first, arguments.valueOrDefault(GeometryOptions.OVERLAPS));
      case FLATTEN -> first.flatten();
      case CHECK -> first.check();
    };
  }

  private static FeatureOverlay clean(OverlayLayer layer, String overlaps) {
    for (Option.Choice choice : GeometryOptions.OVERLAPS.choices()) {
      if (choice.word().equals(overlaps)) {
        return layer.clean(
            CleanRules.Overlaps.valueOf(overlaps.toUpperCase(Locale.ROOT).replace('-', '_')));
      }
    }
    return layer.cleanByField(overlaps);
  }

  private static List<Statistic> statistics(Arguments arguments) {
    List<Statistic> statistics = new ArrayList<>();
    for (Option option : StatisticOptions.of(arguments.tool())) {
      Statistic.Kind kind = Statistic.Kind.valueOf(option.id().toUpperCase(Locale.ROOT));
      if (kind != Statistic.Kind.COUNT) {
        arguments.values(option).forEach(field -> statistics.add(new Statistic(kind, field)));
      } else if (arguments.isOn(option)) {
        statistics.add(Statistic.count());
      }
    }
    return statistics;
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
