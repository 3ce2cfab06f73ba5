package org.exactoverlay.internal.crs.text;

import static org.exactoverlay.internal.crs.definition.Parameter.AZIMUTH;
import static org.exactoverlay.internal.crs.definition.Parameter.LATITUDE;
import static org.exactoverlay.internal.crs.definition.Parameter.PARALLEL_1;
import static org.exactoverlay.internal.crs.definition.Parameter.SKEW;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.definition.Geographic;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.definition.Projection;
import org.exactoverlay.internal.crs.registry.Registry;

/** Writes the WKT of a .prj file, in the words and the order of ArcGIS and GDAL. */
public final class EsriWriter {
  private EsriWriter() {}

  /** Empty where the dialect has no name for the projection. */
  public static Optional<String> write(Definition system) {
    Optional<Registry.Compound> compound =
        Registry.compound(system.isCompound() ? system.code() : null);
    if (compound.isPresent()) {
      String heights = compound.get().esriHeights();
      return write(compound.get().horizontal())
          .map(flat -> heights.isEmpty() ? flat : flat + "," + heights);
    }
    Projection projection = system.projection();
    Node base = geographic(system.requireBase());
    if (projection == null) {
      return Optional.of(base.print(true));
    }
    Optional<String> listed = Registry.prj(system.code());
    Method method = projection.method();
    if (listed.isPresent() || method == null) {
      return listed.filter(text -> text.startsWith("PROJCS"));
    }
    boolean borrowed = method.esriName().isEmpty();
    if (borrowed && method.ogcName().isEmpty()) {
      return Optional.empty();
    }
    String name = Registry.esriName(system.code()).orElse(plain(system.name()));
    Node node =
        Node.of(
            "PROJCS",
            name,
            base,
            Node.of("PROJECTION", borrowed ? method.ogcName() : methodName(name, projection)),
            borrowed ? OgcWriter.parameters(system, projection) : parameters(system, projection),
            Node.of("UNIT", Registry.unitName(system.unit(), true), system.unit()));
    return Optional.of(node.print(true));
  }

  private static Node geographic(Geographic base) {
    Datum datum = base.datum();
    Ellipsoid shape = datum.ellipsoid();
    return Node.of(
        "GEOGCS",
        Registry.esriName(base.code()).orElse(prefixed("GCS_", base.name())),
        Node.of(
            "DATUM",
            Registry.esriDatumName(datum).orElse(prefixed("D_", datum.name())),
            Node.of(
                "SPHEROID",
                Registry.esriEllipsoidName(datum).orElse(plain(shape.name())),
                shape.semiMajorAxis(),
                shape.inverseFlattening())),
        Node.of("PRIMEM", datum.meridianName().replace(' ', '_'), datum.meridian()),
        Node.of(
            "UNIT",
            base.unit() == 1 ? "Degree" : base.unit() == 0.9 ? "Grad" : "unknown",
            Math.toRadians(base.unit())));
  }

  private static String methodName(String systemName, Projection projection) {
    Method method = projection.requireMethod();
    if (method == Method.TRANSVERSE_MERCATOR && systemName.matches(".*(_GK_|_Gauss).*")) {
      return "Gauss_Kruger";
    } else if (method == Method.POLAR_B && projection.get(PARALLEL_1) < 0) {
      return "Stereographic_South_Pole";
    } else if (rectified(projection)) {
      return "Rectified_Skew_Orthomorphic_"
          + (method == Method.HOTINE_A ? "Natural_Origin" : "Center");
    }
    return method.esriName();
  }

  private static boolean rectified(Projection projection) {
    return (projection.method() == Method.HOTINE_A || projection.method() == Method.HOTINE_B)
        && projection.get(SKEW) != projection.get(AZIMUTH);
  }

  private static List<Node> parameters(Definition system, Projection projection) {
    Method method = projection.requireMethod();
    List<Node> nodes = new ArrayList<>();
    for (String name :
        ("False_Easting False_Northing " + parameterNames(projection)).split(" ", -1)) {
      Parameter parameter = Parameter.of(name);
      boolean oneParallel = method == Method.LAMBERT_1SP || method == Method.BONNE;
      Parameter source = oneParallel && parameter == PARALLEL_1 ? LATITUDE : parameter;
      double value = OgcWriter.inUnits(system, projection, source);
      boolean turned = (parameter == AZIMUTH || parameter == SKEW) && value > 180;
      nodes.add(Node.of("PARAMETER", name, turned ? value - 360 : value));
    }
    if (method == Method.KROVAK) {
      boolean east = system.directions().equals("en");
      nodes.add(Node.of("PARAMETER", "X_Scale", east ? -1.0 : 1.0));
      nodes.add(Node.of("PARAMETER", "Y_Scale", 1.0));
      nodes.add(Node.of("PARAMETER", "XY_Plane_Rotation", east ? 90.0 : 0.0));
    } else if (method == Method.WEB_MERCATOR) {
      nodes.add(Node.of("PARAMETER", "Auxiliary_Sphere_Type", 0.0));
    }
    return nodes;
  }

  private static String parameterNames(Projection projection) {
    String centre = "Longitude_Of_Center Latitude_Of_Center";
    String cone = "Central_Meridian Standard_Parallel_1 Standard_Parallel_2 ";
    return switch (projection.requireMethod()) {
      case TRANSVERSE_MERCATOR, CASSINI, POLAR_A, STEREOGRAPHIC, DOUBLE_STEREOGRAPHIC ->
          "Central_Meridian Scale_Factor Latitude_Of_Origin";
      case LAMBERT_1SP -> "Central_Meridian Standard_Parallel_1 Scale_Factor Latitude_Of_Origin";
      case LAMBERT_2SP, ALBERS, EQUIDISTANT_CONIC -> cone + "Latitude_Of_Origin";
      case LAMBERT_MICHIGAN -> cone + "Scale_Factor Latitude_Of_Origin";
      case POLYCONIC, AZIMUTHAL_EQUAL_AREA, AZIMUTHAL_EQUIDISTANT ->
          "Central_Meridian Latitude_Of_Origin";
      case ORTHOGRAPHIC_SPHERICAL, GNOMONIC -> centre;
      case COLOMBIA_URBAN -> centre + " Height";
      case NEW_ZEALAND -> "Longitude_Of_Origin Latitude_Of_Origin";
      case KROVAK -> "Pseudo_Standard_Parallel_1 Scale_Factor Azimuth " + centre;
      case HOTINE_A, HOTINE_B ->
          "Scale_Factor Azimuth " + centre + (rectified(projection) ? " XY_Plane_Rotation" : "");
      case BONNE,
          POLAR_B,
          MERCATOR_B,
          WEB_MERCATOR,
          CYLINDRICAL_EQUAL_AREA,
          EQUIRECTANGULAR,
          WINKEL_TRIPEL ->
          "Central_Meridian Standard_Parallel_1";
      default -> "Central_Meridian";
    };
  }

  private static String prefixed(String prefix, String name) {
    return name.startsWith(prefix) ? plain(name) : prefix + plain(name);
  }

  private static String plain(String name) {
    return name.replaceAll("[^A-Za-z0-9+-]+", "_").replaceAll("^_|_$", "");
  }
}
