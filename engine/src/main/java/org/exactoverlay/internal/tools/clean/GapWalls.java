package org.exactoverlay.internal.tools.clean;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.base.flat.IntList;

/**
 * The edges between owned and unowned ground, as rings that have the unowned on their left. Edge
 * {@code e} runs from point {@code e} to point {@code nexts[e]}, with {@code owners[e]} on its
 * right.
 */
record GapWalls(double[] xy, int[] owners, int[] nexts, int[] previouses) {
  /** {@code ownerLeftOf} takes a half-edge. */
  static GapWalls of(HalfEdges graph, IntUnaryOperator ownerLeftOf) {
    IntPredicate isWall =
        h ->
            ownerLeftOf.applyAsInt(h) == PatchOwners.NOBODY
                && ownerLeftOf.applyAsInt(graph.twin(h)) != PatchOwners.NOBODY;
    IntList vertices = new IntList();
    IntList owners = new IntList();
    IntList nexts = new IntList();
    BitSet walked = new BitSet();
    for (int start = 0; start < graph.count(); start++) {
      if (walked.get(start) || !isWall.test(start)) {
        continue;
      }
      int first = vertices.size();
      for (int h = start; !walked.get(h); ) {
        walked.set(h);
        int directed = graph.directedChain(h);
        for (int step = 0; step < graph.chains().edges(directed >> 1); step++) {
          vertices.add(graph.chains().along(directed, step));
          owners.add(ownerLeftOf.applyAsInt(graph.twin(h)));
          nexts.add(vertices.size());
        }
        h = graph.next(h);
        while (!isWall.test(h)) {
          h = graph.next(graph.twin(h));
        }
      }
      nexts.removeLast();
      nexts.add(first);
    }
    double[] xy = new double[2 * vertices.size()];
    Arrays.setAll(xy, k -> graph.xy()[2 * vertices.get(k / 2) + k % 2]);
    int[] previouses = new int[nexts.size()];
    for (int edge = 0; edge < previouses.length; edge++) {
      previouses[nexts.get(edge)] = edge;
    }
    return new GapWalls(xy, owners.toArray(), nexts.toArray(), previouses);
  }

  int count() {
    return owners.length;
  }

  int next(int edge) {
    return nexts[edge];
  }

  int previous(int edge) {
    return previouses[edge];
  }

  int owner(int edge) {
    return owners[edge];
  }

  double x(int point) {
    return xy[2 * point];
  }

  double y(int point) {
    return xy[2 * point + 1];
  }
}
