package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exactoverlay.testkit.Parts;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** A sum of directed edges in doubles, where an edge and its reverse cancel. */
final class Outline {
  private record Key(Vertex low, Vertex high) {}

  private final Map<Key, Integer> counts = new LinkedHashMap<>();

  /** Of valid polygons, with their insides on the left. */
  static Outline of(List<? extends Geometry> geometries) {
    Outline outline = new Outline();
    for (Geometry geometry : geometries) {
      for (Polygon polygon : Parts.polygons(geometry)) {
        int sense = 1;
        for (LinearRing ring : Parts.rings(polygon)) {
          Ring loop = Ring.counterClockwise(ring);
          for (int i = 0; i < loop.size(); i++) {
            outline.add(loop.vertex(i), loop.vertex(i + 1), sense);
          }
          sense = -1;
        }
      }
    }
    return outline;
  }

  void add(Vertex from, Vertex to, int times) {
    int order = from.compareTo(to);
    if (order != 0) {
      counts.merge(
          order < 0 ? new Key(from, to) : new Key(to, from),
          order < 0 ? times : -times,
          (a, b) -> a + b == 0 ? null : a + b);
    }
  }

  /** For noded edges: a place that they wind around more than once, or the wrong way. */
  Optional<String> depthFault() {
    for (Key edge : counts.keySet()) {
      if (edge.low.x() != edge.high.x()) {
        int below = 0;
        for (Map.Entry<Key, Integer> other : counts.entrySet()) {
          below += isBelow(other.getKey(), edge) ? other.getValue() : 0;
        }
        int above = below + counts.getOrDefault(edge, 0);
        if (Math.min(above, below) < 0 || Math.max(above, below) > 1) {
          return Optional.of("overlaps beside " + edge.low + "-" + edge.high);
        }
      }
    }
    return Optional.empty();
  }

  /** Whether one edge passes under another, just to the right of where that one begins. */
  private static boolean isBelow(Key other, Key edge) {
    if (other.low.x() > edge.low.x() || other.high.x() <= edge.low.x()) {
      return false;
    }
    int side = edge.low.side(other.low, other.high);
    return (side != 0 ? side : edge.high.side(other.low, other.high)) > 0;
  }

  /** The edges that are left, without their direction. */
  List<Segment> segments() {
    List<Segment> segments = new ArrayList<>();
    counts
        .keySet()
        .forEach(key -> segments.add(new Segment(Place.of(key.low), Place.of(key.high))));
    return segments;
  }
}
