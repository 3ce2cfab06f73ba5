package org.exactoverlay.geotools.internal.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.store.Workspace;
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
 * An input layer that has been read. Its lists may be on disk, and then each look makes a new item.
 *
 * @param geometries one for each feature, empty where the feature has none
 * @param system the CRS that the geometries are in
 */
public record InputLayer(
    LayerSpec spec,
    SimpleFeatureType schema,
    Workspace workspace,
    Attributes attributes,
    List<Geometry> geometries,
    Survey survey,
    @Nullable LayerCrs system,
    Reprojected reprojected) {
  private static final int NAMED_FEATURES = 3;
  private static final Geometry NOTHING = new GeometryFactory().createGeometryCollection();

  public static InputLayer read(LayerSpec spec, Workspace workspace, Progress progress) {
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
    Attributes attributes = new Attributes(schema, workspace);
    List<Geometry> geometries = workspace.geometries();
    Survey survey = new Survey();
    try (FeatureIterator<SimpleFeature> iterator = collection.features()) {
      while (iterator.hasNext()) {
        progress.featureRead();
        SimpleFeature feature = iterator.next();
        Geometry geometry = feature.getDefaultGeometry() instanceof Geometry g ? g : NOTHING;
        workspace.admit(geometry, spec.name());
        attributes.add(feature, geometry);
        geometries.add(geometry);
        survey.add(geometry);
      }
    }
    LayerCrs system = LayerCrs.of(schema.getCoordinateReferenceSystem(), spec.crs());
    return new InputLayer(
        spec, schema, workspace, attributes, geometries, survey, system, Reprojected.NOT);
  }

  /** With another geometry for each feature, which is asked for once, in order. */
  public InputLayer withGeometries(IntFunction<Geometry> replacement, Progress progress) {
    List<Geometry> moved = workspace.geometries();
    Survey changed = new Survey();
    for (int feature = 0; feature < size(); feature++) {
      progress.stopIfCancelled();
      Geometry geometry = replacement.apply(feature);
      moved.add(geometry);
      changed.add(geometry);
    }
    return new InputLayer(spec, schema, workspace, attributes, moved, changed, system, reprojected);
  }

  public InputLayer in(@Nullable LayerCrs crs, Reprojected how) {
    return new InputLayer(spec, schema, workspace, attributes, geometries, survey, crs, how);
  }

  public String name() {
    return spec.name();
  }

  public int size() {
    return geometries.size();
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
    return survey.extent();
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

  /** Of a field that the layer has, for {@link Attributes#get}. */
  public int position(String name) {
    return schema.indexOf(field(name).getLocalName());
  }

  /** Gives a feature's values in these fields. */
  public IntFunction<List<Object>> keys(List<String> names) {
    int[] positions = names.stream().mapToInt(this::position).toArray();
    return feature -> {
      List<Object> key = new ArrayList<>(positions.length);
      for (int position : positions) {
        Object value = attributes.get(feature, position);
        key.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
      }
      return key;
    };
  }

  /** The feature's id, less the type name that data stores put before it. */
  public String id(int feature) {
    String id = attributes.id(feature);
    String prefix = schema.getTypeName() + ".";
    return id.startsWith(prefix) ? id.substring(prefix.length()) : id;
  }

  /** The feature for people, such as {@code feature 17 (NAME=Fairfax)}. */
  public String describe(int feature) {
    String label = "";
    int best = Integer.MAX_VALUE;
    for (AttributeDescriptor field : fields()) {
      String name = field.getLocalName();
      if (attributes.get(feature, schema.indexOf(name)) instanceof String text
          && !text.isBlank()
          && nameRank(name) < best) {
        best = nameRank(name);
        label = " (" + name + "=" + Words.brief(text) + ")";
      }
    }
    return "feature " + id(feature) + label;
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
