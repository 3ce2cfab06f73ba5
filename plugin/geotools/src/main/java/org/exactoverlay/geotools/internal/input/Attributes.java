package org.exactoverlay.geotools.internal.input;

import java.util.BitSet;
import org.exactoverlay.geotools.internal.store.Store;
import org.exactoverlay.geotools.internal.store.Workspace;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The ids and values of a layer's features, apart from their geometries, which are far larger. */
public final class Attributes {
  private record Row(int feature, @Nullable Object[] values) {}

  private final SimpleFeatureType schema;
  private final int idPosition;
  private final int geometryPosition;

  // The values in the schema's order, with the id after them.
  private final Store<@Nullable Object[]> rows;
  private final BitSet withoutGeometry = new BitSet();

  // Each column asks for the same row in turn. Any value will do, so threads may race for it.
  private @Nullable Row recent;

  Attributes(SimpleFeatureType schema, Workspace workspace) {
    this.schema = schema;
    idPosition = schema.getAttributeCount();
    geometryPosition = schema.indexOf(schema.getGeometryDescriptor().getLocalName());
    rows = workspace.attributes();
  }

  @SuppressWarnings(
      "ReferenceEquality") // Comparing schemas field by field costs more than it saves.
  void add(SimpleFeature feature, Geometry geometry) {
    boolean sameOrder = feature.getFeatureType() == schema;
    @Nullable Object[] values = new Object[idPosition + 1];
    for (int i = 0; i < idPosition; i++) {
      if (i != geometryPosition) {
        values[i] =
            sameOrder
                ? feature.getAttribute(i)
                : feature.getAttribute(schema.getDescriptor(i).getLocalName());
      }
    }
    values[idPosition] = feature.getID();
    if (geometry.isEmpty()) {
      withoutGeometry.set(rows.size());
    }
    rows.add(values);
  }

  /** The value at this position of the schema. */
  public @Nullable Object get(int feature, int position) {
    Row row = recent;
    if (row == null || row.feature != feature) {
      row = new Row(feature, rows.get(feature));
      recent = row;
    }
    return row.values[position];
  }

  String id(int feature) {
    return String.valueOf(get(feature, idPosition));
  }

  /** Whether the feature had no geometry, or an empty one, when it was read. */
  public boolean cameEmpty(int feature) {
    return withoutGeometry.get(feature);
  }

  /** Lets them outlive the run, and gives what removes their file. */
  public Runnable keep(Workspace workspace) {
    return workspace.handOver(rows);
  }
}
