package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** A layer may be a list of any type of geometry. */
class TypedListsTest {
  private static Polygon square(double corner) {
    return (Polygon)
        new GeometryFactory().toGeometry(new Envelope(corner, corner + 2, corner, corner + 2));
  }

  @Test
  void anIntersectionTakesListsOfPolygonsAndOfGeometries() {
    List<Polygon> polygons = List.of(square(0));
    List<Geometry> geometries = List.of(square(1));
    assertEquals(4, LayerOverlay.intersection(polygons, polygons).get(0).geometry().getArea());
    assertEquals(1, LayerOverlay.intersection(polygons, geometries).get(0).geometry().getArea());
  }
}
