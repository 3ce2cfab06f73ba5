package org.exactoverlay.internal.arrangement.noding;

import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.base.arithmetic.CrossingPoint;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.kernel.Rational;

/**
 * Lazy crossing points. Each is two edge ids; the filter gives it an interval, and its exact value
 * is computed only where the interval holds a boundary between two roundings.
 */
public record Crossings(double[] xy, Polylines lines, long[] pairs) {
  public int count() {
    return pairs.length;
  }

  /** For each crossing, the nearest doubles to its x and y. */
  public double[] round(PairFilter filter, Job job) {
    double[] points = new double[2 * count()];
    job.workers()
        .forRanges(
            count(),
            Workers.GRAIN / 2,
            (from, to, worker) -> {
              Tally tally = new Tally();
              try (PairFilter.Batch batch = filter.newBatch(to - from)) {
                int capacity = batch.pairs().length / 2;
                for (int at = from; at < to; at += capacity) {
                  round(at, Math.min(capacity, to - at), batch, points, tally);
                }
              }
              job.count(tally);
            });
    return points;
  }

  private void round(int first, int size, PairFilter.Batch batch, double[] points, Tally tally) {
    int[] ids = batch.pairs();
    for (int i = 0; i < size; i++) {
      ids[2 * i] = LongList.high(pairs[first + i]);
      ids[2 * i + 1] = LongList.low(pairs[first + i]);
    }
    double[] offsets = batch.crossingOffsets(size);
    for (int i = 0; i < size; i++) {
      int a = 2 * lines.from(ids[2 * i]);
      int at = 2 * (first + i);
      if (CrossingPoint.roundFromOffsets(xy[a], xy[a + 1], offsets, 4 * i, points, at)) {
        tally.interval++;
      } else {
        int b = 2 * lines.to(ids[2 * i]);
        int c = 2 * lines.from(ids[2 * i + 1]);
        int d = 2 * lines.to(ids[2 * i + 1]);
        CrossingPoint.round(
            xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], xy[d], xy[d + 1], points, at,
            tally);
      }
    }
  }

  /** The side of the line from vertex {@code a} to {@code b} that a true crossing is on. */
  public int side(int crossing, int a, int b, Tally tally) {
    int e = LongList.high(pairs[crossing]);
    int f = LongList.low(pairs[crossing]);
    return CrossingPoint.side(
        xy, a, b, lines.from(e), lines.to(e), lines.from(f), lines.to(f), tally);
  }

  /** The true x and y of a crossing. */
  public Rational[] exact(int crossing) {
    int a = 2 * lines.from(LongList.high(pairs[crossing]));
    int b = 2 * lines.to(LongList.high(pairs[crossing]));
    int c = 2 * lines.from(LongList.low(pairs[crossing]));
    int d = 2 * lines.to(LongList.low(pairs[crossing]));
    return CrossingPoint.exact(
        xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], xy[d], xy[d + 1]);
  }
}
