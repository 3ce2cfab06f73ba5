package org.exactoverlay.internal.stream;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.assemble.RowPiece.SharedPart;
import org.locationtech.jts.geom.Geometry;

/** A piece that came from tiles. */
record StitchedPiece(Geometry geometry, List<SharedPart> shared, List<List<Integer>> sourcesByLayer)
    implements Piece {
  @Override
  public List<Integer> sources(int layer) {
    return sourcesByLayer.get(layer);
  }

  @Override
  public double measure(ToDoubleFunction<? super Geometry> size) {
    return SharedPart.measure(geometry, shared, size);
  }
}
