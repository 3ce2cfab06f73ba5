package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.graph.Faces;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.DisjointSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;

/** Faces that are joined across some edges. Each patch has the number of its least face. */
final class Patches {
  private final HalfEdges graph;
  private final Faces faces;
  private final Ruler ruler;
  private final int[] patchOf;
  private final Ragged boundaries;

  /** {@code joins} is asked about one of the two half-edges of each chain. */
  Patches(Labels labels, IntPredicate joins, Ruler ruler) {
    this.ruler = ruler;
    graph = labels.graph();
    faces = labels.faces();
    DisjointSets sets = new DisjointSets(faces.limit());
    for (int h = 0; h < graph.count(); h++) {
      if (faces.left(h) < faces.right(h) && joins.test(h)) {
        sets.union(faces.left(h), faces.right(h));
      }
    }
    patchOf = new int[faces.limit()];
    Arrays.setAll(patchOf, sets::find);
    int[] rows = new int[graph.count()];
    Arrays.setAll(rows, h -> left(h) == right(h) ? patchOf.length : left(h));
    boundaries = Ragged.groupBy(rows, patchOf.length + 1);
  }

  /** One more than the largest patch number. Not every number below it is a patch. */
  int limit() {
    return patchOf.length;
  }

  boolean exists(int patch) {
    return boundaries.size(patch) > 0;
  }

  int of(int face) {
    return patchOf[face];
  }

  int left(int halfEdge) {
    return patchOf[faces.left(halfEdge)];
  }

  int right(int halfEdge) {
    return patchOf[faces.right(halfEdge)];
  }

  /** The half-edges that have the patch on their left only. */
  int[] boundary(int patch) {
    return Arrays.copyOfRange(boundaries.items(), boundaries.start(patch), boundaries.end(patch));
  }

  /** The ruler's scales, x and then y, midway up the patch's nodes. */
  double[] scales(int[] boundary) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int h : boundary) {
      double y = graph.xy()[2 * graph.vertex(graph.node(h)) + 1];
      low = Math.min(low, y);
      high = Math.max(high, y);
    }
    return new double[] {ruler.xScale(low / 2 + high / 2), ruler.yScale(low / 2 + high / 2)};
  }

  /** Measured in the half-edge's own direction, which no order of features changes. */
  double length(int halfEdge, double[] scales) {
    double[] xy = graph.xy();
    int directed = graph.directedChain(halfEdge);
    double length = 0;
    for (int step = 0; step < graph.chains().edges(directed >> 1); step++) {
      int a = 2 * graph.chains().along(directed, step);
      int b = 2 * graph.chains().along(directed, step + 1);
      double across = (xy[b] - xy[a]) * scales[0];
      double up = (xy[b + 1] - xy[a + 1]) * scales[1];
      length += Math.sqrt(across * across + up * up);
    }
    return length;
  }

  /** Whether the patch is enclosed, and no disc of this diameter fits in it. */
  boolean isNarrow(int patch, double width) {
    if (patch == Faces.OUTSIDE) {
      return false;
    }
    int[] boundary = boundary(patch);
    double[] scales = scales(boundary);
    double[] xy = graph.xy();
    int origin = graph.leftmostVertex(boundary[0]);
    for (int h : boundary) {
      origin =
          Points.compare(xy, graph.leftmostVertex(h), origin) < 0
              ? graph.leftmostVertex(h)
              : origin;
    }
    List<double[]> rings = new ArrayList<>();
    boolean[] walked = new boolean[boundary.length];
    IntList vertices = new IntList();
    for (int start = 0; start < boundary.length; start++) {
      vertices.truncate(0);
      for (int i = start; !walked[i]; i = Arrays.binarySearch(boundary, next(boundary[i]))) {
        walked[i] = true;
        int directed = graph.directedChain(boundary[i]);
        for (int step = 0; step < graph.chains().edges(directed >> 1); step++) {
          vertices.add(graph.chains().along(directed, step));
        }
      }
      if (!vertices.isEmpty()) {
        double[] ring = new double[2 * vertices.size()];
        for (int k = 0; k < ring.length; k++) {
          double offset = xy[2 * vertices.get(k / 2) + k % 2] - xy[2 * origin + k % 2];
          ring[k] = offset * scales[k % 2] / (width / 2);
        }
        rings.add(ring);
      }
    }
    return !InscribedDisc.fits(rings);
  }

  /** The x and y of each vertex on the boundary of the chosen patches. */
  double[] points(IntPredicate chosen) {
    BitSet vertices = new BitSet();
    for (int patch = 0; patch < limit(); patch++) {
      if (exists(patch) && chosen.test(patch)) {
        for (int h : boundary(patch)) {
          int directed = graph.directedChain(h);
          for (int step = 0; step < graph.chains().edges(directed >> 1); step++) {
            vertices.set(graph.chains().along(directed, step));
          }
        }
      }
    }
    int[] ids = vertices.stream().toArray();
    double[] points = new double[2 * ids.length];
    Arrays.setAll(points, k -> graph.xy()[2 * ids[k / 2] + k % 2]);
    return points;
  }

  /** The next half-edge of the boundary of the patch on the left. */
  private int next(int halfEdge) {
    int next = graph.next(halfEdge);
    while (left(next) == right(next)) {
      next = graph.next(graph.twin(next));
    }
    return next;
  }
}
