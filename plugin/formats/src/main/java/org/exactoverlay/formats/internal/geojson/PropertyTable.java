package org.exactoverlay.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.exactoverlay.formats.internal.Columns;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Gathers the features' properties into fields, in order of first appearance. */
final class PropertyTable {
  private static final List<FieldType> NUMBERS =
      List.of(FieldType.INTEGER, FieldType.LONG, FieldType.DOUBLE);
  private static final List<FieldType> OTHERS =
      List.of(FieldType.BOOLEAN, FieldType.DATE, FieldType.TIME, FieldType.DATE_TIME);

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final long fileSize;

  private final Map<String, FieldType> declared;
  private boolean numbered;

  /** The declared fields come first. The others get their type from their values. */
  PropertyTable(long fileSize, Map<String, FieldType> declared) {
    this.fileSize = fileSize;
    this.declared = declared;
    declared.keySet().forEach(name -> columns.put(name, columns.size()));
  }

  /** The value at the parser. An object or an array becomes its JSON text. */
  static @Nullable Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_STRING -> parser.getText();
      default -> {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = JsonTree.JSON.createGenerator(text)) {
          out.copyCurrentStructure(parser);
        }
        yield text.toString();
      }
    };
  }

  /** As in GDAL, an integer id identifies the feature, and any other becomes the field "id". */
  void add(
      @Nullable Object id, @Nullable Geometry geometry, Map<String, @Nullable Object> properties)
      throws IOException {
    boolean whole = id instanceof Integer || id instanceof Long;
    numbered |= whole;
    Map<String, @Nullable Object> all = properties;
    if (id != null && !whole && !properties.containsKey("id")) {
      all = new LinkedHashMap<>(Map.of("id", id));
      all.putAll(properties);
    }
    for (String name : all.keySet()) {
      columns.putIfAbsent(name, columns.size());
    }
    TextFiles.checkCells(rows.size(), columns.size(), fileSize);
    @Nullable Object[] values = new Object[columns.size()];
    all.forEach((name, value) -> values[Objects.requireNonNull(columns.get(name))] = value);
    rows.add(new Row(String.valueOf(whole ? id : (Object) rows.size()), geometry, values));
  }

  int size() {
    return rows.size();
  }

  Layer layer(String name, Kind kind, @Nullable Crs crs, Warnings warnings) {
    rows.replaceAll(
        row ->
            row.values().length == columns.size()
                ? row
                : new Row(row.id(), row.geometry(), Arrays.copyOf(row.values(), columns.size())));
    List<Field> fields = new ArrayList<>();
    columns.forEach(
        (field, column) ->
            fields.add(
                new Field(
                    field,
                    declared.containsKey(field)
                        ? declared.get(field)
                        : Columns.settle(rows, column, candidates(column)))));
    return new Layer(name, Columns.settle(rows, fields, warnings), rows, kind, crs);
  }

  /**
   * As in GDAL, features without ids take them from an integer property "id", if no two share one.
   */
  void numberByProperty() {
    int column = columns.getOrDefault("id", -1);
    Set<Object> ids = new HashSet<>();
    for (Row row : rows) {
      Object id =
          numbered || column < 0 || column >= row.values().length ? null : row.values()[column];
      if (!(id instanceof Integer || id instanceof Long) || !ids.add(id)) {
        return;
      }
    }
    rows.replaceAll(
        row -> new Row(String.valueOf(row.values()[column]), row.geometry(), row.values()));
  }

  private List<FieldType> candidates(int column) {
    boolean numbers = false;
    boolean others = false;
    for (Row row : rows) {
      Object value = row.values()[column];
      numbers |= value instanceof Number;
      others |= value != null && !(value instanceof Number);
    }
    return numbers == others ? List.of() : numbers ? NUMBERS : OTHERS;
  }
}
