package org.exactoverlay.geotools.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.locationtech.jts.geom.Geometry;

/**
 * Reduces a layer to its highest dimension. The engine would too, but reprojection comes first: it
 * needs parts of one kind, and may leave none of the highest.
 */
public final class MixedLayers {
  private MixedLayers() {}

  /** Tells {@code reduced} of each feature that loses parts. */
  public static InputLayer highestOnly(InputLayer table, IntConsumer reduced, Progress progress) {
    if (!table.survey().isMixed()) {
      return table;
    }
    int dimension = table.dimension();
    return table.withGeometries(
        feature -> {
          Geometry geometry = table.geometries().get(feature);
          List<Geometry> parts = new ArrayList<>();
          if (collect(geometry, dimension, parts)) {
            return geometry;
          }
          reduced.accept(feature);
          return geometry.getFactory().createGeometryCollection(parts.toArray(Geometry[]::new));
        },
        progress);
  }

  /** That of the highest part that is not empty; -1 if there is none. */
  public static int dimension(Geometry geometry) {
    if (!isMixable(geometry)) {
      return geometry.isEmpty() ? -1 : geometry.getDimension();
    }
    int highest = -1;
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      highest = Math.max(highest, dimension(geometry.getGeometryN(i)));
    }
    return highest;
  }

  /** Adds the parts of this dimension, and tells whether there are no others. */
  private static boolean collect(Geometry geometry, int dimension, List<Geometry> parts) {
    if (!isMixable(geometry)) {
      return geometry.isEmpty() || (geometry.getDimension() == dimension && parts.add(geometry));
    }
    boolean all = true;
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      all &= collect(geometry.getGeometryN(i), dimension, parts);
    }
    return all;
  }

  private static boolean isMixable(Geometry geometry) {
    return geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
  }
}
