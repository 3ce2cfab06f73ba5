package org.exactoverlay.formats.internal;

import java.util.List;
import java.util.Objects;
import org.exactoverlay.internal.pipeline.table.GeometryStatistics;
import org.exactoverlay.internal.pipeline.table.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** The geometry types of Simple Features. */
public enum Kind {
  ANY(0, "Geometry", Geometry.class),
  POINT(1, "Point", Point.class),
  LINE(2, "LineString", LineString.class),
  POLYGON(3, "Polygon", Polygon.class),
  MULTI_POINT(4, "MultiPoint", MultiPoint.class),
  MULTI_LINE(5, "MultiLineString", MultiLineString.class),
  MULTI_POLYGON(6, "MultiPolygon", MultiPolygon.class),
  COLLECTION(7, "GeometryCollection", GeometryCollection.class);

  private static final List<Kind> ALL = List.of(values());

  private final int code;
  private final String title;
  private final Class<?> binding;

  Kind(int code, String title, Class<?> binding) {
    this.code = code;
    this.title = title;
    this.binding = binding;
  }

  /** The number in WKB and FlatGeobuf. */
  public int code() {
    return code;
  }

  /** The name in GeoJSON, and in upper case that in WKT and GeoPackage. */
  public String title() {
    return title;
  }

  Class<?> binding() {
    return binding;
  }

  public static Kind of(Geometry geometry) {
    return coded(Wkb.type(geometry));
  }

  static Kind of(Class<?> type) {
    for (int i = 1; i < ALL.size(); i++) {
      if (ALL.get(i).binding.isAssignableFrom(type)) {
        return ALL.get(i);
      }
    }
    return ANY;
  }

  /** {@link #ANY} for an unknown code. */
  public static Kind coded(int code) {
    return code >= 0 && code < ALL.size() ? ALL.get(code) : ANY;
  }

  /** {@link #ANY} for an unknown name. */
  public static Kind named(String name) {
    for (Kind kind : ALL) {
      if (kind.title.equalsIgnoreCase(name)) {
        return kind;
      }
    }
    return ANY;
  }

  public Kind multi() {
    return code >= 1 && code <= 3 ? coded(code + 3) : this;
  }

  /** The type of a multi type's members. */
  public Kind single() {
    return this == COLLECTION ? ANY : code >= 4 ? coded(code - 3) : this;
  }

  /** The narrowest type that holds some geometries; null if none tells. */
  static @Nullable Kind of(GeometryStatistics geometries) {
    return ALL.stream()
        .filter(kind -> geometries.hasType(kind.code))
        .reduce(Kind::with)
        .orElse(null);
  }

  /** The type of a layer that has these geometries. A declared multi type stays one. */
  static Kind ofLayer(@Nullable Kind seen, @Nullable Kind declared) {
    if (seen == null) {
      return Objects.requireNonNullElse(declared, ANY);
    }
    return declared != null && seen.multi() == declared ? declared : seen;
  }

  /** The narrowest type that holds both. */
  public Kind with(Kind other) {
    return this == other ? this : multi() == other.multi() ? multi() : ANY;
  }
}
