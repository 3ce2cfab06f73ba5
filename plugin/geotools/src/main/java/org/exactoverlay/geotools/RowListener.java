package org.exactoverlay.geotools;

/** Hears how many rows an overlay has handled, now and then, on the thread that runs it. */
@FunctionalInterface
public interface RowListener {
  /**
   * Both counts are totals so far.
   *
   * @param read features, of all layers together
   * @param made rows of the result
   */
  void rows(long read, long made);
}
