package org.exactoverlay.geotools.internal.run;

import java.util.List;
import org.exactoverlay.catalogue.GeometryOptions;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.text.Words;

/** Tells the user of what they asked for that can do nothing to these layers. */
public final class IdleSettings {
  private IdleSettings() {}

  /**
   * Adds a warning for each such setting.
   *
   * @throws IllegalArgumentException for a field that its layer lacks, whether or not it is used
   */
  public static void check(Tool tool, Settings settings, Run run) {
    boolean apportions = false;
    for (InputLayer layer : run.tables) {
      List<String> kept = layer.spec().fields();
      (kept == null ? List.<String>of() : kept).forEach(layer::field);
      layer.spec().apportioned().forEach(layer::field);
      apportions |= !layer.spec().apportioned().isEmpty();
    }
    checkLimits(tool, run);
    if (settings.crs.assumeSame() && run.tables.size() == 1) {
      warn(run, "Assuming the same CRS", "there is only one layer");
    }
    // A dissolve adds whole values up, unless it shares them among a group's parts.
    boolean measures = tool.measures() || (tool == Tool.DISSOLVE ? run.explodes : apportions);
    if (run.onEllipsoid && !measures) {
      warn(run, "Measuring on the ellipsoid", "no area, length or share is measured");
    }
    if (!run.options.interpolation() && (tool == Tool.JOIN || tool.result() == Tool.Result.TABLE)) {
      warn(run, "Turning interpolation off", "the result has no new vertices");
    }
  }

  private static void checkLimits(Tool tool, Run run) {
    if (run.gapWidth > 0 && !GeometryOptions.GAP_WIDTH.appliesTo(tool)) {
      warn(run, "The gap width", tool.word() + " closes no gaps");
    }
    if (run.options.snapDistance() > 0
        && run.tables.size() == 1
        && !GeometryOptions.SNAP_WITHIN.appliesTo(tool)) {
      warn(run, "The snap distance", "there is only one layer. To snap within it, use clean");
    }
    boolean byAll = tool == Tool.INTERSECTION;
    for (InputLayer layer : byAll ? run.tables : List.of(run.first())) {
      for (Limit limit : List.of(Limit.MIN_WIDTH, Limit.MIN_AREA)) {
        if (limit.in(run.options) > 0 && layer.dimension() < 2) {
          String kind = Words.kind(layer.dimension());
          warn(
              run,
              "The " + limit.label,
              "it merges polygons, and " + layer.name() + " has " + kind);
        }
      }
    }
  }

  private static void warn(Run run, String setting, String reason) {
    run.warnings.add(setting + " has no effect: " + reason + ".");
  }
}
