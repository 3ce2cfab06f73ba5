package org.exactoverlay;

/**
 * What to do with a feature that is not OGC-valid. A NaN or infinite x or y is an error. Only
 * {@link #FAIL} makes a layer operation judge the features that cannot reach its result.
 */
public enum InvalidInput {
  /** Read it by the repair rule, and name it in the report. */
  REPAIR,
  /** Throw {@link InvalidFeatureException}. */
  FAIL,
  /** Leave it out, and name it in the report. */
  SKIP
}
