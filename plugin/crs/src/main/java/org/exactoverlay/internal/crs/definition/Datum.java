package org.exactoverlay.internal.crs.definition;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an ellipsoid is fixed to the Earth.
 *
 * @param code such as {@code EPSG:6277}
 * @param meridian the prime meridian's longitude from Greenwich
 * @param toWgs84 the definition's own shift, as in WKT's TOWGS84: seven numbers, or none
 */
public record Datum(
    String name,
    @Nullable String code,
    Ellipsoid ellipsoid,
    String meridianName,
    double meridian,
    List<Double> toWgs84) {

  /** Whether a latitude and a longitude from Greenwich mean the same in both. */
  public boolean coincides(Datum other) {
    if (code != null && other.code != null) {
      return code.equals(other.code)
          && (toWgs84.isEmpty() || other.toWgs84.isEmpty() || toWgs84.equals(other.toWgs84));
    }
    return Names.key(name).equals(Names.key(other.name))
        && ellipsoid.within(1e-3, other.ellipsoid)
        && toWgs84.equals(other.toWgs84);
  }
}
