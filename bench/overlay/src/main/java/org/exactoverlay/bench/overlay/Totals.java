package org.exactoverlay.bench.overlay;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * What two results of one job must agree on, and their vertices.
 *
 * @param size the sum of the areas, the lengths or the numbers of points
 */
record Totals(int pieces, double size, long vertices) {
  static Totals of(List<Geometry> pieces) {
    return new Totals(
        pieces.size(),
        pieces.parallelStream().mapToDouble(Totals::size).sum(),
        pieces.parallelStream().mapToLong(Geometry::getNumPoints).sum());
  }

  private static double size(Geometry piece) {
    return switch (piece.getDimension()) {
      case 0 -> piece.getNumPoints();
      case 1 -> piece.getLength();
      default -> piece.getArea();
    };
  }

  void checkAgainst(Totals expected) {
    Disagreement.unlessEqual("the number of pieces", expected.pieces, pieces);
    Disagreement.unlessClose("the total size", expected.size, size, 1e-9 * expected.size);
  }
}
