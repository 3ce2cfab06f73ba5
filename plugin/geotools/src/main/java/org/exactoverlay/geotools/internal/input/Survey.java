package org.exactoverlay.geotools.internal.input;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * What many steps ask of a layer's geometries, from one pass over them.
 *
 * @param dimension that of the highest part; -1 if there is none
 * @param mixed whether any part may be of a lower one
 */
public record Survey(Envelope extent, int dimension, boolean mixed) {
  static Survey of(List<Geometry> geometries) {
    Envelope extent = new Envelope();
    int dimensions = 0;
    boolean collections = false;
    for (Geometry geometry : geometries) {
      extent.expandToInclude(geometry.getEnvelopeInternal());
      int dimension = MixedLayers.dimension(geometry);
      if (dimension >= 0) {
        dimensions |= 1 << dimension;
        collections |= MixedLayers.isMixable(geometry);
      }
    }
    int highest = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(dimensions);
    return new Survey(extent, highest, collections || Integer.bitCount(dimensions) > 1);
  }
}
