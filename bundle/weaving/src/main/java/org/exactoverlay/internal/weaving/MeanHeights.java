package org.exactoverlay.internal.weaving;

import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The height that OverlayNG gives a vertex with none: the operands' mean Z in that ninth of their
 * extent or, where that has no Z, the mean of the ninths that have.
 */
final class MeanHeights {
  private static final int SIDE = 3;

  private final Envelope extent = new Envelope();
  private final double[] sums = new double[SIDE * SIDE];
  private final int[] counts = new int[SIDE * SIDE];
  private final double elsewhere;

  MeanHeights(List<Geometry> operands) {
    operands.forEach(operand -> extent.expandToInclude(operand.getEnvelopeInternal()));
    operands.forEach(operand -> Geometries.sequences(operand).forEach(this::add));
    elsewhere =
        IntStream.range(0, sums.length)
            .filter(cell -> counts[cell] > 0)
            .mapToDouble(cell -> sums[cell] / counts[cell])
            .average()
            .orElse(Double.NaN);
  }

  private void add(CoordinateSequence points) {
    for (int i = 0; i < points.size(); i++) {
      if (!Double.isNaN(points.getZ(i))) {
        int cell = cell(points.getX(i), points.getY(i));
        sums[cell] += points.getZ(i);
        counts[cell]++;
      }
    }
  }

  double at(double x, double y) {
    int cell = cell(x, y);
    return counts[cell] > 0 ? sums[cell] / counts[cell] : elsewhere;
  }

  private int cell(double x, double y) {
    return SIDE * third(x - extent.getMinX(), extent.getWidth())
        + third(y - extent.getMinY(), extent.getHeight());
  }

  private static int third(double offset, double length) {
    return length > 0 ? Math.max(0, Math.min(SIDE - 1, (int) (offset / (length / SIDE)))) : 0;
  }
}
