package org.exactoverlay.geotools.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeature;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A row of a result. */
record Row(SimpleFeature feature) {
  /** Empty if it has none. */
  Geometry geometry() {
    return feature.getDefaultGeometry() instanceof Geometry geometry
        ? geometry
        : new GeometryFactory().createGeometryCollection();
  }

  /** The features that these fields name, of those fields that the row has. */
  List<Integer> ids(String... fields) {
    List<Integer> ids = new ArrayList<>();
    for (String field : fields) {
      Object list = feature.getAttribute(field);
      for (String id : list == null ? new String[0] : list.toString().split(",", -1)) {
        ids.add(Integer.valueOf(id.strip()));
      }
    }
    return ids;
  }

  double number(String field) {
    return Objects.requireNonNull(numberOrNull(field), field).doubleValue();
  }

  @Nullable Number numberOrNull(String field) {
    return (Number) feature.getAttribute(field);
  }
}
