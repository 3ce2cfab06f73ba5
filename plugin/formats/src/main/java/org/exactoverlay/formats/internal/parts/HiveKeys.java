package org.exactoverlay.formats.internal.parts;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Values;
import org.jspecify.annotations.Nullable;

/** The fields that folders named {@code key=value} give to the files below them. */
final class HiveKeys {
  /** Hive's and Spark's, and DuckDB's. */
  private static final List<String> NULLS = List.of("", "__HIVE_DEFAULT_PARTITION__", "NULL");

  /** With a leading zero it is a code. */
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,17}");

  record Key(Field field, @Nullable Object value) {}

  private final Map<String, FieldType> types = new HashMap<>();

  /** A key is a number, a day or a truth value only if it is one in every folder. */
  HiveKeys(List<Part> parts) {
    for (Part part : parts) {
      texts(part)
          .forEach(
              (key, text) -> {
                if (!NULLS.contains(text)) {
                  types.merge(key, type(text), Merger::wider);
                }
              });
    }
  }

  List<Key> of(Part part) {
    List<Key> keys = new ArrayList<>();
    texts(part)
        .forEach(
            (key, text) -> {
              FieldType type = types.getOrDefault(key, FieldType.TEXT);
              keys.add(new Key(new Field(key, type), NULLS.contains(text) ? null : as(type, text)));
            });
    return keys;
  }

  private static Map<String, String> texts(Part part) {
    Map<String, String> texts = new LinkedHashMap<>();
    String[] steps = part.name().split("/", -1);
    for (int i = 0; i < steps.length - 1; i++) {
      int sign = steps[i].indexOf('=');
      if (sign > 0) {
        texts.put(decoded(steps[i].substring(0, sign)), decoded(steps[i].substring(sign + 1)));
      }
    }
    return texts;
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return text;
    }
  }

  private static FieldType type(String text) {
    if (WHOLE.matcher(text).matches()) {
      long whole = Long.parseLong(text);
      return whole == (int) whole ? FieldType.INTEGER : FieldType.LONG;
    } else if (text.equals("true") || text.equals("false")) {
      return FieldType.BOOLEAN;
    }
    return Values.temporal(text) instanceof java.sql.Date ? FieldType.DATE : FieldType.TEXT;
  }

  private static Object as(FieldType type, String text) {
    return switch (type) {
      case INTEGER -> Integer.valueOf(text);
      case LONG -> Long.valueOf(text);
      case BOOLEAN -> Boolean.valueOf(text);
      case DATE -> Objects.requireNonNull(Values.temporal(text));
      default -> text;
    };
  }
}
