package org.exactoverlay.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.storage.FeatureSize;

/** The formats that go by the extension .json. */
enum Dialect {
  /** With JSON-FG, which extends it. */
  GEO_JSON,
  ESRI_JSON,
  TOPO_JSON;

  /** Reads only as far as the first member that tells. */
  static Dialect of(JsonParser parser) throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      return GEO_JSON;
    }
    Dialect likely = GEO_JSON;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken value = parser.nextToken();
      if (name.equals("type") && value == JsonToken.VALUE_STRING) {
        return parser.getText().equals("Topology") ? TOPO_JSON : GEO_JSON;
      } else if (name.equals("features") && value == JsonToken.START_ARRAY) {
        if (parser.nextToken() != JsonToken.END_ARRAY) {
          return ofFeature(parser);
        }
      } else if (List.of("spatialReference", "fields", "error").contains(name)) {
        likely = ESRI_JSON;
      }
      parser.skipChildren();
    }
    return likely;
  }

  private static Dialect ofFeature(JsonParser parser) throws IOException {
    Map<?, ?> feature;
    try {
      feature = JsonTree.object(JsonTree.read(parser));
    } catch (FeatureSize.Exceeded e) {
      throw Problems.inFeature(0, e);
    }
    Map<?, ?> geometry = JsonTree.object(feature.get("geometry"));
    boolean esri =
        feature.containsKey("attributes")
            || EsriGeometries.KEYS.stream().anyMatch(geometry::containsKey);
    return esri && !feature.containsKey("type") && !geometry.containsKey("type")
        ? ESRI_JSON
        : GEO_JSON;
  }
}
