package org.exactoverlay;

import java.util.Collections;
import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.LayerCombination;
import org.exactoverlay.internal.tools.overlay.LayerInspection;
import org.locationtech.jts.geom.Geometry;

/**
 * Overlays of whole layers, with one rounding, so that neighbouring pieces share their boundary
 * vertex for vertex. Points and lines keep their own vertices, Z and M.
 *
 * <p>A layer is a list of geometries; null and empty ones give no piece. A layer's dimension is
 * that of its highest geometry, and all pieces of a result have one dimension: the lowest of all
 * layers for an intersection, and the first layer's otherwise. Union, symmetric difference and
 * update need layers of one dimension. Parts of a lower dimension than their layer are left out,
 * and listed in the report.
 */
public final class LayerOverlay {
  private LayerOverlay() {}

  /** A piece for each pair of features that overlap. */
  public static List<Piece> intersection(List<? extends Geometry> a, List<? extends Geometry> b) {
    return LayerCombination.overlay(
            LayerOperation.INTERSECTION,
            new Features(List.of(a, b)),
            Job.unreported(OverlayOptions.defaults()))
        .pieces();
  }

  /** Overlays two or more layers. */
  public static LayerResult overlay(
      LayerOperation operation,
      List<? extends List<? extends Geometry>> layers,
      OverlayOptions options) {
    return LayerCombination.overlay(operation, new Features(layers), Job.reported(options));
  }

  /** The union of the whole layer, as one piece. */
  public static LayerResult dissolve(List<? extends Geometry> layer, OverlayOptions options) {
    return dissolve(layer, Collections.nCopies(layer.size(), 0), options);
  }

  /**
   * A piece for each group of features with equal keys, in order of first appearance.
   *
   * @param keys one for each feature; null is a key like any other
   */
  public static LayerResult dissolve(
      List<? extends Geometry> layer, List<?> keys, OverlayOptions options) {
    return LayerCombination.dissolve(new Features(List.of(layer)), keys, Job.reported(options));
  }

  /** Splits a polygon layer's overlaps: a piece for each set of features that covers some area. */
  public static LayerResult flatten(List<? extends Geometry> layer, OverlayOptions options) {
    return LayerInspection.flatten(new Features(List.of(layer)), Job.reported(options));
  }

  /** The layer's invalid features, overlaps and gaps, in that order. */
  public static List<Finding> check(List<? extends Geometry> layer, OverlayOptions options) {
    Job job = Job.reported(options.withInvalidInput(InvalidInput.REPAIR));
    return LayerInspection.check(new Features(List.of(layer)), job);
  }
}
