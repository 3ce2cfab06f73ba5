package org.exactoverlay.internal.crs.definition;

/**
 * What Z means.
 *
 * @param datum the name of a vertical datum; for ellipsoidal heights, that of the horizontal one
 * @param unit how many metres up one unit is; negative for depths
 */
public record Heights(String datum, boolean ellipsoidal, double unit) {
  public Heights {
    if (unit == 0 || !Double.isFinite(unit)) {
      throw new CrsException("the unit of its heights has no size");
    }
  }

  public boolean sameDatum(Heights other) {
    return ellipsoidal == other.ellipsoidal && Names.key(datum).equals(Names.key(other.datum));
  }

  /** The two feet differ by 2 in a million, and a unit may be printed to as few as eight digits. */
  public boolean hasUnit(double metres) {
    return Math.abs(unit - metres) <= 1e-7 * Math.abs(unit);
  }

  /** The surface from which they count, for people. */
  public String surface() {
    return ellipsoidal ? "the ellipsoid of " + datum : datum;
  }
}
