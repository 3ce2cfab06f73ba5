package org.exactoverlay;

import org.locationtech.jts.geom.Geometry;

/**
 * What each feature of a join's first layer takes from the second. A point or a stretch of line on
 * a border is divided between the features on either side. In {@code values}, which has a number
 * for each feature of the second layer, and in results, NaN stands for null. Not for implementing.
 */
public interface JoinWeights {
  /**
   * A feature of the first layer as it came, or repaired if it is invalid. Empty if it has none.
   */
  Geometry geometry(int feature);

  /** How many features overlap it. A point on its border counts by its share. */
  double count(int feature);

  /**
   * How much of it the second layer covers, from 0 to 1, where overlaps within that layer count
   * once. It is 0 where that layer has a lower dimension.
   */
  double share(int feature);

  /** The feature with the largest overlap, the first of equals, or {@link Piece#NONE}. */
  int largest(int feature);

  /** The mean of the values that are not null, each weighted by its overlap. */
  double mean(int feature, double[] values);

  /**
   * The sum of each value times the share of its feature that lies in this one. It is 0 where none
   * overlaps, and null where all that do are null.
   *
   * @throws IllegalStateException if the second layer has a higher dimension, so that no share of
   *     it lies in the first
   */
  double sum(int feature, double[] values);

  /** The repaired and skipped features, and the engine's counts. */
  OverlayReport report();
}
