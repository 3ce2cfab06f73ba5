package org.exactoverlay.internal.arrangement.label;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.noding.RedBlue;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.job.Job;

/**
 * Finds the holes that have no point in common with their shell. It looks at the rings as they were
 * before rounding, since a touch that rounding made would take a whole hole out of the result.
 */
final class StrayHoles {
  private StrayHoles() {}

  /** {@code overShell} has some holes that are known to overlap their shell. */
  static int[] of(Linework linework, int shell, IntPredicate overShell, Job job) {
    int[] holes =
        IntStream.range(shell + 1, linework.paths().polygonEnd(shell))
            .filter(hole -> !overShell.test(hole))
            .filter(hole -> !covers(linework, hole, shell) && !covers(linework, shell, hole))
            .toArray();
    int[] holeEdges = IntStream.of(holes).flatMap(hole -> edges(linework, hole)).toArray();
    int[] pairs =
        new RedBlue(
                segments(linework, edges(linework, shell).toArray()),
                segments(linework, holeEdges),
                job.aside())
            .pairs();
    BitSet touching = new BitSet();
    for (int i = 1; i < pairs.length; i += 2) {
      touching.set(Ragged.rowAt(linework.starts(), holeEdges[pairs[i]]) - shell);
    }
    return IntStream.of(holes).filter(hole -> !touching.get(hole - shell)).toArray();
  }

  private static IntStream edges(Linework linework, int ring) {
    return IntStream.range(linework.starts()[ring], linework.starts()[ring + 1] - 1);
  }

  private static double[] segments(Linework linework, int[] edges) {
    double[] segments = new double[4 * edges.length];
    for (int i = 0; i < edges.length; i++) {
      System.arraycopy(linework.xy(), 2 * edges[i], segments, 4 * i, 4);
    }
    return segments;
  }

  /** Whether a ring winds around another's first point. On the ring, either answer will do. */
  private static boolean covers(Linework linework, int ring, int other) {
    double[] xy = linework.xy();
    int point = linework.starts()[other];
    Tally tally = new Tally();
    int winding = 0;
    for (int p = linework.starts()[ring]; p < linework.starts()[ring + 1] - 1; p++) {
      double y = xy[2 * point + 1];
      int rise = (xy[2 * p + 1] <= y ? 1 : 0) - (xy[2 * p + 3] <= y ? 1 : 0);
      if (rise != 0 && Points.side(xy, p, p + 1, point, tally) == rise) {
        winding += rise;
      }
    }
    return winding != 0;
  }
}
