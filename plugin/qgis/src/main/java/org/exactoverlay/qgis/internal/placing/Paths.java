package org.exactoverlay.qgis.internal.placing;

import static org.exactoverlay.qgis.internal.wire.WkbInput.FACTORY;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.exactoverlay.qgis.internal.input.Layer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Features as paths and back. A part is a point's or a line's one path, or a polygon's rings. */
final class Paths {
  private Paths() {}

  /** For each feature, the images of each part's paths. A path that has none is empty. */
  static List<List<List<Coordinate[]>>> mapped(List<Geometry> features, Densifier densifier) {
    List<List<List<Coordinate[]>>> all = new ArrayList<>();
    List<Coordinate[]> paths = new ArrayList<>();
    for (Geometry feature : features) {
      List<List<Coordinate[]>> parts = Layer.parts(feature).stream().map(Paths::of).toList();
      parts.forEach(paths::addAll);
      all.add(parts);
    }
    Iterator<Coordinate[]> images = densifier.map(paths).iterator();
    all.forEach(parts -> parts.forEach(part -> part.replaceAll(path -> images.next())));
    return all;
  }

  static boolean isLost(List<List<Coordinate[]>> parts) {
    return parts.stream().flatMap(List::stream).anyMatch(path -> path.length == 0);
  }

  static List<Coordinate[]> of(Geometry part) {
    List<Coordinate[]> paths = new ArrayList<>();
    if (part instanceof Polygon polygon) {
      paths.add(polygon.getExteriorRing().getCoordinates());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        paths.add(polygon.getInteriorRingN(i).getCoordinates());
      }
      paths.removeIf(ring -> ring.length == 0);
    } else {
      paths.add(part.getCoordinates());
    }
    return paths;
  }

  static Geometry part(int dimension, List<Coordinate[]> paths) {
    if (dimension == 0) {
      return FACTORY.createPoint(paths.get(0)[0]);
    }
    if (dimension == 1) {
      return FACTORY.createLineString(paths.get(0));
    }
    return FACTORY.createPolygon(
        FACTORY.createLinearRing(paths.get(0)),
        paths.stream().skip(1).map(FACTORY::createLinearRing).toArray(LinearRing[]::new));
  }

  /** The parts of a collection may overlap, and those of a multipolygon may not. */
  static Geometry like(Geometry model, int dimension, List<List<Coordinate[]>> paths) {
    List<Geometry> parts = paths.stream().map(part -> part(dimension, part)).toList();
    return model.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)
        ? Layer.collection(parts)
        : FACTORY.buildGeometry(parts);
  }
}
