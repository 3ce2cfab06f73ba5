package org.exactoverlay.qgis.internal.tools;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.Piece;
import org.locationtech.jts.geom.Geometry;

/** One row of a result. The geometry is the piece's own, unless the row stands for more or less. */
record Row(Piece piece, Geometry geometry) {
  /** See {@link Piece#measure}. */
  double measure(ToDoubleFunction<Geometry> size) {
    return piece.measure(size);
  }

  static List<Row> of(List<Piece> pieces) {
    return pieces.stream().map(piece -> new Row(piece, piece.geometry())).toList();
  }
}
