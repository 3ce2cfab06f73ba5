package org.exactoverlay.internal.crs.definition;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The part that a number plays in a projection. Each dialect and method has its own name for it.
 */
public enum Parameter {
  LATITUDE(
      Kind.ANGLE,
      "8801 Latitude of natural origin|8811 Latitude of projection centre"
          + "|8821 Latitude of false origin|latitude_of_origin|latitude_of_center"),
  LONGITUDE(
      Kind.ANGLE,
      "8802 Longitude of natural origin|8812 Longitude of projection centre"
          + "|8822 Longitude of false origin|8833 Longitude of origin|central_meridian"
          + "|longitude_of_center"),
  PARALLEL_1(
      Kind.ANGLE,
      "8823 Latitude of 1st standard parallel|8832 Latitude of standard parallel"
          + "|8818 Latitude of pseudo standard parallel|standard_parallel_1"
          + "|pseudo_standard_parallel_1"),
  PARALLEL_2(Kind.ANGLE, "8824 Latitude of 2nd standard parallel|standard_parallel_2"),
  AZIMUTH(
      Kind.ANGLE,
      "8813 Azimuth of initial line|1036 Co-latitude of cone axis|Azimuth at projection centre"
          + "|azimuth"),
  SKEW(Kind.ANGLE, "8814 Angle from Rectified to Skew Grid|rectified_grid_angle|xy_plane_rotation"),
  SCALE(
      Kind.RATIO,
      "8805 Scale factor at natural origin|8815 Scale factor on initial line"
          + "|8819 Scale factor on pseudo standard parallel|1038 Ellipsoid scaling factor"
          + "|Scale factor at projection centre|scale_factor"),
  EASTING(
      Kind.LENGTH,
      "8806 False easting|8816 Easting at projection centre|8826 Easting at false origin"),
  NORTHING(
      Kind.LENGTH,
      "8807 False northing|8817 Northing at projection centre|8827 Northing at false origin"),
  HEIGHT(Kind.LENGTH, "1039 Projection plane origin height|height");

  /** What a parameter measures. */
  public enum Kind {
    ANGLE,
    LENGTH,
    RATIO
  }

  private static final Map<String, Parameter> BY_NAME = new HashMap<>();
  private static final Map<String, String> EPSG_NAMES = new HashMap<>();

  static {
    for (Parameter parameter : values()) {
      for (String name : parameter.names.split("\\|", -1)) {
        boolean coded = Character.isDigit(name.charAt(0));
        BY_NAME.put(Names.key(coded ? name.substring(5) : name), parameter);
        if (coded) {
          BY_NAME.put(name.substring(0, 4), parameter);
          EPSG_NAMES.put(name.substring(0, 4), name.substring(5));
        }
      }
    }
  }

  private final Kind kind;
  private final String names;

  Parameter(Kind kind, String names) {
    this.kind = kind;
    this.names = names;
  }

  /** By any of its names or EPSG codes. */
  public static @Nullable Parameter find(String name) {
    return BY_NAME.get(Names.key(name));
  }

  public static Parameter of(String name) {
    return Objects.requireNonNull(find(name), name);
  }

  public static String epsgName(String code) {
    return Objects.requireNonNull(EPSG_NAMES.get(code), code);
  }

  public Kind kind() {
    return kind;
  }

  /** The value that changes nothing. */
  public double neutral() {
    return this == SCALE ? 1 : 0;
  }

  /** Values that differ by less move no point by more than about a millimetre. */
  double precision() {
    return switch (kind) {
      case ANGLE -> 1e-8;
      case LENGTH -> 1e-3;
      case RATIO -> 1e-10;
    };
  }
}
