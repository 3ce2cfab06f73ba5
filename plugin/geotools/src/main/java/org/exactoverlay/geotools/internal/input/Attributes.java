package org.exactoverlay.geotools.internal.input;

import org.exactoverlay.geotools.internal.store.Workspace;
import org.exactoverlay.internal.pipeline.table.Table;
import org.exactoverlay.internal.pipeline.table.ValueColumns;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.FeatureCollection;
import org.geotools.feature.FeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The ids and values of a layer's features, by their positions in its schema. */
public final class Attributes {
  private final Table table;
  private final int geometryPosition;
  private final byte[] masks;

  Attributes(SimpleFeatureType schema, Table table) {
    this.table = table;
    geometryPosition = geometryPosition(schema);
    masks = table.geometries().statistics().masks();
  }

  private static int geometryPosition(SimpleFeatureType schema) {
    return schema.indexOf(schema.getGeometryDescriptor().getLocalName());
  }

  /**
   * Copies features into a table, each with its id less the type name that stores put before it.
   */
  @SuppressWarnings(
      "ReferenceEquality") // Comparing schemas field by field costs more than it saves.
  static Table copy(
      FeatureCollection<SimpleFeatureType, SimpleFeature> features,
      String name,
      Workspace workspace,
      Progress progress) {
    SimpleFeatureType schema = features.getSchema();
    int geometryAt = geometryPosition(schema);
    String prefix = schema.getTypeName() + ".";
    Table table = workspace.input();
    ValueColumns values = table.values();
    values.widen(schema.getAttributeCount());
    try (FeatureIterator<SimpleFeature> iterator = features.features()) {
      while (iterator.hasNext()) {
        progress.featuresRead(1);
        SimpleFeature feature = iterator.next();
        long before = table.geometries().heapWeight();
        table.geometries().add(feature.getDefaultGeometry() instanceof Geometry own ? own : null);
        workspace.admit(table.geometries().heapWeight() - before, name);
        String id = String.valueOf(feature.getID());
        values.add(id.startsWith(prefix) ? id.substring(prefix.length()) : id);
        for (int i = 0; i < schema.getAttributeCount(); i++) {
          if (i != geometryAt) {
            values.add(
                feature.getFeatureType() == schema
                    ? feature.getAttribute(i)
                    : feature.getAttribute(schema.getDescriptor(i).getLocalName()));
          }
        }
        values.endRow();
      }
    }
    return table.finish();
  }

  private int column(int position) {
    return table.column(position > geometryPosition ? position - 1 : position);
  }

  /** The value at this position of the schema. */
  public @Nullable Object get(int feature, int position) {
    return table.values().get(feature, column(position));
  }

  /** Adds that value to a row, without decoding it. */
  public void copy(int feature, int position, ValueColumns row) {
    row.addCopy(table.values(), feature, column(position));
  }

  String id(int feature) {
    return table.id(feature);
  }

  /** Whether the feature had no geometry, or an empty one, when it was read. */
  public boolean cameEmpty(int feature) {
    return masks[feature] == 0;
  }

  /** Takes them onto the heap, so that they outlive the run and the file that they came from. */
  public void keep() {
    table.values().detach();
  }
}
