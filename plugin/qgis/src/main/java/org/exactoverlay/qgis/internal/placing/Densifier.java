package org.exactoverlay.qgis.internal.placing;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.qgis.internal.input.Frame;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/**
 * Maps paths, and halves each edge until its image is straight. The points that it adds depend on
 * the edge alone and not on its direction, so neighbours get the same ones. All edges are halved in
 * step, so that QGIS is asked once for each level.
 */
final class Densifier {
  /** In metres. A layer that goes by way of longitude and latitude errs by this twice. */
  private static final double TOLERANCE = 0.05;

  /** In metres. A shorter edge cannot bend into an S that its middle does not show. */
  private static final double LONG = 10_000;

  /** In metres. A datum shift that changes at a border jumps by less, and a torn map by more. */
  private static final double JUMP = 1000;

  private static final double SHORTEST = 0.01;
  private static final int MOST_POINTS_ON_A_PATH = 5_000_000;
  private static final int BATCH = 200_000;

  private final PointMap map;
  private final Frame source;
  private final Frame target;
  private final boolean wraps;

  /** Onto a map. */
  Densifier(PointMap map, Frame source, Frame target) {
    this(map, source, target, false);
  }

  /** Into longitudes that may be any number of turns off. Each edge goes the short way round. */
  static Densifier toGlobe(PointMap toDegrees, Frame source) {
    return new Densifier(toDegrees, source, source.inDegrees(), true);
  }

  private Densifier(PointMap map, Frame source, Frame target, boolean wraps) {
    this.map = map;
    this.source = source;
    this.target = target;
    this.wraps = wraps;
  }

  private static final class Path {
    int size;
    boolean lost;
  }

  private static final class Vertex {
    final Path path;
    final Coordinate point;
    final Coordinate image;
    @Nullable Vertex next;

    Vertex(Path path, Coordinate point) {
      this.path = path;
      this.point = point;
      image = point.copy();
    }
  }

  private record Edge(Vertex from, Vertex to, List<Vertex> probes) {}

  /** The images, with Z and M. That of a path which leaves the map or crosses a tear is empty. */
  List<Coordinate[]> map(List<Coordinate[]> paths) {
    List<Coordinate[]> images = new ArrayList<>();
    for (int to = 0, points = 0; to < paths.size(); ) {
      points += paths.get(to++).length;
      if (points >= BATCH || to == paths.size()) {
        images.addAll(mapBatch(paths.subList(images.size(), to)));
        points = 0;
      }
    }
    return images;
  }

  private List<Coordinate[]> mapBatch(List<Coordinate[]> paths) {
    List<Vertex> starts = new ArrayList<>();
    List<Vertex> vertices = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (Coordinate[] points : paths) {
      Path path = new Path();
      Vertex last = new Vertex(path, points[0]);
      starts.add(last);
      vertices.add(last);
      for (int i = 1; i < points.length; i++) {
        Vertex vertex = new Vertex(path, points[i]);
        edges.add(link(last, vertex));
        vertices.add(vertex);
        last = vertex;
      }
    }
    while (!vertices.isEmpty() || !edges.isEmpty()) {
      edges.forEach(edge -> vertices.addAll(edge.probes));
      move(vertices);
      vertices.clear();
      edges = halveThoseThatBend(edges);
    }
    return starts.stream().map(Densifier::images).toList();
  }

  /** The first probe is the middle. */
  private Edge link(Vertex from, Vertex to) {
    from.next = to;
    Vertex middle = middle(from, to);
    boolean isLong = source.metres() * from.point.distance(to.point) > LONG;
    return new Edge(
        from,
        to,
        isLong ? List.of(middle, middle(from, middle), middle(middle, to)) : List.of(middle));
  }

  private static Vertex middle(Vertex from, Vertex to) {
    Coordinate a = from.point;
    Coordinate b = to.point;
    Coordinate middle = a.copy();
    middle.x = a.x / 2 + b.x / 2;
    middle.y = a.y / 2 + b.y / 2;
    if (!Double.isNaN(a.getZ())) {
      middle.setZ(a.getZ() / 2 + b.getZ() / 2);
    }
    if (!Double.isNaN(a.getM())) {
      middle.setM(a.getM() / 2 + b.getM() / 2);
    }
    return new Vertex(from.path, middle);
  }

  private void move(List<Vertex> vertices) {
    double[] xy = new double[2 * vertices.size()];
    for (int i = 0; i < vertices.size(); i++) {
      xy[2 * i] = vertices.get(i).point.x;
      xy[2 * i + 1] = vertices.get(i).point.y;
    }
    double[] images = map.apply(xy);
    for (int i = 0; i < vertices.size(); i++) {
      Vertex vertex = vertices.get(i);
      vertex.image.x = images[2 * i];
      vertex.image.y = images[2 * i + 1];
      vertex.path.lost |= !Double.isFinite(vertex.image.x + vertex.image.y);
    }
  }

  private List<Edge> halveThoseThatBend(List<Edge> edges) {
    List<Edge> halves = new ArrayList<>();
    for (Edge edge : edges) {
      Path path = edge.from.path;
      if (path.lost || !bends(edge)) {
        continue;
      }
      if (source.metres() * edge.from.point.distance(edge.to.point) < SHORTEST) {
        path.lost = offset(edge.from.image, edge.to.image).distance(new Coordinate()) > JUMP;
      } else {
        halves.add(link(edge.from, edge.probes.get(0)));
        halves.add(link(edge.probes.get(0), edge.to));
        path.lost = ++path.size > MOST_POINTS_ON_A_PATH;
      }
    }
    return halves;
  }

  private boolean bends(Edge edge) {
    // About a twentieth of the equator, so that no edge can be taken for one that goes the other
    // way.
    if (wraps && source.metres() * edge.from.point.distance(edge.to.point) > 200 * LONG) {
      return true;
    }
    boolean forwards = edge.from.point.compareTo(edge.to.point) < 0;
    Coordinate origin = new Coordinate();
    for (int i = 0; i < edge.probes.size(); i++) {
      Coordinate probe = edge.probes.get(i).image;
      Coordinate start = offset(probe, (forwards ? edge.from : edge.to).image);
      Coordinate end = offset(probe, (forwards ? edge.to : edge.from).image);
      double before = start.distance(origin);
      double after = end.distance(origin);
      // Across a tear the middle may lie on the chord, but then it lies at one end.
      boolean lopsided = i == 0 && Math.max(before, after) > JUMP + 4 * Math.min(before, after);
      if (lopsided || Distance.pointToSegment(origin, start, end) > TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  /** In metres. */
  private Coordinate offset(Coordinate from, Coordinate to) {
    double east = wraps ? Math.IEEEremainder(to.x - from.x, target.turn()) : to.x - from.x;
    double width = target.geographic() ? Math.cos(from.y * target.unit()) : 1;
    return new Coordinate(east * width * target.metres(), (to.y - from.y) * target.metres());
  }

  private static Coordinate[] images(Vertex start) {
    List<Coordinate> images = new ArrayList<>();
    for (Vertex vertex = start; vertex != null && !start.path.lost; vertex = vertex.next) {
      images.add(vertex.image);
    }
    return images.toArray(Coordinate[]::new);
  }
}
