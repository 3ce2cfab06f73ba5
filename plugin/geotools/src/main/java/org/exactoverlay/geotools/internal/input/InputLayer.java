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
import org.exactoverlay.internal.pipeline.table.GeometryStatistics;
import org.exactoverlay.internal.pipeline.table.Table;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.FeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.locationtech.jts.geom.Puntal;

/**
 * An input layer that has been read. Unless it is {@link #decoded}, each look at a geometry makes
 * it anew.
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
    GeometryStatistics survey,
    @Nullable LayerCrs system,
    Reprojected reprojected) {
  private static final int NAMED_FEATURES = 3;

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
    Table table = collection instanceof Table.Holder holder ? holder.table() : null;
    if (table == null) {
      table = Attributes.copy(collection, spec.name(), workspace, progress);
    } else {
      progress.featuresRead(table.size());
      workspace.admit(table.geometries().heapWeight(), spec.name());
    }
    return new InputLayer(
        spec,
        schema,
        workspace,
        new Attributes(schema, table),
        table.geometries(),
        table.geometries().statistics(),
        LayerCrs.of(schema.getCoordinateReferenceSystem(), spec.crs()),
        Reprojected.NOT);
  }

  /** With another geometry for each feature, which is asked for once, in order. */
  public InputLayer withGeometries(IntFunction<Geometry> replacement, Progress progress) {
    WkbColumn moved = workspace.geometries();
    for (int feature = 0; feature < size(); feature++) {
      progress.stopIfCancelled();
      moved.add(replacement.apply(feature));
    }
    return new InputLayer(
        spec,
        schema,
        workspace,
        attributes,
        moved.finish(),
        moved.statistics(),
        system,
        reprojected);
  }

  /** With all geometries as objects, for a tool that looks at them again and again. */
  public InputLayer decoded() {
    return new InputLayer(
        spec, schema, workspace, attributes, List.copyOf(geometries), survey, system, reprojected);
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
    return attributes.id(feature);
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
