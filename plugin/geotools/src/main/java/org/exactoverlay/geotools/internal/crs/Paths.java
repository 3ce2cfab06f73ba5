package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.exactoverlay.LayerResult;
import org.exactoverlay.internal.crs.definition.Box;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;

/** Geometries as lists of coordinates and back. Z and M go with each coordinate. */
final class Paths {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private Paths() {}

  /** The points, lines and polygons that are not empty. */
  static List<Geometry> parts(Geometry geometry) {
    if (!(geometry instanceof GeometryCollection)) {
      return geometry.isEmpty() ? List.of() : List.of(geometry);
    }
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      parts.addAll(parts(geometry.getGeometryN(i)));
    }
    return parts;
  }

  /** Copies of a part's point, its line, or its shell and holes. */
  static List<List<Coordinate>> of(Geometry part) {
    if (part instanceof Polygon polygon) {
      List<List<Coordinate>> rings = new ArrayList<>(of(polygon.getExteriorRing()));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        rings.addAll(of(polygon.getInteriorRingN(i)));
      }
      return rings;
    }
    CoordinateSequence points =
        part instanceof LineString line
            ? line.getCoordinateSequence()
            : ((Point) part).getCoordinateSequence();
    List<Coordinate> path = new ArrayList<>(points.size());
    for (int i = 0; i < points.size(); i++) {
      path.add(points.getCoordinateCopy(i));
    }
    return path.isEmpty() ? List.of() : List.of(path);
  }

  static Geometry part(int dimension, List<List<Coordinate>> paths) {
    if (dimension == 0) {
      return FACTORY.createPoint(sequence(paths.get(0)));
    } else if (dimension == 1) {
      return FACTORY.createLineString(sequence(paths.get(0)));
    }
    LinearRing[] holes = new LinearRing[paths.size() - 1];
    Arrays.setAll(holes, i -> FACTORY.createLinearRing(sequence(paths.get(i + 1))));
    return FACTORY.createPolygon(FACTORY.createLinearRing(sequence(paths.get(0))), holes);
  }

  /** The part with each of its paths changed. */
  static Geometry map(Geometry part, UnaryOperator<List<Coordinate>> change) {
    List<List<Coordinate>> paths = new ArrayList<>(of(part));
    paths.replaceAll(change);
    return part(part.getDimension(), paths);
  }

  static Geometry edit(Geometry part, Consumer<Coordinate> change) {
    List<List<Coordinate>> paths = of(part);
    paths.forEach(path -> path.forEach(change));
    return part(part.getDimension(), paths);
  }

  /** As {@link #edit}, for a geometry with any number of parts. */
  static Geometry editAll(Geometry geometry, Consumer<Coordinate> change) {
    return like(geometry, parts(geometry).stream().map(part -> edit(part, change)).toList());
  }

  /** Parts of a collection may overlap, so they stay a collection. */
  static Geometry like(Geometry model, List<Geometry> parts) {
    return parts.isEmpty() || model.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)
        ? FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new))
        : FACTORY.buildGeometry(parts);
  }

  static List<Geometry> partsOf(LayerResult result) {
    return result.pieces().stream().flatMap(piece -> parts(piece.geometry()).stream()).toList();
  }

  static Coordinate between(Coordinate a, Coordinate b, double share) {
    Coordinate point = a.copy();
    point.x += share * (b.x - a.x);
    point.y += share * (b.y - a.y);
    if (!Double.isNaN(a.getZ())) {
      point.setZ(a.getZ() + share * (b.getZ() - a.getZ()));
    }
    if (!Double.isNaN(a.getM())) {
      point.setM(a.getM() + share * (b.getM() - a.getM()));
    }
    return point;
  }

  static Box box(Geometry geometry) {
    Envelope box = geometry.getEnvelopeInternal();
    return new Box(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  private static CoordinateSequence sequence(List<Coordinate> path) {
    return new CoordinateArraySequence(path.toArray(Coordinate[]::new));
  }
}
