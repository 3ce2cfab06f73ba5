package org.exactoverlay;

import java.util.Collection;
import java.util.List;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.GeometryOverlay;
import org.locationtech.jts.geom.Geometry;

/**
 * Exact set operations on JTS geometries of any type, with OverlayNG's result types. The result has
 * the first operand's factory, precision model and SRID. Invalid polygons are repaired.
 */
public final class ExactOverlay {
  private ExactOverlay() {}

  /** What is in both. */
  public static Geometry intersection(Geometry a, Geometry b) {
    return overlay(a, b, Operation.INTERSECTION);
  }

  /** What is in either. */
  public static Geometry union(Geometry a, Geometry b) {
    return overlay(a, b, Operation.UNION);
  }

  /** The union of a geometry's parts. Lines are noded. */
  public static Geometry union(Geometry geometry) {
    return union(List.of(geometry));
  }

  /** The union of all the geometries, in one arrangement. Of none, it is an empty collection. */
  public static Geometry union(Collection<? extends Geometry> geometries) {
    return GeometryOverlay.union(geometries, Job.unreported(OverlayOptions.defaults())).geometry();
  }

  /** As {@link #union(Collection)}, with options and a report. */
  public static GeometryResult union(
      Collection<? extends Geometry> geometries, OverlayOptions options) {
    return GeometryOverlay.union(geometries, Job.reported(options));
  }

  /** What is in {@code a} and not in {@code b}. */
  public static Geometry difference(Geometry a, Geometry b) {
    return overlay(a, b, Operation.DIFFERENCE);
  }

  /** What is in exactly one. */
  public static Geometry symDifference(Geometry a, Geometry b) {
    return overlay(a, b, Operation.SYM_DIFFERENCE);
  }

  /** Any of the four operations. */
  public static Geometry overlay(Geometry a, Geometry b, Operation operation) {
    return GeometryOverlay.overlay(a, b, operation, Job.unreported(OverlayOptions.defaults()))
        .geometry();
  }

  /** Any of the four operations, with options and a report. */
  public static GeometryResult overlay(
      Geometry a, Geometry b, Operation operation, OverlayOptions options) {
    return GeometryOverlay.overlay(a, b, operation, Job.reported(options));
  }
}
