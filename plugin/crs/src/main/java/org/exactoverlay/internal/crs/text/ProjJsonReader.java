package org.exactoverlay.internal.crs.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.jspecify.annotations.Nullable;

/** Respells PROJJSON as WKT 2, which has the same parts, and which more formats can hold. */
public final class ProjJsonReader {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(32).build())
          .build();
  private static final Node METRE = Node.of("LENGTHUNIT", "metre", 1.0);
  private static final Node DEGREE = Node.of("ANGLEUNIT", "degree", Math.toRadians(1));

  /** A map, a list, a string, a number or nothing. */
  private record Value(@Nullable Object content) {
    Value at(String key) {
      return new Value(content instanceof Map<?, ?> map ? map.get(key) : null);
    }

    Value or(Value other) {
      return content == null ? other : this;
    }

    List<Value> items() {
      return content instanceof List<?> list ? list.stream().map(Value::new).toList() : List.of();
    }

    String text() {
      return content instanceof String text ? text : "";
    }

    String name() {
      return at("name").text();
    }

    /** Of a number, or of an object with a value and a unit. */
    double number() {
      if (at("value").or(this).content instanceof Double number && Double.isFinite(number)) {
        return number;
      }
      throw new CrsException("its PROJJSON lacks a number");
    }
  }

  private ProjJsonReader() {}

  public static String toWkt(String json) {
    try (JsonParser parser = JSON.createParser(json)) {
      parser.nextToken();
      return system(new Value(read(parser))).print(false);
    } catch (IOException e) {
      throw new CrsException("its PROJJSON is malformed", e);
    }
  }

  private static @Nullable Object read(JsonParser in) throws IOException {
    if (in.hasToken(JsonToken.START_OBJECT)) {
      Map<String, @Nullable Object> members = new HashMap<>();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String name = in.currentName();
        in.nextToken();
        members.put(name, read(in));
      }
      return members;
    } else if (in.hasToken(JsonToken.START_ARRAY)) {
      List<@Nullable Object> items = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(in));
      }
      return items;
    } else if (in.hasToken(JsonToken.VALUE_STRING)) {
      return in.getText();
    }
    return in.currentToken().isNumeric() ? in.getDoubleValue() : null;
  }

  private static Node system(Value crs) {
    Value frame = crs.at("datum");
    return switch (crs.at("type").text()) {
      case "GeographicCRS", "GeodeticCRS" ->
          Node.of("GEOGCRS", crs.name(), datum(crs), axes(crs), id(crs));
      case "ProjectedCRS" -> {
        Value base = crs.at("base_crs");
        yield Node.of(
            "PROJCRS",
            crs.name(),
            Node.of("BASEGEOGCRS", base.name(), datum(base), id(base)),
            operation("CONVERSION", crs.at("conversion")),
            axes(crs),
            id(crs));
      }
      case "CompoundCRS" ->
          Node.of(
              "COMPOUNDCRS",
              crs.name(),
              crs.at("components").items().stream().map(ProjJsonReader::system).toList(),
              id(crs));
      case "BoundCRS" ->
          Node.of(
              "BOUNDCRS",
              Node.of("SOURCECRS", system(crs.at("source_crs"))),
              Node.of("TARGETCRS", system(crs.at("target_crs"))),
              operation("ABRIDGEDTRANSFORMATION", crs.at("transformation")));
      case "VerticalCRS" ->
          Node.of(
              "VERTCRS",
              crs.name(),
              Node.of("VDATUM", frame.or(crs.at("datum_ensemble")).name()),
              axes(crs),
              id(crs));
      case "EngineeringCRS" ->
          Node.of("ENGCRS", crs.name(), Node.of("EDATUM", frame.name()), axes(crs), id(crs));
      default ->
          throw new CrsException("its PROJJSON is neither a geographic nor a projected system");
    };
  }

  private static List<Node> datum(Value crs) {
    Value datum = crs.at("datum").or(crs.at("datum_ensemble"));
    Value shape = datum.at("ellipsoid");
    Value major = shape.at("semi_major_axis").or(shape.at("radius"));
    double a = major.number();
    double b = shape.at("semi_minor_axis").or(major).number();
    double inverse =
        shape.at("inverse_flattening").or(new Value(a == b ? 0 : a / (a - b))).number();
    Value prime = datum.at("prime_meridian");
    Value longitude = prime.at("longitude").or(new Value(0.0));
    return List.of(
        Node.of(
            "DATUM",
            datum.name(),
            Node.of("ELLIPSOID", shape.name(), a, inverse, unit(major, METRE)),
            id(datum)),
        Node.of(
            "PRIMEM",
            prime.content == null ? "Greenwich" : prime.name(),
            longitude.number(),
            unit(longitude, DEGREE)));
  }

  private static Node operation(String keyword, Value operation) {
    List<Node> parameters = new ArrayList<>();
    for (Value parameter : operation.at("parameters").items()) {
      if (parameter.at("value").content instanceof String file) {
        parameters.add(Node.of("PARAMETERFILE", parameter.name(), file));
        continue;
      }
      Node unit = unit(parameter, METRE);
      double value = parameter.number();
      if (keyword.equals("CONVERSION")) {
        parameters.add(
            Node.of(
                "PARAMETER",
                parameter.name(),
                value,
                parameter.at("unit").content == null ? null : unit,
                id(parameter)));
      } else {
        // An abridged transformation has metres, arc seconds and a ratio, and does not name them.
        double base = value * unit.number(1);
        double abridged =
            unit.is("ANGLEUNIT")
                ? 3600 * Math.toDegrees(base)
                : unit.is("SCALEUNIT") ? 1 + base : base;
        parameters.add(Node.of("PARAMETER", parameter.name(), abridged, id(parameter)));
      }
    }
    Value method = operation.at("method");
    return Node.of(
        keyword, operation.name(), Node.of("METHOD", method.name(), id(method)), parameters);
  }

  private static List<Node> axes(Value crs) {
    Value system = crs.at("coordinate_system");
    List<Value> axes = system.at("axis").items();
    List<Node> nodes = new ArrayList<>();
    nodes.add(Node.of("CS", word(system.at("subtype")), (double) axes.size()));
    for (Value axis : axes) {
      String name = axis.name() + " (" + axis.at("abbreviation").text() + ")";
      nodes.add(Node.of("AXIS", name.strip(), word(axis.at("direction")), unit(axis, METRE)));
    }
    return nodes;
  }

  private static Node.Word word(Value value) {
    return new Node.Word(value.text().replaceAll("[^A-Za-z]", ""));
  }

  private static Node unit(Value measure, Node otherwise) {
    Value unit = measure.at("unit");
    if (unit.content == null) {
      return otherwise;
    }
    return switch (unit.text()) {
      case "metre" -> METRE;
      case "degree" -> DEGREE;
      case "unity" -> Node.of("SCALEUNIT", "unity", 1.0);
      default ->
          Node.of(
              switch (unit.at("type").text()) {
                case "AngularUnit" -> "ANGLEUNIT";
                case "ScaleUnit" -> "SCALEUNIT";
                default -> "LENGTHUNIT";
              },
              unit.name(),
              unit.at("conversion_factor").number());
    };
  }

  private static @Nullable Node id(Value object) {
    Value id = object.at("ids").items().stream().findFirst().orElse(object.at("id"));
    Value code = id.at("code");
    return code.content == null
        ? null
        : Node.of(
            "ID",
            id.at("authority").text(),
            code.content instanceof Double ? code.number() : code.text());
  }
}
