package org.exactoverlay.formats.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.exactoverlay.internal.pipeline.table.RowObjects;
import org.exactoverlay.internal.pipeline.table.Table;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.collection.AbstractFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeImpl;
import org.geotools.feature.type.AttributeDescriptorImpl;
import org.geotools.feature.type.AttributeTypeImpl;
import org.geotools.feature.type.GeometryDescriptorImpl;
import org.geotools.feature.type.GeometryTypeImpl;
import org.geotools.filter.identity.FeatureIdImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Makes GeoTools' collections of layers. It constructs GeoTools' types directly, because the
 * builders first scan the class path for factories.
 */
public final class FeatureCollections {
  private FeatureCollections() {}

  /** The features of a layer that is not small are made anew on each pass. */
  public static SimpleFeatureCollection of(Layer layer, @Nullable CoordinateReferenceSystem crs) {
    Lazy lazy = new Lazy(layer, schema(layer, layer.kind(), crs));
    Rows rows = layer.rows();
    return rows.areFew()
        ? new Listed(
            lazy.getSchema(),
            new RowObjects<>(rows.table(), row -> lazy.feature(rows.get(row)), true))
        : lazy;
  }

  private static final class Listed extends ListFeatureCollection implements Table.Holder {
    private final RowObjects<SimpleFeature> features;

    Listed(SimpleFeatureType schema, RowObjects<SimpleFeature> features) {
      super(schema, features);
      this.features = features;
    }

    @Override
    public @Nullable Table table() {
      return features.table();
    }
  }

  private static final class Lazy extends AbstractFeatureCollection implements Table.Holder {
    private final Layer layer;
    private final Kind kind;
    private final String prefix;

    Lazy(Layer layer, SimpleFeatureType schema) {
      super(schema);
      this.layer = layer;
      kind = layer.kind();
      prefix = layer.name() + ".";
    }

    @Override
    public Table table() {
      return layer.rows().table();
    }

    SimpleFeature feature(Row row) {
      int first = layer.spatial() ? 1 : 0;
      Object[] values = new Object[first + layer.fields().size()];
      System.arraycopy(
          row.values(), 0, values, first, Math.min(row.values().length, values.length - first));
      Geometry geometry = row.geometry();
      if (geometry != null) {
        values[0] = Geometries.as(kind, geometry);
      }
      return new SimpleFeatureImpl(
          values, schema, new FeatureIdImpl(prefix.concat(row.id())), false);
    }

    @Override
    protected Iterator<SimpleFeature> openIterator() {
      Iterator<Row> rows = layer.rows().iterator();
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          return rows.hasNext();
        }

        @Override
        public SimpleFeature next() {
          return feature(rows.next());
        }
      };
    }

    @Override
    public int size() {
      return layer.rows().size();
    }

    @Override
    public ReferencedEnvelope getBounds() {
      return new ReferencedEnvelope(
          layer.rows().shapes().extent(), schema.getCoordinateReferenceSystem());
    }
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
}
