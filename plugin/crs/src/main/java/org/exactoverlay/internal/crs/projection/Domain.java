package org.exactoverlay.internal.crs.projection;

import static org.exactoverlay.internal.crs.definition.Parameter.LATITUDE;
import static org.exactoverlay.internal.crs.definition.Parameter.PARALLEL_1;
import static org.exactoverlay.internal.crs.definition.Parameter.PARALLEL_2;

import org.exactoverlay.internal.crs.definition.Projection;

/**
 * Where a projection is one to one, finite and accurate.
 *
 * @param reach degrees to either side of the central meridian
 */
record Domain(double reach, double south, double north, Shape shape) {
  enum Shape {
    /** Parallels are level lines, evenly divided. The map is torn opposite its central meridian. */
    CYLINDRICAL,
    /** The same, but the meridians curve, so the map has an outline. */
    PSEUDOCYLINDRICAL,
    /** Torn likewise. */
    TORN,
    /** Not torn, so that a ring can go round a pole. */
    SEAMLESS,
    /** A series or an approximation, which means nothing outside the domain. */
    LOCAL
  }

  static Domain of(Projection projection) {
    double latitude = projection.get(LATITUDE);
    double parallels = projection.get(PARALLEL_1) + projection.get(PARALLEL_2);
    return switch (projection.requireMethod()) {
      case TRANSVERSE_MERCATOR, SOUTH_ORIENTED -> new Domain(60, -90, 90, Shape.SEAMLESS);
      case LAMBERT_1SP -> fromPole(latitude, 60, Shape.TORN);
      case LAMBERT_2SP, LAMBERT_MICHIGAN -> fromPole(parallels, 60, Shape.TORN);
      case ALBERS, EQUIDISTANT_CONIC, BONNE, WINKEL_TRIPEL -> new Domain(180, -90, 90, Shape.TORN);
      case POLYCONIC -> new Domain(45, -90, 90, Shape.LOCAL);
      case CASSINI -> new Domain(8, -89, 89, Shape.LOCAL);
      case COLOMBIA_URBAN -> around(latitude, 8, Shape.LOCAL);
      case NEW_ZEALAND -> around(latitude, 11, Shape.LOCAL);
      case KROVAK -> new Domain(20, 30, 56, Shape.LOCAL);
      case HOTINE_A, HOTINE_B ->
          around(latitude, Math.min(40, 89 - Math.abs(latitude)), Shape.SEAMLESS);
      case POLAR_B -> fromPole(parallels, 60, Shape.SEAMLESS);
      case POLAR_A,
          STEREOGRAPHIC,
          AZIMUTHAL_EQUAL_AREA,
          AZIMUTHAL_EQUAL_AREA_SPHERICAL,
          AZIMUTHAL_EQUIDISTANT ->
          // The far side of the globe is left out by a parallel or by two meridians.
          Math.abs(latitude) >= 45
              ? fromPole(latitude, Math.min(60, Math.abs(latitude) - 15), Shape.SEAMLESS)
              : new Domain(150, -90, 90, Shape.SEAMLESS);
      case DOUBLE_STEREOGRAPHIC ->
          new Domain(120, -90, 90, Shape.SEAMLESS).shortOfFarPole(latitude);
      case ORTHOGRAPHIC, ORTHOGRAPHIC_SPHERICAL, GNOMONIC ->
          Math.abs(latitude) >= 60
              ? fromPole(latitude, Math.abs(latitude) - 100, Shape.SEAMLESS)
              : around(latitude, 50, Shape.SEAMLESS);
      case MERCATOR_A, MERCATOR_B, WEB_MERCATOR -> new Domain(180, -89.5, 89.5, Shape.CYLINDRICAL);
      case CYLINDRICAL_EQUAL_AREA,
          CYLINDRICAL_EQUAL_AREA_SPHERICAL,
          EQUIRECTANGULAR,
          MILLER,
          GALL ->
          new Domain(180, -90, 90, Shape.CYLINDRICAL);
      case EQUAL_EARTH, SINUSOIDAL, MOLLWEIDE, ROBINSON, ECKERT_IV, ECKERT_VI, NATURAL_EARTH ->
          new Domain(180, -90, 90, Shape.PSEUDOCYLINDRICAL);
    };
  }

  boolean hasLevelParallels() {
    return shape == Shape.CYLINDRICAL || shape == Shape.PSEUDOCYLINDRICAL;
  }

  /** From the pole on the side of this latitude, to so many degrees beyond the equator. */
  private static Domain fromPole(double side, double beyond, Shape shape) {
    return side > 0 ? new Domain(180, -beyond, 90, shape) : new Domain(180, -90, beyond, shape);
  }

  private static Domain around(double latitude, double degrees, Shape shape) {
    return new Domain(
        degrees, Math.max(-90, latitude - degrees), Math.min(90, latitude + degrees), shape);
  }

  private Domain shortOfFarPole(double latitude) {
    return new Domain(reach, latitude > 0 ? -60 : south, latitude > 0 ? north : 60, shape);
  }
}
