package org.exactoverlay.internal.crs.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.definition.Geographic;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.definition.Projection;
import org.exactoverlay.internal.crs.registry.Registry;
import org.jspecify.annotations.Nullable;

/** Writes the horizontal part of a system as PROJJSON. */
public final class ProjJsonWriter {
  private static final JsonFactory JSON = new JsonFactory();

  private ProjJsonWriter() {}

  public static String write(Definition system) {
    Definition flat =
        system.isCompound()
            ? Registry.compound(system.code())
                .map(Registry.Compound::horizontal)
                .orElse(system.withCode(null))
            : system;
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      print(declared(flat), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** A definition that carries a code must have the authority's axis order. */
  private static Map<String, Object> declared(Definition system) {
    Definition listed = system.code() == null ? null : Registry.system(system.code());
    String axes = (listed == null ? system : listed).directions();
    Geographic base = system.requireBase();
    Projection projection = system.projection();
    Map<String, Object> crs =
        projection == null
            ? geographic(base, axes)
            : object(
                "type", "ProjectedCRS",
                "name", system.name(),
                "base_crs", geographic(base, "ne"),
                "conversion", conversion(projection, axes),
                "coordinate_system", axes("Cartesian", axes, lengthUnit(system.unit())),
                "id", id(system.code()));
    return base.datum().toWgs84().isEmpty() ? crs : bound(crs, base.datum().toWgs84());
  }

  private static Map<String, Object> geographic(Geographic base, String axes) {
    Datum datum = base.datum();
    Ellipsoid shape = datum.ellipsoid();
    Object unit =
        base.unit() == 1
            ? "degree"
            : unit("AngularUnit", OgcWriter.angleUnit(base), Math.toRadians(base.unit()));
    return object(
        "type",
        "GeographicCRS",
        "name",
        base.name(),
        "datum",
        object(
            "type",
            "GeodeticReferenceFrame",
            "name",
            datum.name(),
            "ellipsoid",
            shape.inverseFlattening() == 0
                ? object("name", shape.name(), "radius", shape.semiMajorAxis())
                : object(
                    "name",
                    shape.name(),
                    "semi_major_axis",
                    shape.semiMajorAxis(),
                    "inverse_flattening",
                    shape.inverseFlattening()),
            "prime_meridian",
            datum.meridian() == 0
                ? null
                : object("name", datum.meridianName(), "longitude", datum.meridian()),
            "id",
            base.code() == null && datum.toWgs84().isEmpty() ? id(datum.code()) : null),
        "coordinate_system",
        axes("ellipsoidal", axes, unit),
        "id",
        id(base.code()));
  }

  private static Map<String, Object> conversion(Projection projection, String axes) {
    Method method = projection.requireMethod();
    List<Object> parameters = new ArrayList<>();
    for (String code : method.parameterCodes()) {
      Parameter parameter = Parameter.of(code);
      String unit =
          switch (parameter.kind()) {
            case ANGLE -> "degree";
            case LENGTH -> "metre";
            case RATIO -> "unity";
          };
      parameters.add(parameter(Parameter.epsgName(code), projection.get(parameter), unit, code));
    }
    Object named =
        method == Method.KROVAK && axes.equals("en")
            ? object("name", "Krovak (North Orientated)", "id", id("EPSG:1041"))
            : object(
                "name",
                method.title(),
                "id",
                method.code() == 0 ? null : id("EPSG:" + method.code()));
    return object("name", "unnamed", "method", named, "parameters", parameters);
  }

  private static Map<String, Object> bound(Map<String, Object> crs, List<Double> shift) {
    List<Object> parameters = new ArrayList<>();
    Object second = unit("AngularUnit", "arc-second", Math.toRadians(1 / 3600.0));
    for (int i = 0; i < 6; i++) {
      String name = "XYZ".charAt(i % 3) + (i < 3 ? "-axis translation" : "-axis rotation");
      parameters.add(parameter(name, shift.get(i), i < 3 ? "metre" : second, "" + (8605 + i)));
    }
    parameters.add(
        parameter(
            "Scale difference",
            shift.get(6),
            unit("ScaleUnit", "parts per million", 1e-6),
            "8611"));
    Object method =
        object("name", "Position Vector transformation (geog2D domain)", "id", id("EPSG:9606"));
    return object(
        "type",
        "BoundCRS",
        "source_crs",
        crs,
        "target_crs",
        declared(Objects.requireNonNull(Registry.system("EPSG:4326"))),
        "transformation",
        object("name", "to WGS 84", "method", method, "parameters", parameters));
  }

  private static Object parameter(String name, double value, Object unit, String code) {
    return object("name", name, "value", value, "unit", unit, "id", id("EPSG:" + code));
  }

  private static Object axes(String subtype, String initials, Object unit) {
    List<Object> axes = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      String direction = OgcWriter.direction(initials.charAt(i));
      boolean plane = subtype.equals("Cartesian");
      String name = plane ? direction + "ing" : direction.endsWith("th") ? "Latitude" : "Longitude";
      axes.add(
          object(
              "name",
              name,
              "abbreviation",
              name.substring(0, plane ? 1 : 3),
              "direction",
              direction.toLowerCase(Locale.ROOT),
              "unit",
              unit));
    }
    return object("subtype", subtype, "axis", axes);
  }

  private static Object lengthUnit(double metres) {
    return metres == 1 ? "metre" : unit("LinearUnit", Registry.unitName(metres, false), metres);
  }

  private static Object unit(String type, String name, double factor) {
    return object("type", type, "name", name, "conversion_factor", factor);
  }

  private static @Nullable Object id(@Nullable String code) {
    if (code == null) {
      return null;
    }
    String[] parts = code.split(":", 2);
    return object("authority", parts[0], "code", Double.valueOf(parts[1]));
  }

  /** From keys and values in turn. A null value is left out. */
  private static Map<String, Object> object(@Nullable Object... members) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < members.length; i += 2) {
      if (members[i + 1] != null) {
        object.put(String.valueOf(members[i]), members[i + 1]);
      }
    }
    return object;
  }

  private static void print(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> members) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        out.writeFieldName(member.getKey().toString());
        print(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        print(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Double number) {
      out.writeNumber(Node.format(number, false));
    } else {
      out.writeString(value.toString());
    }
  }
}
