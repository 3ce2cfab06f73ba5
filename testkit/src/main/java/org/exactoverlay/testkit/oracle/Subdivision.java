package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.exactoverlay.testkit.oracle.Arrangement.Fragment;

/** An {@link Arrangement} as a plane graph, in which areas can be taken apart into polygons. */
final class Subdivision {
  /** An end of fragments, or a point. Nodes are equal only to themselves. */
  static final class Node {
    final Place place;
    final BitSet cover;
    // Counter-clockwise, from just after due south.
    final List<HalfEdge> out = new ArrayList<>();

    private Node(Place place, BitSet cover) {
      this.place = place;
      this.cover = cover;
    }
  }

  /** A fragment in one direction. */
  static final class HalfEdge {
    final Node from;
    final Node to;
    final BitSet left;
    final Fragment fragment;
    final boolean ascends;
    HalfEdge twin = this;

    private HalfEdge(Node from, Node to, Fragment fragment, boolean ascends) {
      this.from = from;
      this.to = to;
      this.fragment = fragment;
      left = ascends ? fragment.left() : fragment.right();
      this.ascends = ascends;
      from.out.add(this);
    }

    /** The next one clockwise about its start. */
    private HalfEdge turned() {
      return from.out.get(Math.floorMod(from.out.indexOf(this) - 1, from.out.size()));
    }
  }

  /** A closed walk with its area on the left, and its least node. */
  private record Cycle(List<HalfEdge> edges, Node least, boolean isShell) {}

  final List<Node> nodes = new ArrayList<>();

  /** One direction of each fragment. */
  final List<HalfEdge> edges = new ArrayList<>();

  private final Map<Place, Node> byPlace = new HashMap<>();

  Subdivision(Arrangement arrangement) {
    arrangement.nodes().forEach((place, cover) -> nodes.add(new Node(place, cover)));
    nodes.forEach(node -> byPlace.put(node.place, node));
    for (Fragment fragment : arrangement.fragments()) {
      Node from = at(fragment.segment().from());
      Node to = at(fragment.segment().to());
      HalfEdge up = new HalfEdge(from, to, fragment, true);
      up.twin = new HalfEdge(to, from, fragment, false);
      up.twin.twin = up;
      edges.add(up);
    }
    for (Node node : nodes) {
      node.out.sort(
          (p, q) ->
              p.ascends != q.ascends
                  ? Boolean.compare(q.ascends, p.ascends)
                  : turn(node.place, q.to.place, p.to.place));
    }
  }

  Node at(Place place) {
    return Objects.requireNonNull(byPlace.get(place));
  }

  /**
   * The boundary of each bounded, connected area that lies to the left of these half-edges. Areas
   * that touch at points are apart. Both directions of a fragment make it a cut.
   */
  static List<List<HalfEdge>> polygons(List<HalfEdge> boundary) {
    List<Cycle> cycles = cycles(boundary);
    List<Cycle> shells = new ArrayList<>(cycles.stream().filter(Cycle::isShell).toList());
    // Of the shells around one place, the innermost has the greatest least node.
    shells.sort(Comparator.comparing((Cycle shell) -> shell.least.place).reversed());
    List<List<HalfEdge>> polygons = new ArrayList<>();
    shells.forEach(shell -> polygons.add(new ArrayList<>(shell.edges)));
    for (Cycle hole : cycles) {
      for (int i = 0; !hole.isShell && i < shells.size(); i++) {
        if (surrounds(shells.get(i), hole.least)) {
          polygons.get(i).addAll(hole.edges);
          break;
        }
      }
    }
    return polygons;
  }

  private static List<Cycle> cycles(List<HalfEdge> boundary) {
    Set<HalfEdge> all = new HashSet<>(boundary);
    Set<HalfEdge> left = new LinkedHashSet<>(boundary);
    List<Cycle> cycles = new ArrayList<>();
    for (HalfEdge first : boundary) {
      List<HalfEdge> walk = new ArrayList<>();
      Node least = first.from;
      for (HalfEdge edge = first; left.remove(edge); ) {
        walk.add(edge);
        least = edge.from.place.compareTo(least.place) < 0 ? edge.from : least;
        edge = edge.twin.turned();
        while (!all.contains(edge)) {
          edge = edge.turned();
        }
      }
      if (!walk.isEmpty()) {
        cycles.add(new Cycle(walk, least, turnsLeftAt(least, walk)));
      }
    }
    return cycles;
  }

  /** A hole's walk has its area to the west of its least node, so passes it once without that. */
  private static boolean turnsLeftAt(Node node, List<HalfEdge> walk) {
    for (int i = 0; i < walk.size(); i++) {
      HalfEdge next = walk.get((i + 1) % walk.size());
      if (next.from.equals(node) && turn(walk.get(i).from.place, node.place, next.to.place) <= 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean surrounds(Cycle shell, Node node) {
    int winding = 0;
    for (HalfEdge edge : shell.edges) {
      if (edge.from.equals(node)) {
        return false;
      }
      if ((edge.from.place.compareTo(node.place) < 0)
          != (edge.to.place.compareTo(node.place) < 0)) {
        int sense = edge.ascends ? 1 : -1;
        winding += turn(edge.from.place, edge.to.place, node.place) == sense ? sense : 0;
      }
    }
    return winding != 0;
  }

  /** 1 if c is left of the line from a to b, −1 if right of it, and 0 if on it. */
  static int turn(Place a, Place b, Place c) {
    Vertex p = a.nearest();
    double bx = b.nearest().x() - p.x();
    double by = b.nearest().y() - p.y();
    double cx = c.nearest().x() - p.x();
    double cy = c.nearest().y() - p.y();
    // A short cut only: each difference is within two of these ulps of the true one.
    double span = Math.abs(bx) + Math.abs(by) + Math.abs(cx) + Math.abs(cy);
    double ulp = Math.ulp(Math.abs(p.x()) + Math.abs(p.y()) + span);
    double cross = bx * cy - by * cx;
    if (Math.abs(cross) > 16 * ulp * (span + ulp) + Double.MIN_NORMAL) {
      return cross > 0 ? 1 : -1;
    }
    return b.x()
        .subtract(a.x())
        .multiply(c.y().subtract(a.y()))
        .compareTo(b.y().subtract(a.y()).multiply(c.x().subtract(a.x())));
  }
}
