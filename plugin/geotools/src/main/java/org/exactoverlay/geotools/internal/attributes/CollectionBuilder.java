package org.exactoverlay.geotools.internal.attributes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.exactoverlay.internal.pipeline.table.RowObjects;
import org.exactoverlay.internal.pipeline.table.Table;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.AttributeType;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.feature.type.GeometryType;
import org.geotools.api.filter.Filter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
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
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * A feature collection being filled. It constructs GeoTools' types directly, because the builders
 * first scan the class path for factories, which takes longer than a small overlay.
 */
public final class CollectionBuilder {
  private final SimpleFeatureType schema;
  private final String prefix;
  private final List<SimpleFeature> features = new ArrayList<>();

  /** A geometry among the attributes must be the first to be the default one. */
  public CollectionBuilder(String name, List<AttributeDescriptor> attributes) {
    GeometryDescriptor geometry =
        !attributes.isEmpty() && attributes.get(0) instanceof GeometryDescriptor g ? g : null;
    schema =
        new SimpleFeatureTypeImpl(
            new NameImpl(name), attributes, geometry, false, List.of(), null, null);
    prefix = name + ".";
  }

  public void add(@Nullable Object... values) {
    features.add(feature(features.size(), values));
  }

  private SimpleFeature feature(int index, @Nullable Object[] values) {
    String id = prefix.concat(Integer.toString(index + 1));
    return new SimpleFeatureImpl(values, schema, new FeatureIdImpl(id), false);
  }

  /** A table's rows, in place of those that were added. See {@link RowObjects} for {@code fit}. */
  SimpleFeatureCollection of(Table table, boolean fit) {
    int first = schema.getGeometryDescriptor() == null ? 0 : 1;
    IntFunction<SimpleFeature> maker =
        row -> {
          @Nullable Object[] values = table.fields(row, first, schema.getAttributeCount() - first);
          if (first > 0) {
            values[0] = table.geometry(row);
          }
          return feature(row, values);
        };
    return new TableFeatures(schema, new RowObjects<>(table, maker, fit));
  }

  private static final class TableFeatures extends ListFeatureCollection implements Table.Holder {
    private final RowObjects<SimpleFeature> features;

    TableFeatures(SimpleFeatureType schema, RowObjects<SimpleFeature> features) {
      super(schema, features);
      this.features = features;
    }

    @Override
    public @Nullable Table table() {
      return features.table();
    }
  }

  public SimpleFeatureCollection features() {
    return new ListFeatureCollection(schema, features);
  }

  public static AttributeDescriptor field(String name, Class<?> type) {
    return field(name, type, List.of());
  }

  /** A copy of an input's field, with its length and other restrictions, that may be null. */
  public static AttributeDescriptor field(String name, AttributeDescriptor like) {
    AttributeType type = like.getType();
    AttributeDescriptor field =
        like instanceof GeometryDescriptor g
            ? geometry(name, type.getBinding(), g.getCoordinateReferenceSystem())
            : field(name, type.getBinding(), type.getRestrictions());
    field.getUserData().putAll(like.getUserData());
    return field;
  }

  private static AttributeDescriptor field(String name, Class<?> type, List<Filter> restrictions) {
    NameImpl key = new NameImpl(name);
    AttributeType full = new AttributeTypeImpl(key, type, false, false, restrictions, null, null);
    return new AttributeDescriptorImpl(full, key, 0, 1, true, null);
  }

  public static GeometryDescriptor geometry(
      String name, Class<?> type, @Nullable CoordinateReferenceSystem crs) {
    NameImpl key = new NameImpl(name);
    GeometryType full = new GeometryTypeImpl(key, type, crs, false, false, List.of(), null, null);
    return new GeometryDescriptorImpl(full, key, 0, 1, true, null);
  }

  static Class<?> multiType(int dimension) {
    return switch (dimension) {
      case 0 -> MultiPoint.class;
      case 1 -> MultiLineString.class;
      default -> MultiPolygon.class;
    };
  }

  static Class<?> partType(int dimension) {
    return dimension == 0 ? Point.class : dimension == 1 ? LineString.class : Polygon.class;
  }

  public static Geometry multi(Geometry geometry) {
    if (geometry instanceof Polygon polygon) {
      return geometry.getFactory().createMultiPolygon(new Polygon[] {polygon});
    } else if (geometry instanceof LineString line) {
      return geometry.getFactory().createMultiLineString(new LineString[] {line});
    } else if (geometry instanceof Point point) {
      return geometry.getFactory().createMultiPoint(new Point[] {point});
    }
    return geometry;
  }
}
