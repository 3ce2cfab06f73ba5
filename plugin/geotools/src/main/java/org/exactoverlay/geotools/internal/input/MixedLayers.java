package org.exactoverlay.geotools.internal.input;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.geotools.internal.text.Words;
import org.locationtech.jts.geom.Geometry;

/** Reduces a layer to its highest dimension, as the engine would, but warns in the user's names. */
public final class MixedLayers {
  private MixedLayers() {}

  public static InputLayer highestOnly(InputLayer table, List<String> warnings) {
    int dimension = table.dimension();
    List<Geometry> kept = new ArrayList<>(table.geometries());
    int changed = 0;
    int first = 0;
    for (int i = kept.size() - 1; i >= 0; i--) {
      Geometry geometry = kept.get(i);
      List<Geometry> parts = new ArrayList<>();
      if (!collect(geometry, dimension, parts)) {
        kept.set(i, geometry.getFactory().createGeometryCollection(parts.toArray(Geometry[]::new)));
        changed++;
        first = i;
      }
    }
    if (changed == 0) {
      return table;
    }
    warnings.add(
        "%s has %s, so its %s were left out. They are in %s, starting with %s."
            .formatted(
                table.name(),
                Words.kind(dimension),
                dimension == 2 ? "lines and points" : "points",
                Words.count(changed, "feature"),
                table.describe(first)));
    return table.withGeometries(kept);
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
