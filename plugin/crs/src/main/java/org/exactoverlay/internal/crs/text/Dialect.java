package org.exactoverlay.internal.crs.text;

import static org.exactoverlay.internal.crs.definition.Parameter.AZIMUTH;
import static org.exactoverlay.internal.crs.definition.Parameter.EASTING;
import static org.exactoverlay.internal.crs.definition.Parameter.LATITUDE;
import static org.exactoverlay.internal.crs.definition.Parameter.NORTHING;
import static org.exactoverlay.internal.crs.definition.Parameter.PARALLEL_1;
import static org.exactoverlay.internal.crs.definition.Parameter.PARALLEL_2;
import static org.exactoverlay.internal.crs.definition.Parameter.SCALE;
import static org.exactoverlay.internal.crs.definition.Parameter.SKEW;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Names;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.definition.Projection;

/**
 * Works out which of EPSG's methods a WKT means. Version 1 gives one name to several, and tells
 * them apart by their parameters.
 */
final class Dialect {
  private final String name;
  private final boolean esri;
  private final Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
  private final Map<String, Double> others = new TreeMap<>();
  private String impliedAxes = "";

  Dialect(String name, boolean esri) {
    this.name = name;
    this.esri = esri;
  }

  void put(String parameterName, double value) {
    Parameter parameter = Parameter.find(parameterName);
    if (parameter == null) {
      others.put(Names.key(parameterName), value);
    } else {
      values.put(parameter, value);
    }
  }

  /**
   * @param proj4 GDAL's note that the WKT alone is wrong; it may be empty
   */
  Projection projection(String systemName, String proj4, Ellipsoid ellipsoid) {
    Method method = Method.find(name);
    boolean mercator = method == Method.MERCATOR_A || method == Method.MERCATOR_B;
    double a = ellipsoid.semiMajorAxis();
    drop("auxiliaryspheretype", 0);
    drop("semimajor", a);
    drop("semiminor", ellipsoid.semiMinorAxis());
    if (method == Method.WEB_MERCATOR) {
      drop("semiminor", a);
    } else if (mercator
        && get(SCALE) == 1
        && get(PARALLEL_1) == 0
        && (drop("semiminor", a)
            || proj4.matches(".*\\+a=6378137(\\.0)? \\+b=6378137\\b.*")
            || Names.key(systemName).matches(".*(pseudo|google|googlemapsglobal)mercator.*"))) {
      method = Method.WEB_MERCATOR;
    } else if (method != null) {
      method = variant(method);
    }
    String rest =
        others.entrySet().stream().map(each -> " " + each).collect(Collectors.joining())
            + (method == null || (method != Method.WEB_MERCATOR && proj4.contains("+wktext"))
                ? proj4
                : "");
    return Projection.of(method == null ? name : method.title(), method, values, rest);
  }

  /** The axes that the parameters imply, or else these. */
  String axes(String stated) {
    return impliedAxes.isEmpty() ? stated : impliedAxes;
  }

  private Method variant(Method method) {
    return switch (method) {
      case TRANSVERSE_MERCATOR -> transverse();
      case LAMBERT_1SP -> lambert();
      case LAMBERT_2SP -> get(SCALE) == 1 ? secant(method) : lambert();
      case ALBERS, EQUIDISTANT_CONIC -> secant(method);
      case POLAR_A, POLAR_B, STEREOGRAPHIC -> stereographic(method);
      case MERCATOR_B -> get(SCALE) == 1 ? method : Method.MERCATOR_A;
      case KROVAK -> krovak();
      case HOTINE_A, HOTINE_B -> withDefault(method, SKEW, get(AZIMUTH));
      case CYLINDRICAL_EQUAL_AREA ->
          withDefault(method, PARALLEL_1, name.equalsIgnoreCase("Behrmann") ? 30 : 0);
      case WINKEL_TRIPEL -> withDefault(method, PARALLEL_1, Math.toDegrees(Math.acos(2 / Math.PI)));
      case BONNE -> moving(method, PARALLEL_1, LATITUDE);
      case ORTHOGRAPHIC -> esri ? Method.ORTHOGRAPHIC_SPHERICAL : method;
      default -> method;
    };
  }

  /** ArcGIS points the axes west and south with a negative scale. */
  private Method transverse() {
    if (get(SCALE) > 0 || get(EASTING) != 0 || get(NORTHING) != 0) {
      return Method.TRANSVERSE_MERCATOR;
    }
    values.put(SCALE, -get(SCALE));
    impliedAxes = "ws";
    return Method.SOUTH_ORIENTED;
  }

  private Method lambert() {
    double first = values.getOrDefault(PARALLEL_1, get(LATITUDE));
    boolean tangent = first == get(LATITUDE) && values.getOrDefault(PARALLEL_2, first) == first;
    if (tangent && (values.containsKey(SCALE) || !values.containsKey(PARALLEL_2))) {
      values.remove(PARALLEL_1);
      values.remove(PARALLEL_2);
      return Method.LAMBERT_1SP;
    }
    return secant(get(SCALE) == 1 ? Method.LAMBERT_2SP : Method.LAMBERT_MICHIGAN);
  }

  private Method secant(Method method) {
    return withDefault(method, PARALLEL_2, get(PARALLEL_1));
  }

  private Method stereographic(Method method) {
    boolean atPole = Math.abs(Math.abs(get(LATITUDE)) - 90) < 1e-9;
    if (method == Method.STEREOGRAPHIC || (atPole && !values.containsKey(PARALLEL_1))) {
      return atPole ? Method.POLAR_A : method;
    } else if (atPole) {
      values.remove(LATITUDE);
    }
    return moving(Method.POLAR_B, LATITUDE, PARALLEL_1);
  }

  /** Esri turns Krovak's own axes, which point south and west, with three parameters. */
  private Method krovak() {
    if (get(SKEW) == 90 && drop("xscale", -1) && drop("yscale", 1)) {
      values.remove(SKEW);
      impliedAxes = "en";
    } else if (get(SKEW) == 0 && drop("xscale", 1) && drop("yscale", 1) && esri) {
      impliedAxes = "sw";
    }
    return withDefault(Method.KROVAK, PARALLEL_1, 78.5);
  }

  private Method withDefault(Method method, Parameter parameter, double value) {
    values.putIfAbsent(parameter, value);
    return method;
  }

  private Method moving(Method method, Parameter from, Parameter to) {
    if (values.containsKey(from) && !values.containsKey(to)) {
      values.put(to, values.remove(from));
    }
    return method;
  }

  private double get(Parameter parameter) {
    return values.getOrDefault(parameter, parameter.neutral());
  }

  /** Forgets a parameter that has this value, and says whether it had. */
  private boolean drop(String key, double value) {
    return Math.abs(others.getOrDefault(key, Double.NaN) - value) <= 1e-9 * Math.abs(value)
        && others.remove(key) != null;
  }
}
