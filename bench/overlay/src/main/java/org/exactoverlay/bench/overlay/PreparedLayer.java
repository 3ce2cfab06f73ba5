package org.exactoverlay.bench.overlay;

import java.util.List;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Polygons in an STRtree, each prepared once: JTS used well on many small features. */
final class PreparedLayer {
  private final STRtree index = new STRtree();

  PreparedLayer(List<Geometry> polygons) {
    for (Geometry polygon : polygons) {
      index.insert(polygon.getEnvelopeInternal(), PreparedGeometryFactory.prepare(polygon));
    }
    index.build();
  }

  /**
   * What each feature has in common with each polygon, where that is of the feature's dimension.
   */
  List<Geometry> intersect(List<Geometry> features) {
    return features.parallelStream().<Geometry>mapMulti(this::intersect).toList();
  }

  private void intersect(Geometry feature, Consumer<Geometry> pieces) {
    PreparedGeometry own = null;
    Envelope box = feature.getEnvelopeInternal();
    for (PreparedGeometry zone : near(feature)) {
      Geometry polygon = zone.getGeometry();
      if (feature.getDimension() == 0) {
        if (zone.intersects(feature)) {
          pieces.accept(feature);
        }
      } else if (feature.getDimension() == 2
          && box.getArea() > polygon.getEnvelopeInternal().getArea()) {
        own = own == null ? PreparedGeometryFactory.prepare(feature) : own;
        cut(own, polygon, pieces);
      } else {
        cut(zone, feature, pieces);
      }
    }
  }

  private static void cut(PreparedGeometry larger, Geometry smaller, Consumer<Geometry> pieces) {
    if (larger.containsProperly(smaller)) {
      pieces.accept(smaller);
    } else if (larger.intersects(smaller)) {
      Geometry common =
          OverlayNGRobust.overlay(larger.getGeometry(), smaller, OverlayNG.INTERSECTION);
      if (!common.isEmpty() && common.getDimension() == smaller.getDimension()) {
        pieces.accept(common);
      }
    }
  }

  List<Geometry> meeting(Geometry feature) {
    return near(feature).stream()
        .filter(polygon -> polygon.intersects(feature))
        .map(PreparedGeometry::getGeometry)
        .toList();
  }

  @SuppressWarnings("unchecked") // The tree holds nothing else.
  private List<PreparedGeometry> near(Geometry feature) {
    return index.query(feature.getEnvelopeInternal());
  }
}
