package org.exactoverlay.cli.internal.files;

import java.util.List;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;

/** {@code --where}, kept apart so that other runs load none of its classes. */
final class Selections {
  private Selections() {}

  static SimpleFeatureCollection where(SimpleFeatureCollection features, String cql, String label) {
    Filter filter;
    try {
      filter = ECQL.toFilter(cql);
    } catch (CQLException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IllegalArgumentException("--where " + cql + " is not CQL: " + cause, e);
    }
    // GeoTools takes an unknown field for null, so a slip would silently select nothing.
    SimpleFeatureType schema = features.getSchema();
    for (String name : DataUtilities.attributeNames(filter)) {
      if (schema.getDescriptor(name) == null) {
        List<String> known =
            schema.getAttributeDescriptors().stream()
                .map(AttributeDescriptor::getLocalName)
                .toList();
        throw new IllegalArgumentException(
            "--where %s: %s has no field '%s'. Text goes in single quotes, and its fields are: %s"
                .formatted(cql, label, name, String.join(", ", known)));
      }
    }
    return features.subCollection(filter);
  }
}
