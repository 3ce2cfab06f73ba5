package org.exactoverlay.geotools.internal.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A distance or an area as the user wrote it. It stays decimal, so that 10cm is one tenth.
 *
 * @param metric whether the value is in metres or square metres, rather than coordinate units
 */
record Quantity(BigDecimal value, boolean metric) {
  private static final Pattern FORM =
      Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d{1,3})?)\\s*(\\S*)");

  static Quantity parse(Limit limit, String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (parts.matches() && Double.isFinite(Double.parseDouble(parts.group(1)))) {
      BigDecimal number = new BigDecimal(parts.group(1));
      String unit = parts.group(2);
      if (unit.isEmpty()) {
        return new Quantity(number, false);
      }
      BigDecimal factor = limit.power == 1 ? metres(unit) : squareMetres(unit);
      if (factor != null) {
        return new Quantity(number.multiply(factor), true);
      }
    }
    String units =
        limit.power == 1
            ? "um, mm, cm, m, km, in, ft, yd or mi"
            : "mm2, cm2, m2, ha, km2, ft2, acre or mi2";
    throw new IllegalArgumentException(
        "The %s must be a number, 0 or more, in coordinate units or with %s after it; not '%s'"
            .formatted(limit.label, units, text));
  }

  /** In coordinate units, for a layer in which one of those is so many metres. */
  double inUnits(Limit limit, double unitLength) {
    BigDecimal unit = BigDecimal.valueOf(unitLength).pow(limit.power);
    return value.divide(unit, MathContext.DECIMAL128).doubleValue();
  }

  private static @Nullable BigDecimal metres(String unit) {
    return switch (unit) {
      case "um", "µm" -> new BigDecimal("0.000001");
      case "mm" -> new BigDecimal("0.001");
      case "cm" -> new BigDecimal("0.01");
      case "m" -> BigDecimal.ONE;
      case "km" -> new BigDecimal("1000");
      case "in" -> new BigDecimal("0.0254");
      case "ft" -> new BigDecimal("0.3048");
      case "yd" -> new BigDecimal("0.9144");
      case "mi" -> new BigDecimal("1609.344");
      default -> null;
    };
  }

  private static @Nullable BigDecimal squareMetres(String unit) {
    if (unit.endsWith("2") || unit.endsWith("²")) {
      BigDecimal side = metres(unit.substring(0, unit.length() - 1));
      return side == null ? null : side.pow(2);
    }
    return switch (unit) {
      case "ha" -> new BigDecimal("10000");
      case "acre", "acres" -> new BigDecimal("4046.8564224");
      default -> null;
    };
  }
}
