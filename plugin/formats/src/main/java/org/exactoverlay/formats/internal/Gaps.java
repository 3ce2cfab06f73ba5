package org.exactoverlay.formats.internal;

import org.exactoverlay.internal.pipeline.table.Axes;
import org.locationtech.jts.geom.CoordinateSequence;

/** Fills in the heights and measures that a format cannot leave out, as GDAL does: with 0. */
public final class Gaps {
  private Gaps() {}

  /** The path's ordinates, with a number for each Z. */
  public static double[] withHeights(CoordinateSequence path, Axes axes, Warnings warnings) {
    double[] ordinates = axes.pack(path);
    return axes.hasZ() ? filled(ordinates, axes, 2, "Z", warnings) : ordinates;
  }

  /** The path's ordinates, with a number for each Z and M. */
  public static double[] withHeightsAndMeasures(
      CoordinateSequence path, Axes axes, Warnings warnings) {
    double[] ordinates = withHeights(path, axes, warnings);
    return axes.hasM() ? filled(ordinates, axes, axes.size() - 1, "M", warnings) : ordinates;
  }

  private static double[] filled(
      double[] ordinates, Axes axes, int axis, String name, Warnings warnings) {
    double[] filled = ordinates;
    for (int i = axis; i < ordinates.length; i += axes.size()) {
      if (!Double.isFinite(ordinates[i])) {
        if (filled == ordinates) {
          filled = ordinates.clone();
          warnings.add(
              "only some vertices have "
                  + name
                  + ", and the others are given 0. A .gpkg keeps them without.");
        }
        filled[i] = 0;
      }
    }
    return filled;
  }
}
