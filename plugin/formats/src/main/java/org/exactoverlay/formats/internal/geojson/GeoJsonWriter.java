package org.exactoverlay.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Objects;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Ring;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Values;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes a feature to a line, and each number with the fewest digits that give its bits back. */
final class GeoJsonWriter {
  private static final char RECORD_SEPARATOR = 0x1E;

  private final JsonGenerator out;
  private final Layer layer;
  private final Workspace space;
  private final Warnings warnings;
  private final Axes axes;
  private final boolean standardCrs;

  GeoJsonWriter(JsonGenerator out, Layer layer, Workspace space, Warnings warnings) {
    this.space = space;
    this.out = out;
    this.layer = layer;
    this.warnings = warnings;
    axes = layer.rows().shapes().axes();
    Crs crs = layer.crs();
    standardCrs = !layer.spatial() || (crs != null && crs.isWgs84());
    out.setRootValueSeparator(null);
    if (axes.hasM()) {
      warnings.add("M values are left out, because GeoJSON has none. A .gpkg keeps them.");
    }
  }

  void collection() throws IOException {
    out.writeRaw("{\"type\":\"FeatureCollection\",\"name\":");
    out.writeString(layer.name());
    if (!standardCrs) {
      out.writeRaw(",\"crs\":");
      crs();
    }
    out.writeRaw(",\"features\":[");
    boolean first = true;
    for (Row row : layer.rows()) {
      out.writeRaw(first ? "\n" : ",\n");
      feature(row, false);
      first = false;
    }
    out.writeRaw("\n]}\n");
  }

  /** RFC 8142 starts each feature with a separator. The commoner form has only line breaks. */
  void sequence(boolean separators) throws IOException {
    if (!standardCrs) {
      warnings.add(
          "its CRS is not WGS 84, but other programs take every GeoJSONSeq file to be. A .geojson or a .gpkg keeps the CRS.");
    }
    boolean first = true;
    for (Row row : layer.rows()) {
      if (separators) {
        out.writeRaw(RECORD_SEPARATOR);
      }
      feature(row, first && !standardCrs);
      first = false;
      out.writeRaw('\n');
    }
    if (layer.rows().isEmpty()) {
      out.writeRaw('\n');
    }
  }

  /** Null means unknown. GDAL takes a WKT as a name. */
  private void crs() throws IOException {
    Crs crs = layer.crs();
    if (crs == null) {
      out.writeNull();
      return;
    }
    out.writeStartObject();
    out.writeStringField("type", "name");
    out.writeObjectFieldStart("properties");
    out.writeStringField(
        "name",
        "EPSG".equals(crs.authority())
            ? "urn:ogc:def:crs:EPSG::" + crs.code()
            : Objects.requireNonNullElse(crs.givenWkt(), crs.toString()));
    out.writeEndObject();
    out.writeEndObject();
  }

  private void feature(Row row, boolean withCrs) throws IOException {
    Problems.checkInterrupt();
    space.step();
    out.writeStartObject();
    out.writeStringField("type", "Feature");
    if (withCrs) {
      out.writeFieldName("crs");
      crs();
    }
    out.writeObjectFieldStart("properties");
    for (int i = 0; i < row.values().length; i++) {
      property(layer.fields().get(i).name(), row.values()[i]);
    }
    out.writeEndObject();
    out.writeFieldName("geometry");
    Geometry geometry = row.geometry();
    if (geometry == null) {
      out.writeNull();
    } else {
      try {
        geometry(geometry);
      } catch (IOException e) {
        throw Problems.inFeature(row.id(), e);
      }
    }
    out.writeEndObject();
  }

  private void property(String name, @Nullable Object value) throws IOException {
    out.writeFieldName(name);
    if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
      warnings.add(
          "field "
              + Problems.quote(name)
              + " has NaN or infinite values, which are written as null");
      out.writeNull();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(Values.text(value));
    }
  }

  private void geometry(Geometry geometry) throws IOException {
    Kind kind = Kind.of(geometry);
    out.writeStartObject();
    out.writeStringField("type", kind.title());
    if (kind == Kind.COLLECTION) {
      out.writeArrayFieldStart("geometries");
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        geometry(geometry.getGeometryN(i));
      }
      out.writeEndArray();
    } else {
      out.writeFieldName("coordinates");
      coordinates(geometry);
    }
    out.writeEndObject();
  }

  private void coordinates(Geometry geometry) throws IOException {
    if (geometry instanceof Point point && !point.isEmpty()) {
      position(point.getCoordinateSequence(), 0);
      return;
    }
    out.writeStartArray();
    if (geometry instanceof LineString line) {
      for (int i = 0; i < line.getNumPoints(); i++) {
        position(line.getCoordinateSequence(), i);
      }
    } else if (geometry instanceof Polygon polygon) {
      for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
        LinearRing ring = i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i);
        // RFC 7946 has shells run anticlockwise, and maps on a sphere go by that.
        boolean turned = !ring.isEmpty() && new Ring(ring, Axes.XY).clockwise() == (i < 0);
        member(turned ? ring.reverse() : ring);
      }
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        member(geometry.getGeometryN(i));
      }
    }
    out.writeEndArray();
  }

  private void member(Geometry geometry) throws IOException {
    if (!geometry.isEmpty()) {
      coordinates(geometry);
    }
  }

  private void position(CoordinateSequence path, int i) throws IOException {
    if (!Double.isFinite(path.getX(i)) || !Double.isFinite(path.getY(i))) {
      throw new IOException("JSON has no way to write a NaN or infinite coordinate");
    }
    out.writeStartArray();
    out.writeNumber(path.getX(i));
    out.writeNumber(path.getY(i));
    if (axes.hasZ() && Double.isFinite(path.getZ(i))) {
      out.writeNumber(path.getZ(i));
    }
    out.writeEndArray();
  }
}
