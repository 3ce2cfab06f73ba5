package org.exactoverlay.geotools.internal.attributes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.exactoverlay.Piece;
import org.exactoverlay.geotools.internal.input.Attributes;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.pipeline.table.ValueColumns;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A result's columns: their names, their types, and where each gets its value. */
public final class Columns {
  /** Computes one cell. */
  public interface Value {
    @Nullable Object of(ResultRow row);

    /** Adds the cell to the result's new row. */
    default void addTo(ValueColumns cells, ResultRow row) {
      cells.add(of(row));
    }
  }

  /** A field of an input, which goes into the result as bytes. */
  private record Copy(Attributes attributes, int position, ToIntFunction<ResultRow> source)
      implements Value {
    @Override
    public @Nullable Object of(ResultRow row) {
      int feature = source.applyAsInt(row);
      return feature == Piece.NONE ? null : attributes.get(feature, position);
    }

    @Override
    public void addTo(ValueColumns cells, ResultRow row) {
      int feature = source.applyAsInt(row);
      if (feature == Piece.NONE) {
        cells.add(null);
      } else {
        attributes.copy(feature, position, cells);
      }
    }
  }

  /**
   * One column, under the name that it would like.
   *
   * @param origin the layer that it came from; empty for a computed one
   */
  public record Column(AttributeDescriptor field, String origin, Value value) {
    String name() {
      return field.getLocalName();
    }

    Class<?> type() {
      return field.getType().getBinding();
    }
  }

  private final Run run;
  private final List<Column> columns = new ArrayList<>();
  private int countColumn = -1;

  public Columns(Run run) {
    this.run = run;
  }

  public void addGeometry(int dimension) {
    GeometryDescriptor like = run.first().schema().getGeometryDescriptor();
    Class<?> type =
        run.explodes
            ? CollectionBuilder.partType(dimension)
            : CollectionBuilder.multiType(dimension);
    AttributeDescriptor field =
        CollectionBuilder.geometry(like.getLocalName(), type, run.first().crs());
    Value value =
        row -> {
          Geometry geometry = row.geometry();
          return geometry.isEmpty()
              ? null
              : run.explodes ? geometry : CollectionBuilder.multi(geometry);
        };
    columns.add(new Column(field, "", value));
  }

  public void add(String name, Class<?> type, Value value) {
    columns.add(new Column(CollectionBuilder.field(name, type), "", value));
  }

  /** Whole numbers, unless points on borders were divided. */
  public void addCount(ToDoubleFunction<ResultRow> count) {
    countColumn = columns.size();
    add("count", Double.class, count::applyAsDouble);
  }

  /** Where {@link #addCount} put its column, or -1. */
  int countColumn() {
    return countColumn;
  }

  /** Whether the first column is a geometry, and so the result's default one. */
  boolean hasGeometry() {
    return !columns.isEmpty() && columns.get(0).field instanceof GeometryDescriptor;
  }

  Value[] values() {
    return columns.stream().map(Column::value).toArray(Value[]::new);
  }

  public void addAll(List<Column> more) {
    columns.addAll(more);
  }

  /** For rows that come from one layer each: a column of the same name and type takes them in. */
  public void merge(List<Column> more) {
    List<Column> open = new ArrayList<>(columns);
    for (Column next : more) {
      Column twin =
          open.stream()
              .filter(c -> c.name().equalsIgnoreCase(next.name()) && commonType(c, next) != null)
              .findFirst()
              .orElse(null);
      Class<?> type = twin == null ? null : commonType(twin, next);
      if (twin == null || type == null) {
        columns.add(next);
        continue;
      }
      open.remove(twin);
      Value either =
          row -> {
            Object value = twin.value.of(row);
            return widen(value != null ? value : next.value.of(row), type);
          };
      // A new field, since either layer's length limit may be too short for the other's values.
      AttributeDescriptor field = CollectionBuilder.field(twin.name(), type);
      columns.set(columns.indexOf(twin), new Column(field, twin.origin, either));
    }
  }

  /**
   * The columns that a layer brings: its id, its chosen fields and its apportioned ones.
   *
   * @param names the fields to copy; null for all
   * @param whole whether each row holds all of its features, so that apportioning is a plain sum
   */
  public List<Column> of(int layer, @Nullable List<String> names, int dimension, boolean whole) {
    InputLayer table = run.tables.get(layer);
    List<Column> result = new ArrayList<>();
    String idField = table.spec().idField();
    if (idField != null) {
      result.add(ids(layer, idField));
    }
    Set<String> shared = new LinkedHashSet<>();
    for (String name : table.spec().apportioned()) {
      shared.add(apportionable(table, name, dimension));
    }
    Set<String> chosen = new LinkedHashSet<>();
    for (AttributeDescriptor field :
        names == null ? table.fields() : names.stream().map(table::field).toList()) {
      chosen.add(field.getLocalName());
    }
    chosen.addAll(shared);
    for (String name : chosen) {
      result.add(shared.contains(name) ? apportioned(layer, name, whole) : copied(layer, name));
    }
    return result;
  }

  public Column copied(int layer, String name) {
    return copied(layer, name, row -> row.source(layer));
  }

  /** A field of the feature that {@code source} picks for each row. */
  public Column copied(int layer, String name, ToIntFunction<ResultRow> source) {
    InputLayer table = run.tables.get(layer);
    return new Column(
        table.field(name),
        table.name(),
        new Copy(table.attributes(), table.position(name), source));
  }

  /** Numbers where every id in the layer is one, and text otherwise. */
  public Column ids(int layer, String name) {
    return ids(layer, name, row -> row.source(layer));
  }

  /** The id of the feature that {@code picked} gives for each row. */
  public Column ids(int layer, String name, ToIntFunction<ResultRow> picked) {
    InputLayer table = run.tables.get(layer);
    boolean numeric = true;
    for (int i = 0; i < table.size() && numeric; i++) {
      numeric = isWholeNumber(table.id(i));
    }
    Class<?> type = numeric ? Long.class : String.class;
    Value value =
        row -> {
          int source = picked.applyAsInt(row);
          if (source == Piece.NONE) {
            return null;
          }
          return type == Long.class ? Long.valueOf(table.id(source)) : table.id(source);
        };
    return new Column(CollectionBuilder.field(name, type), table.name(), value);
  }

  private static boolean isWholeNumber(String id) {
    return !id.isEmpty()
        && id.length() <= 18
        && (id.length() == 1 || id.charAt(0) != '0')
        && id.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  private static String apportionable(InputLayer table, String name, int dimension) {
    AttributeDescriptor field = table.field(name);
    if (!Number.class.isAssignableFrom(field.getType().getBinding())) {
      throw new IllegalArgumentException(
          "Cannot apportion " + name + " of " + table.name() + ": it is not a numeric field");
    }
    if (table.dimension() != dimension) {
      throw new IllegalArgumentException(
          "Cannot apportion %s of %s: the result has %s, which hold no share of %s"
              .formatted(name, table.name(), Words.kind(dimension), Words.kind(table.dimension())));
    }
    return field.getLocalName();
  }

  /** Null where no source has a value. */
  private Column apportioned(int layer, String name, boolean whole) {
    InputLayer table = run.tables.get(layer);
    int position = table.position(name);
    Value value =
        row -> {
          Double sum = null;
          for (int source : row.sources(layer)) {
            if (table.attributes().get(source, position) instanceof Number number) {
              double part =
                  number.doubleValue()
                      * (whole ? row.weightOf(source) : row.shareOf(layer, source));
              sum = sum == null ? part : sum + part;
            }
          }
          return sum;
        };
    return new Column(CollectionBuilder.field(name, Double.class), table.name(), value);
  }

  /** A type that holds both columns' values unchanged, if there is one. */
  private static @Nullable Class<?> commonType(Column a, Column b) {
    if (a.field instanceof GeometryDescriptor || b.field instanceof GeometryDescriptor) {
      return null;
    } else if (a.type() == b.type()) {
      return a.type();
    }
    List<Class<?>> both = List.of(a.type(), b.type());
    if (Set.<Class<?>>of(Short.class, Integer.class, Long.class).containsAll(both)) {
      return Long.class;
    }
    return Set.<Class<?>>of(Short.class, Integer.class, Float.class, Double.class).containsAll(both)
        ? Double.class
        : null;
  }

  private static @Nullable Object widen(@Nullable Object value, Class<?> type) {
    if (!(value instanceof Number number) || type.isInstance(value)) {
      return value;
    }
    if (type == Long.class) {
      return number.longValue();
    }
    return number.doubleValue();
  }

  /**
   * Computed columns choose first, so that a script can count on their names. A suffix never takes
   * a name that another column has of its own.
   */
  List<AttributeDescriptor> uniqueFields(boolean countsAreWhole) {
    Set<String> wanted = new HashSet<>();
    Set<String> taken = new HashSet<>();
    for (Column column : columns) {
      wanted.add(fold(column.name()));
      if (column.origin.isEmpty()) {
        taken.add(fold(column.name()));
      }
    }
    List<AttributeDescriptor> fields = new ArrayList<>();
    for (Column column : columns) {
      String name = column.name();
      if (!column.origin.isEmpty() && !taken.add(fold(name))) {
        int suffix = 2;
        while (!wanted.add(fold(name + "_" + suffix))) {
          suffix++;
        }
        name += "_" + suffix;
        run.notes.add("Renamed " + column.name() + " of " + column.origin + " to " + name + ".");
      }
      fields.add(
          fields.size() == countColumn && countsAreWhole
              ? CollectionBuilder.field(name, Long.class)
              : CollectionBuilder.field(name, column.field));
    }
    return fields;
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
