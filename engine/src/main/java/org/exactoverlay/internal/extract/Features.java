package org.exactoverlay.internal.extract;

import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.GeometryCollection;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.Defect;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The features of all layers, numbered through from 0. */
public final class Features {
  private final List<@Nullable Geometry> geometries = new ArrayList<>();
  private final int[] layerStarts;

  public Features(List<? extends List<? extends Geometry>> layers) {
    layerStarts = new int[layers.size() + 1];
    for (int layer = 0; layer < layers.size(); layer++) {
      geometries.addAll(layers.get(layer));
      layerStarts[layer + 1] = geometries.size();
    }
  }

  public int count() {
    return geometries.size();
  }

  public int layers() {
    return layerStarts.length - 1;
  }

  /** The number of a layer's first feature; for {@code layers()}, the count. */
  public int first(int layer) {
    return layerStarts[layer];
  }

  public int layer(int feature) {
    int layer = 0;
    while (layerStarts[layer + 1] <= feature) {
      layer++;
    }
    return layer;
  }

  public @Nullable Geometry geometry(int feature) {
    return geometries.get(feature);
  }

  /** Leaves a defective feature out from now on. */
  public void skip(Defect defect) {
    geometries.set(first(defect.layer()) + defect.feature(), null);
  }

  public Defect defect(int feature, String reason, Coordinate location) {
    int layer = layer(feature);
    return new Defect(layer, feature - first(layer), reason, location);
  }

  /** A geometry's box. Unlike JTS's envelope, it holds the holes that lie outside their shells. */
  public static Envelope extent(Geometry geometry) {
    Envelope extent = geometry.getEnvelopeInternal();
    if (geometry instanceof Polygon polygon) {
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        extent.expandToInclude(polygon.getInteriorRingN(i).getEnvelopeInternal());
      }
    } else if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        extent.expandToInclude(extent(geometry.getGeometryN(i)));
      }
    }
    return extent;
  }

  /** The first geometry, whose factory and SRID the result takes. */
  public Geometry model() {
    for (Geometry geometry : geometries) {
      if (geometry != null) {
        return geometry;
      }
    }
    return new GeometryFactory().createGeometryCollection();
  }
}
