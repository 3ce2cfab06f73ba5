package org.exactoverlay.geotools.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.filter.Filter;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.FeatureCollection;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of one input layer.
 *
 * @param fields null for all of them
 * @param crs a text that counts for more than the schema's CRS
 * @param crsByFile the CRS of the features whose id has this before its last colon
 */
public record LayerSpec(
    Source source,
    String name,
    Filter filter,
    @Nullable List<String> fields,
    List<String> apportioned,
    @Nullable String idField,
    @Nullable String crs,
    Map<String, String> crsByFile) {

  /** Gives the features that pass a filter, so that a data store can apply it itself. */
  public interface Source {
    FeatureCollection<SimpleFeatureType, SimpleFeature> select(Filter filter) throws IOException;

    /** How many more features the layer has, which its reader left out. */
    default long unread() {
      return 0;
    }
  }

  public static LayerSpec of(FeatureCollection<SimpleFeatureType, SimpleFeature> features) {
    Source source =
        filter -> Filter.INCLUDE.equals(filter) ? features : features.subCollection(filter);
    return new LayerSpec(
        source,
        features.getSchema().getTypeName(),
        Filter.INCLUDE,
        null,
        List.of(),
        null,
        null,
        Map.of());
  }

  public static LayerSpec of(FeatureSource<SimpleFeatureType, SimpleFeature> store, Query query) {
    Query base = new Query(query);
    GeometryDescriptor geometry = store.getSchema().getGeometryDescriptor();
    if (!base.retrieveAllProperties() && geometry != null) {
      List<String> names = new ArrayList<>(List.of(base.getPropertyNames()));
      if (!names.contains(geometry.getLocalName())) {
        names.add(geometry.getLocalName());
        base.setPropertyNames(names);
      }
    }
    Source source =
        filter -> {
          Query narrowed = new Query(base);
          narrowed.setFilter(both(base.getFilter(), filter));
          return store.getFeatures(narrowed);
        };
    return new LayerSpec(
        source,
        store.getSchema().getTypeName(),
        Filter.INCLUDE,
        null,
        List.of(),
        null,
        null,
        Map.of());
  }

  public LayerSpec withName(String value) {
    return new LayerSpec(
        source,
        Objects.requireNonNull(value),
        filter,
        fields,
        apportioned,
        idField,
        crs,
        crsByFile);
  }

  public LayerSpec withFilter(Filter value) {
    Filter combined = both(filter, Objects.requireNonNull(value));
    return new LayerSpec(source, name, combined, fields, apportioned, idField, crs, crsByFile);
  }

  public LayerSpec withFields(List<String> value) {
    return new LayerSpec(source, name, filter, value, apportioned, idField, crs, crsByFile);
  }

  public LayerSpec withApportioned(List<String> value) {
    return new LayerSpec(source, name, filter, fields, value, idField, crs, crsByFile);
  }

  public LayerSpec withIdField(String value) {
    return new LayerSpec(
        source, name, filter, fields, apportioned, Objects.requireNonNull(value), crs, crsByFile);
  }

  public LayerSpec withCrs(String value) {
    return new LayerSpec(
        source,
        name,
        filter,
        fields,
        apportioned,
        idField,
        Objects.requireNonNull(value),
        crsByFile);
  }

  public LayerSpec withCrsByFile(Map<String, String> value) {
    return new LayerSpec(
        source, name, filter, fields, apportioned, idField, crs, Map.copyOf(value));
  }

  public LayerSpec withUnread(long count) {
    Source part =
        new Source() {
          @Override
          public FeatureCollection<SimpleFeatureType, SimpleFeature> select(Filter wanted)
              throws IOException {
            return source.select(wanted);
          }

          @Override
          public long unread() {
            return count;
          }
        };
    return new LayerSpec(part, name, filter, fields, apportioned, idField, crs, crsByFile);
  }

  private static Filter both(Filter first, Filter second) {
    if (Filter.INCLUDE.equals(first)) {
      return second;
    }
    return Filter.INCLUDE.equals(second)
        ? first
        : CommonFactoryFinder.getFilterFactory().and(first, second);
  }
}
