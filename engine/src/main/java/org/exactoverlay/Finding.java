package org.exactoverlay;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * One problem in a layer.
 *
 * @param features the invalid feature, the features that overlap, or those around the gap
 * @param reason a phrase for people
 * @param location a point at the problem
 * @param geometry the overlap or the gap as a polygon; the location for an invalid feature, and for
 *     an overlap so thin that no polygon of doubles shows it
 */
public record Finding(
    Kind kind, List<Integer> features, String reason, Coordinate location, Geometry geometry) {
  /** The sorts of problem. */
  public enum Kind {
    /** A feature is not OGC-valid. */
    INVALID,
    /** Two or more features cover the same area. */
    OVERLAP,
    /** An area that features enclose and none covers. */
    GAP
  }
}
