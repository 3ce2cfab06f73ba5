package org.exactoverlay.internal.arrangement.tidy;

import java.util.Arrays;
import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arrangement.assemble.Selection;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.Faces;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.DisjointSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.SortedSum;

/**
 * Connected faces that are in the same pieces, or in none and the same layers, with their size. One
 * of them names the region. No bit of a size depends on the order of the input.
 */
final class Regions {
  private final HalfEdges graph;
  private final Faces faces;
  private final DisjointSets sets;
  private final double[] lengths;
  private final double[] areas;
  private final double[] perimeters;
  // Each region's least directed edge, as two vertices. No other region has it on the left.
  private final int[] leastEdges;
  // Each region's half-edges, as a linked list. After a merge, some have it on both sides.
  private final int[] heads;
  private final int[] tails;
  private final int[] links;
  private final IntList pieces = new IntList();
  private final SortedSum length = new SortedSum();
  private final SortedSum perimeter = new SortedSum();
  private final SortedSum area = new SortedSum();

  Regions(Labels labels, Selection selection, Ruler ruler) {
    graph = labels.graph();
    faces = labels.faces();
    sets = new DisjointSets(faces.limit());
    lengths = new double[graph.chains().count()];
    areas = new double[faces.limit()];
    perimeters = new double[faces.limit()];
    leastEdges = new int[2 * faces.limit()];
    heads = new int[faces.limit()];
    tails = new int[faces.limit()];
    links = new int[graph.count()];
    joinAlikeFaces(labels, selection);
    Arrays.fill(heads, -1);
    for (int h = 0; h < graph.count(); h++) {
      if (of(faces.left(h)) != across(h)) {
        link(of(faces.left(h)), h);
      }
    }
    for (int region = 0; region < heads.length; region++) {
      if (heads[region] >= 0) {
        measure(region, ruler);
      }
    }
  }

  private void joinAlikeFaces(Labels labels, Selection selection) {
    for (int h = 0; h < graph.count(); h++) {
      int left = faces.left(h);
      int right = faces.right(h);
      if (left < right
          && !leaves(selection, left, right)
          && !leaves(selection, right, left)
          && (labels.layersAt(left) == labels.layersAt(right) || isInResult(selection, left))) {
        sets.union(left, right);
      }
    }
  }

  boolean isInResult(Selection selection, int face) {
    return leaves(selection, face, Faces.OUTSIDE);
  }

  private boolean leaves(Selection selection, int face, int neighbour) {
    pieces.truncate(0);
    selection.leftBehind(face, neighbour, pieces);
    return !pieces.isEmpty();
  }

  private void link(int region, int halfEdge) {
    int directed = graph.directedChain(halfEdge);
    for (int step = 0; step < graph.chains().edges(directed >> 1); step++) {
      int from = graph.chains().along(directed, step);
      int to = graph.chains().along(directed, step + 1);
      if ((heads[region] < 0 && step == 0) || compareEdge(from, to, region) < 0) {
        leastEdges[2 * region] = from;
        leastEdges[2 * region + 1] = to;
      }
    }
    tails[region] = heads[region] < 0 ? halfEdge : tails[region];
    links[halfEdge] = heads[region];
    heads[region] = halfEdge;
  }

  /** Sums from one of the region's own vertices, so that a hairline's area is not lost. */
  private void measure(int region, Ruler ruler) {
    double[] xy = graph.xy();
    Polylines chains = graph.chains();
    double originX = xy[2 * leastEdges[2 * region]];
    double originY = xy[2 * leastEdges[2 * region] + 1];
    for (int h = heads[region]; h >= 0; h = links[h]) {
      int directed = graph.directedChain(h);
      for (int step = 0; step < chains.edges(directed >> 1); step++) {
        int a = 2 * chains.along(directed, step);
        int b = 2 * chains.along(directed, step + 1);
        double y = (xy[a + 1] + xy[b + 1]) / 2;
        double across = (xy[b] - xy[a]) * ruler.xScale(y);
        double up = (xy[b + 1] - xy[a + 1]) * ruler.yScale(y);
        length.add(Math.sqrt(across * across + up * up));
        area.add((xy[a] - originX + (xy[b] - originX)) / 2 * (xy[b + 1] - xy[a + 1]));
      }
      lengths[directed >> 1] = length.take();
      perimeter.add(lengths[directed >> 1]);
    }
    perimeters[region] = perimeter.take();
    double middle = middleY(region, originY);
    areas[region] = area.take() * (ruler.xScale(middle) * ruler.yScale(middle));
  }

  private double middleY(int region, double start) {
    double low = start;
    double high = start;
    for (int h = heads[region]; h >= 0; h = links[h]) {
      int directed = graph.directedChain(h);
      for (int step = 0; step < graph.chains().edges(directed >> 1); step++) {
        double y = graph.xy()[2 * graph.chains().along(directed, step) + 1];
        low = Math.min(low, y);
        high = Math.max(high, y);
      }
    }
    return (low + high) / 2;
  }

  int of(int face) {
    return sets.find(face);
  }

  /** The region on a half-edge's right. */
  int across(int halfEdge) {
    return of(faces.right(halfEdge));
  }

  /** The first of a region's half-edges; -1 for a number that names no region. */
  int first(int region) {
    return heads[region];
  }

  int next(int halfEdge) {
    return links[halfEdge];
  }

  double length(int halfEdge) {
    return lengths[graph.directedChain(halfEdge) >> 1];
  }

  double area(int region) {
    return areas[region];
  }

  double meanWidth(int region) {
    return 2 * areas[region] / perimeters[region];
  }

  /** Orders regions by where they are, for ties. */
  int compare(int one, int other) {
    return compareEdge(leastEdges[2 * one], leastEdges[2 * one + 1], other);
  }

  private int compareEdge(int from, int to, int region) {
    int order = Points.compare(graph.xy(), from, leastEdges[2 * region]);
    return order != 0 ? order : Points.compare(graph.xy(), to, leastEdges[2 * region + 1]);
  }

  void merge(int region, int target, double sharedLength) {
    sets.attach(region, target);
    areas[target] += areas[region];
    perimeters[target] += perimeters[region] - 2 * sharedLength;
    links[tails[target]] = heads[region];
    tails[target] = tails[region];
    heads[region] = -1;
  }
}
