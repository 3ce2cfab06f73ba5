package org.exactoverlay;

import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.cut.Cutting;
import org.exactoverlay.internal.tools.overlay.LayerInspection;
import org.locationtech.jts.geom.Geometry;

/**
 * Operations on where lines and borders pass. Layers are read as in {@link LayerOverlay}, and a
 * snap distance pulls the second onto the first. Only {@link #selfUnion} merges slivers.
 */
public final class LayerCutting {
  private LayerCutting() {}

  /**
   * The first layer's polygons or lines, cut wherever the second's lines or borders pass. Each
   * piece is one polygon or one line, and has no source in the second layer.
   *
   * <p>Any number of lines may form one cut, and one that ends inside a polygon cuts nothing and
   * gets a warning. A snap distance pulls such an end onto the polygon's border, or onto another
   * cut. A line is cut wherever it is touched, and at both ends of a stretch that it shares.
   *
   * @throws IllegalArgumentException for a layer of points
   */
  public static LayerResult split(
      List<? extends Geometry> layer, List<? extends Geometry> blades, OverlayOptions options) {
    return Cutting.split(new Features(List.of(layer, blades)), Job.reported(options));
  }

  /**
   * As {@link #split(List, List, OverlayOptions)}, for a caller that words the warning itself.
   *
   * @param looseEnds hears of each cut that ends inside a polygon, in order, with one such end
   */
  public static LayerResult split(
      List<? extends Geometry> layer,
      List<? extends Geometry> blades,
      OverlayOptions options,
      Consumer<Defect> looseEnds) {
    return Cutting.split(new Features(List.of(layer, blades)), Job.reported(options), looseEnds);
  }

  /**
   * A point wherever a line or border of the first layer crosses or touches one of the second, for
   * each such pair of features. It has the first one's Z and M. A stretch that the two share gives
   * no point, and a warning.
   *
   * @throws IllegalArgumentException for a layer of points
   */
  public static LayerResult crossings(
      List<? extends Geometry> a, List<? extends Geometry> b, OverlayOptions options) {
    return Cutting.crossings(new Features(List.of(a, b)), Job.reported(options));
  }

  /**
   * Each polygon feature cut by the others that overlap it: a piece for each feature on each piece
   * of {@link LayerOverlay#flatten}.
   */
  public static LayerResult selfUnion(List<? extends Geometry> layer, OverlayOptions options) {
    return LayerInspection.selfUnion(new Features(List.of(layer)), Job.reported(options));
  }
}
