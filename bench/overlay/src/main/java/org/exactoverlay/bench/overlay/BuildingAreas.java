package org.exactoverlay.bench.overlay;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** What JTS finds of buildings in zones, over all pairs. Any thread may ask. */
final class BuildingAreas {
  private final STRtree index = new STRtree();

  BuildingAreas(List<Geometry> zones) {
    for (Geometry zone : zones) {
      index.insert(
          zone.getEnvelopeInternal(),
          PreparedGeometryFactory.prepare(zone.isValid() ? zone : GeometryFixer.fix(zone)));
    }
    index.build();
  }

  /** The area of all the buildings' pieces. */
  double of(List<Geometry> buildings) {
    return buildings.stream().mapToDouble(this::of).sum();
  }

  double of(Geometry building) {
    double area = 0;
    for (Object near : index.query(building.getEnvelopeInternal())) {
      PreparedGeometry zone = (PreparedGeometry) near;
      if (zone.containsProperly(building)) {
        area += building.getArea();
      } else if (zone.intersects(building)) {
        area +=
            OverlayNGRobust.overlay(building, zone.getGeometry(), OverlayNG.INTERSECTION).getArea();
      }
    }
    return area;
  }
}
