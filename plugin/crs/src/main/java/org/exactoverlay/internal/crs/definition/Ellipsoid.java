package org.exactoverlay.internal.crs.definition;

/**
 * The figure of the Earth.
 *
 * @param inverseFlattening 0 for a sphere
 */
public record Ellipsoid(String name, double semiMajorAxis, double inverseFlattening) {
  public Ellipsoid {
    if (!(semiMajorAxis > 0 && (inverseFlattening == 0 || inverseFlattening > 1))) {
      throw new CrsException("its ellipsoid has impossible axes");
    }
  }

  public double flattening() {
    return inverseFlattening == 0 ? 0 : 1 / inverseFlattening;
  }

  public double semiMinorAxis() {
    return semiMajorAxis * (1 - flattening());
  }

  public double eccentricitySquared() {
    return flattening() * (2 - flattening());
  }

  /** Whether both axes agree within this many metres. */
  public boolean within(double metres, Ellipsoid other) {
    return Math.abs(semiMajorAxis - other.semiMajorAxis) <= metres
        && Math.abs(semiMinorAxis() - other.semiMinorAxis()) <= metres;
  }
}
