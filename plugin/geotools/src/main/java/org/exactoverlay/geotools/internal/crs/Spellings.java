package org.exactoverlay.geotools.internal.crs;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;

/**
 * Recognises one CRS in two definitions without transforming anything. That matters where GeoTools
 * reads ESRI's and EPSG's spelling of a projection differently, as it does Krovak's.
 */
final class Spellings {
  private Spellings() {}

  /** False where it cannot tell. */
  static boolean same(CoordinateReferenceSystem a, CoordinateReferenceSystem b) {
    if (CRS.equalsIgnoreMetadata(a, b)) {
      return true;
    }
    if (!(a instanceof ProjectedCRS first && b instanceof ProjectedCRS second)
        || !letters(first).equals(letters(second))
        || CRS.getAxisOrder(a) != CRS.getAxisOrder(b)
        || !a.getCoordinateSystem()
            .getAxis(0)
            .getUnit()
            .equals(b.getCoordinateSystem().getAxis(0).getUnit())) {
      return false;
    }
    // A name alone proves nothing: people edit a definition and leave its name. The parameters
    // include the ellipsoid's axes.
    Map<String, Double> ours = parameters(first);
    Map<String, Double> theirs = parameters(second);
    if (!ours.keySet().containsAll(theirs.keySet())
        && !theirs.keySet().containsAll(ours.keySet())) {
      return false;
    }
    ours.keySet().retainAll(theirs.keySet());
    return ours.entrySet().stream()
        .allMatch(e -> agree(e.getValue(), theirs.getOrDefault(e.getKey(), Double.NaN)));
  }

  /** To the 12 digits or more that definitions are printed with. */
  private static boolean agree(double a, double b) {
    return Math.abs(a - b) <= 1e-11 * Math.abs(a);
  }

  private static Map<String, Double> parameters(ProjectedCRS crs) {
    Map<String, Double> values = new HashMap<>();
    for (GeneralParameterValue general :
        crs.getConversionFromBase().getParameterValues().values()) {
      if (general instanceof ParameterValue<?> parameter
          && parameter.getValue() instanceof Number n) {
        values.put(letters(general.getDescriptor().getName().getCode()), n.doubleValue());
      }
    }
    return values;
  }

  private static String letters(ProjectedCRS crs) {
    return letters(crs.getName().getCode());
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
