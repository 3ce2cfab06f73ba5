package org.exactoverlay.internal.weaving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;

/** Moves geometries between factories, and dresses results as JTS does. */
final class Geometries {
  private Geometries() {}

  /** The same coordinates, not rounded, under the model that the engine is to work in. */
  static Geometry inModel(Geometry geometry, PrecisionModel model) {
    GeometryFactory own = geometry.getFactory();
    return model.equals(own.getPrecisionModel())
        ? geometry
        : inFactory(
            geometry,
            new GeometryFactory(model, own.getSRID(), own.getCoordinateSequenceFactory()));
  }

  /** Shares the coordinates. */
  static Geometry inFactory(Geometry geometry, GeometryFactory factory) {
    return rebuilt(geometry, factory, UnaryOperator.identity());
  }

  /** What JTS builds has its factory's SRID, whatever {@code setSRID} gave an operand. */
  @SuppressWarnings("ReferenceEquality") // A factory has no other equality.
  static Geometry asBuiltBy(GeometryFactory factory, Geometry result) {
    Geometry built = result.getFactory() == factory ? result : inFactory(result, factory);
    built.setSRID(factory.getSRID());
    return built;
  }

  static Geometry asCopyOf(Geometry operand, Geometry result) {
    result.setSRID(operand.getSRID());
    result.setUserData(operand.getUserData());
    return result;
  }

  /** Unlike JTS's editors, this keeps empty parts, and moves them to the factory too. */
  static Geometry rebuilt(
      Geometry geometry, GeometryFactory factory, UnaryOperator<CoordinateSequence> change) {
    if (geometry instanceof Point point) {
      return factory.createPoint(change.apply(point.getCoordinateSequence()));
    }
    if (geometry instanceof LineString line) {
      CoordinateSequence points = change.apply(line.getCoordinateSequence());
      return line instanceof LinearRing
          ? factory.createLinearRing(points)
          : factory.createLineString(points);
    }
    if (geometry instanceof Polygon polygon) {
      LinearRing[] holes = new LinearRing[polygon.getNumInteriorRing()];
      Arrays.setAll(holes, i -> rebuilt(polygon.getInteriorRingN(i), factory, change));
      return factory.createPolygon(
          (LinearRing) rebuilt(polygon.getExteriorRing(), factory, change), holes);
    }
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      parts.add(rebuilt(geometry.getGeometryN(i), factory, change));
    }
    if (geometry instanceof MultiPoint) {
      return factory.createMultiPoint(GeometryFactory.toPointArray(parts));
    }
    if (geometry instanceof MultiLineString) {
      return factory.createMultiLineString(GeometryFactory.toLineStringArray(parts));
    }
    return geometry instanceof MultiPolygon
        ? factory.createMultiPolygon(GeometryFactory.toPolygonArray(parts))
        : factory.createGeometryCollection(GeometryFactory.toGeometryArray(parts));
  }

  /** The points, lines and polygons that are not empty, from any depth. */
  static List<Geometry> parts(Geometry geometry) {
    List<Geometry> parts = new ArrayList<>();
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        parts.addAll(parts(geometry.getGeometryN(i)));
      }
    } else if (!geometry.isEmpty()) {
      parts.add(geometry);
    }
    return parts;
  }

  /** The parts that pass or, if none does, an empty geometry of that dimension. */
  static Geometry only(Predicate<Geometry> passes, Geometry geometry, int dimension) {
    List<Geometry> parts = parts(geometry).stream().filter(passes).toList();
    GeometryFactory factory = geometry.getFactory();
    return parts.isEmpty() ? factory.createEmpty(dimension) : factory.buildGeometry(parts);
  }

  static List<CoordinateSequence> sequences(Geometry geometry) {
    List<CoordinateSequence> sequences = new ArrayList<>();
    geometry.apply(
        (GeometryComponentFilter)
            part -> {
              if (part instanceof Point point) {
                sequences.add(point.getCoordinateSequence());
              } else if (part instanceof LineString line) {
                sequences.add(line.getCoordinateSequence());
              }
            });
    return sequences;
  }

  /** Outside OverlayNG, a mixed result lists its points, then its lines, then its polygons. */
  static Geometry pointsFirst(Geometry result) {
    if (!result.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
      return result;
    }
    List<Geometry> parts = parts(result);
    parts.sort(Comparator.comparingInt(Geometry::getDimension));
    return result.getFactory().createGeometryCollection(GeometryFactory.toGeometryArray(parts));
  }
}
