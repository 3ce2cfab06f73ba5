package org.exactoverlay.internal.arrangement.rounding;

import java.util.function.IntBinaryOperator;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Lines whose edges have been split at vertices. No vertex is ever moved or removed.
 *
 * @param origins for each position, that of the input edge which it is part of; null before the
 *     first split
 * @param moved the edges that the last split took off their old course; null before the first
 */
public record NodedLines(Polylines lines, int @Nullable [] origins, boolean @Nullable [] moved) {
  public int origin(int edge) {
    return origins == null ? edge : origins[edge];
  }

  /**
   * Puts vertices into edges.
   *
   * @param splits pairs of an edge and a vertex that is not one of its ends, ascending by edge
   * @param bent the edges that get a vertex which may not lie on them
   */
  NodedLines split(long[] splits, boolean[] bent, double[] xy, Workers workers) {
    int size = Math.addExact(lines.positions(), splits.length);
    int[] starts = new int[lines.count() + 1];
    for (int line = 0, before = 0; line <= lines.count(); line++) {
      while (before < splits.length && LongList.high(splits[before]) < lines.first(line)) {
        before++;
      }
      starts[line] = lines.first(line) + before;
    }
    int[] vertices = new int[size];
    int[] newOrigins = new int[size];
    boolean[] nowMoved = new boolean[size];
    workers.forRanges(
        lines.positions(),
        Workers.grain(lines.positions(), lines.positions() / 4 + 2L * splits.length),
        (from, to, worker) -> {
          int s = LongList.firstWithHigh(splits, from);
          for (int edge = from; edge < to; edge++) {
            int start = edge + s;
            vertices[start] = lines.from(edge);
            newOrigins[start] = origin(edge);
            for (; s < splits.length && LongList.high(splits[s]) == edge; s++) {
              vertices[edge + s + 1] = LongList.low(splits[s]);
              newOrigins[edge + s + 1] = origin(edge);
              nowMoved[edge + s] = bent[edge];
              nowMoved[edge + s + 1] = bent[edge];
            }
            if (edge + s > start + 1) {
              IntSort.sort(
                  vertices, start + 1, edge + s + 1, along(xy, lines.from(edge), lines.to(edge)));
            }
          }
        });
    return new NodedLines(new Polylines(starts, vertices), newOrigins, nowMoved);
  }

  /**
   * Orders points from {@code a} to {@code b}, and in exactly the reverse order from b to a.
   * Rounding is monotone in x and in y, so rounded crossings come in their true order.
   */
  public static IntBinaryOperator along(double[] xy, int a, int b) {
    double dx = Math.abs(xy[2 * b] - xy[2 * a]);
    double dy = Math.abs(xy[2 * b + 1] - xy[2 * a + 1]);
    int major = dx >= dy ? 0 : 1;
    int minor = 1 - major;
    int forward = Points.compare(xy[2 * b + major], xy[2 * a + major]);
    int drift = Points.compare(xy[2 * b + minor], xy[2 * a + minor]);
    int sideways = drift == 0 ? forward : drift;
    return (p, q) -> {
      int order = forward * Points.compare(xy[2 * p + major], xy[2 * q + major]);
      return order != 0 ? order : sideways * Points.compare(xy[2 * p + minor], xy[2 * q + minor]);
    };
  }
}
