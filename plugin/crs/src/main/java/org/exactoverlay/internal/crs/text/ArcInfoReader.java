package org.exactoverlay.internal.crs.text;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.definition.Projection;
import org.exactoverlay.internal.crs.registry.Registry;

/** Reads the .prj of Arc/Info, which is lines of a keyword and a value, and then the parameters. */
public final class ArcInfoReader {
  private static final double SURVEY_FOOT = 1200 / 3937.0;

  private final Map<String, String> fields = new HashMap<>();
  private final List<Double> numbers = new ArrayList<>();

  private ArcInfoReader(String text) {
    for (String line : text.toUpperCase(Locale.ROOT).lines().toList()) {
      String[] words = line.replaceFirst("/\\*.*", "").strip().split("\\s+", -1);
      if (fields.containsKey("PARAMETERS") && !words[0].isEmpty()) {
        numbers.add(sexagesimal(words));
      } else {
        fields.put(words[0], words.length > 1 ? words[1] : "");
      }
    }
  }

  public static boolean accepts(String text) {
    return text.matches("(?is)Projection\\s.*");
  }

  public static Definition read(String text) {
    return new ArcInfoReader(text).definition();
  }

  private Definition definition() {
    Definition geographic = geographic();
    String kind = field("PROJECTION");
    if (kind.equals("GEOGRAPHIC")) {
      if (!field("UNITS").matches("DD|")) {
        throw new CrsException("its units are not decimal degrees");
      }
      return geographic;
    }
    double unit =
        switch (field("UNITS")) {
          case "METERS", "" -> 1;
          case "FEET" -> SURVEY_FOOT;
          default -> 1 / number(field("UNITS"));
        };
    Projection projection =
        switch (kind) {
          case "UTM" -> utm();
          case "STATEPLANE" -> statePlane(geographic.datum());
          case "ALBERS" -> listed(Method.ALBERS, "8823 8824 8822 8821 8826 8827");
          case "LAMBERT" -> listed(Method.LAMBERT_2SP, "8823 8824 8822 8821 8826 8827");
          case "TRANSVERSE" -> listed(Method.TRANSVERSE_MERCATOR, "8805 8802 8801 8806 8807");
          default -> throw new CrsException("Arc/Info's projection " + kind + " is not understood");
        };
    Map<Parameter, Double> values = new HashMap<>(projection.values());
    values.merge(Parameter.EASTING, number(fields.getOrDefault("XSHIFT", "0")) * unit, Double::sum);
    values.merge(
        Parameter.NORTHING, number(fields.getOrDefault("YSHIFT", "0")) * unit, Double::sum);
    Projection shifted = Projection.of(projection.name(), projection.method(), values, "");
    String name = geographic.name() + " / " + (kind.equals("UTM") ? utmName() : projection.name());
    return new Definition(name, null, geographic.base(), shifted, unit, "", null);
  }

  private Definition geographic() {
    String name = field("DATUM");
    List<Datum> datums = Registry.datumsNamed(name);
    return Stream.concat(
            Registry.geographicNamed(name).stream(),
            datums.stream()
                .flatMap(datum -> Registry.geographicOn(String.valueOf(datum.code())).stream()))
        .findFirst()
        .orElseThrow(() -> new CrsException("its datum, '" + name + "', is not known"))
        .eastFirst();
  }

  private String utmName() {
    double zone = number(field("ZONE"));
    return "UTM zone " + (int) Math.abs(zone) + (zone < 0 ? "S" : "N");
  }

  private Projection utm() {
    double zone = number(field("ZONE"));
    numbers.clear();
    numbers.addAll(List.of(0.9996, 6 * Math.abs(zone) - 183, 500_000.0, zone < 0 ? 1e7 : 0));
    return listed(Method.TRANSVERSE_MERCATOR, "8805 8802 8806 8807");
  }

  private Projection statePlane(Datum datum) {
    if (field("FIPSZONE").isEmpty()) {
      throw new CrsException("its State Plane zone has no FIPSZONE");
    }
    return Registry.statePlane((int) number(field("FIPSZONE"))).stream()
        .filter(system -> system.datum().coincides(datum))
        .map(system -> Objects.requireNonNull(system.projection()))
        .findFirst()
        .orElseThrow(() -> new CrsException("its State Plane zone is not known"));
  }

  private Projection listed(Method method, String codes) {
    String[] order = codes.split(" ", -1);
    if (numbers.size() != order.length) {
      throw new CrsException("its projection needs " + order.length + " parameters");
    }
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    for (int i = 0; i < order.length; i++) {
      values.put(Parameter.of(order[i]), numbers.get(i));
    }
    return Projection.of(method.title(), method, values, "");
  }

  private String field(String keyword) {
    return fields.getOrDefault(keyword, "");
  }

  /** A plain number, or degrees, minutes and seconds. */
  private static double sexagesimal(String[] words) {
    double sum = 0;
    for (int i = 0; i < words.length; i++) {
      sum += Math.abs(number(words[i])) / Math.pow(60, i);
    }
    return words[0].startsWith("-") ? -sum : sum;
  }

  private static double number(String word) {
    if (!word.matches("[-+]?\\d{1,20}(\\.\\d{0,30})?")) {
      throw new CrsException("it has something else where a number belongs");
    }
    return Double.parseDouble(word);
  }
}
