package org.exactoverlay.testkit.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * Seeded layers of many small features over a layer of zones in degrees, in no spatial order. Half
 * the time a place lies 0.01° (one standard deviation) from the centre of a random zone, and
 * otherwise 0.08° from one of forty towns, whose sizes fall off as 1/rank.
 */
public final class Places {
  private static final int TOWNS = 40;
  private static final int DISC_SIDES = 32;
  private static final int ROUTES = 10;
  private static final double FIVE_METRES = 5 / 111_000.0;

  private final Random random;
  private final List<Coordinate> centres;
  private final List<Coordinate> towns;
  private final double townSizes;
  private final Envelope extent = new Envelope();

  /** Equal zones, seeds and calls give equal layers. */
  public Places(List<Geometry> zones, long seed) {
    random = new Random(seed);
    centres = zones.stream().map(zone -> zone.getEnvelopeInternal().centre()).toList();
    towns = Stream.generate(this::anyCentre).limit(TOWNS).toList();
    townSizes = IntStream.rangeClosed(1, TOWNS).mapToDouble(rank -> 1.0 / rank).sum();
    zones.forEach(zone -> extent.expandToInclude(zone.getEnvelopeInternal()));
  }

  /** A point at each of so many places. */
  public List<Geometry> points(int count) {
    return each(count, () -> Pen.FACTORY.createPoint(place()));
  }

  /** Turned squares of radius 0.0001°. */
  public List<Geometry> buildings(int count) {
    return each(count, () -> polygon(place(), 0.0001, 4, random.nextDouble(Math.PI)));
  }

  /** Discs of 32 sides. */
  public List<Geometry> discs(int count, double radius) {
    return each(count, () -> polygon(place(), radius, DISC_SIDES, 0));
  }

  /** Discs that lie {@code spread} (one standard deviation) from the largest town. */
  public List<Geometry> crowd(int count, double radius, double spread) {
    return each(count, () -> polygon(near(towns.get(0), spread), radius, DISC_SIDES, 0));
  }

  /** Winding lines of 20 vertices, 0.0005° apart. */
  public List<Geometry> roads(int count) {
    return each(count, () -> Pen.FACTORY.createLineString(winding(20)));
  }

  /** Tracks of 200 fixes along ten winding routes, with 5 m of noise. */
  public List<Geometry> tracks(int count) {
    List<Coordinate[]> routes = Stream.generate(() -> winding(200)).limit(ROUTES).toList();
    return each(
        count,
        () ->
            Pen.FACTORY.createLineString(
                Stream.of(routes.get(random.nextInt(ROUTES)))
                    .map(fix -> near(fix, FIVE_METRES))
                    .toArray(Coordinate[]::new)));
  }

  /** A coverage of hexagons over the zones' whole extent. */
  public List<Geometry> hexagons(double radius) {
    // Corners lie on a lattice, so that neighbours get the same bits.
    double across = radius / 2;
    double up = radius * Math.sqrt(3) / 2;
    int[] offsets = {2, 0, 1, 1, -1, 1, -2, 0, -1, -1, 1, -1, 2, 0};
    List<Geometry> hexagons = new ArrayList<>();
    for (int i = 0; (i - 2) * across <= extent.getWidth(); i += 3) {
      for (int j = i % 2; (j - 1) * up <= extent.getHeight(); j += 2) {
        Coordinate[] ring = new Coordinate[offsets.length / 2];
        for (int k = 0; k < ring.length; k++) {
          ring[k] =
              new Coordinate(
                  extent.getMinX() + (i + offsets[2 * k]) * across,
                  extent.getMinY() + (j + offsets[2 * k + 1]) * up);
        }
        hexagons.add(Pen.FACTORY.createPolygon(ring));
      }
    }
    return hexagons;
  }

  private static List<Geometry> each(int count, Supplier<Geometry> shape) {
    return Stream.generate(shape).limit(count).toList();
  }

  private Coordinate place() {
    if (random.nextBoolean()) {
      return near(anyCentre(), 0.01);
    }
    double left = random.nextDouble(townSizes);
    int rank = 1;
    for (; rank < TOWNS && left >= 1.0 / rank; rank++) {
      left -= 1.0 / rank;
    }
    return near(towns.get(rank - 1), 0.08);
  }

  private Coordinate anyCentre() {
    return centres.get(random.nextInt(centres.size()));
  }

  private Coordinate near(Coordinate centre, double spread) {
    return new Coordinate(
        centre.x + spread * random.nextGaussian(), centre.y + spread * random.nextGaussian());
  }

  private Coordinate[] winding(int vertices) {
    Coordinate[] line = new Coordinate[vertices];
    line[0] = place();
    double heading = random.nextDouble(2 * Math.PI);
    for (int i = 1; i < vertices; i++) {
      heading += 0.3 * random.nextGaussian();
      line[i] = step(line[i - 1], 0.0005, heading);
    }
    return line;
  }

  static Polygon polygon(Coordinate centre, double radius, int sides, double turn) {
    Coordinate[] ring = new Coordinate[sides + 1];
    for (int i = 0; i <= sides; i++) {
      ring[i] = step(centre, radius, turn + 2 * Math.PI * (i % sides) / sides);
    }
    return Pen.FACTORY.createPolygon(ring);
  }

  private static Coordinate step(Coordinate from, double length, double angle) {
    return new Coordinate(
        from.x + length * StrictMath.cos(angle), from.y + length * StrictMath.sin(angle));
  }
}
