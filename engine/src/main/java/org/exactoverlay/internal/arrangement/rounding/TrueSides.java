package org.exactoverlay.internal.arrangement.rounding;

import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.noding.Crossings;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.floating.SemiStatic;

/**
 * Which side of an input edge a vertex was on before rounding. A vertex stands for all the true
 * points that round to it: the input vertex or crossing that gave it its id, and any guests.
 */
final class TrueSides {
  private final double[] xy;
  private final Crossings crossings;
  private final int firstCrossing;
  private final IntPredicate counts;
  // Ascending pairs of a vertex and a crossing.
  private final long[] guests;
  // By vertex: the place of its first guest, plus one.
  private final int[] firstGuests;

  /**
   * {@code ids} has each crossing's vertex; a new vertex is {@code firstCrossing} + its number.
   * Only the {@linkplain TautEdges true points} that pass {@code counts} are looked at.
   */
  TrueSides(
      double[] xy,
      Crossings crossings,
      int[] ids,
      int firstCrossing,
      IntPredicate counts,
      Workers workers) {
    this.counts = counts;
    this.xy = xy;
    this.crossings = crossings;
    this.firstCrossing = firstCrossing;
    guests =
        workers.collectSorted(
            ids.length,
            4 * Workers.GRAIN,
            (from, to, worker, out) -> {
              for (int i = from; i < to; i++) {
                if (ids[i] != firstCrossing + i && counts.test(firstCrossing + i)) {
                  out.add(ids[i], i);
                }
              }
            });
    firstGuests = new int[guests.length == 0 ? 0 : LongList.high(guests[guests.length - 1]) + 1];
    for (int i = guests.length - 1; i >= 0; i--) {
      firstGuests[LongList.high(guests[i])] = i + 1;
    }
  }

  /** The crossings that round to the same doubles as an input vertex or an earlier crossing. */
  long[] guests() {
    return guests;
  }

  /** As {@link TautPath#sides}, for the line from input vertex {@code a} to {@code b}. */
  int of(int vertex, int a, int b, Tally tally) {
    boolean isInput = vertex < firstCrossing;
    boolean isHost = vertex < firstGuests.length && firstGuests[vertex] > 0;
    if (isInput && !isHost) {
      return TautPath.sides(Points.side(xy, a, b, vertex, tally));
    }
    double x = xy[2 * vertex];
    double y = xy[2 * vertex + 1];
    int ofAll =
        SemiStatic.orientationAround(
            xy[2 * a],
            xy[2 * a + 1],
            xy[2 * b],
            xy[2 * b + 1],
            x,
            y,
            Math.ulp(x),
            Math.ulp(y),
            0.5);
    if (ofAll != 0) {
      tally.filter++;
      return TautPath.sides(ofAll);
    }
    int sides =
        !counts.test(vertex)
            ? 0
            : TautPath.sides(
                isInput
                    ? Points.side(xy, a, b, vertex, tally)
                    : crossings.side(vertex - firstCrossing, a, b, tally));
    for (int i = isHost ? firstGuests[vertex] - 1 : guests.length;
        i < guests.length && LongList.high(guests[i]) == vertex && sides != TautPath.BOTH;
        i++) {
      sides |= TautPath.sides(crossings.side(LongList.low(guests[i]), a, b, tally));
    }
    return sides;
  }
}
