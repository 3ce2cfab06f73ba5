package org.exactoverlay;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Wkt;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Seeded layers whose polygons lie many deep. */
final class Heaps {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final SplittableRandom random;

  Heaps(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Boxes and triangles with whole coordinates, so that hidden vertices lie on others' edges. */
  List<Geometry> onLattice(int count, int size) {
    return Stream.generate(() -> onLattice(size)).limit(count).toList();
  }

  private Geometry onLattice(int size) {
    int x = random.nextInt(64 - size);
    int y = random.nextInt(64 - size);
    int width = random.nextInt(size / 2, size + 1);
    int height = random.nextInt(size / 2, size + 1);
    return random.nextInt(3) > 0
        ? FACTORY.toGeometry(new Envelope(x, x + width, y, y + height))
        : Wkt.read(
            "POLYGON ((%1$s %2$s, %3$s %2$s, %4$s %5$s, %1$s %2$s))"
                .formatted(x, y, x + width, x + width / 3, y + height));
  }

  /** Buffers of tracks along one road. Some leave it for a while, and some go round a lap. */
  List<Geometry> corridors(int count, int fixes, boolean laps) {
    return Stream.generate(() -> track(fixes, laps).buffer(15, 2)).limit(count).toList();
  }

  private Geometry track(int fixes, boolean laps) {
    int detour = random.nextInt(8 * fixes);
    Coordinate[] points = new Coordinate[fixes];
    for (int i = 0; i < fixes; i++) {
      double aside = 3 * random.nextGaussian() + Math.max(0, 60 - 15 * Math.abs(i - detour));
      double along = 20 * i + 3 * random.nextGaussian();
      double radius = 20 * (fixes - 1) / (2 * Math.PI);
      points[i] =
          laps
              ? new Coordinate(
                  (radius + aside) * Math.cos(along / radius),
                  (radius + aside) * Math.sin(along / radius))
              : new Coordinate(along, 80 * Math.sin(i / 5.0) + aside);
    }
    return FACTORY.createLineString(points);
  }

  /** Rings that wander about one place, and cross themselves at will. */
  List<Geometry> scribbles(int count) {
    return Stream.generate(this::scribble).limit(count).toList();
  }

  private Geometry scribble() {
    Coordinate[] ring = new Coordinate[25];
    int turns = random.nextInt(4) > 0 ? 1 : -2;
    for (int i = 0; i < 24; i++) {
      double angle = turns * Math.PI * i / 12 + random.nextDouble(0.5);
      double radius = 10 + 2 * random.nextGaussian();
      ring[i] = new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle));
    }
    ring[24] = ring[0].copy();
    return FACTORY.createPolygon(ring);
  }
}
