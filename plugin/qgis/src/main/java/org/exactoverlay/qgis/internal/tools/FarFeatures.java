package org.exactoverlay.qgis.internal.tools;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.placing.Ground;
import org.locationtech.jts.geom.Geometry;

/**
 * The reprojected features whose shares are measured on the ellipsoid, since the map may distort
 * one end more than the other: those that were cut, and those that span over five degrees.
 */
final class FarFeatures {
  private static final double DEGREES = 5;

  /** In metres on the map. Anything smaller spans that much only beside a pole. */
  private static final double SMALL = 50_000;

  private FarFeatures() {}

  /** None where the map is in degrees, and so measured on the ellipsoid anyway. */
  static BitSet of(Run run, Layer layer) {
    BitSet far = new BitSet();
    if (!layer.moves() || run.frame.geographic()) {
      return far;
    }
    List<Geometry> features = layer.geometries();
    IntStream.range(0, features.size()).filter(i -> layer.keptShare(i) < 1).forEach(far::set);
    int[] large =
        IntStream.range(0, features.size())
            .filter(
                i -> features.get(i).getEnvelopeInternal().getDiameter() * run.frame.unit() > SMALL)
            .toArray();
    if (large.length > 0) {
      boolean[] wide =
          new Ground(run.plugin, run.frame)
              .spanMoreThan(DEGREES, IntStream.of(large).mapToObj(features::get).toList());
      IntStream.range(0, large.length).filter(i -> wide[i]).forEach(i -> far.set(large[i]));
    }
    return far;
  }
}
