package org.exactoverlay;

import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Areas and lengths, in a plane or on an ellipsoid.
 *
 * <p>On the ellipsoid an edge is straight in longitude and latitude, as the overlay takes it, and
 * not a geodesic. Only so do the pieces of a feature add up to it.
 */
public final class GroundMeasure {
  // Three-point Gauss-Legendre on [0, 1]. Its error goes with the sixth power of the step, and the
  // integrands vary on the scale of a radian, so steps of 0.01 leave only rounding.
  private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
  private static final double[] WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};
  private static final double STEP = 0.01;

  private final double unit;
  private final double semiMajorAxis;
  private final double eccentricitySquared;
  private final int east;

  private GroundMeasure(double unit, double semiMajorAxis, double flattening, int east) {
    this.unit = unit;
    this.semiMajorAxis = semiMajorAxis;
    this.east = east;
    eccentricitySquared = flattening * (2 - flattening);
  }

  /** For a map on which one coordinate unit has this length. */
  public static GroundMeasure planar(double unitLength) {
    return new GroundMeasure(unitLength, 0, 0, 0);
  }

  /** For longitudes and latitudes. Sizes are in the unit of the semi-major axis. */
  public static GroundMeasure onEllipsoid(
      double semiMajorAxis, double flattening, double radiansPerUnit, boolean latitudeFirst) {
    return new GroundMeasure(radiansPerUnit, semiMajorAxis, flattening, latitudeFirst ? 1 : 0);
  }

  /** The area, the length or the number of the geometry's parts that have this dimension. */
  public double of(Geometry geometry, int dimension) {
    if (geometry instanceof GeometryCollection) {
      double sum = 0;
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        sum += of(geometry.getGeometryN(i), dimension);
      }
      return sum;
    } else if (geometry.isEmpty() || geometry.getDimension() != dimension) {
      return 0;
    } else if (geometry instanceof Polygon polygon) {
      return area(polygon);
    } else if (geometry instanceof LineString line) {
      return semiMajorAxis > 0 ? length(line.getCoordinateSequence()) : line.getLength() * unit;
    }
    return 1;
  }

  private double area(Polygon polygon) {
    if (semiMajorAxis == 0) {
      return polygon.getArea() * unit * unit;
    }
    double area = area(polygon.getExteriorRing().getCoordinateSequence());
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      area -= area(polygon.getInteriorRingN(i).getCoordinateSequence());
    }
    return Math.max(0, area);
  }

  /** Green's theorem: the integral round the ring of longitude times M N cos(latitude). */
  private double area(CoordinateSequence ring) {
    double sum = 0;
    for (int i = 1; i < ring.size(); i++) {
      // Longitudes count from the first vertex, so that a small ring keeps its digits.
      double from = radians(ring, east, 0, i - 1);
      double across = radians(ring, east, i - 1, i);
      double latitude = ring.getOrdinate(i - 1, 1 - east) * unit;
      double up = radians(ring, 1 - east, i - 1, i);
      int steps = steps(up);
      for (int k = 0; k < steps * NODES.length; k++) {
        double t = node(k, steps);
        double cosine = Math.cos(latitude + t * up);
        double w = 1 - eccentricitySquared * (1 - cosine * cosine);
        sum += WEIGHTS[k % NODES.length] / steps * up * (from + t * across) * cosine / (w * w);
      }
    }
    double a = semiMajorAxis;
    return Math.abs(sum) * a * a * (1 - eccentricitySquared);
  }

  private double length(CoordinateSequence line) {
    double sum = 0;
    for (int i = 1; i < line.size(); i++) {
      double across = radians(line, east, i - 1, i);
      double latitude = line.getOrdinate(i - 1, 1 - east) * unit;
      double up = radians(line, 1 - east, i - 1, i);
      int steps = steps(up);
      for (int k = 0; k < steps * NODES.length; k++) {
        double cosine = Math.cos(latitude + node(k, steps) * up);
        double w = 1 - eccentricitySquared * (1 - cosine * cosine);
        double dx = across * cosine;
        double dy = up * (1 - eccentricitySquared) / w;
        sum += WEIGHTS[k % NODES.length] / steps * Math.sqrt((dx * dx + dy * dy) / w);
      }
    }
    return sum * semiMajorAxis;
  }

  private double radians(CoordinateSequence points, int axis, int from, int to) {
    return (points.getOrdinate(to, axis) - points.getOrdinate(from, axis)) * unit;
  }

  /** Capped at a step count for pole to pole, in case the coordinates are not angles at all. */
  private static int steps(double latitudeSpan) {
    return 1 + (int) (Math.min(Math.abs(latitudeSpan), Math.PI) / STEP);
  }

  private static double node(int k, int steps) {
    int step = k / NODES.length;
    return (step + NODES[k % NODES.length]) / steps;
  }
}
