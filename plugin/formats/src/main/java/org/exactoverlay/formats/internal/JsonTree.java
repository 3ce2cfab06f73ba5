package org.exactoverlay.formats.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.jspecify.annotations.Nullable;

/** JSON as maps, lists and plain values, for the parts of a file that are too small to stream. */
public final class JsonTree {
  public static final int MAX_NESTING = 100;

  public static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(
              JsonReadFeature.ALLOW_RS_CONTROL_CHAR,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  /** What {@link FeatureSize} is charged for a boxed number, a list or a map. */
  private static final int VALUE_BYTES = 16;

  private JsonTree() {}

  public static @Nullable Object parse(String text) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      return parser.nextToken() == null ? null : read(parser);
    }
  }

  /** The value that starts at the parser's token. */
  public static @Nullable Object read(JsonParser parser) throws IOException {
    return read(parser, new FeatureSize());
  }

  private static @Nullable Object read(JsonParser parser, FeatureSize size) throws IOException {
    size.add(VALUE_BYTES + (parser.hasToken(JsonToken.VALUE_STRING) ? parser.getTextLength() : 0));
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          members.put(name, read(parser, size));
        }
        yield members;
      }
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser, size));
        }
        yield items;
      }
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      default -> parser.getText();
    };
  }

  /** Empty for anything but an object. */
  public static Map<?, ?> object(@Nullable Object value) {
    return value instanceof Map<?, ?> members ? members : Map.of();
  }

  /** Empty for anything but an array. */
  public static List<?> array(@Nullable Object value) {
    return value instanceof List<?> items ? items : List.of();
  }

  /** An object or an array as its JSON text, and anything else as it is. */
  public static @Nullable Object flat(@Nullable Object value) throws IOException {
    return value instanceof Map || value instanceof List ? text(value) : value;
  }

  /** NaN and the infinities become null, and dates and bytes text. */
  public static String text(@Nullable Object value) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      write(value, out);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> members) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        out.writeFieldName(String.valueOf(member.getKey()));
        write(member.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      out.writeNull();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(Values.text(value));
    }
  }
}
