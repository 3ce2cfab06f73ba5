package org.exactoverlay.internal.crs.registry;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.definition.Geographic;
import org.exactoverlay.internal.crs.definition.Heights;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Names;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.definition.Projection;
import org.exactoverlay.internal.crs.registry.Table.Row;
import org.jspecify.annotations.Nullable;

/** Finds definitions by code and by name. Their axes are in the authority's order. */
public final class Registry {
  /** The code of the datum that a definition's own shift leads to. */
  public static final String WGS84_DATUM = "EPSG:6326";

  private static final Table DATUMS = new Table("datums.tsv", 1, 2, 3);
  private static final Table DATUM_ALIASES = new Table("datums.tsv", 4);
  private static final Table GEOGRAPHIC = new Table("geographic.tsv", 1, 2);
  private static final Table PROJECTED = new Table("projected.tsv", 1, 2);
  private static final Table VERTICAL = new Table("vertical.tsv", 2);
  private static final Table COMPOUND = new Table("compound.tsv");
  private static final Table IGNF = new Table("ignf.tsv");
  private static final Table UNITS = new Table("units.tsv");

  private Registry() {}

  public static @Nullable Definition system(String code) {
    Row row = GEOGRAPHIC.find(code);
    if (row != null) {
      return geographic(row);
    }
    row = PROJECTED.find(code);
    if (row != null) {
      return projected(row);
    }
    row = COMPOUND.find(code);
    Definition horizontal = row == null ? null : system(row.text(2));
    return row == null || horizontal == null
        ? null
        : horizontal.withHeights(row.text(1), code, heights(VERTICAL.get(row.text(3))));
  }

  /** The code of the compound system that has these parts. */
  public static Optional<String> compoundOf(String horizontal, String vertical) {
    return COMPOUND.rows().stream()
        .filter(row -> row.text(2).equals(horizontal) && row.text(3).equals(vertical))
        .map(Row::code)
        .findFirst();
  }

  /** In GDAL's dialect. */
  public static Optional<String> verticalWkt(String code) {
    return row(VERTICAL, code).map(row -> row.text(5));
  }

  /** EPSG's name for a vertical datum, or else the name as it is. */
  public static String verticalDatum(String name) {
    return VERTICAL.named(name.replaceFirst("(?i)[ _]ensemble$", "")).stream()
        .map(row -> row.list(2).get(0))
        .findFirst()
        .orElse(name);
  }

  /**
   * A system of the French IGN.
   *
   * @param spelling EPSG's code for the same system but for the order of its axes, or else WKT
   */
  public record Ignf(String spelling, boolean northFirst) {}

  public static Optional<Ignf> ignf(String code) {
    return row(IGNF, code.startsWith("IGNF") ? code : null)
        .map(row -> new Ignf(row.text(2), row.text(1).equals("ne")));
  }

  public static List<Definition> geographicNamed(String name) {
    return GEOGRAPHIC.named(name).stream().map(Registry::geographic).toList();
  }

  public static List<Definition> projectedNamed(String name) {
    return PROJECTED.named(name).stream().map(Registry::projected).toList();
  }

  /** The two-dimensional geographic systems on a datum. */
  public static List<Definition> geographicOn(String datum) {
    return GEOGRAPHIC.rows().stream()
        .filter(row -> row.text(3).equals(datum) && row.text(6).equals("2"))
        .map(Registry::geographic)
        .toList();
  }

  /** The State Plane systems of a zone, such as 3104. */
  public static List<Definition> statePlane(int fipsZone) {
    String mark = String.format(Locale.ROOT, "_FIPS_%04d", fipsZone);
    return PROJECTED.rows().stream()
        .filter(row -> row.text(2).contains(mark))
        .map(Registry::projected)
        .toList();
  }

  public static @Nullable Datum datum(String code) {
    Row row = DATUMS.find(code);
    return row == null ? null : datum(row);
  }

  /** By a full name, or else by an abbreviation or a former name. */
  public static List<Datum> datumsNamed(String name) {
    String bare = name.replaceFirst("^D_|(?i)[ _]ensemble$", "");
    for (List<Row> rows :
        List.of(DATUMS.named(name), DATUMS.named(bare), DATUMS.named("D_" + bare))) {
      if (!rows.isEmpty()) {
        return rows.stream().map(Registry::datum).toList();
      }
    }
    return DATUM_ALIASES.named(bare).stream().map(Registry::datum).toList();
  }

  /** The longitude of a prime meridian; NaN if the name is unknown. */
  public static double meridian(String name) {
    return DATUMS.rows().stream()
        .filter(row -> Names.key(row.text(9)).equals(Names.key(name)))
        .mapToDouble(row -> row.number(10))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** What Esri calls a geographic or projected system. */
  public static Optional<String> esriName(@Nullable String code) {
    return row(GEOGRAPHIC, code).or(() -> row(PROJECTED, code)).map(row -> row.list(2).get(0));
  }

  public static Optional<String> esriDatumName(Datum datum) {
    return row(DATUMS, datum.code()).map(row -> row.list(2).get(0));
  }

  public static Optional<String> ogcDatumName(Datum datum) {
    return row(DATUMS, datum.code()).map(row -> row.text(3));
  }

  public static Optional<String> esriEllipsoidName(Datum datum) {
    return row(DATUMS, datum.code()).map(row -> row.text(6));
  }

  public static String unitName(double metres, boolean esri) {
    return UNITS.rows().stream()
        .filter(row -> Math.abs(row.number(3) - metres) < 1e-12 * metres)
        .map(row -> esri ? row.list(2).get(0) : row.text(1))
        .findFirst()
        .orElse("unknown");
  }

  /** The text that GDAL writes for a system with a rare projection. */
  public static Optional<String> prj(@Nullable String code) {
    return row(PROJECTED, code).map(row -> row.text(8)).filter(text -> !text.isEmpty());
  }

  /** The parts of a compound system. Its heights are given in each dialect of WKT 1. */
  public record Compound(Definition horizontal, String esriHeights, String ogcHeights) {}

  public static Optional<Compound> compound(@Nullable String code) {
    Row row = code == null ? null : COMPOUND.find(code);
    if (row == null) {
      return Optional.empty();
    }
    Row heights = VERTICAL.get(row.text(3));
    return Optional.ofNullable(system(row.text(2)))
        .map(flat -> new Compound(flat.eastFirst(), heights.text(4), heights.text(5)));
  }

  private static Heights heights(Row row) {
    return new Heights(row.list(2).get(0), false, row.number(3));
  }

  private static Optional<Row> row(Table table, @Nullable String code) {
    return Optional.ofNullable(code).map(table::find);
  }

  private static Datum datum(Row row) {
    Ellipsoid ellipsoid = new Ellipsoid(row.text(5), row.number(7), row.number(8));
    return new Datum(row.text(1), row.code(), ellipsoid, row.text(9), row.number(10), List.of());
  }

  private static Definition geographic(Row row) {
    Geographic base =
        new Geographic(row.text(1), row.code(), datum(DATUMS.get(row.text(3))), row.number(4));
    Heights heights = row.text(6).equals("3") ? new Heights(base.datum().name(), true, 1) : null;
    return new Definition(base.name(), base.code(), base, null, base.unit(), row.text(5), heights);
  }

  private static Definition projected(Row row) {
    double unit = row.number(4);
    Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
    StringBuilder others = new StringBuilder();
    for (String pair : row.list(7)) {
      int equals = pair.lastIndexOf('=');
      Parameter parameter = Parameter.find(pair.substring(0, equals));
      if (parameter == null) {
        others.append(' ').append(pair);
      } else {
        double value = Double.parseDouble(pair.substring(equals + 1));
        values.put(parameter, parameter.kind() == Parameter.Kind.LENGTH ? value * unit : value);
      }
    }
    Method method = Method.find(row.text(6));
    String name = method == null ? "of " + row.text(1) : method.title();
    Projection projection = Projection.of(name, method, values, others.toString());
    Geographic base = geographic(GEOGRAPHIC.get(row.text(3))).base();
    return new Definition(row.text(1), row.code(), base, projection, unit, row.text(5), null);
  }
}
