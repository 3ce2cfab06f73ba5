package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.rounding.NearVertices;
import org.exactoverlay.internal.base.arithmetic.CrossingPoint;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;

/**
 * Finds where one ring crosses those of another layer, if all is in general position: no vertex and
 * no other crossing is within an ulp of an edge that is cut. Rounding then pulls no edge taut, and
 * each runs straight from one rounded crossing to the next. One for each thread.
 */
final class CleanCuts {
  /** Where an edge of the ring crosses an edge of another, rounded. */
  record Cut(int edge, int otherEdge, int otherRing, double x, double y) {}

  private static final int MAX_PAIRS_PER_EDGE = 256;

  private final PathIndex index;
  private final double[] xy;
  private final Tally tally;
  private final Region otherBox = new Region();
  private final Region edgeBox = new Region();
  private final double[] point = new double[2];
  private final List<Cut> cuts = new ArrayList<>();
  // For each edge of the ring, a linked list of the other layer's edges whose boxes meet its own.
  private final IntList heads = new IntList();
  private final IntList links = new IntList();
  private int ring;
  private int distinct;
  private boolean repeated;

  CleanCuts(PathIndex index, Tally tally) {
    this.index = index;
    this.tally = tally;
    xy = index.linework().xy();
  }

  void begin(int newRing) {
    ring = newRing;
    cuts.clear();
    links.truncate(0);
    heads.truncate(0);
    distinct = 0;
    for (int edge = index.linework().first(ring); edge < index.linework().last(ring); edge++) {
      heads.add(-1);
    }
  }

  /** Those with one other ring are consecutive. */
  List<Cut> cuts() {
    return cuts;
  }

  /** How many cuts were not also made on an earlier copy of either edge. */
  int distinct() {
    return distinct;
  }

  /** Adds the cuts with another ring, or says false where a vertex of one is near the other. */
  boolean addCutsWith(int other) {
    return index.allEdges(
        ring,
        otherBox.setToBox(index.boxes(), other),
        edge ->
            index.allEdges(
                other, edgeBox.setToEdgeBox(xy, edge), rival -> meet(edge, rival, other)));
  }

  private boolean meet(int edge, int rival, int other) {
    int slot = edge - index.linework().first(ring);
    links.add(rival);
    links.add(heads.get(slot));
    heads.set(slot, links.size() - 2);
    if (NearVertices.isNear(xy, edge, edge + 1, rival)
        || NearVertices.isNear(xy, edge, edge + 1, rival + 1)
        || NearVertices.isNear(xy, rival, rival + 1, edge)
        || NearVertices.isNear(xy, rival, rival + 1, edge + 1)) {
      return false;
    }
    if (cross(edge, rival)) {
      cuts.add(new Cut(edge, rival, other, point[0], point[1]));
    }
    return links.size() < 2 * MAX_PAIRS_PER_EDGE * heads.size();
  }

  /** If they do, it leaves the rounded crossing in {@link #point}. */
  private boolean cross(int edge, int other) {
    if (!Points.cross(xy, edge, other, tally)) {
      return false;
    }
    int a = 2 * edge;
    int b = 2 * other;
    CrossingPoint.round(
        xy[a], xy[a + 1], xy[a + 2], xy[a + 3], xy[b], xy[b + 1], xy[b + 2], xy[b + 3], point, 0,
        tally);
    return true;
  }

  /**
   * Whether every cut is clean, once all are known.
   *
   * @param neighbours the other rings of the ring's cluster whose boxes meet its own
   */
  boolean areClean(IntList neighbours) {
    for (Cut cut : cuts) {
      if (isEnd(cut, cut.edge)
          || isEnd(cut, cut.otherEdge)
          || !isClearOfOwnVertices(ring, cut.edge)
          || !isClearOfOwnVertices(cut.otherRing, cut.otherEdge)
          || !isClearOfOtherEdges(cut)
          || !isClearOfCutsOn(ring, cut)) {
        return false;
      }
      for (int i = 0; i < neighbours.size(); i++) {
        if (!isClearOfCutsOn(neighbours.get(i), cut)) {
          return false;
        }
      }
      distinct += repeated ? 0 : 1;
    }
    return true;
  }

  private boolean isEnd(Cut cut, int edge) {
    return (xy[2 * edge] == cut.x && xy[2 * edge + 1] == cut.y)
        || (xy[2 * edge + 2] == cut.x && xy[2 * edge + 3] == cut.y);
  }

  private boolean isClearOfOwnVertices(int path, int edge) {
    return index.allEdges(
        path,
        edgeBox.setToEdgeBox(xy, edge),
        other ->
            Points.same(xy, other, edge)
                || Points.same(xy, other, edge + 1)
                || !NearVertices.isNear(xy, edge, edge + 1, other));
  }

  /** Whether the cut is near no edge of the other layer but its own, and copies of that. */
  private boolean isClearOfOtherEdges(Cut cut) {
    repeated = false;
    for (int at = heads.get(cut.edge - index.linework().first(ring));
        at >= 0;
        at = links.get(at + 1)) {
      int rival = links.get(at);
      if (Points.sameEdge(xy, rival, cut.otherEdge)) {
        repeated |= rival < cut.otherEdge;
      } else if (NearVertices.isNear(xy, rival, rival + 1, cut.x, cut.y)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the other edge crosses no edge of a ring near the one that it cuts here, as in a wedge.
   */
  private boolean isClearOfCutsOn(int path, Cut cut) {
    otherBox.setToEdgeBox(xy, cut.otherEdge);
    return !edgeBox.setToEdgeBox(xy, cut.edge).mayMeet(index.boxes(), path)
        || index.allEdges(
            path,
            edgeBox,
            edge -> {
              if (Points.sameEdge(xy, edge, cut.edge)) {
                repeated |= edge < cut.edge;
                return true;
              }
              return !otherBox.meetsBoxOf(xy, edge)
                  || !cross(edge, cut.otherEdge)
                  || !NearVertices.isNear(xy, cut.edge, cut.edge + 1, point[0], point[1]);
            });
  }
}
