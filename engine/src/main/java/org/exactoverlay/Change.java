package org.exactoverlay;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * One thing that cleaning did.
 *
 * @param feature the one that got the area or the vertex, or whose vertex moved
 * @param others those that lost the area, or that also border the gap; ascending
 * @param geometry the area as a polygon, or else the vertex where it now is
 */
public record Change(Kind kind, int feature, List<Integer> others, Geometry geometry) {
  /** The sorts of change. */
  public enum Kind {
    /** An area that several features covered went to one of them. */
    OVERLAP,
    /** A narrow area that no feature covered went to a neighbour. */
    GAP,
    /** A narrow part that losing an overlap had cut off from its feature went to a neighbour. */
    OFFCUT,
    /** The snap distance moved a vertex, or bent an edge to one. */
    SNAPPED,
    /** A feature whose area is as it was gained vertices where others touch it; this is one. */
    NODED
  }
}
