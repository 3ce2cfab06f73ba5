package org.exactoverlay.geotools.internal.crs;

import java.util.List;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.projection.Projector;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * Areas and lengths in metres, or in coordinate units where there is no CRS.
 *
 * <p>On the ellipsoid an edge is straight in longitude and latitude, as the overlay takes it, and
 * not a geodesic. Only so do the pieces of a feature add up to it.
 */
public final class Measure {
  // Three-point Gauss-Legendre on [0, 1]. Its error goes with the sixth power of the step, and the
  // integrands vary on the scale of a radian, so steps of 0.01 leave only rounding.
  private static final double[] NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
  private static final double[] WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};
  private static final double STEP = 0.01;

  private final Frame frame;
  private final @Nullable Unprojection unprojection;
  private final double eccentricitySquared;

  Measure(Frame frame) {
    this(frame, null);
  }

  private Measure(Frame frame, @Nullable Unprojection unprojection) {
    this.frame = frame;
    this.unprojection = unprojection;
    eccentricitySquared = frame.flattening() * (2 - frame.flattening());
  }

  /** On the map for a projected layer, and on the ellipsoid for a geographic one. */
  public static Measure of(InputLayer layer) {
    return new Measure(Frame.of(layer));
  }

  /** On the ellipsoid, where a projected layer's edges are straight on its map. */
  public static Measure onEllipsoid(InputLayer layer) {
    LayerCrs crs = layer.system();
    if (crs == null) {
      throw new InvalidLayerException(
          layer.name()
              + " has no CRS, so it cannot be measured on the ellipsoid. Name its CRS with --crs.",
          null);
    }
    Definition system = crs.definition(layer.name());
    try {
      return system.isGeographic()
          ? of(layer)
          : new Measure(
              Frame.inDegrees(system.datum().ellipsoid()),
              new Unprojection(new Projector(system), null, -180));
    } catch (CrsException e) {
      throw new InvalidLayerException(
          layer.name() + " cannot be measured on the ellipsoid: " + e.reason() + ".", e);
    }
  }

  /** The area, the length or the number of the geometry's parts that have this dimension. */
  public double of(Geometry geometry, int dimension) {
    if (unprojection == null) {
      return size(geometry, dimension);
    }
    List<Geometry> parts;
    synchronized (this) {
      try {
        parts = unprojection.apply(geometry);
      } catch (CrsException e) {
        throw new InvalidLayerException(
            "Cannot measure on the ellipsoid: "
                + e.reason()
                + ". The CRS may be wrong; --crs names another.",
            e);
      }
    }
    return parts.stream().mapToDouble(part -> size(part, dimension)).sum();
  }

  private double size(Geometry geometry, int dimension) {
    if (geometry instanceof GeometryCollection) {
      double sum = 0;
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        sum += size(geometry.getGeometryN(i), dimension);
      }
      return sum;
    } else if (geometry.isEmpty() || geometry.getDimension() != dimension) {
      return 0;
    } else if (geometry instanceof Polygon polygon) {
      return area(polygon);
    } else if (geometry instanceof LineString line) {
      return frame.geographic()
          ? length(line.getCoordinateSequence())
          : line.getLength() * frame.unitLength();
    }
    return 1;
  }

  private double area(Polygon polygon) {
    if (!frame.geographic()) {
      return polygon.getArea() * frame.unitLength() * frame.unitLength();
    }
    double area = area(polygon.getExteriorRing().getCoordinateSequence());
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      area -= area(polygon.getInteriorRingN(i).getCoordinateSequence());
    }
    return Math.max(0, area);
  }

  /** Green's theorem: the integral round the ring of longitude times M N cos(latitude). */
  private double area(CoordinateSequence ring) {
    int east = frame.latitudeFirst() ? 1 : 0;
    double sum = 0;
    for (int i = 1; i < ring.size(); i++) {
      // Longitudes count from the first vertex, so that a small ring keeps its digits.
      double from = radians(ring, east, 0, i - 1);
      double across = radians(ring, east, i - 1, i);
      double latitude = ring.getOrdinate(i - 1, 1 - east) * frame.unitLength();
      double up = radians(ring, 1 - east, i - 1, i);
      int steps = steps(up);
      for (int k = 0; k < steps * NODES.length; k++) {
        double t = node(k, steps);
        double cosine = Math.cos(latitude + t * up);
        double w = 1 - eccentricitySquared * (1 - cosine * cosine);
        sum += WEIGHTS[k % NODES.length] / steps * up * (from + t * across) * cosine / (w * w);
      }
    }
    double a = frame.semiMajorAxis();
    return Math.abs(sum) * a * a * (1 - eccentricitySquared);
  }

  private double length(CoordinateSequence line) {
    int east = frame.latitudeFirst() ? 1 : 0;
    double sum = 0;
    for (int i = 1; i < line.size(); i++) {
      double across = radians(line, east, i - 1, i);
      double latitude = line.getOrdinate(i - 1, 1 - east) * frame.unitLength();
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
    return sum * frame.semiMajorAxis();
  }

  private double radians(CoordinateSequence points, int axis, int from, int to) {
    return (points.getOrdinate(to, axis) - points.getOrdinate(from, axis)) * frame.unitLength();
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
