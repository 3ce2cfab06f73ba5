package org.exactoverlay.geotools.internal.crs;

import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.projection.Projector;
import org.exactoverlay.internal.crs.shift.DatumShift;
import org.locationtech.jts.geom.Envelope;

/** The way of a point from one system to another. */
record CoordinateTransform(
    Definition source, Projector from, DatumShift shift, Definition target, Projector to) {
  /**
   * Two definitions that agree this closely, in metres, all over a layer are one CRS whose
   * parameters were printed to different numbers of digits.
   */
  private static final double SAME_PLACE = 1e-3;

  private static final int SAMPLES = 64;

  /** Whether it would leave the layer where it is, but perhaps for the order of its axes. */
  boolean movesNothing(InputLayer layer) {
    if (!shift.isNil()) {
      return false;
    } else if (source.sameFigures(target)
        && source.eastFirst().directions().equals(target.eastFirst().directions())) {
      return true;
    }
    double near =
        SAME_PLACE / target.unit() / (target.isGeographic() ? Densifier.METRES_PER_DEGREE : 1);
    int x = source.northFirst() == target.northFirst() ? 0 : 1;
    for (int i = 0; i < layer.size(); i++) {
      Envelope box = layer.geometries().get(i).getEnvelopeInternal();
      if (box.isNull()) {
        continue;
      }
      i += layer.size() / SAMPLES;
      for (double[] corner :
          new double[][] {{box.getMinX(), box.getMinY()}, {box.getMaxX(), box.getMaxY()}}) {
        double[] point = corner.clone();
        if (!from.inverse(point)
            || !to.forward(point)
            || !(Math.hypot(point[x] - corner[0], point[1 - x] - corner[1]) < near)) {
          return false;
        }
      }
    }
    return true;
  }
}
