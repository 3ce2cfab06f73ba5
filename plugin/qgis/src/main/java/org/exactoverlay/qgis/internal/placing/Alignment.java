package org.exactoverlay.qgis.internal.placing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.qgis.internal.input.Frame;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Plugin;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Moves each layer into the overlay's CRS: straight if that CRS holds all of it, else by a detour.
 */
public final class Alignment {
  private final Plugin plugin;
  private final Frame target;
  private final OverlayOptions options;

  /** Of the layers that are in the overlay's CRS so far. */
  private final Envelope settled = new Envelope();

  public Alignment(Plugin plugin, Frame target, OverlayOptions options) {
    this.plugin = plugin;
    this.target = target;
    this.options = options;
  }

  /** {@code keptWhole}: the layers whose features reach the result where no other layer is. */
  public void align(List<Layer> layers, IntPredicate keptWhole) {
    for (Layer layer : layers) {
      if ((layer.moves() ? layer.frame() : target).geographic()) {
        warnIfWrapping(layer, layer.moves() ? layer.frame() : target);
      }
      if (!layer.moves()) {
        settled.expandToInclude(layer.extent());
      }
    }
    List<Layer> detoured = new ArrayList<>();
    for (Layer layer : layers) {
      if (layer.moves() && !layer.extent().isNull() && !moveStraight(layer)) {
        detoured.add(layer);
      }
    }
    boolean lostAll = false;
    for (Layer layer : detoured) {
      detour(layer, layers.size() == 1 || keptWhole.test(layer.index()));
      lostAll |= layer.extent().isNull();
    }
    if (layers.size() > 1) {
      warnIfApart(layers.get(0).extent(), layers.get(1).extent(), lostAll);
    }
  }

  private PointMap route(String name, Layer layer, boolean backwards) {
    return PointMap.inQgis(plugin, name + layer.index(), backwards);
  }

  private boolean moveStraight(Layer layer) {
    PointMap map = route("direct", layer, false);
    SampleGrid grid =
        new SampleGrid(layer.extent(), layer.frame(), map, route("direct", layer, true));
    if (!grid.isAllValid() || !grid.isSmooth(target) || !isOnSheet(grid)) {
      return false;
    }
    List<Geometry> features = layer.geometries();
    List<List<List<Coordinate[]>>> images =
        Paths.mapped(features, new Densifier(map, layer.frame(), target));
    if (images.stream().anyMatch(Paths::isLost)) {
      return false;
    }
    for (int i = 0; i < features.size(); i++) {
      features.set(i, Paths.like(features.get(i), layer.dimension(), images.get(i)));
    }
    settled.expandToInclude(layer.extent());
    return true;
  }

  private boolean isOnSheet(SampleGrid grid) {
    if (!target.geographic()) {
      return true;
    }
    double middle = TargetMap.westEdge(target, settled) + target.turn() / 2;
    return grid.validImages().stream()
        .allMatch(p -> Math.abs(p.x - middle) <= target.turn() / 2 + 1e-6);
  }

  private void detour(Layer layer, boolean whole) {
    TargetMap map =
        new TargetMap(
            target, route("project", layer, false), route("project", layer, true), settled);
    Envelope reach = new Envelope(settled);
    reach.expandBy(2 * options.snapDistance() / target.metres());
    List<Envelope> boxes = whole || reach.isNull() ? map.everywhere() : map.around(reach);
    new Detour(layer, target, map, boxes, options.invalidInput())
        .move(route("unproject", layer, false));
    settled.expandToInclude(layer.extent());
  }

  /** An edge from 178 to -178 is taken to cross the whole map, which is seldom what was meant. */
  private void warnIfWrapping(Layer layer, Frame frame) {
    double half = frame.turn() / 2;
    for (int feature = 0; feature < layer.geometries().size(); feature++) {
      for (Geometry part : Layer.parts(layer.geometries().get(feature))) {
        if (part.getEnvelopeInternal().getWidth() > 1.5 * half && wraps(part, half)) {
          plugin.warn(
              layer.index(),
              feature,
              "an edge spans most of the globe, as if it should cross the antimeridian. It was"
                  + " taken to go the long way round; split the feature there if that is wrong.");
          return;
        }
      }
    }
  }

  private static boolean wraps(Geometry part, double half) {
    for (Coordinate[] path : Paths.of(part)) {
      for (int i = 1; i < path.length; i++) {
        double span = Math.abs(path[i].x - path[i - 1].x);
        // An edge from one side of the map to the other is meant, and so is one along a pole.
        if (span > 1.5 * half && span < 2 * half - 0.01 && Math.abs(path[i].y) < half / 2) {
          return true;
        }
      }
    }
    return false;
  }

  private void warnIfApart(Envelope first, Envelope second, boolean lostAll) {
    if (!lostAll && (first.isNull() || second.isNull() || first.intersects(second))) {
      return;
    }
    Envelope swapped =
        new Envelope(second.getMinY(), second.getMaxY(), second.getMinX(), second.getMaxX());
    plugin.warn(
        "The layers do not meet. "
            + (!lostAll && first.intersects(swapped)
                ? "They would with x and y swapped: one likely has latitude first."
                : "Either they cover different places, or one has a wrong CRS or none."));
  }
}
