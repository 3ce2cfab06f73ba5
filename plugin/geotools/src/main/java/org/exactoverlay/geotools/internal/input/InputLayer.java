package org.exactoverlay.geotools.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.text.Words;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.FeatureCollection;
import org.geotools.feature.FeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Lineal;
import org.locationtech.jts.geom.Puntal;

/**
 * An input layer in memory.
 *
 * @param geometries one for each feature, empty where the feature has none
 * @param system the CRS that the geometries are in
 */
public record InputLayer(
    LayerSpec spec,
    SimpleFeatureType schema,
    List<SimpleFeature> features,
    List<Geometry> geometries,
    Survey survey,
    @Nullable LayerCrs system,
    Reprojected reprojected) {
  private static final int NAMED_FEATURES = 3;
  private static final Geometry NOTHING = new GeometryFactory().createGeometryCollection();

  public static InputLayer read(LayerSpec spec, Progress progress) {
    FeatureCollection<SimpleFeatureType, SimpleFeature> collection;
    try {
      collection = spec.source().select(spec.filter());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + spec.name() + ": " + e.getMessage(), e);
    }
    SimpleFeatureType schema = collection.getSchema();
    if (schema.getGeometryDescriptor() == null) {
      throw new InvalidLayerException(spec.name() + " has no geometry column", null);
    }
    List<SimpleFeature> features = new ArrayList<>();
    List<Geometry> geometries = new ArrayList<>();
    try (FeatureIterator<SimpleFeature> iterator = collection.features()) {
      while (iterator.hasNext()) {
        progress.stopIfCancelled();
        SimpleFeature feature = iterator.next();
        features.add(feature);
        geometries.add(feature.getDefaultGeometry() instanceof Geometry g ? g : NOTHING);
      }
    }
    LayerCrs system = LayerCrs.of(schema.getCoordinateReferenceSystem(), spec.crs());
    return new InputLayer(
        spec, schema, features, geometries, Survey.of(geometries), system, Reprojected.NOT);
  }

  public InputLayer withGeometries(List<Geometry> moved) {
    return new InputLayer(spec, schema, features, moved, Survey.of(moved), system, reprojected);
  }

  public InputLayer in(@Nullable LayerCrs crs, Reprojected how) {
    return new InputLayer(spec, schema, features, geometries, survey, crs, how);
  }

  public String name() {
    return spec.name();
  }

  public int size() {
    return features.size();
  }

  /**
   * For the result. A schema with no CRS gives none, so that GeoTools' referencing need not start.
   */
  public @Nullable CoordinateReferenceSystem crs() {
    return system == null || schema.getCoordinateReferenceSystem() == null
        ? null
        : system.inGeoTools(name());
  }

  public Envelope extent() {
    return survey.extent().copy();
  }

  /** That of the highest geometry, or of the declared type where there is none. */
  public int dimension() {
    int highest = Math.max(reprojected.dimension(), survey.dimension());
    if (highest >= 0) {
      return highest;
    }
    Class<?> type = schema.getGeometryDescriptor().getType().getBinding();
    return Puntal.class.isAssignableFrom(type) ? 0 : Lineal.class.isAssignableFrom(type) ? 1 : 2;
  }

  /** Every attribute but the geometry. */
  public List<AttributeDescriptor> fields() {
    String geometry = schema.getGeometryDescriptor().getLocalName();
    List<AttributeDescriptor> fields = new ArrayList<>(schema.getAttributeDescriptors());
    fields.removeIf(field -> field.getLocalName().equals(geometry));
    return fields;
  }

  /** The field of this name, or else the only one that differs from it in letter case alone. */
  public AttributeDescriptor field(String name) {
    List<AttributeDescriptor> found = fields();
    found.removeIf(field -> !field.getLocalName().equalsIgnoreCase(name));
    if (found.size() > 1) {
      found.removeIf(field -> !field.getLocalName().equals(name));
    }
    if (found.size() != 1) {
      List<String> names = fields().stream().map(AttributeDescriptor::getLocalName).toList();
      throw new IllegalArgumentException(
          "%s has no field '%s'.%s Its fields are: %s"
              .formatted(
                  name(),
                  name,
                  name.contains(",") ? " Give each field separately." : "",
                  names.isEmpty() ? "none" : String.join(", ", names)));
    }
    return found.get(0);
  }

  /** For each feature, its values in these fields. */
  public List<List<Object>> keys(List<String> names) {
    List<String> columns = names.stream().map(name -> field(name).getLocalName()).toList();
    List<List<Object>> keys = new ArrayList<>(size());
    for (SimpleFeature feature : features) {
      List<Object> key = new ArrayList<>(columns.size());
      for (String column : columns) {
        Object value = feature.getAttribute(column);
        key.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
      }
      keys.add(key);
    }
    return keys;
  }

  /** The feature's id, less the type name that data stores put before it. */
  public String id(int feature) {
    String id = features.get(feature).getID();
    String prefix = schema.getTypeName() + ".";
    return id.startsWith(prefix) ? id.substring(prefix.length()) : id;
  }

  /** The feature for people, such as {@code feature 17 (NAME=Fairfax)}. */
  public String describe(int feature) {
    SimpleFeature row = features.get(feature);
    return "feature "
        + id(feature)
        + fields().stream()
            .map(AttributeDescriptor::getLocalName)
            .filter(name -> row.getAttribute(name) instanceof String text && !text.isBlank())
            .min(Comparator.comparingInt(InputLayer::nameRank))
            .map(name -> " (" + name + "=" + Words.brief((String) row.getAttribute(name)) + ")")
            .orElse("");
  }

  /** The first few features for people, and the number of the rest. */
  public String describe(List<Integer> some) {
    int unnamed = some.size() - NAMED_FEATURES;
    return some.stream().limit(NAMED_FEATURES).map(this::describe).collect(Collectors.joining(", "))
        + (unnamed > 0 ? " and " + Words.number(unnamed) + " more" : "");
  }

  /** Lower for a field that is likelier to hold what people call a feature. */
  private static int nameRank(String field) {
    String lower = field.toLowerCase(Locale.ROOT);
    if (lower.equals("name")) {
      return 0;
    }
    return lower.matches(".*(name|label|title).*|nom|nome|nombre|naam") ? 1 : 2;
  }
}
