package org.exactoverlay.testkit.oracle;

import java.util.List;
import org.exactoverlay.testkit.Parts;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Takes the {@link Moments} of shapes in and around a square. It decides nothing. */
public final class Gauge {
  private static final double SEMI_MAJOR_AXIS = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

  private final Coordinate centre;
  private final double side;
  private final boolean degrees;
  // The 4 ulps that a boundary may move, and as much again for the sums here.
  private final double reach;
  // Square metres to the square unit at the centre, and how that grows across the square.
  private final double density;
  private final double densitySlope;

  /**
   * For shapes within twice the square's size.
   *
   * @param degrees whether x and y are WGS 84's longitude and latitude. Sizes on the ground are
   *     then good to about 1e-7 for a square of 0.01°
   */
  public Gauge(Envelope square, boolean degrees) {
    centre = square.centre();
    side = square.getWidth();
    this.degrees = degrees;
    reach = 8 * Math.ulp(Math.max(Math.abs(centre.x), Math.abs(centre.y)) + side);
    density = density(centre.y);
    densitySlope = density(square.getMaxY()) - density(square.getMinY());
  }

  /** Of a valid geometry of one dimension. */
  public Moments of(Geometry geometry) {
    Moments sum = Moments.NONE;
    for (Polygon polygon : Parts.polygons(geometry)) {
      int sense = 1;
      for (LinearRing ring : Parts.rings(polygon)) {
        Ring loop = Ring.counterClockwise(ring);
        for (int i = 0; i < loop.size(); i++) {
          sum = sum.plus(boundary(loop.vertex(i), loop.vertex(i + sense)));
        }
        sense = -1;
      }
    }
    for (Geometry line : Parts.lines(geometry)) {
      List<Vertex> vertices = Vertex.along(line);
      for (int i = 1; i < vertices.size(); i++) {
        sum = sum.plus(stretch(vertices.get(i - 1), vertices.get(i)));
      }
    }
    for (Geometry point : Parts.points(geometry)) {
      sum = sum.plus(point(Vertex.along(point).get(0)));
    }
    return sum;
  }

  /** What an edge adds, by Green's theorem, to the area on its left. */
  Moments boundary(Vertex from, Vertex to) {
    double x0 = from.x() - centre.x;
    double y0 = from.y() - centre.y;
    double x1 = to.x() - centre.x;
    double y1 = to.y() - centre.y;
    double area = (x0 - x1) * (y0 + y1) / 2;
    double x = (y1 - y0) * (x0 * x0 + x0 * x1 + x1 * x1) / 6 / side;
    double y = (x0 - x1) * (y0 * y0 + y0 * y1 + y1 * y1) / 6 / side;
    double length = distance(x1 - x0, y1 - y0);
    return new Moments(
        area, x, y, density * area + densitySlope * y, length, reach * (length + reach));
  }

  Moments stretch(Vertex from, Vertex to) {
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double length = distance(dx, dy);
    double latitude = from.y() + dy / 2;
    return new Moments(
        length,
        length * (from.x() - centre.x + dx / 2) / side,
        length * (from.y() - centre.y + dy / 2) / side,
        distance(dx * east(latitude), dy * north(latitude)),
        0,
        2 * reach);
  }

  Moments point(Vertex at) {
    return new Moments(
        1, (at.x() - centre.x) / side, (at.y() - centre.y) / side, 1, 0, reach / side);
  }

  /** The most that one unit of a size of this dimension is on the ground, near enough. */
  public double groundPerUnit(int dimension) {
    return Math.pow(north(centre.y), dimension);
  }

  private static double distance(double dx, double dy) {
    return Math.sqrt(dx * dx + dy * dy);
  }

  private double density(double latitude) {
    return east(latitude) * north(latitude);
  }

  private double east(double latitude) {
    return degrees
        ? Math.toRadians(SEMI_MAJOR_AXIS * Math.cos(Math.toRadians(latitude)) / root(latitude))
        : 1;
  }

  private double north(double latitude) {
    double root = degrees ? root(latitude) : 1;
    return degrees
        ? Math.toRadians(SEMI_MAJOR_AXIS * (1 - ECCENTRICITY_SQUARED) / (root * root * root))
        : 1;
  }

  private static double root(double latitude) {
    double sine = Math.sin(Math.toRadians(latitude));
    return Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  }
}
