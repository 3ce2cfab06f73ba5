package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeImpl;
import org.geotools.feature.type.AttributeDescriptorImpl;
import org.geotools.feature.type.AttributeTypeImpl;
import org.geotools.feature.type.GeometryDescriptorImpl;
import org.geotools.feature.type.GeometryTypeImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Converts between layers and GeoTools' collections. It constructs GeoTools' types directly,
 * because the builders first scan the class path for factories.
 */
public final class FeatureCollections {
  private FeatureCollections() {}

  public static SimpleFeatureCollection of(Layer layer, @Nullable CoordinateReferenceSystem crs) {
    Kind kind = layer.kind();
    SimpleFeatureType schema = schema(layer, kind, crs);
    String prefix = layer.name() + ".";
    int first = layer.spatial() ? 1 : 0;
    List<SimpleFeature> features = new ArrayList<>(layer.rows().size());
    for (Row row : layer.rows()) {
      Object[] values = new Object[first + layer.fields().size()];
      System.arraycopy(row.values(), 0, values, first, values.length - first);
      Geometry geometry = row.geometry();
      if (geometry != null) {
        values[0] = Geometries.as(kind, geometry);
      }
      FeatureIdImpl id = new FeatureIdImpl(prefix.concat(row.id()));
      features.add(new SimpleFeatureImpl(values, schema, id, false));
    }
    return new ListFeatureCollection(schema, features);
  }

  private static SimpleFeatureType schema(
      Layer layer, Kind kind, @Nullable CoordinateReferenceSystem crs) {
    List<AttributeDescriptor> attributes = new ArrayList<>();
    GeometryDescriptor geometry = null;
    if (layer.spatial()) {
      NameImpl name = new NameImpl(Names.beside(layer.fields(), "geometry"));
      GeometryTypeImpl type =
          new GeometryTypeImpl(name, kind.binding(), crs, false, false, List.of(), null, null);
      geometry = new GeometryDescriptorImpl(type, name, 0, 1, true, null);
      attributes.add(geometry);
    }
    for (Field field : layer.fields()) {
      NameImpl name = new NameImpl(field.name());
      AttributeTypeImpl type =
          new AttributeTypeImpl(name, field.type().binding(), false, false, List.of(), null, null);
      attributes.add(new AttributeDescriptorImpl(type, name, 0, 1, true, null));
    }
    return new SimpleFeatureTypeImpl(
        new NameImpl(layer.name()), attributes, geometry, false, List.of(), null, null);
  }

  /** Takes the features' own CRS where none is given. */
  public static Layer layer(SimpleFeatureCollection features, String name, @Nullable Crs crs)
      throws IOException {
    SimpleFeatureType schema = features.getSchema();
    GeometryDescriptor geometry = schema.getGeometryDescriptor();
    int geometryAt = geometry == null ? -1 : schema.indexOf(geometry.getLocalName());
    List<AttributeDescriptor> attributes = new ArrayList<>(schema.getAttributeDescriptors());
    if (geometry != null) {
      attributes.remove(geometryAt);
    }
    Layer.checkFieldCount(attributes.size());
    List<Row> rows = rows(features, geometryAt, attributes.size());
    List<Field> declared = new ArrayList<>();
    for (AttributeDescriptor attribute : attributes) {
      declared.add(field(attribute, rows, declared.size()));
    }
    List<Field> fields = Columns.settle(rows, declared);
    if (geometry == null) {
      return new Layer(name, fields, rows, null, null);
    }
    CoordinateReferenceSystem own = geometry.getCoordinateReferenceSystem();
    Kind kind = Kind.of(geometry.getType().getBinding());
    return new Layer(
        name, fields, rows, kind, crs == null && own != null ? CrsCodec.encode(own) : crs);
  }

  private static List<Row> rows(SimpleFeatureCollection features, int geometryAt, int fields)
      throws IOException {
    List<Row> rows = new ArrayList<>();
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        Problems.checkInterrupt();
        SimpleFeature feature = iterator.next();
        Object[] values = new Object[fields];
        for (int i = 0; i < fields; i++) {
          values[i] = feature.getAttribute(geometryAt >= 0 && i >= geometryAt ? i + 1 : i);
        }
        Geometry geometry = geometryAt >= 0 ? (Geometry) feature.getAttribute(geometryAt) : null;
        rows.add(new Row(feature.getID(), geometry, values));
      }
    }
    return rows;
  }

  /** Big numbers, which databases hand out, stay numbers where every one of them fits. */
  private static Field field(AttributeDescriptor attribute, List<Row> rows, int column) {
    Class<?> binding = attribute.getType().getBinding();
    FieldType type = FieldType.of(binding);
    if (type == FieldType.TEXT && Number.class.isAssignableFrom(binding)) {
      type = FieldType.LONG;
      for (Row row : rows) {
        Object value = row.values()[column];
        if (value instanceof BigDecimal || value instanceof BigInteger) {
          row.values()[column] = Values.narrowed(new BigDecimal(value.toString()));
        }
      }
    }
    return new Field(attribute.getLocalName(), type);
  }
}
