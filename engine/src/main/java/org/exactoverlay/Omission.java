package org.exactoverlay;

/**
 * An input feature that a layer operation left out, wholly or in part, for another cause than where
 * it lies or its being invalid.
 *
 * @param layer the index of the layer
 * @param feature the index of the feature in its layer
 */
public record Omission(int layer, int feature, Cause cause) {
  /** Why it was left out. */
  public enum Cause {
    /** Its geometry is null or empty. */
    NO_GEOMETRY,
    /** It has parts of a lower dimension than its layer. Any other parts were used. */
    LOWER_DIMENSION,
    /** It has no piece, but would have without rounding, a grid, snapping and sliver merging. */
    VANISHED
  }
}
