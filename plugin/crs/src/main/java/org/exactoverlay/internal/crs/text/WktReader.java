package org.exactoverlay.internal.crs.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.definition.Geographic;
import org.exactoverlay.internal.crs.definition.Heights;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Names;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.definition.Projection;
import org.exactoverlay.internal.crs.registry.Registry;
import org.jspecify.annotations.Nullable;

/** Reads what a WKT says, in version 1 or 2. Its names and codes are not yet checked. */
public final class WktReader {
  private static final String[] GEOGRAPHIC = {
    "GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"
  };
  private static final String[] UNITS = {"UNIT", "ANGLEUNIT", "LENGTHUNIT", "SCALEUNIT"};

  private WktReader() {}

  public static Definition read(String wkt) {
    List<Node> nodes = Node.parse(wkt);
    Definition first = system(nodes.get(0));
    return nodes.size() == 1
        ? first
        : first.withHeights(first.name(), null, VerticalReader.among(nodes));
  }

  private static Definition system(Node node) {
    if (node.is("COMPD_CS", "COMPOUNDCRS")) {
      return system(firstChild(node))
          .withHeights(node.name(), code(node), VerticalReader.among(node.children().toList()));
    } else if (node.is("BOUNDCRS")) {
      return bound(node);
    } else if (node.is("PROJCS", "PROJCRS", "PROJECTEDCRS")) {
      return projected(node);
    } else if (node.is("LOCAL_CS", "ENGCRS", "ENGINEERINGCRS")) {
      return new Definition(node.name(), code(node), null, null, unit(node, 1), "", null);
    } else if (!node.is(GEOGRAPHIC)
        || node.find("DERIVINGCONVERSION") != null
        || node.all("CS").stream().anyMatch(cs -> !cs.name().equalsIgnoreCase("ellipsoidal"))) {
      throw new CrsException("it is neither a geographic nor a projected system");
    }
    Geographic base = geographic(node);
    Projection derived =
        node.find("EXTENSION") == null || !proj4(node).contains("ob_tran")
            ? null
            : Projection.of("Rotated pole", null, Map.of(), proj4(node));
    Heights heights = VerticalReader.thirdAxis(node, base.datum());
    return new Definition(
        base.name(), base.code(), base, derived, base.unit(), axes(node), heights);
  }

  private static Node firstChild(Node node) {
    return node.children()
        .findFirst()
        .orElseThrow(() -> new CrsException("its " + node.keyword() + " is empty"));
  }

  private static Definition projected(Node node) {
    Node baseNode = node.get(GEOGRAPHIC);
    Geographic base = geographic(baseNode);
    double unit = unit(node, 1);
    Node conversion = node.is("PROJCS") ? node : node.get("CONVERSION");
    Node method = conversion.get("PROJECTION", "METHOD");
    String methodCode = Objects.requireNonNullElse(code(method), "").replace("EPSG:", "");
    boolean esri = base.datum().name().startsWith("D_") || base.name().startsWith("GCS_");
    Dialect dialect =
        new Dialect(
            Method.find(methodCode) == null ? method.name() : methodCode,
            esri && node.is("PROJCS"));
    for (Node value : conversion.all("PARAMETER")) {
      Parameter parameter = Parameter.find(value.name());
      double scale =
          switch (parameter == null ? Parameter.Kind.RATIO : parameter.kind()) {
            case ANGLE -> degrees(unit(value, Math.toRadians(base.unit())));
            case LENGTH -> unit(value, unit);
            case RATIO -> unit(value, 1);
          };
      dialect.put(value.name(), value.number(1) * scale);
    }
    Projection projection = dialect.projection(node.name(), proj4(node), base.datum().ellipsoid());
    // ArcGIS once wrote the vertical system inside the projected one.
    Heights heights =
        node.find("VERTCS") == null
            ? VerticalReader.thirdAxis(node, base.datum())
            : VerticalReader.among(node.children().toList());
    return new Definition(
        node.name(), code(node), base, projection, unit, dialect.axes(axes(node)), heights);
  }

  private static String proj4(Node node) {
    Node extension = node.find("EXTENSION");
    return extension != null && extension.name().equals("PROJ4") ? extension.text(1) : "";
  }

  private static Geographic geographic(Node node) {
    Node datum = node.get("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
    Node shape = datum.get("SPHEROID", "ELLIPSOID");
    Ellipsoid ellipsoid =
        new Ellipsoid(shape.name(), shape.number(1) * unit(shape, 1), shape.number(2));
    double unit = degrees(unit(node, Math.toRadians(1)));
    Node prime = node.find("PRIMEM", "PRIMEMERIDIAN");
    Node shift = datum.find("TOWGS84");
    List<Double> toWgs84 = new ArrayList<>();
    for (int i = 0; shift != null && i < 7; i++) {
      toWgs84.add(i < shift.values().size() ? shift.number(i) + 0.0 : 0);
    }
    Datum read =
        new Datum(
            datum.name(),
            code(datum),
            ellipsoid,
            prime == null ? "Greenwich" : prime.name(),
            prime == null ? 0 : meridian(prime, unit, node.is("GEOGCS")),
            List.copyOf(toWgs84));
    return new Geographic(node.name(), code(node), read, unit);
  }

  /**
   * WKT 1 should give it in the system's unit, and GeoTools does. GDAL and Esri give degrees. They
   * differ where the unit is the grad, and then the meridian's name decides.
   */
  private static double meridian(Node prime, double unit, boolean first) {
    double value = prime.number(1);
    double inUnit = value * degrees(unit(prime, Math.toRadians(unit)));
    double named = value == 0 ? 0 : Registry.meridian(prime.name());
    if (Math.abs(inUnit - named) < 1e-7 || (first && Math.abs(value - named) < 1e-7)) {
      return named;
    }
    return first ? value : inUnit;
  }

  /** A system with its own shift to WGS 84. Any other shift is left to the registry. */
  private static Definition bound(Node node) {
    Definition source = system(firstChild(node.get("SOURCECRS")));
    Node shift = node.get("ABRIDGEDTRANSFORMATION");
    String method = Names.key(shift.get("METHOD").name());
    List<Node> parameters = shift.all("PARAMETER");
    if (!Names.key(firstChild(node.get("TARGETCRS")).name()).equals("wgs84")
        || !method.matches("(geocentrictranslation|positionvector|coordinateframe).*")) {
      return source;
    }
    Double[] values = {0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0};
    for (Node parameter : parameters) {
      String name = Names.key(parameter.name());
      if (name.matches("[xyz]axistranslation")) {
        values[name.charAt(0) - 'x'] = parameter.number(1) + 0.0;
      } else if (name.matches("[xyz]axisrotation")) {
        values[name.charAt(0) - 'x' + 3] =
            parameter.number(1) * (method.startsWith("coord") ? -1 : 1) + 0.0;
      } else if (name.equals("scaledifference")) {
        values[6] = (parameter.number(1) - 1) * 1e6;
      }
    }
    Geographic base = source.requireBase();
    Datum old = base.datum();
    Datum datum =
        new Datum(
            old.name(),
            old.code(),
            old.ellipsoid(),
            old.meridianName(),
            old.meridian(),
            List.of(values));
    return source.withBase(new Geographic(base.name(), base.code(), datum, base.unit()));
  }

  /** The element's unit, or its first axis's, in metres, radians or unity. */
  static double unit(Node node, double otherwise) {
    Node unit = node.find(UNITS);
    Node axis = node.find("AXIS");
    return unit != null ? unit.number(1) : axis != null ? unit(axis, otherwise) : otherwise;
  }

  /** A degree and a grad are printed to as few as eight digits. */
  private static double degrees(double radians) {
    double degrees = Math.toDegrees(radians);
    return Math.abs(degrees - 1) < 1e-7 ? 1 : Math.abs(degrees - 0.9) < 1e-7 ? 0.9 : degrees;
  }

  private static String axes(Node node) {
    List<Node> axes = node.all("AXIS");
    if (axes.size() < 2) {
      return "";
    }
    String first = Names.key(axes.get(0).text(1));
    String second = Names.key(axes.get(1).text(1));
    if (first.matches("north|south") && second.matches("east|west")) {
      return "" + first.charAt(0) + second.charAt(0);
    } else if (first.matches("east|west") && second.matches("north|south")) {
      return "" + first.charAt(0) + second.charAt(0);
    }
    // Round a pole, both run along meridians.
    return Names.key(axes.get(0).name()).matches("northing.*|n") ? "ne" : "en";
  }

  private static @Nullable String code(Node node) {
    return node.all("AUTHORITY", "ID").stream()
        .map(id -> id.name().toUpperCase(Locale.ROOT) + ":" + id.text(1))
        .map(code -> code.replace("OGC:CRS84", "EPSG:4326"))
        .filter(code -> code.matches("\\w+:\\d{1,9}"))
        .findFirst()
        .orElse(null);
  }
}
