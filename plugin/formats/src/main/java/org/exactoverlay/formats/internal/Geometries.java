package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * Makes geometries on packed ordinates, without copying. JTS refuses open rings and very short
 * paths, so those get their first vertex again: no position is added or lost, and whether the shape
 * is valid is left to the overlay.
 */
public final class Geometries {
  private static final GeometryFactory FACTORY =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

  private static final LinearRing[] NO_HOLES = {};

  private Geometries() {}

  /** Binary formats spell the empty point with NaN for both x and y. */
  public static Point point(double[] ordinates, Axes axes) throws IOException {
    if (ordinates.length > axes.size()) {
      throw new IOException("a point has several positions");
    }
    boolean empty =
        ordinates.length == 0 || (Double.isNaN(ordinates[0]) && Double.isNaN(ordinates[1]));
    return FACTORY.createPoint(sequence(empty ? new double[0] : ordinates, axes));
  }

  public static MultiPoint points(double[] ordinates, Axes axes) throws IOException {
    FeatureSize.check((long) FeatureSize.PART_BYTES * (ordinates.length / axes.size()));
    Point[] points = new Point[ordinates.length / axes.size()];
    for (int i = 0; i < points.length; i++) {
      points[i] =
          point(Arrays.copyOfRange(ordinates, i * axes.size(), (i + 1) * axes.size()), axes);
    }
    return FACTORY.createMultiPoint(points);
  }

  public static LineString line(double[] ordinates, Axes axes) {
    boolean lone = ordinates.length == axes.size();
    return FACTORY.createLineString(
        sequence(lone ? withFirstAgain(ordinates, axes) : ordinates, axes));
  }

  public static LinearRing ring(double[] ordinates, Axes axes) throws IOException {
    double[] closed = ordinates;
    if (ordinates.length > 0) {
      if (Double.isNaN(ordinates[0]) || Double.isNaN(ordinates[1])) {
        throw new IOException("a ring starts with a NaN coordinate");
      }
      int last = ordinates.length - axes.size();
      if (ordinates[0] != ordinates[last] || ordinates[1] != ordinates[last + 1]) {
        closed = withFirstAgain(closed, axes);
      }
      while (closed.length < 4 * axes.size()) {
        closed = withFirstAgain(closed, axes);
      }
    }
    return FACTORY.createLinearRing(sequence(closed, axes));
  }

  static Polygon polygon(LinearRing shell) {
    return shell.isEmpty() ? FACTORY.createPolygon() : FACTORY.createPolygon(shell, NO_HOLES);
  }

  /** The first ring is the shell. */
  public static Polygon polygon(List<LinearRing> rings) throws IOException {
    if (rings.size() == 1) {
      return polygon(rings.get(0));
    }
    List<LinearRing> holes = new ArrayList<>();
    for (int i = 1; i < rings.size(); i++) {
      if (!rings.get(i).isEmpty()) {
        holes.add(rings.get(i));
      }
    }
    if (rings.isEmpty() || rings.get(0).isEmpty()) {
      if (!holes.isEmpty()) {
        throw new IOException("a polygon has holes and no outer ring");
      }
      return FACTORY.createPolygon();
    }
    return FACTORY.createPolygon(rings.get(0), holes.toArray(new LinearRing[0]));
  }

  /** A multi-geometry or a collection. */
  public static Geometry collect(Kind kind, List<? extends Geometry> parts) throws IOException {
    for (Geometry part : parts) {
      if (kind != Kind.COLLECTION && Kind.of(part) != kind.single()) {
        throw new IOException("a " + kind.title() + " holds a " + part.getGeometryType());
      }
    }
    return switch (kind) {
      case MULTI_POINT -> FACTORY.createMultiPoint(GeometryFactory.toPointArray(parts));
      case MULTI_LINE -> FACTORY.createMultiLineString(GeometryFactory.toLineStringArray(parts));
      case MULTI_POLYGON -> FACTORY.createMultiPolygon(GeometryFactory.toPolygonArray(parts));
      default -> FACTORY.createGeometryCollection(parts.toArray(new Geometry[0]));
    };
  }

  /** The geometry as one of the layer's {@link Layer#kind kind}. */
  public static Geometry as(Kind kind, Geometry geometry) {
    if (kind == Kind.ANY || kind == Kind.of(geometry)) {
      return geometry;
    }
    boolean empty = geometry.isEmpty();
    return switch (kind) {
      case MULTI_POINT -> FACTORY.createMultiPoint(empty ? null : new Point[] {(Point) geometry});
      case MULTI_LINE ->
          FACTORY.createMultiLineString(empty ? null : new LineString[] {(LineString) geometry});
      case MULTI_POLYGON ->
          FACTORY.createMultiPolygon(empty ? null : new Polygon[] {(Polygon) geometry});
      case POINT -> FACTORY.createPoint();
      case LINE -> FACTORY.createLineString();
      case POLYGON -> FACTORY.createPolygon();
      default -> FACTORY.createGeometryCollection();
    };
  }

  /**
   * Around every ring. JTS's own box leaves out a hole that strays from its shell, and repair does
   * not. JTS also caches its box with no lock, while another thread may be using the geometry.
   */
  public static Envelope box(Geometry geometry) {
    Envelope box = new Envelope();
    expand(box, geometry);
    return box;
  }

  private static void expand(Envelope box, Geometry geometry) {
    if (geometry instanceof Polygon polygon) {
      polygon.getExteriorRing().getCoordinateSequence().expandEnvelope(box);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        polygon.getInteriorRingN(i).getCoordinateSequence().expandEnvelope(box);
      }
    } else if (geometry instanceof LineString line) {
      line.getCoordinateSequence().expandEnvelope(box);
    } else if (geometry instanceof Point point) {
      point.getCoordinateSequence().expandEnvelope(box);
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        expand(box, geometry.getGeometryN(i));
      }
    }
  }

  /** Every point, line and ring that is not empty, in order. */
  public static List<CoordinateSequence> paths(Geometry geometry) {
    List<CoordinateSequence> paths = new ArrayList<>(1);
    addPaths(geometry, paths);
    return paths;
  }

  private static void addPaths(Geometry geometry, List<CoordinateSequence> paths) {
    if (geometry.isEmpty()) {
      return;
    }
    if (geometry instanceof Point point) {
      paths.add(point.getCoordinateSequence());
    } else if (geometry instanceof LineString line) {
      paths.add(line.getCoordinateSequence());
    } else if (geometry instanceof Polygon polygon) {
      addPaths(polygon.getExteriorRing(), paths);
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        addPaths(polygon.getInteriorRingN(i), paths);
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        addPaths(geometry.getGeometryN(i), paths);
      }
    }
  }

  private static CoordinateSequence sequence(double[] ordinates, Axes axes) {
    return new PackedCoordinateSequence.Double(ordinates, axes.size(), axes.hasM() ? 1 : 0);
  }

  private static double[] withFirstAgain(double[] ordinates, Axes axes) {
    double[] longer = Arrays.copyOf(ordinates, ordinates.length + axes.size());
    System.arraycopy(ordinates, 0, longer, ordinates.length, axes.size());
    return longer;
  }
}
