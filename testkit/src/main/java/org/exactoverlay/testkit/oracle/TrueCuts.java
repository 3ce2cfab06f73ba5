package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.oracle.Subdivision.HalfEdge;
import org.exactoverlay.testkit.oracle.Subdivision.Node;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Where the lines and borders of a {@link TrueOverlay}'s second layer, the blades, pass. */
public final class TrueCuts {
  private final TrueOverlay overlay;
  private final Subdivision graph;
  private final List<Geometry> first;
  private final Set<HalfEdge> blades = new HashSet<>();

  TrueCuts(TrueOverlay overlay, Subdivision graph, List<Geometry> first) {
    this.overlay = overlay;
    this.graph = graph;
    this.first = first;
    for (HalfEdge edge : graph.edges) {
      if (overlay.along(edge).length() > first.size()) {
        blades.addAll(List.of(edge, edge.twin));
      }
    }
  }

  /** The polygons or lines that the blades leave of a feature of the first layer. */
  public List<Moments> split(int feature) {
    List<Moments> pieces = new ArrayList<>();
    for (Geometry line : Parts.lines(first.get(feature))) {
      List<HalfEdge> walk = walk(Vertex.along(line), feature);
      Moments open = Moments.NONE;
      for (int i = 0; i < walk.size(); i++) {
        open = open.plus(overlay.length(walk.get(i)));
        if (i == walk.size() - 1 || isCut(walk.get(i).twin, walk.get(i + 1))) {
          pieces.add(open);
          open = Moments.NONE;
        }
      }
    }
    List<HalfEdge> boundary = new ArrayList<>();
    for (HalfEdge edge : graph.edges) {
      for (HalfEdge side : List.of(edge, edge.twin)) {
        if (side.left.get(feature) && (!side.twin.left.get(feature) || blades.contains(side))) {
          boundary.add(side);
        }
      }
    }
    pieces.addAll(overlay.polygons(boundary));
    return pieces;
  }

  /** For each pair, the nearest doubles to where they meet and do not go on together. */
  public Map<List<Integer>, Set<Coordinate>> crossings() {
    Map<List<Integer>, Set<Coordinate>> crossings = new HashMap<>();
    for (Node node : graph.nodes) {
      BitSet passing = new BitSet();
      Set<List<Integer>> together = new HashSet<>();
      for (HalfEdge edge : node.out) {
        BitSet along = overlay.along(edge);
        passing.or(along);
        together.addAll(TrueOverlay.pairs(overlay.cover(along)));
      }
      Vertex at = node.place.nearest();
      for (List<Integer> pair : TrueOverlay.pairs(overlay.cover(passing))) {
        if (!together.contains(pair)) {
          crossings
              .computeIfAbsent(pair, any -> new HashSet<>())
              .add(new Coordinate(at.x(), at.y()));
        }
      }
    }
    return crossings;
  }

  /** Whether a blade comes to a line at a node, or leaves it. */
  private boolean isCut(HalfEdge behind, HalfEdge ahead) {
    return blades.contains(behind) != blades.contains(ahead)
        || ahead.from.out.stream()
            .anyMatch(edge -> !edge.equals(behind) && !edge.equals(ahead) && blades.contains(edge));
  }

  private List<HalfEdge> walk(List<Vertex> vertices, int feature) {
    List<HalfEdge> walk = new ArrayList<>();
    for (int i = 1; i < vertices.size(); i++) {
      Place start = Place.of(vertices.get(i - 1));
      Place end = Place.of(vertices.get(i));
      boolean ascends = start.compareTo(end) < 0;
      for (Node at = graph.at(start); !at.place.equals(end); at = walk.get(walk.size() - 1).to) {
        List<HalfEdge> ways =
            at.out.stream()
                .filter(edge -> edge.ascends == ascends && edge.fragment.on().get(feature))
                .toList();
        walk.add(
            ways.stream()
                .filter(way -> ways.size() == 1 || Subdivision.turn(start, end, way.to.place) == 0)
                .findFirst()
                .orElseThrow());
      }
    }
    return walk;
  }
}
