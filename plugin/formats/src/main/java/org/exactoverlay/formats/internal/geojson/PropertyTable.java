package org.exactoverlay.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.exactoverlay.formats.internal.Columns;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.formats.internal.storage.Sorter;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Gathers the features' properties into fields, in order of first appearance. */
final class PropertyTable {
  private static final List<FieldType> NUMBERS =
      List.of(FieldType.INTEGER, FieldType.LONG, FieldType.DOUBLE);
  private static final List<FieldType> OTHERS =
      List.of(FieldType.BOOLEAN, FieldType.DATE, FieldType.TIME, FieldType.DATE_TIME);

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Workspace space;
  private Rows rows;
  private final long fileSize;

  private final Map<String, FieldType> declared;
  private boolean numbered;

  /** The declared fields come first. The others get their type from their values. */
  PropertyTable(long fileSize, Map<String, FieldType> declared, Workspace space) {
    this.space = space;
    rows = new Rows(space);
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
          out.copyCurrentEvent(parser);
          while (!out.getOutputContext().inRoot()) {
            parser.nextToken();
            out.copyCurrentEvent(parser);
            FeatureSize.check(2L * text.getBuffer().length());
          }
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
    space.step();
  }

  int size() {
    return rows.size();
  }

  Layer layer(String name, Kind kind, @Nullable Crs crs, Warnings warnings) {
    rows.widen(columns.size());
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
  void numberByProperty() throws IOException {
    int column = columns.getOrDefault("id", -1);
    if (!numbered && column >= 0 && identifies(column)) {
      rows =
          rows.mapped(
              row -> new Row(String.valueOf(row.values()[column]), row.geometry(), row.values()));
    }
  }

  private boolean identifies(int column) throws IOException {
    if (rows.values(column).filter(id -> id instanceof Integer || id instanceof Long).count()
        < rows.size()) {
      return false;
    }
    try (Sorter ids = new Sorter(space, space.memory())) {
      for (Iterator<Object> all = rows.values(column).iterator(); all.hasNext(); ) {
        ids.add(((Number) all.next()).longValue());
      }
      Distinct distinct = new Distinct();
      ids.forEach(distinct);
      return distinct.count == rows.size();
    }
  }

  /** Counts the different keys among sorted ones. */
  private static final class Distinct implements Sorter.Visitor {
    private long count;
    private long last;

    @Override
    public void visit(long key, ByteBuffer record) {
      count += count == 0 || key != last ? 1 : 0;
      last = key;
    }
  }

  private List<FieldType> candidates(int column) {
    boolean numbers = rows.values(column).anyMatch(Number.class::isInstance);
    boolean others =
        !rows.holdsOnly(column, Number.class)
            && !rows.values(column).allMatch(Number.class::isInstance);
    return numbers == others ? List.of() : numbers ? NUMBERS : OTHERS;
  }
}
