package org.exactoverlay.geotools;

import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * A place that the user may want to look at, in the result's CRS.
 *
 * @param layer the input layer's name; empty for a sliver, which is in the result
 * @param ids the ids of the features concerned, less their type name
 * @param detail for people: the features, each with a name where it has one, and the cause
 * @param geometry a sliver's, overlap's or gap's polygon; otherwise the location as a point
 */
public record Issue(
    Kind kind,
    String layer,
    List<String> ids,
    String detail,
    Coordinate location,
    Geometry geometry) {
  /** The sorts of issue. */
  public enum Kind {
    /** An invalid feature that was repaired. */
    REPAIRED,
    /** An invalid feature that was left out. */
    SKIPPED,
    /** A hairline polygon in the result. */
    SLIVER,
    /** An invalid feature that a check found. */
    INVALID,
    /**
     * An area that a check found in two or more features, or that a clean gave to the first of
     * them.
     */
    OVERLAP,
    /** An area that a check found enclosed by features and in none, or that a clean gave to one. */
    GAP,
    /** A narrow part that a clean had cut off from its feature, and gave to a neighbour. */
    OFFCUT,
    /** A vertex that a clean moved, or bent an edge to. */
    SNAPPED,
    /** A feature that a clean only gave vertices, where others touch it. */
    NODED,
    /** A feature that a clean left with no area. */
    EMPTIED,
    /** A feature that rounding, a grid, snapping or sliver merging left with no piece. */
    VANISHED
  }
}
