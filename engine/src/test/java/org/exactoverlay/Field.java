package org.exactoverlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;

/** Draws seeded shapes in a square of 100 m at UTM coordinates. */
final class Field {
  static final Envelope SQUARE = new Envelope(512_300, 512_400, 5_432_100, 5_432_200);
  private static final int SEEDS = Integer.getInteger("cuts.seeds", 40);
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final SplittableRandom random;

  Field(int seed) {
    random = new SplittableRandom(seed);
  }

  /** Draws two layers for each seed, and judges them. */
  static void forSeeds(
      Function<Field, List<List<Geometry>>> scene,
      BiConsumer<List<Geometry>, List<Geometry>> judge) {
    Faults faults = new Faults();
    for (int seed = 0; seed < SEEDS; seed++) {
      List<List<Geometry>> layers = scene.apply(new Field(seed));
      faults.check(
          () -> Faults.show(layers.get(0)) + "\n  and" + Faults.show(layers.get(1)),
          () -> {
            judge.accept(layers.get(0), layers.get(1));
            return Optional.empty();
          });
    }
    faults.assertNone();
  }

  /** Within 3 m of a place in the square. */
  Coordinate near(double x, double y) {
    return new Coordinate(
        SQUARE.getMinX() + x + random.nextDouble(-3, 3),
        SQUARE.getMinY() + y + random.nextDouble(-3, 3));
  }

  /** About a share of the way along an edge, and off it by rounding. */
  Coordinate between(Coordinate from, Coordinate to, double share) {
    return new LineSegment(from, to).pointAlong(share + random.nextDouble(-0.02, 0.02));
  }

  Geometry line(Coordinate... points) {
    return FACTORY.createLineString(points);
  }

  Geometry polygon(Coordinate... corners) {
    Coordinate[] ring = Arrays.copyOf(corners, corners.length + 1);
    ring[corners.length] = corners[0];
    return FACTORY.createPolygon(ring);
  }

  /** A parcel, and one whose corners were put on its first edge as well as doubles allow. */
  List<Geometry> teeJunction() {
    Coordinate west = near(0, 50);
    Coordinate east = near(100, 50);
    return List.of(
        polygon(west, east, near(100, 100), near(0, 100)),
        polygon(between(west, east, 0.1), between(west, east, 0.9), near(90, 0), near(10, 0)));
  }

  /** Two lines or polygons through random lattice points, and now and then a copy of the first. */
  List<Geometry> tangles(int dimension) {
    List<Geometry> layer = new ArrayList<>();
    for (int feature = 0; feature < 2; feature++) {
      Coordinate[] points = new Coordinate[random.nextInt(3, 7)];
      Arrays.setAll(
          points,
          any ->
              new Coordinate(
                  SQUARE.getMinX() + 25 * random.nextInt(4),
                  SQUARE.getMinY() + 25 * random.nextInt(4)));
      layer.add(dimension == 1 ? line(points) : polygon(points));
    }
    if (random.nextInt(4) == 0) {
      layer.add(layer.get(0).copy());
    }
    return layer;
  }
}
