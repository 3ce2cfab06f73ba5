package org.exactoverlay.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Reads a feature set as an ArcGIS server returns it. It takes two passes, since what gives the
 * features their meaning may come after them.
 */
final class EsriJsonReader {
  private static final Pattern WKID = Pattern.compile("(\\d{1,9})(?:\\.0)?");

  /** Servers still give the id that Web Mercator had before EPSG numbered it. */
  private static final int OLD_WEB_MERCATOR = 102_100;

  private static final int WEB_MERCATOR = 3857;

  private final ReadOptions options;
  private final long fileSize;
  private final Workspace space;
  private final Warnings warnings;
  private final Map<String, @Nullable Object> header = new HashMap<>();
  private final Map<String, FieldType> types = new LinkedHashMap<>();
  private @Nullable String key;
  private @Nullable Crs crs;

  EsriJsonReader(ReadOptions options, long fileSize, Workspace space, Warnings warnings) {
    this.space = space;
    this.options = options;
    this.fileSize = fileSize;
    this.warnings = warnings;
  }

  /** The first pass: everything but the features. */
  void readHeader(JsonParser parser) throws IOException {
    parser.nextToken();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      boolean features = parser.nextToken() == JsonToken.START_ARRAY && name.equals("features");
      header.put(name, features ? List.of() : JsonTree.read(parser));
      parser.skipChildren();
    }
    if (parser.nextToken() != null) {
      throw new IOException(
          "more follows its feature set. Put each answer of a server in a file of its own.");
    } else if (header.get("error") != null) {
      Object message = JsonTree.object(header.get("error")).get("message");
      throw new IOException(
          "it is a server's error message: "
              + Problems.quote(String.valueOf(message == null ? header.get("error") : message)));
    } else if (!(header.get("features") instanceof List)) {
      throw new IOException("it has no \"features\", so it is neither GeoJSON nor Esri JSON");
    } else if (header.get("transform") != null) {
      throw new IOException(
          "its coordinates are quantized for drawing. Ask the server again without quantizationParameters.");
    } else if (Boolean.TRUE.equals(header.get("exceededTransferLimit"))) {
      warnings.add(GeoJson.ONE_PAGE);
    }
    noteCrs(header.get("spatialReference"));
    key = header.get("objectIdFieldName") instanceof String name ? name : null;
    for (Object field : JsonTree.array(header.get("fields"))) {
      Object type = JsonTree.object(field).get("type");
      if (JsonTree.object(field).get("name") instanceof String name
          && !"esriFieldTypeGeometry".equals(type)) {
        types.put(name, type(String.valueOf(type)));
        key = "esriFieldTypeOID".equals(type) ? name : key;
      }
    }
    Layer.checkFieldCount(types.size());
  }

  private static FieldType type(String name) {
    return switch (name.replace("esriFieldType", "")) {
      case "SmallInteger" -> FieldType.SHORT;
      case "Integer", "OID" -> FieldType.INTEGER;
      case "BigInteger" -> FieldType.LONG;
      case "Single", "Double" -> FieldType.DOUBLE;
      case "Date", "TimestampOffset" -> FieldType.DATE_TIME;
      case "DateOnly" -> FieldType.DATE;
      case "TimeOnly" -> FieldType.TIME;
      default -> FieldType.TEXT;
    };
  }

  private void noteCrs(@Nullable Object reference) throws IOException {
    Map<?, ?> members = JsonTree.object(reference);
    Object code = members.get(members.get("latestWkid") == null ? "wkid" : "latestWkid");
    Object wkt = members.get(members.get("wkt") == null ? "wkt2" : "wkt");
    // Programs that pass the file on may spell the id as 4326.0, or as text.
    Matcher digits = WKID.matcher(String.valueOf(code));
    int wkid = digits.matches() ? Integer.parseInt(digits.group(1)) : 0;
    Crs stated =
        wkid > 0
            ? Crs.ofWkid(wkid == OLD_WEB_MERCATOR ? WEB_MERCATOR : wkid)
            : wkt instanceof String text ? Crs.parse(text) : null;
    crs = GeoJson.oneCrs(crs, stated);
  }

  /** The second pass. */
  Layer readFeatures(JsonParser parser, String name) throws IOException {
    PropertyTable table = new PropertyTable(fileSize, types, space);
    EsriGeometries geometries =
        new EsriGeometries(
            header, new Arcs(options, () -> crs, fileSize, space, warnings), warnings);
    parser.nextToken();
    for (String member = parser.nextFieldName(); member != null; member = parser.nextFieldName()) {
      boolean features = parser.nextToken() == JsonToken.START_ARRAY && member.equals("features");
      while (features && parser.nextToken() != JsonToken.END_ARRAY) {
        Problems.checkInterrupt();
        int line = parser.currentLocation().getLineNr();
        try {
          add(JsonTree.read(parser), geometries, table);
        } catch (JsonProcessingException e) {
          throw e;
        } catch (IOException e) {
          throw Problems.inFeature(table.size() + " (line " + line + ")", e);
        }
      }
      parser.skipChildren();
    }
    Kind kind =
        switch (String.valueOf(header.get("geometryType"))) {
          case "esriGeometryPoint" -> Kind.POINT;
          case "esriGeometryMultipoint" -> Kind.MULTI_POINT;
          case "esriGeometryPolyline" -> Kind.MULTI_LINE;
          case "esriGeometryPolygon" -> Kind.MULTI_POLYGON;
          default -> Kind.ANY;
        };
    return table.layer(name, kind, crs, warnings);
  }

  private void add(@Nullable Object feature, EsriGeometries geometries, PropertyTable table)
      throws IOException {
    if (!(feature instanceof Map<?, ?> members)) {
      throw new IOException("it is not a JSON object");
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Map.Entry<?, ?> attribute : JsonTree.object(members.get("attributes")).entrySet()) {
      String name = String.valueOf(attribute.getKey());
      Object value = JsonTree.flat(attribute.getValue());
      // A date is a count of milliseconds since 1970, in UTC.
      boolean date = types.get(name) == FieldType.DATE_TIME;
      values.put(
          name, date && value instanceof Number n ? Instant.ofEpochMilli(n.longValue()) : value);
    }
    noteCrs(JsonTree.object(members.get("geometry")).get("spatialReference"));
    Object id = values.get(key);
    table.add(
        id instanceof Integer || id instanceof Long ? id : null,
        geometries.read(members.get("geometry")),
        values);
  }
}
