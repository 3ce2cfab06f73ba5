package org.exactoverlay;

import java.util.List;
import org.exactoverlay.internal.tools.clean.Cleaning;
import org.exactoverlay.internal.tools.clean.SeamlessDissolve;
import org.locationtech.jts.geom.Geometry;

/**
 * Mends the overlaps and gaps between the features of one polygon layer. docs/cleaning.md gives the
 * rules. Distances are in the unit of the options' {@link Ruler}.
 */
public final class LayerCleaning {
  private LayerCleaning() {}

  /**
   * The layer as a valid coverage. A feature that needs no change keeps its coordinates.
   *
   * <p>The options' snap distance works within the layer, on the vertices of overlaps and narrow
   * gaps, and also closes gaps of that width.
   *
   * @throws IllegalArgumentException for a layer of lines or points, or options with a minimum
   *     width or area
   */
  public static CleanResult clean(
      List<? extends Geometry> layer, CleanRules rules, OverlayOptions options) {
    return Cleaning.clean(layer, rules, options);
  }

  /**
   * As {@link LayerOverlay#dissolve(List, List, OverlayOptions)}, but each gap narrower than this
   * width first goes to a neighbour, and a piece's lines are joined wherever just two of them end.
   */
  public static LayerResult dissolve(
      List<? extends Geometry> layer, List<?> keys, double gapWidth, OverlayOptions options) {
    return SeamlessDissolve.of(layer, keys, CleanRules.defaults().withGapWidth(gapWidth), options);
  }
}
