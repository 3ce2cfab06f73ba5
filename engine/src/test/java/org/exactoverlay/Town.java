package org.exactoverlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.oracle.Areas;
import org.exactoverlay.testkit.random.Mesh;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Seeded layers that reach the planner's short cuts, over zones with hairlines between them. */
final class Town {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final SplittableRandom random;
  private final Mesh mesh;
  private final List<Geometry> zones;
  private final List<Coordinate> corners;

  Town(long seed, int cells) {
    random = new SplittableRandom(seed);
    mesh = new Mesh(seed, cells);
    zones =
        Layers.geometries(
            Layers.run(LayerOperation.UNION, List.of(mesh.triangles(2), mesh.drifted(2))));
    corners = zones.stream().flatMap(zone -> Arrays.stream(zone.getCoordinates())).toList();
  }

  /** A coverage. */
  List<Geometry> zones() {
    return zones;
  }

  /** A coverage of a few features whose rings have hundreds of vertices. */
  List<Geometry> districts() {
    List<Geometry> fine = mesh.jittered(1);
    List<Geometry> dense = fine.stream().map(this::densified).toList();
    List<Integer> keys =
        IntStream.range(0, fine.size()).mapToObj(i -> i * 5 / fine.size()).toList();
    return Layers.geometries(LayerOverlay.dissolve(dense, keys, OverlayOptions.defaults()));
  }

  /** Cuts each edge in eight, alike from both sides. */
  private Geometry densified(Geometry triangle) {
    Coordinate[] ring = triangle.getCoordinates();
    for (int round = 0; round < 3; round++) {
      Coordinate[] finer = new Coordinate[2 * ring.length - 1];
      for (int i = 0; i < finer.length; i++) {
        Coordinate p = ring[i / 2];
        Coordinate q = ring[(i + 1) / 2];
        finer[i] = new Coordinate((p.x + q.x) / 2, (p.y + q.y) / 2);
      }
      ring = finer;
    }
    return FACTORY.createPolygon(ring);
  }

  /** A coverage with gaps: lone triangles, pairs that share an edge, and some that almost touch. */
  List<Geometry> houses() {
    List<Geometry> houses = new ArrayList<>();
    for (Geometry plot : mesh.triangles(1)) {
      Coordinate[] c = plot.getCoordinates();
      double size = random.nextBoolean() ? 0.02 : 0.9;
      Coordinate centre = between(between(c[0], c[1], random.nextDouble(0.2, 0.8)), c[2], 0.3);
      Coordinate a = between(centre, c[0], size);
      Coordinate b = between(centre, c[1], size);
      Coordinate apex = between(centre, c[2], size);
      Coordinate left = between(a, apex, 0.5);
      Coordinate right = between(b, apex, 0.5);
      houses.add(polygon(a, b, right, left));
      switch (random.nextInt(3)) {
        case 0 -> houses.add(polygon(left, right, apex));
        case 1 -> houses.add(polygon(beside(left, right, apex), between(right, apex, 0.5), apex));
        default -> {}
      }
    }
    return houses;
  }

  /** A point within an ulp or two of the middle of an edge, and not across it from a third. */
  private Coordinate beside(Coordinate p, Coordinate q, Coordinate toward) {
    Coordinate point = between(p, q, 0.5);
    // To the left of the edge, or to its right.
    int side = Areas.signed(polygon(p, q, toward).getExteriorRing()).signum();
    while (Areas.signed(polygon(p, q, point).getExteriorRing()).signum() == -side) {
      point =
          new Coordinate(
              Math.nextAfter(point.x, point.x + side * (p.y - q.y)),
              Math.nextAfter(point.y, point.y + side * (q.x - p.x)));
    }
    return point;
  }

  /** Discs that overlap and are no neighbours. */
  List<Geometry> discs(int count, double radius) {
    return Stream.generate(() -> disc(anywhere(), radius * mesh.side())).limit(count).toList();
  }

  private Geometry disc(Coordinate centre, double radius) {
    double turn = random.nextDouble(7);
    Coordinate[] ring = new Coordinate[12];
    Arrays.setAll(
        ring,
        i ->
            new Coordinate(
                centre.x + radius * Math.cos(turn + i * Math.PI / 6),
                centre.y + radius * Math.sin(turn + i * Math.PI / 6)));
    return polygon(ring);
  }

  /** On the zones' vertices, and as near their edges as doubles allow. */
  List<Coordinate> awkwardPlaces(int count) {
    return Stream.generate(this::awkward).limit(count).toList();
  }

  private Coordinate awkward() {
    Coordinate[] ring = zones.get(random.nextInt(zones.size())).getGeometryN(0).getCoordinates();
    int edge = random.nextInt(3);
    return switch (random.nextInt(4)) {
      case 0 -> ring[edge].copy();
      case 1 -> anywhere();
      default -> between(ring[edge], ring[edge + 1], random.nextDouble());
    };
  }

  private Coordinate anywhere() {
    return between(
        corners.get(random.nextInt(corners.size())),
        corners.get(random.nextInt(corners.size())),
        random.nextDouble(0.1, 0.9));
  }

  private static Coordinate between(Coordinate p, Coordinate q, double share) {
    return new Coordinate(p.x + share * (q.x - p.x), p.y + share * (q.y - p.y));
  }

  private static Polygon polygon(Coordinate... corners) {
    return FACTORY.createPolygon(
        IntStream.rangeClosed(0, corners.length)
            .mapToObj(i -> corners[i % corners.length].copy())
            .toArray(Coordinate[]::new));
  }
}
