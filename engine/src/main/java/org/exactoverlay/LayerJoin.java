package org.exactoverlay;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.internal.tools.join.Joining;
import org.locationtech.jts.geom.Geometry;

/**
 * How much each feature of one layer overlaps each of another, for carrying values across without
 * cutting anything. An overlap is an area, a length or a number of points: that of the layer with
 * the lower dimension. Layers are read as in {@link LayerOverlay}.
 */
public final class LayerJoin {
  private LayerJoin() {}

  /**
   * Weighs with a ruler. Between coverages it sums the faces of their arrangement, and builds no
   * piece.
   *
   * @param ground how long coordinate steps are, which for degrees depends on the latitude
   * @throws IllegalArgumentException for options with a minimum width or area
   */
  public static JoinWeights of(
      List<? extends Geometry> a,
      List<? extends Geometry> b,
      Ruler ground,
      OverlayOptions options) {
    return Joining.weigh(a, b, ground, options);
  }

  /**
   * Weighs the pieces of the intersection with a measure of your own.
   *
   * @param size the area of polygons, the length of lines, and the number of points
   */
  public static JoinWeights bySize(
      List<? extends Geometry> a,
      List<? extends Geometry> b,
      ToDoubleFunction<Geometry> size,
      OverlayOptions options) {
    return Joining.weighPieces(a, b, size, options);
  }
}
