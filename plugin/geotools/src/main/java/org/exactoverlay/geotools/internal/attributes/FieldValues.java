package org.exactoverlay.geotools.internal.attributes;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Date;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.jspecify.annotations.Nullable;

/** One field of an input layer, as numbers, as an order or as text. */
public final class FieldValues {
  private final InputLayer layer;
  private final AttributeDescriptor field;
  private final int position;

  public FieldValues(InputLayer layer, String name) {
    this.layer = layer;
    field = layer.field(name);
    position = layer.position(name);
  }

  /** As the layer spells it. */
  public String name() {
    return field.getLocalName();
  }

  public Class<?> type() {
    return field.getType().getBinding();
  }

  /** Null also for NaN, which some formats have in its place. */
  public @Nullable Object get(int feature) {
    Object value = layer.attributes().get(feature, position);
    return value instanceof Number number && Double.isNaN(number.doubleValue()) ? null : value;
  }

  /** Here and below, {@code use} completes "Cannot ..." for a field that does not suit. */
  public void requireNumbers(String use) {
    require(Number.class, use, "it is not a numeric field");
  }

  /** NaN for null. */
  double number(int feature) {
    return get(feature) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** By feature, with NaN for null. */
  public double[] numbers() {
    double[] numbers = new double[layer.size()];
    Arrays.setAll(numbers, this::number);
    return numbers;
  }

  /** The order of the values that are not null. */
  @SuppressWarnings(
      "unchecked") // A field's values are of its one type, which compares with itself.
  public Comparator<Object> order(String use) {
    require(Comparable.class, use, "its values have no order");
    return (a, b) -> ((Comparable<Object>) a).compareTo(b);
  }

  public void requireText(String use) {
    require(Comparable.class, use, "its values are not text, numbers or times");
  }

  /** Times are in ISO 8601, and numbers have no exponent. */
  public static String text(Object value) {
    if (value instanceof Double || value instanceof Float) {
      boolean finite = Double.isFinite(((Number) value).doubleValue());
      return finite
          ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
          : value.toString();
    }
    boolean dayOrHour = value instanceof java.sql.Date || value instanceof java.sql.Time;
    return value instanceof Date moment && !dayOrHour
        ? moment.toInstant().toString()
        : value.toString();
  }

  private void require(Class<?> kind, String use, String reason) {
    if (!kind.isAssignableFrom(type())) {
      throw new IllegalArgumentException(
          "Cannot " + use + " " + name() + " of " + layer.name() + ": " + reason);
    }
  }
}
