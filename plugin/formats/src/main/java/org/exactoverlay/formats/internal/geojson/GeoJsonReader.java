package org.exactoverlay.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Curves;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Paging;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Reads collections, features and bare geometries, one or many, with members in any order, and
 * JSON-FG's additions to them.
 */
final class GeoJsonReader {
  /** The members of one JSON object, which may turn out to be any of the three. */
  private static final class Members {
    String type = "";
    boolean blank = true;
    boolean collection;
    boolean feature;
    @Nullable Object id;
    boolean referenced;
    @Nullable Geometry geometry;
    @Nullable Geometry place;
    @Nullable Object time;
    @Nullable Object matched;
    boolean linked;
    Positions coordinates = Positions.NONE;
    final List<Geometry> geometries = new ArrayList<>();
    final Map<String, @Nullable Object> properties = new LinkedHashMap<>();
  }

  private final JsonParser parser;
  private final FeatureSize size = new FeatureSize();
  private final Positions.Scanner scanner;
  private final PropertyTable table;
  private final Warnings warnings;
  private final Arcs arcs;
  private final Places places;
  private final Paging paging = new Paging();
  private boolean crsStated;
  private @Nullable Crs crs;
  private boolean inFeature;

  GeoJsonReader(
      JsonParser parser, ReadOptions options, long fileSize, Workspace space, Warnings warnings) {
    this.parser = parser;
    this.warnings = warnings;
    scanner = new Positions.Scanner(parser, size);
    table = new PropertyTable(fileSize, Map.of(), space);
    places = new Places(space, warnings);
    arcs = new Arcs(options, places::crs, fileSize, space, warnings);
  }

  Layer read(String name) throws IOException {
    try {
      while (parser.nextToken() != null) {
        if (parser.hasToken(JsonToken.START_ARRAY)) {
          items();
        } else {
          item();
        }
      }
    } catch (JsonProcessingException e) {
      throw e;
    } catch (IOException e) {
      throw inFeature || e instanceof FeatureSize.Exceeded
          ? Problems.inFeature(
              table.size() + " (line " + parser.currentLocation().getLineNr() + ")", e)
          : e;
    }
    paging.warn(table.size(), warnings);
    table.numberByProperty();
    Layer layer = table.layer(name, Kind.ANY, crsStated ? crs : Crs.WGS84, warnings);
    Layer placed = places.applyTo(layer);
    if (placed != null) {
      return placed;
    }
    Envelope extent = crsStated ? new Envelope() : layer.rows().shapes().extent();
    if (!extent.isNull() && !new Envelope(-720, 720, -180, 180).covers(extent)) {
      warnings.add(
          "it names no CRS, which means WGS 84, but its coordinates are not degrees. Name the CRS with --crs.");
      return new Layer(name, layer.fields(), layer.rows(), Kind.ANY, null);
    }
    return layer;
  }

  private void items() throws IOException {
    expect(JsonToken.START_ARRAY, "a list of features");
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      inFeature = true;
      if (!parser.hasToken(JsonToken.VALUE_NULL)) {
        item();
      }
      inFeature = false;
    }
  }

  private void item() throws IOException {
    Problems.checkInterrupt();
    size.reset();
    Members members = members(0);
    if (members.type.equalsIgnoreCase("Feature") || (members.type.isEmpty() && members.feature)) {
      addTimes(members);
      table.add(members.id, members.geometry, members.properties);
      places.add(members.place, members.geometry != null, members.referenced);
    } else if (!members.collection) {
      Geometry geometry = geometry(members);
      table.add(members.id, members.referenced ? null : geometry, members.properties);
      places.add(members.referenced ? geometry : null, !members.referenced, true);
    } else {
      if (members.referenced) {
        places.coverAll();
      }
      paging.matched(members.matched);
      if (members.linked) {
        paging.linked();
      }
      if (Boolean.TRUE.equals(members.properties.get("exceededTransferLimit"))) {
        warnings.add(GeoJson.ONE_PAGE);
      }
    }
    inFeature = false;
  }

  /** JSON-FG's "time" becomes the fields that GDAL makes of it. ".." is an open end. */
  private static void addTimes(Members members) throws IOException {
    Map<?, ?> time = JsonTree.object(members.time);
    Object instant = time.get(time.containsKey("timestamp") ? "timestamp" : "date");
    if (instant != null) {
      members.properties.put(
          members.properties.containsKey("time") ? "jsonfg_time" : "time", JsonTree.flat(instant));
    }
    List<?> interval = JsonTree.array(time.get("interval"));
    for (int i = 0; interval.size() == 2 && i < 2; i++) {
      String name = i == 0 ? "time_start" : "time_end";
      members.properties.put(
          members.properties.containsKey(name) ? "jsonfg_" + name : name,
          "..".equals(interval.get(i)) ? null : JsonTree.flat(interval.get(i)));
    }
  }

  private Members members(int depth) throws IOException {
    Problems.checkDepth(depth);
    expect(JsonToken.START_OBJECT, "a GeoJSON object");
    size.add(FeatureSize.PART_BYTES);
    Members members = new Members();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        members.blank = false;
        member(name, members, depth);
      } else if (name.equals("crs") && depth == 0) {
        crsStated = true;
      } else if (name.equals("geometry")) {
        members.feature = true;
      }
    }
    return members;
  }

  private void member(String name, Members members, int depth) throws IOException {
    switch (name) {
      case "type" -> members.type = String.valueOf(PropertyTable.value(parser));
      case "id" -> members.id = PropertyTable.value(parser);
      case "crs" -> crs();
      case "features" -> {
        members.collection = true;
        items();
      }
      case "geometry" -> {
        members.feature = true;
        inFeature = true;
        Members inner = members(depth + 1);
        members.geometry = inner.blank ? null : geometry(inner);
      }
      case "place" -> place(members, depth);
      case "time" -> members.time = JsonTree.read(parser);
      case "coordRefSys" -> {
        members.referenced = true;
        places.refer(JsonTree.read(parser));
      }
      case "measures" -> {
        if (Boolean.TRUE.equals(JsonTree.object(JsonTree.read(parser)).get("enabled"))) {
          warnings.add("it has measures, and one that follows x and y directly is read as Z");
        }
      }
      case "exceededTransferLimit" -> {
        if (Boolean.TRUE.equals(JsonTree.read(parser))) {
          warnings.add(GeoJson.ONE_PAGE);
        }
      }
      case "numberMatched", "totalFeatures" -> members.matched = PropertyTable.value(parser);
      case "links" -> members.linked = linksToPage();
      case "coordinates" -> {
        expect(JsonToken.START_ARRAY, "a list of coordinates");
        members.coordinates = scanner.read();
      }
      case "geometries" -> {
        expect(JsonToken.START_ARRAY, "a list of geometries");
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          members.geometries.add(geometry(members(depth + 1)));
        }
      }
      case "properties" -> properties(members.properties);
      default -> parser.skipChildren();
    }
  }

  /** OGC API's links. Each feature may have its own, so no tree is made of them. */
  private boolean linksToPage() throws IOException {
    boolean found = false;
    for (int open = parser.currentToken().isStructStart() ? 1 : 0; open > 0; ) {
      JsonToken token = parser.nextToken();
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      found |=
          token == JsonToken.VALUE_STRING
              && "rel".equals(parser.currentName())
              && List.of("next", "prev", "previous").contains(parser.getText());
    }
    return found;
  }

  /** Plain GeoJSON may use the name for something else, such as the name of a town. */
  private void place(Members feature, int depth) throws IOException {
    if (!parser.hasToken(JsonToken.START_OBJECT)) {
      parser.skipChildren();
      return;
    }
    inFeature = true;
    Members place = members(depth + 1);
    if (place.type.matches("(Multi)?(Polyhedron|Prism)")) {
      places.skipSolid();
    } else if (Kind.named(place.type) != Kind.ANY || Curves.code(place.type) != 0) {
      feature.feature = true;
      feature.place = geometry(place);
      feature.referenced |= place.referenced;
    }
  }

  /** PHP writes an empty object as an empty list. */
  private void properties(Map<String, @Nullable Object> properties) throws IOException {
    if (parser.hasToken(JsonToken.START_ARRAY) && parser.nextToken() == JsonToken.END_ARRAY) {
      return;
    }
    expect(JsonToken.START_OBJECT, "an object of properties");
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      properties.put(name, PropertyTable.value(parser));
      Layer.checkFieldCount(properties.size());
    }
  }

  private Geometry geometry(Members members) throws IOException {
    Kind kind = Kind.named(members.type);
    int curve = kind == Kind.ANY ? Curves.code(members.type) : 0;
    if (curve != 0) {
      return Curves.hasParts(curve)
          ? Curves.of(curve, members.geometries)
          : members.coordinates.as(arcs);
    } else if (kind == Kind.ANY) {
      throw new IOException(
          members.type.isEmpty()
              ? "an object has no \"type\", so this is not GeoJSON"
              : members.type.equals("FeatureCollection")
                  ? "the collection has no \"features\""
                  : Problems.quote(members.type) + " is not a GeoJSON geometry type");
    }
    return kind == Kind.COLLECTION
        ? Geometries.collect(kind, members.geometries)
        : members.coordinates.as(kind);
  }

  /** The member of the 2008 specification: a name, a link, or the still older bare EPSG code. */
  private void crs() throws IOException {
    String text = parser.hasToken(JsonToken.VALUE_STRING) ? parser.getText() : "";
    for (int open = parser.currentToken().isStructStart() ? 1 : 0; open > 0; ) {
      JsonToken token = parser.nextToken();
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isScalarValue() && "code".equals(parser.currentName())) {
        text = "EPSG:" + parser.getText();
      } else if (token.isScalarValue()
          && List.of("name", "href", "urn").contains(String.valueOf(parser.currentName()))) {
        text = parser.getText();
      }
    }
    Crs stated = Crs.parse(text.replaceFirst("/(proj4|ogcwkt|esriwkt)/?$", ""));
    crs = GeoJson.oneCrs(crs, stated);
    crsStated = true;
  }

  private void expect(JsonToken token, String what) throws IOException {
    if (!parser.hasToken(token)) {
      throw new IOException(
          "there is " + Problems.quote(parser.getText()) + " where " + what + " belongs");
    }
  }
}
