package org.exactoverlay.internal.crs.shift;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.registry.RegisteredShift;

/**
 * A grid in EPSG that is at least twice as accurate as the shift that was taken.
 *
 * @param matters whether that shift is not known to be within a few metres
 */
public record BetterGrid(RegisteredShift shift, boolean matters) {
  /**
   * The one for most of the places.
   *
   * @param error of the shift that was taken, in metres; infinite if it is not known
   */
  static Optional<BetterGrid> find(Datum source, Datum target, Places places, double error) {
    return Routes.withGrid(source, target, places.all()).stream()
        .filter(route -> !route.isEsri() && 2 * route.error() <= error && places.suited(route) > 0)
        .max(Comparator.comparingLong(places::suited))
        .map(route -> new BetterGrid(route.grids().get(0), error >= DatumShift.FEW));
  }

  public boolean isNtv2() {
    return shift.grid().toLowerCase(Locale.ROOT).endsWith(".gsb");
  }

  @Override
  public String toString() {
    return "%s, of %s [%s], which is good to %s m"
        .formatted(shift.grid(), shift.name(), shift.code(), Route.brief(shift.accuracy()));
  }
}
