package org.exactoverlay.internal.arrangement.extract;

import java.util.Arrays;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;

/**
 * The distinct points of an overlay, so that equal ids mean equal coordinates. An input vertex's id
 * is the place where it first appears in the linework; rounded crossings follow.
 */
public final class Vertices {
  private final Linework linework;
  private final int[] first;
  private double[] xy;
  private boolean[] isNode;

  public Vertices(Linework linework, Workers workers) {
    this.linework = linework;
    xy = linework.xy();
    first = PointTable.firstIndices(xy, linework.points(), workers);
    isNode = new boolean[xy.length / 2];
  }

  public double[] xy() {
    return xy;
  }

  /** The ids below this are the input's. */
  public int inputCount() {
    return linework.points();
  }

  /** Where lines end, meet or part. Later stages mark the nodes that they make. */
  public boolean[] nodes() {
    return isNode;
  }

  /** Cuts the paths where they meet and part, and merges the stretches that they share. */
  public Runs arcs(Workers workers) {
    Polylines paths = new Polylines(linework.starts(), first);
    Ragged.Span mark = (path, from, to) -> markJunctions(paths, path, from, to);
    workers.forRanges(
        paths.positions(),
        2 * Workers.GRAIN,
        (from, to, worker) -> Ragged.forSpans(paths.starts(), from, to, mark));
    return Runs.of(paths, isNode, workers);
  }

  private void markJunctions(Polylines paths, int path, int from, int to) {
    int[] ids = paths.vertices();
    int first = paths.first(path);
    int last = paths.last(path);
    for (int p = from; p < to; p++) {
      int v = ids[p];
      if (p == first || p == last) {
        isNode[v] = true;
      } else if (v != p && v > 0) {
        // If v first appears at the end of a path it is a node anyway, whatever lies beside it.
        boolean along = ids[p - 1] == ids[v - 1] && ids[p + 1] == ids[v + 1];
        if (!along && !(ids[p - 1] == ids[v + 1] && ids[p + 1] == ids[v - 1])) {
          isNode[v] = true;
        }
      }
    }
  }

  /** The ids of the rounded crossings, some of which may be input vertices. Called once. */
  public int[] add(double[] points, Workers workers) {
    int base = linework.points();
    int count = points.length / 2;
    if (2 * base + points.length > xy.length) {
      xy = Arrays.copyOf(xy, Math.addExact(2 * base, points.length));
      isNode = Arrays.copyOf(isNode, base + count);
    }
    System.arraycopy(points, 0, xy, 2 * base, points.length);
    int[] snapOverlaps = possiblyAmong(points, workers);
    double[] both = new double[2 * snapOverlaps.length + points.length];
    for (int i = 0; i < snapOverlaps.length; i++) {
      System.arraycopy(xy, 2 * snapOverlaps[i], both, 2 * i, 2);
    }
    System.arraycopy(points, 0, both, 2 * snapOverlaps.length, points.length);
    int[] same = PointTable.firstIndices(both, both.length / 2, workers);
    int[] ids = new int[count];
    for (int i = 0; i < count; i++) {
      int at = same[snapOverlaps.length + i];
      ids[i] = at < snapOverlaps.length ? snapOverlaps[at] : base + at - snapOverlaps.length;
    }
    return ids;
  }

  /** The input vertices that are among these points, and a few that only hash like one. */
  private int[] possiblyAmong(double[] points, Workers workers) {
    long[] hashes = new long[Integer.highestOneBit(points.length / 2 | 1)];
    int mask = hashes.length - 1;
    for (int i = 0; i < points.length / 2; i++) {
      long hash = PointTable.hash(points, i);
      hashes[(int) (hash >>> 32) & mask] |= 1L << hash | 1L << (hash >>> 6);
    }
    return workers.collectInts(
        linework.points(),
        4 * Workers.GRAIN,
        (from, to, out) -> {
          for (int v = from; v < to; v++) {
            if (first[v] == v) {
              long hash = PointTable.hash(xy, v);
              long word = hashes[(int) (hash >>> 32) & mask];
              if ((word >>> hash & word >>> (hash >>> 6) & 1) != 0) {
                out.add(v);
              }
            }
          }
        });
  }
}
