package org.exactoverlay;

import java.time.Duration;
import java.util.List;
import org.locationtech.jts.geom.Polygon;

/** What an overlay met and did. Not for implementing: it may gain methods. */
public interface OverlayReport {
  /**
   * The invalid features that were repaired, one entry each. Those far from the result may lack.
   */
  List<Defect> repaired();

  /** The invalid features that were left out, one entry each. */
  List<Defect> skipped();

  /** The features that a layer operation left out for other causes, by layer and feature. */
  default List<Omission> omissions() {
    return List.of();
  }

  /** Things that the user should hear of, such as a GPU that failed. */
  List<String> warnings();

  /** The warnings less those that sum up {@link #omissions}, for callers that name those. */
  default List<String> otherWarnings() {
    return warnings();
  }

  /** Edges in the input, less those of features whose boxes showed that they cannot matter. */
  long inputEdges();

  /** Edges left after merging equal ones. */
  long distinctEdges();

  /** Edge pairs that the grid handed to the filter. */
  long candidatePairs();

  /** Candidate pairs that the filter left undecided. */
  long undecidedPairs();

  /** Pairs of distinct edges that cross at a point inside both. */
  long crossings();

  /** Decisions made by floating-point filters. */
  long filterDecisions();

  /** Decisions made by interval arithmetic. */
  long intervalDecisions();

  /** Decisions made by exact arithmetic. */
  long exactDecisions();

  /** Edges that rounding laid on top of another, closing the hairline between them. */
  long collapsedEdges();

  /** Times an edge was routed through a vertex that rounding had dragged it over. */
  long reroutedEdges();

  /** Always false: rounding needs no last resort. */
  boolean usedLastResort();

  /** Vertices that the snap distance moved or inserted. */
  long snappedVertices();

  /** Slivers that the minimum width or area removed. */
  long mergedSlivers();

  /**
   * The result's polygons whose mean width is under a ten-millionth of the diagonal of its extent.
   * Found on first call. A {@link StreamingOverlay} that went by tiles keeps only the first 10,000.
   */
  List<Polygon> slivers();

  /** The device that filtered the pairs, for people. */
  String device();

  /** Wall-clock time in a stage. */
  Duration time(Stage stage);
}
