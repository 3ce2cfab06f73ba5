package org.exactoverlay.qgis.internal.placing;

import org.exactoverlay.qgis.internal.wire.Message;
import org.exactoverlay.qgis.internal.wire.Plugin;

/** Moves many points at once. */
interface PointMap {
  /** From x and y in turn, to a new array. A point with no image gets one that is not finite. */
  double[] apply(double[] xy);

  /** One of the transformations that the plugin keeps for the run. */
  static PointMap inQgis(Plugin plugin, String route, boolean backwards) {
    return xy ->
        plugin
            .ask(
                Message.of("transform")
                    .with("route", route)
                    .with("backwards", backwards ? 1 : 0)
                    .with("xy", xy))
            .doubles("xy");
  }
}
