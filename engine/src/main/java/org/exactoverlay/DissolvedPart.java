package org.exactoverlay;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.clean.PartFinder;
import org.locationtech.jts.geom.Geometry;

/**
 * One polygon, line or point of a dissolved piece, and the features that it came from.
 *
 * @param sources ascending; empty only where a grid or merged slivers made a part of no feature
 * @param shares for each source, how much of it is in this part. A feature's shares add up to 1
 */
public record DissolvedPart(Geometry geometry, List<Integer> sources, List<Double> shares) {
  /**
   * The parts of a piece, in order.
   *
   * @param layer the layer that was dissolved
   * @param size the area, length or number of points, by which a feature is shared among parts
   */
  public static List<DissolvedPart> of(
      Piece piece, List<? extends Geometry> layer, ToDoubleFunction<? super Geometry> size) {
    return of(piece, layer, size, OverlayOptions.defaults().withThreads(1));
  }

  /** The same, on the options' threads, which all read the layer. Their monitor may cancel. */
  public static List<DissolvedPart> of(
      Piece piece,
      List<? extends Geometry> layer,
      ToDoubleFunction<? super Geometry> size,
      OverlayOptions options) {
    return PartFinder.parts(piece, layer, size, Job.unreported(options));
  }
}
