package org.exactoverlay;

import org.exactoverlay.internal.arrangement.noding.RedBlue;
import org.exactoverlay.internal.base.job.Job;

/** Exact red-blue segment intersection. Crossings within one set cost nothing. */
public final class SegmentIntersections {
  private SegmentIntersections() {}

  /**
   * All pairs of a red and a blue segment that have a point in common, ends included.
   *
   * @param red four numbers for each segment: x1, y1, x2, y2; a segment may be a point
   * @param blue likewise
   * @return a red index and a blue index for each pair, ordered by red and then blue
   * @throws IllegalArgumentException if a coordinate is NaN or infinite
   */
  public static int[] between(double[] red, double[] blue) {
    return between(red, blue, OverlayOptions.defaults());
  }

  /** As {@link #between(double[], double[])}, with the options' threads, device and monitor. */
  public static int[] between(double[] red, double[] blue, OverlayOptions options) {
    if (red.length % 4 != 0 || blue.length % 4 != 0) {
      throw new IllegalArgumentException(
          "A segment is four numbers, but the arrays hold " + red.length + " and " + blue.length);
    }
    Job job = Job.unreported(options);
    int[] pairs = new RedBlue(red, blue, job).pairs();
    job.finish();
    return pairs;
  }
}
