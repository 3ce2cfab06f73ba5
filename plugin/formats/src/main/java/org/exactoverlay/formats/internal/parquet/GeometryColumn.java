package org.exactoverlay.formats.internal.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.statistics.geospatial.BoundingBox;
import org.apache.parquet.column.statistics.geospatial.GeospatialStatistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.GeographyLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.GeometryLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.ForeignWkb;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** The geometry column, as GeoParquet's metadata or Parquet's own type describes it. */
final class GeometryColumn {
  private static final List<String> USUAL_NAMES =
      List.of("geometry", "geom", "wkb_geometry", "geometry_wkb");

  private final String name;
  private final @Nullable LogicalTypeAnnotation type;
  private final Map<String, String> metadata;

  /** The column's entry in the "geo" metadata; empty if it has none. */
  private final Map<?, ?> entry;

  private GeometryColumn(Type column, Map<String, String> metadata, Map<?, ?> entry) {
    name = column.getName();
    type = column.getLogicalTypeAnnotation();
    this.metadata = metadata;
    this.entry = entry;
  }

  /** Null for a plain table. */
  static @Nullable GeometryColumn find(
      MessageType schema, Map<String, String> metadata, Optional<String> wanted)
      throws IOException {
    Map<?, ?> geo;
    try {
      geo = JsonTree.object(JsonTree.parse(Objects.requireNonNullElse(metadata.get("geo"), "")));
    } catch (JsonProcessingException e) {
      throw new IOException("its \"geo\" metadata is not valid JSON", e);
    }
    List<String> names = schema.getFields().stream().map(Type::getName).toList();
    String chosen =
        wanted.orElse(geo.get("primary_column") instanceof String primary ? primary : null);
    Stream<Type> columns = schema.getFields().stream();
    Optional<Type> column =
        chosen == null
            ? columns.filter(GeometryColumn::isLikely).findFirst()
            : columns
                .filter(
                    field ->
                        names.contains(chosen)
                            ? field.getName().equals(chosen)
                            : field.getName().equalsIgnoreCase(chosen))
                .findFirst();
    if (chosen != null && column.isEmpty()) {
      throw Problems.noColumn(chosen, names);
    }
    Map<?, ?> entries = JsonTree.object(geo.get("columns"));
    return column
        .map(
            found ->
                new GeometryColumn(found, metadata, JsonTree.object(entries.get(found.getName()))))
        .orElse(null);
  }

  private static boolean isLikely(Type column) {
    LogicalTypeAnnotation type = column.getLogicalTypeAnnotation();
    return type instanceof GeometryLogicalTypeAnnotation
        || type instanceof GeographyLogicalTypeAnnotation
        || (column.isPrimitive()
            && Scalars.fieldType(column.asPrimitiveType()) == FieldType.BINARY
            && USUAL_NAMES.contains(column.getName().toLowerCase(Locale.ROOT)));
  }

  String name() {
    return name;
  }

  /** Both kinds of description mean WGS 84 if they name none. x is longitude or easting in all. */
  @Nullable Crs crs() throws IOException {
    if (!entry.isEmpty()) {
      Object crs = entry.get("crs");
      return !entry.containsKey("crs") ? Crs.WGS84 : crs == null ? null : parse(crs);
    } else if (type instanceof GeometryLogicalTypeAnnotation geometry) {
      return named(geometry.getCrs());
    }
    return type instanceof GeographyLogicalTypeAnnotation geography
        ? named(geography.getCrs())
        : null;
  }

  private @Nullable Crs named(@Nullable String crs) throws IOException {
    if (crs == null || crs.isEmpty()) {
      return Crs.WGS84;
    } else if (crs.matches("srid:\\d{1,9}")) {
      return Crs.of("EPSG", Integer.parseInt(crs.substring("srid:".length())), null);
    }
    return parse(
        crs.startsWith("projjson:")
            ? metadata.getOrDefault(crs.substring("projjson:".length()), crs)
            : crs);
  }

  private static @Nullable Crs parse(Object crs) throws IOException {
    return Crs.parse(crs instanceof String text ? text : JsonTree.text(crs));
  }

  boolean hasStraightEdges() {
    return !(type instanceof GeographyLogicalTypeAnnotation)
        && (entry.get("edges") == null || "planar".equals(entry.get("edges")));
  }

  Kind declared() {
    List<Kind> kinds =
        JsonTree.array(entry.get("geometry_types")).stream()
            .map(title -> Kind.named(String.valueOf(title).replaceFirst(" [ZM]+$", "")))
            .distinct()
            .toList();
    return kinds.stream().reduce(Kind::with).orElse(Kind.ANY);
  }

  /** The column that holds each row's bounding box and nothing else, if there is one. */
  @Nullable String boxColumn() {
    List<?> path = boxPath("xmin");
    return path.size() == 2 && path.get(0) instanceof String column && !column.equals(name)
        ? column
        : null;
  }

  private List<?> boxPath(String side) {
    return JsonTree.array(
        JsonTree.object(JsonTree.object(entry.get("covering")).get("bbox")).get(side));
  }

  /** Whether the box that the metadata gives for the whole file rules it out. */
  private boolean isOutOfReach(Window window) {
    List<?> box = JsonTree.array(entry.get("bbox"));
    if (box.size() < 4 || box.size() % 2 != 0 || !box.stream().allMatch(Number.class::isInstance)) {
      return false;
    }
    double[] sides = box.stream().mapToDouble(side -> ((Number) side).doubleValue()).toArray();
    int upper = sides.length / 2;
    return window.rulesOutFile(sides[0], sides[1], sides[upper], sides[upper + 1]);
  }

  /** False only if the group's statistics, or failing those the file's, show that no row does. */
  boolean mayMeet(BlockMetaData group, Window window) {
    GeospatialStatistics own =
        chunk(group, List.of(name)).map(ColumnChunkMetaData::getGeospatialStatistics).orElse(null);
    BoundingBox box = own == null ? null : own.getBoundingBox();
    if (box != null && box.isXYValid() && !box.isXYEmpty() && !box.isXWraparound()) {
      return window.meets(box.getXMin(), box.getYMin(), box.getXMax(), box.getYMax());
    } else if (Double.isNaN(extreme(group, "ymin", -1))) {
      return !isOutOfReach(window);
    }
    // A box that crosses the antimeridian ends to the west of its start.
    boolean wraps =
        extreme(group, "xmin", 1) > extreme(group, "xmax", 1)
            || extreme(group, "xmax", -1) < extreme(group, "xmin", -1);
    return window.meets(
        wraps ? Double.NaN : extreme(group, "xmin", -1),
        extreme(group, "ymin", -1),
        wraps ? Double.NaN : extreme(group, "xmax", 1),
        extreme(group, "ymax", 1));
  }

  /** The greatest or least value of a side, or NaN. A float may have been rounded inwards. */
  private double extreme(BlockMetaData group, String side, int sign) {
    Statistics<?> statistics =
        chunk(group, boxPath(side))
            .map(chunk -> (Statistics<?>) chunk.getStatistics())
            .orElse(null);
    Object value =
        statistics == null || !statistics.hasNonNullValue()
            ? null
            : sign > 0 ? statistics.genericGetMax() : statistics.genericGetMin();
    if (value instanceof Float rounded) {
      return sign > 0 ? Math.nextUp(rounded) : Math.nextDown(rounded);
    }
    return value instanceof Double exact ? exact : Double.NaN;
  }

  static Optional<ColumnChunkMetaData> chunk(BlockMetaData group, List<?> path) {
    return group.getColumns().stream()
        .filter(chunk -> List.of(chunk.getPath().toArray()).equals(path))
        .findFirst();
  }

  void scan(@Nullable Object value, Arcs arcs, WkbScanner scanner) throws IOException {
    if (value instanceof byte[] wkb && wkb.length > 0) {
      ForeignWkb.scan(wkb, 0, arcs, scanner);
    } else {
      scanner.scan(value == null || value instanceof byte[] ? null : fromGeoArrow(value));
    }
  }

  private Geometry fromGeoArrow(Object value) throws IOException {
    Kind kind = Kind.named(String.valueOf(entry.get("encoding")));
    if (kind == Kind.ANY || kind == Kind.COLLECTION) {
      throw new IOException(Problems.quote(name) + " holds neither WKB nor GeoArrow's coordinates");
    }
    return nested(kind, value);
  }

  /** GeoArrow's encodings are lists of lists, down to structures of x and y. */
  private static Geometry nested(Kind kind, @Nullable Object value) throws IOException {
    List<?> items = kind == Kind.POINT ? Collections.singletonList(value) : JsonTree.array(value);
    if (kind == Kind.POINT || kind == Kind.LINE) {
      Axes axes = axes(items);
      return kind == Kind.POINT
          ? Geometries.point(packed(items), axes)
          : Geometries.line(packed(items), axes);
    }
    List<LinearRing> rings = new ArrayList<>();
    List<Geometry> parts = new ArrayList<>();
    for (Object item : items) {
      if (kind == Kind.POLYGON) {
        rings.add(Geometries.ring(packed(JsonTree.array(item)), axes(JsonTree.array(item))));
      } else {
        parts.add(nested(kind.single(), item));
      }
    }
    return kind == Kind.POLYGON ? Geometries.polygon(rings) : Geometries.collect(kind, parts);
  }

  private static Axes axes(List<?> positions) {
    Map<?, ?> first = JsonTree.object(positions.isEmpty() ? null : positions.get(0));
    return Axes.of(first.containsKey("z"), first.containsKey("m"));
  }

  private static double[] packed(List<?> positions) throws IOException {
    String[] names = axes(positions).name().toLowerCase(Locale.ROOT).split("", 0);
    DoubleBuffer ordinates = DoubleBuffer.allocate(positions.size() * names.length);
    for (Object position : positions) {
      for (String axis : names) {
        if (!(JsonTree.object(position).get(axis) instanceof Number ordinate)) {
          throw new IOException("a position lacks its " + axis);
        }
        ordinates.put(ordinate.doubleValue());
      }
    }
    return ordinates.array();
  }
}
