package org.exactoverlay.qgis.internal.tools;

import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.DissolvedPart;
import org.exactoverlay.Piece;
import org.locationtech.jts.geom.Geometry;

/**
 * One row of a result.
 *
 * @param geometry the piece's own, or one part of it
 * @param weights how much of each source a dissolved part holds; empty if all of each
 */
record Row(Piece piece, Geometry geometry, List<Double> weights) {
  private record OwnPiece(Geometry geometry, List<Integer> sources) implements Piece {
    @Override
    public List<Integer> sources(int layer) {
      return layer == 0 ? sources : List.of();
    }
  }

  static List<Row> of(List<Piece> pieces) {
    return pieces.stream().map(piece -> new Row(piece, piece.geometry(), List.of())).toList();
  }

  /** A whole feature of the first layer, whose geometry may be empty. */
  static Row ofFeature(int feature, Geometry geometry) {
    return new Row(new OwnPiece(geometry, List.of(feature)), geometry, List.of());
  }

  /** A part that a grid or merged slivers made of no feature takes only the group's fields. */
  static Row ofPart(DissolvedPart part, Piece group) {
    boolean orphan = part.sources().isEmpty();
    Piece own = new OwnPiece(part.geometry(), orphan ? List.of(group.source(0)) : part.sources());
    return new Row(own, part.geometry(), orphan ? List.of(0.0) : part.shares());
  }

  /** A row for each part of the geometry; this one if it has none. */
  List<Row> parts() {
    return geometry.isEmpty()
        ? List.of(this)
        : IntStream.range(0, geometry.getNumGeometries())
            .mapToObj(i -> new Row(piece, geometry.getGeometryN(i), weights))
            .toList();
  }

  /** For the source at this place among the first layer's. */
  double weight(int place) {
    return weights.isEmpty() ? 1 : weights.get(place);
  }
}
