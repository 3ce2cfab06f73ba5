package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.exactoverlay.testkit.Parts;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Numbered geometries as a heap of edges, and the rule for what they cover: a ring covers where its
 * winding number is not zero, a polygon is its shell less its holes, holes that do not meet their
 * shell are parts and holes in turn as they lie in one another, and parts are united.
 */
final class Features {
  static final int NO_RING = -1;

  /**
   * An edge of a ring or a line, or a point if its ends are equal.
   *
   * @param sense 1 if the input runs from low to high, and −1 otherwise
   */
  record Edge(Vertex low, Vertex high, int sense, int ring, int feature) {
    boolean isPoint() {
      return low.equals(high);
    }
  }

  /** The rings numbered after the shell, and before {@code end}, are its holes. */
  private record Area(int feature, int shell, int end) {}

  private final List<Edge> edges = new ArrayList<>();
  private final List<Area> areas = new ArrayList<>();
  private int rings;

  Features(List<? extends Geometry> geometries) {
    for (int feature = 0; feature < geometries.size(); feature++) {
      Geometry geometry = geometries.get(feature);
      for (Polygon polygon : Parts.polygons(geometry)) {
        addPolygon(polygon, feature);
      }
      for (Geometry line : Parts.lines(geometry)) {
        addEdges(line, NO_RING, feature);
      }
      for (Geometry point : Parts.points(geometry)) {
        addEdges(point, NO_RING, feature);
      }
    }
  }

  List<Edge> edges() {
    return edges;
  }

  int ringCount() {
    return rings;
  }

  /** The features that cover a place about which the rings have these winding numbers. */
  BitSet cover(int[] windings) {
    BitSet cover = new BitSet();
    for (Area area : areas) {
      boolean inside = windings[area.shell] != 0;
      for (int hole = area.shell + 1; inside && hole < area.end; hole++) {
        inside = windings[hole] == 0;
      }
      if (inside) {
        cover.set(area.feature);
      }
    }
    return cover;
  }

  /** The features whose areas cover a point; for a point on an edge, those on one side of it. */
  BitSet coverAt(Vertex point) {
    int[] windings = new int[rings];
    for (Edge edge : edges) {
      if (edge.ring != NO_RING) {
        windings[edge.ring] += edge.sense * point.winding(edge.low, edge.high);
      }
    }
    return cover(windings);
  }

  private void addPolygon(Polygon polygon, int feature) {
    List<LinearRing> all = Parts.rings(polygon);
    boolean plain = all.size() == 1 || Validity.isValid(polygon);
    List<LinearRing> strays = new ArrayList<>();
    int shell = rings;
    addEdges(all.get(0), rings++, feature);
    for (LinearRing hole : all.subList(1, all.size())) {
      if (plain || meet(all.get(0), hole)) {
        addEdges(hole, rings++, feature);
      } else {
        strays.add(hole);
      }
    }
    areas.add(new Area(feature, shell, rings));
    addStrays(strays, feature);
  }

  /** Takes the outermost as shells, and the outermost of the rest as their holes, over and over. */
  private void addStrays(List<LinearRing> strays, int feature) {
    while (!strays.isEmpty()) {
      List<LinearRing> shells = takeOutermost(strays);
      List<LinearRing> holes = shells.isEmpty() ? new ArrayList<>() : takeOutermost(strays);
      if (shells.isEmpty()) {
        // They lie in one another in a circle.
        shells.addAll(strays);
        strays.clear();
      }
      for (LinearRing shell : shells) {
        int first = rings;
        addEdges(shell, rings++, feature);
        List<LinearRing> own = holes.stream().filter(hole -> liesWithin(hole, shell)).toList();
        own.forEach(hole -> addEdges(hole, rings++, feature));
        holes.removeAll(own);
        areas.add(new Area(feature, first, rings));
      }
    }
  }

  private static List<LinearRing> takeOutermost(List<LinearRing> rings) {
    List<LinearRing> outermost = new ArrayList<>(rings);
    outermost.removeIf(ring -> rings.stream().anyMatch(other -> liesWithin(ring, other)));
    rings.removeAll(outermost);
    return outermost;
  }

  private static boolean liesWithin(LinearRing ring, LinearRing other) {
    return staysIn(ring, other) && !staysIn(other, ring) && !cross(ring, other);
  }

  /** Whether the other ring's area holds every stretch of a ring's line. */
  private static boolean staysIn(LinearRing ring, LinearRing other) {
    return other.getEnvelopeInternal().covers(ring.getEnvelopeInternal())
        && new Arrangement(List.of(ring, other.getFactory().createPolygon(other)))
                .select(cover -> cover.get(0) && !cover.get(1))
                .dimension()
            < 1;
  }

  private static boolean cross(LinearRing ring, LinearRing other) {
    List<Vertex> one = Vertex.along(ring);
    List<Vertex> two = Vertex.along(other);
    for (int i = 1; i < one.size(); i++) {
      for (int j = 1; j < two.size(); j++) {
        if (straddles(one, i, two, j) && straddles(two, j, one, i)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean straddles(List<Vertex> ends, int i, List<Vertex> line, int j) {
    return ends.get(i - 1).side(line.get(j - 1), line.get(j))
            * ends.get(i).side(line.get(j - 1), line.get(j))
        < 0;
  }

  /** Whether the rings' lines or areas have a point in common. */
  private static boolean meet(LinearRing shell, LinearRing hole) {
    return new Arrangement(List.of(lineAndArea(shell), lineAndArea(hole)))
        .covers().stream().anyMatch(cover -> cover.cardinality() == 2);
  }

  private static Geometry lineAndArea(LinearRing ring) {
    GeometryFactory factory = ring.getFactory();
    return factory.buildGeometry(List.of(ring, factory.createPolygon(ring)));
  }

  private void addEdges(Geometry part, int ring, int feature) {
    List<Vertex> vertices = Vertex.along(part);
    if (vertices.size() == 1 && ring == NO_RING) {
      edges.add(new Edge(vertices.get(0), vertices.get(0), 1, ring, feature));
    }
    for (int i = 1; i < vertices.size(); i++) {
      Vertex p = vertices.get(i - 1);
      Vertex q = vertices.get(i);
      edges.add(
          p.compareTo(q) < 0
              ? new Edge(p, q, 1, ring, feature)
              : new Edge(q, p, -1, ring, feature));
    }
  }
}
