package org.exactoverlay.geotools.internal.input;

import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What many steps ask of a layer's geometries, gathered as they pass. */
public final class Survey {
  private final Envelope extent = new Envelope();
  private int dimensions;
  private boolean collections;

  void add(Geometry geometry) {
    extent.expandToInclude(geometry.getEnvelopeInternal());
    int dimension = MixedLayers.dimension(geometry);
    if (dimension >= 0) {
      dimensions |= 1 << dimension;
      collections |= MixedLayers.isMixable(geometry);
    }
  }

  Envelope extent() {
    return extent.copy();
  }

  /** That of the highest part; -1 if there is none. */
  int dimension() {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(dimensions);
  }

  /** Whether any part may be of a lower one. */
  boolean mixed() {
    return collections || Integer.bitCount(dimensions) > 1;
  }
}
