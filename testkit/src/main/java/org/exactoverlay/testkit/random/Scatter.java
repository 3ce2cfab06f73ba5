package org.exactoverlay.testkit.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exactoverlay.testkit.Wkt;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Features that lie about the unit square with no regard for each other. */
final class Scatter {
  // Each lies within 10 of the origin.
  private static final List<String> DEFECTS =
      List.of(
          "POLYGON((-6 -5,6 5,6 -4,-6 6,-6 -5))",
          "POLYGON((-5 -5,5 -5,5 0,9 1,5 0,5 5,-5 5,-5 -5))",
          "MULTIPOLYGON(((-6 -6,3 -6,3 3,-6 3,-6 -6)),((-2 -2,6 -2,6 6,-2 6,-2 -2)))",
          "POLYGON((-6 -6,4 -6,4 4,-6 4,-6 -6),(0 0,7 0,7 2,0 2,0 0))",
          "POLYGON((7 0,9 0,9 2,7 0),(-6 -6,5 -6,5 5,-6 5,-6 -6),(-3 -3,2 -3,2 2,-3 2,-3 -3))",
          "POLYGON((-6 -6,5 -6,5 5,-6 5,-6 -6),(7 0,9 0,9 2,7 0),(-3 -3,2 -3,2 2,-3 2,-3 -3))",
          "POLYGON((0 9,-5 -7,8 3,-8 3,5 -7,0 9))");
  private static final int STRAY_BEFORE_HOLE = 5;
  private static final int PILE = 48;

  private final int count;
  private final int detail;
  private final SplittableRandom random;

  Scatter(int count, int detail, SplittableRandom random) {
    this.count = count;
    this.detail = detail;
    this.random = random;
  }

  List<Geometry> smallPolygons() {
    double radius = 0.25 / Math.sqrt(count);
    return each(
        i -> {
          Coordinate centre = anywhere();
          Polygon shell = disc(centre, radius, 4);
          if (i % 8 == 6) {
            LinearRing[] hole = {disc(centre, radius / 2, 3).getExteriorRing()};
            return Pen.FACTORY.createPolygon(shell.getExteriorRing(), hole);
          }
          if (i % 8 == 7) {
            Polygon annex = disc(new Coordinate(centre.x + 2 * radius, centre.y), radius / 2, 3);
            return Pen.FACTORY.createMultiPolygon(new Polygon[] {shell, annex});
          }
          return shell;
        });
  }

  List<Geometry> discs() {
    return each(i -> disc(near(0.5, 0.5, 0.15), 0.2, detail));
  }

  List<Geometry> corridors() {
    return each(
        i -> {
          List<Coordinate> ring = new ArrayList<>();
          for (Coordinate fix : fixes(detail / 2, random)) {
            ring.add(new Coordinate(fix.x, fix.y - 0.03));
            ring.add(0, new Coordinate(fix.x, fix.y + 0.03));
          }
          return polygon(ring);
        });
  }

  List<Geometry> duplicates() {
    List<Geometry> models =
        List.of(
            Wkt.read("POLYGON((0 0,0.5 0,0.5 0.5,0 0.5,0 0))"),
            Wkt.read("POLYGON((0.5 0,1 0,1 0.75,0.5 0.5,0.5 0))"),
            disc(near(0.4, 0.6, 0.05), 0.3, detail),
            disc(near(0.8, 0.9, 0.02), 0.1, 4));
    return each(
        i -> {
          Coordinate[] closed = models.get(i % models.size()).getCoordinates();
          List<Coordinate> ring = new ArrayList<>(Arrays.asList(closed).subList(1, closed.length));
          Collections.rotate(ring, random.nextInt(ring.size()));
          return random.nextBoolean() ? polygon(ring) : polygon(ring).reverse();
        });
  }

  /** A large layer begins with a pile in the hole of a polygon that has a stray ring too. */
  List<Geometry> invalidPolygons() {
    List<Geometry> defects = DEFECTS.stream().map(Wkt::read).toList();
    int piled = count > PILE + 2 ? PILE + 2 : 0;
    AffineTransformation central = sizing(0.05, new Coordinate(0.5, 0.5));
    return each(
        i -> {
          if (i >= piled) {
            return sizing(0.04 / Math.sqrt(count - piled), anywhere())
                .transform(defects.get(i % defects.size()));
          }
          return central.transform(
              switch (i) {
                case 0 -> defects.get(STRAY_BEFORE_HOLE);
                case 1 ->
                    Wkt.read("POLYGON((-5 -5,4 -5,4 4,-5 4,-5 -5),(-4 -4,3 -4,3 3,-4 3,-4 -4))");
                default -> Wkt.read("POLYGON((-1 -1,0 -1,0 0,-1 0,-1 -1))");
              });
        });
  }

  /** The first is the same for every seed. */
  List<Geometry> tracks() {
    return each(
        i -> {
          List<Coordinate> fixes = fixes(detail, i == 0 ? new SplittableRandom(0) : random);
          if (i % 4 == 3) {
            Coordinate last = fixes.get(detail - 1);
            Coordinate passed = Pen.along(fixes.get(detail - 2), last, 0.5);
            fixes.add(new Coordinate(passed.x, passed.y + 0.05));
            fixes.add(new Coordinate(passed.x + 0.001, passed.y - 0.05));
          }
          return line(fixes.toArray(new Coordinate[0]));
        });
  }

  /** The first few run along the borders of the other kinds, and through their corners. */
  List<Geometry> longLines() {
    return each(
        i ->
            switch (i) {
              case 0 -> line(new Coordinate(0.5, random.nextDouble(0.3)), new Coordinate(0.5, 1));
              case 1 -> line(new Coordinate(0, 0), new Coordinate(1, 1));
              case 2 -> line(Tessellations.onJoint(1, 4, 0), Tessellations.onJoint(1, 4, 1));
              case 3 -> line(new Coordinate(0, 0.75), new Coordinate(random.nextDouble(), 0.75));
              default -> line(anywhere(), anywhere());
            });
  }

  /** The first few are on the lattice that the other kinds share, or just off it. */
  List<Geometry> points() {
    return each(
        i -> {
          Coordinate point = anywhere();
          if (i < 30) {
            double miss = i % 3 == 0 ? Kind.DRIFT * random.nextDouble(-1, 1) : 0;
            point = new Coordinate(random.nextInt(5) / 4.0 + miss, random.nextInt(9) / 8.0);
          }
          return i % 10 == 9
              ? Pen.FACTORY.createMultiPointFromCoords(new Coordinate[] {point, anywhere()})
              : Pen.FACTORY.createPoint(point);
        });
  }

  /** The polygon through the points, of which the last is not the first. */
  static Polygon polygon(List<Coordinate> points) {
    Coordinate[] ring = new Coordinate[points.size() + 1];
    Arrays.setAll(ring, i -> points.get(i % points.size()).copy());
    return Pen.FACTORY.createPolygon(ring);
  }

  private static Geometry line(Coordinate... points) {
    return Pen.FACTORY.createLineString(points);
  }

  /** From west to east along the one route. */
  private static List<Coordinate> fixes(int count, SplittableRandom noise) {
    List<Coordinate> fixes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double x = (k + noise.nextDouble(-0.2, 0.2)) / (count - 1);
      double y = 0.5 + 0.25 * StrictMath.sin(6 * x) + 0.01 * noise.nextGaussian();
      fixes.add(new Coordinate(x, y));
    }
    return fixes;
  }

  private AffineTransformation sizing(double scale, Coordinate centre) {
    return AffineTransformation.scaleInstance(scale, scale)
        .rotate(random.nextDouble(-0.3, 0.3))
        .translate(centre.x, centre.y);
  }

  private Polygon disc(Coordinate centre, double radius, int sides) {
    return Places.polygon(centre, radius, sides, random.nextDouble(Math.PI));
  }

  private Coordinate anywhere() {
    return new Coordinate(random.nextDouble(), random.nextDouble());
  }

  private Coordinate near(double x, double y, double spread) {
    return new Coordinate(x + spread * random.nextGaussian(), y + spread * random.nextGaussian());
  }

  private List<Geometry> each(IntFunction<Geometry> feature) {
    return IntStream.range(0, count).mapToObj(feature).toList();
  }
}
