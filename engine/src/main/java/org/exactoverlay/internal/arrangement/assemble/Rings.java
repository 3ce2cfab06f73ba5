package org.exactoverlay.internal.arrangement.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.graph.RayShooter;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * One piece's boundary as valid polygons. Taking the sharpest left turn at each node walks one
 * connected part of the boundary of one connected interior. Split where it meets itself, such a
 * walk is simple rings: holes, and one shell if it is the interior's outer boundary.
 */
final class Rings {
  /** A walk's rings, as directed chains with the interior on their right. */
  private static final class Walk {
    final List<IntList> holes = new ArrayList<>();
    IntList shell = new IntList();
    int leastVertex = -1;
    int parent = -1;

    boolean isOuter() {
      return !shell.isEmpty();
    }
  }

  private final HalfEdges graph;
  private final int[] halfEdges;
  private final Job job;
  private final Tally tally = new Tally();
  private final List<Walk> walks = new ArrayList<>();
  // By index into halfEdges: the number of its walk, plus one.
  private final int[] walkOf;

  /** {@code halfEdges} ascend, and have the piece on their left only. */
  Rings(HalfEdges graph, int[] halfEdges, Job job) {
    this.graph = graph;
    this.halfEdges = halfEdges;
    this.job = job;
    walkOf = new int[halfEdges.length];
    int[] firstAtNode = new int[halfEdges.length];
    for (int i = 1; i < halfEdges.length; i++) {
      boolean sameNode = graph.node(halfEdges[i]) == graph.node(halfEdges[i - 1]);
      firstAtNode[i] = sameNode ? firstAtNode[i - 1] : i;
    }
    int[] depthAtNode = new int[halfEdges.length];
    for (int i = 0; i < halfEdges.length; i++) {
      if (walkOf[i] == 0) {
        walk(i, firstAtNode, depthAtNode);
      }
    }
    job.count(tally);
  }

  private void walk(int start, int[] firstAtNode, int[] depthAtNode) {
    Walk walk = new Walk();
    walks.add(walk);
    IntList open = new IntList();
    for (int i = start; walkOf[i] == 0; ) {
      walkOf[i] = walks.size();
      open.add(i);
      depthAtNode[firstAtNode[i]] = open.size();
      i = next(i);
      int depth = depthAtNode[firstAtNode[i]];
      if (depth > 0) {
        IntList ring = new IntList();
        while (open.size() >= depth) {
          int closed = open.removeLast();
          depthAtNode[firstAtNode[closed]] = 0;
          ring.add(graph.directedChain(halfEdges[closed]) ^ 1);
        }
        classify(ring, walk);
      }
    }
  }

  /** The first of the piece's half-edges clockwise from the way back. */
  private int next(int index) {
    int back = graph.twin(halfEdges[index]);
    int before = countBelow(back, index) - 1;
    int node = graph.node(back);
    return before >= 0 && halfEdges[before] >= graph.firstOut(node)
        ? before
        : countBelow(graph.endOut(node), before + 1) - 1;
  }

  /** Nodes along a line mostly have neighbouring numbers, so the search gallops from a hint. */
  private int countBelow(int halfEdge, int hint) {
    int low = hint;
    int high = hint;
    for (int step = 1; low > 0 && halfEdges[low - 1] >= halfEdge; step *= 8) {
      high = low;
      low = Math.max(0, low - step);
    }
    for (int step = 1; high < halfEdges.length && halfEdges[high] < halfEdge; step *= 8) {
      low = high;
      high = Math.min(halfEdges.length, high + step);
    }
    int found = Arrays.binarySearch(halfEdges, low, high, halfEdge);
    return found >= 0 ? found : -found - 1;
  }

  /** A simple ring turns strictly at its least vertex, and that turn is its direction. */
  private void classify(IntList ring, Walk walk) {
    Polylines chains = graph.chains();
    double[] xy = graph.xy();
    int at = 0;
    int least = leftmost(ring.get(0));
    for (int i = 1; i < ring.size(); i++) {
      if (Points.compare(xy, leftmost(ring.get(i)), least) < 0) {
        at = i;
        least = leftmost(ring.get(i));
      }
    }
    int directed = ring.get(at);
    int edges = chains.edges(directed >> 1);
    int fromFirst = graph.leftmostPosition(directed >> 1) - chains.first(directed >> 1);
    int step = (directed & 1) == 0 ? fromFirst : edges - fromFirst;
    int before =
        step > 0
            ? chains.along(directed, step - 1)
            : chains.along(ring.get((at + ring.size() - 1) % ring.size()) ^ 1, 1);
    int after =
        step < edges
            ? chains.along(directed, step + 1)
            : chains.along(ring.get((at + 1) % ring.size()), 1);
    if (Points.side(xy, before, least, after, tally) < 0) {
      walk.shell = ring;
    } else {
      walk.holes.add(ring);
    }
    if (walk.leastVertex < 0 || Points.compare(xy, least, walk.leastVertex) < 0) {
      walk.leastVertex = least;
    }
  }

  private int leftmost(int directedChain) {
    return graph.chains().from(graph.leftmostPosition(directedChain >> 1));
  }

  /** Shells run clockwise, as in JTS. */
  List<Polygon> polygons(Shapes shapes, IntPredicate owns) {
    assignHoles();
    List<Polygon> polygons = new ArrayList<>();
    for (Walk walk : walks) {
      if (walk.isOuter()) {
        LinearRing[] holes = new LinearRing[walk.holes.size()];
        for (int i = 0; i < holes.length; i++) {
          holes[i] = shapes.ring(walk.holes.get(i), owns);
        }
        polygons.add(shapes.factory().createPolygon(shapes.ring(walk.shell, owns), holes));
      }
    }
    return polygons;
  }

  /** Visits each shell, and then its holes, as directed chains. */
  void forEachRing(BiConsumer<IntList, Boolean> visitor) {
    assignHoles();
    for (Walk walk : walks) {
      if (walk.isOuter()) {
        visitor.accept(walk.shell, true);
        walk.holes.forEach(hole -> visitor.accept(hole, false));
      }
    }
  }

  /** West of an inner walk lies its own interior, so a ray finds its shell or a fellow hole. */
  private void assignHoles() {
    List<Walk> inner = new ArrayList<>();
    int outer = -1;
    for (int i = 0; i < walks.size(); i++) {
      if (walks.get(i).isOuter()) {
        outer = i;
      } else {
        inner.add(walks.get(i));
      }
    }
    if (!inner.isEmpty() && inner.size() + 1 < walks.size()) {
      shootRays(inner);
    }
    for (Walk walk : inner) {
      int root = walk.parent < 0 ? outer : walk.parent;
      while (!walks.get(root).isOuter()) {
        root = walks.get(root).parent;
      }
      for (Walk at = walk; at.parent >= 0 && at.parent != root; ) {
        Walk above = walks.get(at.parent);
        at.parent = root;
        at = above;
      }
      walks.get(root).holes.addAll(walk.holes);
    }
  }

  private void shootRays(List<Walk> inner) {
    int[] chains = Arrays.stream(halfEdges).map(h -> graph.directedChain(h) >> 1).toArray();
    int[] points = inner.stream().mapToInt(walk -> walk.leastVertex).toArray();
    int[] hits = RayShooter.shoot(graph.xy(), graph.chains(), chains, points, job.aside());
    for (int i = 0; i < hits.length; i++) {
      int halfEdge = graph.of(2 * graph.chains().lineAt(hits[i]));
      int index = Arrays.binarySearch(halfEdges, halfEdge);
      index = index >= 0 ? index : Arrays.binarySearch(halfEdges, graph.twin(halfEdge));
      inner.get(i).parent = walkOf[index] - 1;
    }
  }
}
