package org.exactoverlay.geotools;

import java.util.List;
import java.util.Optional;
import org.exactoverlay.OverlayReport;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The rows of an overlay, and what it took to make them. Not for implementing. */
public interface FeatureResult extends AutoCloseable {
  /**
   * The rows. An overlay's geometries are of one type: multi, unless exploded. Rows that do not fit
   * in memory are in a temporary file: the collection then cannot be changed, and each pass over it
   * makes new features.
   */
  SimpleFeatureCollection features();

  /**
   * The rows' CRS, whether or not their schema has it: a code such as {@code EPSG:27700} where it
   * is recognised, and otherwise its text.
   */
  default Optional<String> crs() {
    return Optional.empty();
  }

  /** A few lines for people: rows, repairs, notes and the engine's counts, but no warnings. */
  String summary();

  /** What was done unasked, such as a reprojection or a renamed field. The summary has them too. */
  List<String> notes();

  /** What may make the result other than intended, such as a missing CRS, with likely causes. */
  List<String> warnings();

  /** The repaired and skipped features and the slivers, what a clean changed, or a check found. */
  List<Issue> issues();

  /** The features that had no geometry, had parts of a lower dimension, or vanished. */
  default List<OmittedFeature> omissions() {
    return List.of();
  }

  /** The repaired and skipped features alone, which cost nothing to list. */
  default List<Issue> defects() {
    return issues().stream()
        .filter(issue -> issue.kind() == Issue.Kind.REPAIRED || issue.kind() == Issue.Kind.SKIPPED)
        .toList();
  }

  /**
   * A point for each issue, with its {@code kind}, {@code layer}, {@code ids} and {@code detail}.
   */
  SimpleFeatureCollection issuePoints();

  /** Whether there are so many slivers that the summary advises on them. */
  boolean hasManySlivers();

  /** The slivers, overlaps and gaps as polygons, with the same fields. */
  SimpleFeatureCollection issueAreas();

  /** The engine's report, which a check does not have. It counts features in reading order. */
  Optional<OverlayReport> report();

  /**
   * Removes any temporary files now, after which the rows that were in them cannot be read. Without
   * this they go when the result and its rows are unreachable, or the program ends.
   */
  @Override
  default void close() {}
}
