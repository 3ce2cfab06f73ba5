package org.exactoverlay.internal.crs.definition;

import org.jspecify.annotations.Nullable;

/**
 * A horizontal CRS, perhaps with heights.
 *
 * @param code such as {@code EPSG:27700}; that of the whole system, where it has heights
 * @param base null for a local plane that is not tied to the Earth
 * @param unit one coordinate unit: in degrees if the system is geographic, and otherwise in metres
 * @param axes the initials of the directions of x and y, such as "en"; empty if they are not stated
 * @param heights null if the system does not say what Z means
 */
public record Definition(
    String name,
    @Nullable String code,
    @Nullable Geographic base,
    @Nullable Projection projection,
    double unit,
    String axes,
    @Nullable Heights heights) {

  public Definition {
    if (!(unit > 0 && Double.isFinite(unit))) {
      throw new CrsException("its unit has no size");
    }
  }

  public boolean isGeographic() {
    return base != null && projection == null;
  }

  /** Whether its heights are those of a vertical system, and not a third axis of its own. */
  public boolean isCompound() {
    return heights != null && !heights.ellipsoidal();
  }

  public Geographic requireBase() {
    if (base == null) {
      throw new CrsException(name + " is a local system, which is not tied to the Earth");
    }
    return base;
  }

  public Datum datum() {
    return requireBase().datum();
  }

  /** The axes, stated or not. */
  public String directions() {
    if (!axes.isEmpty()) {
      return axes;
    }
    return projection != null && projection.method() == Method.SOUTH_ORIENTED ? "ws" : "en";
  }

  public boolean northFirst() {
    return axes.equals("ne");
  }

  /** Files put longitude or easting before latitude or northing, whatever the authority says. */
  public Definition eastFirst() {
    return northFirst() ? withAxes("en") : this;
  }

  public Definition withAxes(String value) {
    return new Definition(name, code, base, projection, unit, value, heights);
  }

  public Definition withCode(@Nullable String value) {
    return new Definition(name, value, base, projection, unit, axes, heights);
  }

  public Definition withBase(Geographic value) {
    return new Definition(name, code, value, projection, unit, axes, heights);
  }

  public Definition withHeights(
      String wholeName, @Nullable String wholeCode, @Nullable Heights value) {
    return new Definition(wholeName, wholeCode, base, projection, unit, axes, value);
  }

  /** Whether x and y mean the same in both. False where that cannot be told from the figures. */
  public boolean sameAs(Definition other) {
    return directions().equals(other.directions())
        && sameFigures(other)
        && (base == null
            ? Names.key(name).equals(Names.key(other.name))
            : datum().coincides(other.datum()));
  }

  /** Whether they agree in all but names, the place of the ellipsoid, and axes. */
  public boolean sameFigures(Definition other) {
    if (Math.abs(unit - other.unit) > 1e-10 * unit) {
      return false;
    } else if (base == null || other.base == null) {
      return base == null && other.base == null;
    }
    return datum().ellipsoid().within(1e-3, other.datum().ellipsoid())
        && Math.abs(datum().meridian() - other.datum().meridian()) < 1e-8
        && (projection == null ? other.projection == null : projection.sameAs(other.projection));
  }
}
