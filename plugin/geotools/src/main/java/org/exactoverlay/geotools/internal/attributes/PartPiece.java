package org.exactoverlay.geotools.internal.attributes;

import java.util.List;
import org.exactoverlay.Piece;
import org.locationtech.jts.geom.Geometry;

/** A row's geometry and sources in the first layer, where they are not a piece of the engine's. */
public record PartPiece(Geometry geometry, List<Integer> features) implements Piece {
  @Override
  public List<Integer> sources(int layer) {
    return layer == 0 ? features : List.of();
  }
}
