package org.exactoverlay.openjump.internal.host;

import com.vividsolutions.jump.feature.AttributeType;
import com.vividsolutions.jump.feature.Feature;
import com.vividsolutions.jump.feature.FeatureSchema;
import com.vividsolutions.jump.workbench.model.Layer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.exactoverlay.openjump.internal.dialog.MapLayer;
import org.exactoverlay.openjump.internal.job.FeatureSnapshot;
import org.exactoverlay.openjump.internal.job.Field;
import org.jspecify.annotations.Nullable;

/** An OpenJUMP layer, as the dialog reads it. */
final class JumpLayer implements MapLayer {
  private final Layer layer;
  private final Set<Feature> selected;
  private @Nullable String prj;

  JumpLayer(Layer layer, Collection<Feature> selected) {
    this.layer = layer;
    this.selected = new HashSet<>(selected);
  }

  Layer layer() {
    return layer;
  }

  @Override
  public String name() {
    return layer.getName();
  }

  @Override
  public int srid() {
    return LayerSystems.srid(layer);
  }

  @Override
  public synchronized String prj() {
    if (prj == null) {
      prj = LayerSystems.prj(layer);
    }
    return prj;
  }

  @Override
  public List<Field> fields() {
    FeatureSchema schema = schema();
    return IntStream.range(0, schema.getAttributeCount())
        .filter(index -> index != schema.getGeometryIndex())
        .mapToObj(i -> new Field(schema.getAttributeName(i), type(schema.getAttributeType(i))))
        .toList();
  }

  private static Class<?> type(AttributeType type) {
    if (AttributeType.GEOMETRY.equals(type)) {
      // A second geometry is carried along as a value, and not overlaid.
      return Object.class;
    }
    // DATE declares java.sql.Date, but OpenJUMP's readers fill it with java.util.Date.
    return AttributeType.DATE.equals(type) ? Date.class : type.toJavaClass();
  }

  @Override
  public int selectedCount() {
    return selected.size();
  }

  @Override
  public List<FeatureSnapshot> rows(List<Field> fields, boolean selectedOnly) {
    int[] columns =
        fields.stream().map(Field::name).mapToInt(schema()::getAttributeIndex).toArray();
    List<FeatureSnapshot> rows = new ArrayList<>();
    for (Feature feature : layer.getFeatureCollectionWrapper().getFeatures()) {
      if (!selectedOnly || selected.contains(feature)) {
        List<@Nullable Object> values = new ArrayList<>(columns.length);
        for (int column : columns) {
          values.add(feature.getAttribute(column));
        }
        rows.add(
            new FeatureSnapshot(Integer.toString(feature.getID()), feature.getGeometry(), values));
      }
    }
    return rows;
  }

  private FeatureSchema schema() {
    return layer.getFeatureCollectionWrapper().getFeatureSchema();
  }
}
