package org.exactoverlay.internal.crs.definition;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The projections that are known to be computed rightly. Each has its EPSG code or 0, its name, its
 * parameters' EPSG codes, and its names in GDAL's and in Esri's WKT 1 where those have one.
 */
public enum Method {
  TRANSVERSE_MERCATOR(9807, "Transverse Mercator", Takes.SCALED, "Transverse_Mercator", "="),
  SOUTH_ORIENTED(
      9808,
      "Transverse Mercator (South Orientated)",
      Takes.SCALED,
      "Transverse_Mercator_South_Orientated",
      ""),
  LAMBERT_1SP(
      9801,
      "Lambert Conic Conformal (1SP)",
      Takes.SCALED,
      "Lambert_Conformal_Conic_1SP",
      "Lambert_Conformal_Conic"),
  LAMBERT_2SP(
      9802,
      "Lambert Conic Conformal (2SP)",
      Takes.CONE,
      "Lambert_Conformal_Conic_2SP",
      "Lambert_Conformal_Conic"),
  LAMBERT_MICHIGAN(
      1051,
      "Lambert Conic Conformal (2SP Michigan)",
      Takes.CONE + " 1038",
      "",
      "Lambert_Conformal_Conic"),
  ALBERS(9822, "Albers Equal Area", Takes.CONE, "Albers_Conic_Equal_Area", "Albers"),
  EQUIDISTANT_CONIC(
      0, "Equidistant Conic", "8801 8802 8823 8824 8806 8807", "Equidistant_Conic", "="),
  BONNE(9827, "Bonne", Takes.CENTRE, "Bonne", "="),
  POLYCONIC(9818, "American Polyconic", Takes.CENTRE, "Polyconic", "="),
  CASSINI(9806, "Cassini-Soldner", Takes.CENTRE, "Cassini_Soldner", "Cassini"),
  COLOMBIA_URBAN(1052, "Colombia Urban", Takes.CENTRE + " 1039", "", "IGAC_Plano_Cartesiano"),
  NEW_ZEALAND(9811, "New Zealand Map Grid", Takes.CENTRE, "New_Zealand_Map_Grid", "="),
  KROVAK(9819, "Krovak", Takes.KROVAK, "Krovak", "="),
  HOTINE_A(
      9812,
      "Hotine Oblique Mercator (variant A)",
      "8811 8812 8813 8814 8815 8806 8807",
      "Hotine_Oblique_Mercator",
      "Hotine_Oblique_Mercator_Azimuth_Natural_Origin"),
  HOTINE_B(
      9815,
      "Hotine Oblique Mercator (variant B)",
      "8811 8812 8813 8814 8815 8816 8817",
      "Hotine_Oblique_Mercator_Azimuth_Center",
      "="),
  POLAR_A(
      9810,
      "Polar Stereographic (variant A)",
      Takes.SCALED,
      "Polar_Stereographic",
      "Stereographic"),
  POLAR_B(
      9829,
      "Polar Stereographic (variant B)",
      "8832 8833 8806 8807",
      "Polar_Stereographic",
      "Stereographic_North_Pole"),
  STEREOGRAPHIC(0, "Stereographic", Takes.SCALED, "Stereographic", "="),
  DOUBLE_STEREOGRAPHIC(
      9809, "Oblique Stereographic", Takes.SCALED, "Oblique_Stereographic", "Double_Stereographic"),
  AZIMUTHAL_EQUAL_AREA(
      9820, "Lambert Azimuthal Equal Area", Takes.CENTRE, "Lambert_Azimuthal_Equal_Area", "="),
  AZIMUTHAL_EQUAL_AREA_SPHERICAL(
      1027, "Lambert Azimuthal Equal Area (Spherical)", Takes.CENTRE, "", ""),
  AZIMUTHAL_EQUIDISTANT(
      9832, "Modified Azimuthal Equidistant", Takes.CENTRE, "Azimuthal_Equidistant", "="),
  ORTHOGRAPHIC(9840, "Orthographic", Takes.CENTRE, "Orthographic", ""),
  ORTHOGRAPHIC_SPHERICAL(0, "Orthographic (Spherical)", Takes.CENTRE, "", "Orthographic"),
  GNOMONIC(0, "Gnomonic", Takes.CENTRE, "Gnomonic", "="),
  MERCATOR_A(9804, "Mercator (variant A)", Takes.SCALED, "Mercator_1SP", ""),
  MERCATOR_B(9805, "Mercator (variant B)", Takes.CYLINDER, "Mercator_2SP", "Mercator"),
  WEB_MERCATOR(
      1024, "Popular Visualisation Pseudo Mercator", Takes.CENTRE, "", "Mercator_Auxiliary_Sphere"),
  CYLINDRICAL_EQUAL_AREA(
      9835, "Lambert Cylindrical Equal Area", Takes.CYLINDER, "Cylindrical_Equal_Area", "="),
  CYLINDRICAL_EQUAL_AREA_SPHERICAL(
      9834, "Lambert Cylindrical Equal Area (Spherical)", Takes.CYLINDER, "", ""),
  EQUIRECTANGULAR(
      1028,
      "Equidistant Cylindrical",
      Takes.CYLINDER,
      "Equirectangular",
      "Equidistant_Cylindrical"),
  WINKEL_TRIPEL(0, "Winkel Tripel", Takes.CYLINDER, "Winkel_Tripel", "="),
  EQUAL_EARTH(1078, "Equal Earth", Takes.WORLD, "", "Equal_Earth"),
  SINUSOIDAL(0, "Sinusoidal", Takes.WORLD, "Sinusoidal", "="),
  MOLLWEIDE(0, "Mollweide", Takes.WORLD, "Mollweide", "="),
  ROBINSON(0, "Robinson", Takes.WORLD, "Robinson", "="),
  MILLER(0, "Miller Cylindrical", Takes.WORLD, "Miller_Cylindrical", "="),
  GALL(0, "Gall Stereographic", Takes.WORLD, "Gall_Stereographic", "="),
  ECKERT_IV(0, "Eckert IV", Takes.WORLD, "Eckert_IV", "="),
  ECKERT_VI(0, "Eckert VI", Takes.WORLD, "Eckert_VI", "="),
  NATURAL_EARTH(0, "Natural Earth", Takes.WORLD, "", "Natural_Earth");

  private static final class Takes {
    static final String WORLD = "8802 8806 8807";
    static final String CYLINDER = "8823 8802 8806 8807";
    static final String CENTRE = "8801 8802 8806 8807";
    static final String SCALED = "8801 8802 8805 8806 8807";
    static final String CONE = "8821 8822 8823 8824 8826 8827";
    static final String KROVAK = "8811 8833 1036 8818 8819 8806 8807";
  }

  private static final Map<String, Method> BY_NAME = new HashMap<>();

  static {
    for (Method method : values()) {
      for (String name : List.of(method.code + "", method.title, method.ogc, method.esri)) {
        BY_NAME.putIfAbsent(Names.key(name), method);
      }
      BY_NAME.put(Names.key(method.title), method);
    }
    BY_NAME.keySet().removeAll(List.of("", "0"));
    also(TRANSVERSE_MERCATOR, "Gauss_Kruger", "Transverse_Mercator_Complex");
    also(TRANSVERSE_MERCATOR, "1111", "Transverse Mercator 3D");
    also(KROVAK, "1041", "Krovak (North Orientated)");
    also(HOTINE_A, "Rectified_Skew_Orthomorphic_Natural_Origin");
    also(HOTINE_B, "Rectified_Skew_Orthomorphic_Center", "Oblique_Mercator");
    also(POLAR_B, "Stereographic_South_Pole");
    also(AZIMUTHAL_EQUIDISTANT, "1125");
    also(EQUIDISTANT_CONIC, "1119");
    also(CYLINDRICAL_EQUAL_AREA, "Behrmann");
    also(
        EQUIRECTANGULAR,
        "1029",
        "9823",
        "9842",
        "Equidistant Cylindrical (Spherical)",
        "Plate_Carree");
  }

  private final int code;
  private final String title;
  private final String parameters;
  private final String ogc;
  private final String esri;

  /** Esri's name is "=" where it is GDAL's. */
  Method(int code, String title, String parameters, String ogc, String esri) {
    this.code = code;
    this.title = title;
    this.parameters = parameters;
    this.ogc = ogc;
    this.esri = esri.equals("=") ? ogc : esri;
  }

  private static void also(Method method, String... names) {
    for (String name : names) {
      BY_NAME.put(Names.key(name), method);
    }
  }

  /** By a name or an EPSG code. Of variants that share a name, the first. */
  public static @Nullable Method find(String name) {
    return BY_NAME.get(Names.key(name));
  }

  public int code() {
    return code;
  }

  public String title() {
    return title;
  }

  /** Empty where there is none. */
  public String ogcName() {
    return ogc;
  }

  /** Empty where there is none. */
  public String esriName() {
    return esri;
  }

  public List<String> parameterCodes() {
    return List.of(parameters.split(" ", -1));
  }

  public List<Parameter> parameters() {
    return parameterCodes().stream().map(Parameter::of).toList();
  }
}
