package org.exactoverlay;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/** A cleaned layer. Not for implementing: it may gain methods. */
public interface CleanResult {
  /**
   * One for each feature, in order. It is empty where the feature had no area, was skipped, or lost
   * all of it to others.
   */
  List<Geometry> geometries();

  /** The features that had a geometry and were not skipped, but are left with none; ascending. */
  List<Integer> emptied();

  /** How many of the {@link #changes} are of this kind, without building them. */
  int count(Change.Kind kind);

  /** Each change, but for the repairs, which are in the report. Built on first call. */
  List<Change> changes();

  /** The repaired and skipped features, and the counts of the first look at the layer. */
  OverlayReport report();
}
