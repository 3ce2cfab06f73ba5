package org.exactoverlay.internal.crs.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.definition.Geographic;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.definition.Projection;
import org.exactoverlay.internal.crs.registry.Registry;
import org.jspecify.annotations.Nullable;

/** Writes WKT 1 as GDAL does for a GeoPackage. GeoTools reads it too. */
public final class OgcWriter {
  private static final Map<Character, String> DIRECTIONS =
      Map.of('e', "East", 'n', "North", 'w', "West", 's', "South");

  private OgcWriter() {}

  /** Empty where the dialect has no name for the projection. */
  public static Optional<String> write(Definition system) {
    Optional<Registry.Compound> compound =
        Registry.compound(system.isCompound() ? system.code() : null);
    if (compound.isPresent() && !compound.get().ogcHeights().isEmpty()) {
      Node.Word heights = new Node.Word(compound.get().ogcHeights());
      return write(compound.get().horizontal())
          .map(
              flat ->
                  Node.of(
                          "COMPD_CS",
                          system.name(),
                          new Node.Word(flat),
                          heights,
                          authority(system.code()))
                      .print(false));
    }
    Projection projection = system.projection();
    Node unit = Node.of("UNIT", Registry.unitName(system.unit(), false), system.unit());
    if (system.base() == null) {
      Node datum = Node.of("LOCAL_DATUM", "unknown", 32767.0);
      return Optional.of(
          Node.of("LOCAL_CS", system.name(), datum, unit, axes(system, "ing")).print(false));
    } else if (projection == null) {
      return Optional.of(geographic(system.requireBase(), axes(system, "")).print(false));
    }
    Method method = projection.method();
    boolean web = method == Method.WEB_MERCATOR && "EPSG:3857".equals(system.code());
    if (method == null || (method.ogcName().isEmpty() && !web)) {
      return Optional.empty();
    }
    Node node =
        Node.of(
            "PROJCS",
            system.name(),
            geographic(system.requireBase(), List.of()),
            Node.of("PROJECTION", web ? Method.MERCATOR_A.ogcName() : method.ogcName()),
            parameters(system, projection),
            unit,
            axes(system, "ing"),
            web
                ? Node.of(
                    "EXTENSION",
                    "PROJ4",
                    "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext +no_defs")
                : null,
            authority(system.code()));
    return Optional.of(node.print(false));
  }

  /** A pair that has no code, from each one's WKT. It is named as EPSG names its own. */
  public static String compound(String name, String horizontal, String vertical) {
    String whole = name + " + " + Node.parse(vertical).get(0).name();
    return Node.of("COMPD_CS", whole, new Node.Word(horizontal), new Node.Word(vertical))
        .print(false);
  }

  private static Node geographic(Geographic base, List<Node> axes) {
    Datum datum = base.datum();
    Ellipsoid shape = datum.ellipsoid();
    return Node.of(
        "GEOGCS",
        base.name(),
        Node.of(
            "DATUM",
            Registry.ogcDatumName(datum).orElse(datum.name()),
            Node.of("SPHEROID", shape.name(), shape.semiMajorAxis(), shape.inverseFlattening()),
            // Beside a code, a shift would be taken for the default one, and ignored.
            datum.toWgs84().isEmpty()
                ? authority(datum.code())
                : Node.of("TOWGS84", datum.toWgs84())),
        Node.of("PRIMEM", datum.meridianName(), datum.meridian()),
        Node.of("UNIT", angleUnit(base), Math.toRadians(base.unit())),
        axes,
        authority(base.code()));
  }

  static String angleUnit(Geographic base) {
    return base.unit() == 1 ? "degree" : base.unit() == 0.9 ? "grad" : "unknown";
  }

  static List<Node> parameters(Definition system, Projection projection) {
    Method method = projection.requireMethod();
    return method.parameters().stream()
        .map(p -> Node.of("PARAMETER", name(method, p), inUnits(system, projection, p)))
        .toList();
  }

  /** WKT 1 gives angles in the base's unit, and lengths in the system's. */
  static double inUnits(Definition system, Projection projection, Parameter parameter) {
    return projection.get(parameter)
        / switch (parameter.kind()) {
          case ANGLE -> system.requireBase().unit();
          case LENGTH -> system.unit();
          case RATIO -> 1;
        };
  }

  private static String name(Method method, Parameter parameter) {
    boolean centred =
        switch (method) {
          case ALBERS,
              EQUIDISTANT_CONIC,
              KROVAK,
              HOTINE_A,
              HOTINE_B,
              AZIMUTHAL_EQUAL_AREA,
              AZIMUTHAL_EQUIDISTANT,
              SINUSOIDAL,
              ROBINSON,
              MILLER ->
              true;
          default -> false;
        };
    return switch (parameter) {
      case LATITUDE ->
          method == Method.BONNE
              ? "standard_parallel_1"
              : centred ? "latitude_of_center" : "latitude_of_origin";
      case LONGITUDE -> centred ? "longitude_of_center" : "central_meridian";
      case PARALLEL_1 ->
          method == Method.POLAR_B
              ? "latitude_of_origin"
              : (method == Method.KROVAK ? "pseudo_" : "") + "standard_parallel_1";
      case PARALLEL_2 -> "standard_parallel_2";
      case AZIMUTH -> "azimuth";
      case SKEW -> "rectified_grid_angle";
      case SCALE -> "scale_factor";
      case EASTING -> "false_easting";
      case NORTHING -> "false_northing";
      case HEIGHT -> "height";
    };
  }

  static String direction(char initial) {
    return Objects.requireNonNull(DIRECTIONS.get(initial));
  }

  private static List<Node> axes(Definition system, String suffix) {
    List<Node> axes = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      String direction = direction(system.directions().charAt(i));
      String name =
          !suffix.isEmpty()
              ? direction + suffix
              : direction.endsWith("th") ? "Latitude" : "Longitude";
      axes.add(Node.of("AXIS", name, new Node.Word(direction.toUpperCase(Locale.ROOT))));
    }
    return axes;
  }

  private static @Nullable Node authority(@Nullable String code) {
    return code == null ? null : Node.of("AUTHORITY", List.of(code.split(":", 2)));
  }
}
