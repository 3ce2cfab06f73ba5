package org.exactoverlay.openjump.internal.host;

import com.vividsolutions.jump.coordsys.CoordinateSystem;
import com.vividsolutions.jump.feature.AttributeType;
import com.vividsolutions.jump.feature.BasicFeature;
import com.vividsolutions.jump.feature.Feature;
import com.vividsolutions.jump.feature.FeatureDataset;
import com.vividsolutions.jump.feature.FeatureSchema;
import com.vividsolutions.jump.workbench.model.Layer;
import com.vividsolutions.jump.workbench.model.LayerManager;
import com.vividsolutions.jump.workbench.ui.renderer.style.BasicStyle;
import java.awt.Color;
import java.util.Date;
import java.util.List;
import org.exactoverlay.openjump.internal.job.FeatureSnapshot;
import org.exactoverlay.openjump.internal.job.Field;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;
import org.openjump.core.ccordsys.srid.SRIDStyle;

/** Makes styled OpenJUMP layers from tables. */
final class NewLayers {
  // Of the types that share a Java class, those that OpenJUMP's writers and editors know best.
  private static final List<AttributeType> TYPES =
      List.of(
          AttributeType.STRING,
          AttributeType.BOOLEAN,
          AttributeType.SMALLINT,
          AttributeType.INTEGER,
          AttributeType.LONG,
          AttributeType.FLOAT,
          AttributeType.DOUBLE,
          AttributeType.BIGDECIMAL,
          AttributeType.TIME,
          AttributeType.TIMESTAMP);

  private NewLayers() {}

  static Layer result(LayerSnapshot table, LayerManager manager) {
    // Blue, since OpenJUMP makes a project's first two layers green and red.
    Layer layer = layer(table, manager, new Color(0x8FBCE6), new Color(0x1F4E79));
    layer.getBasicStyle().setAlpha(200);
    return layer;
  }

  /** Wide magenta outlines, since a sliver has no visible area. */
  static Layer issues(LayerSnapshot table, LayerManager manager) {
    Layer layer = layer(table, manager, new Color(0xFF7AE0), new Color(0xC4009A));
    layer.getBasicStyle().setLineWidth(4);
    layer.getBasicStyle().setAlpha(255);
    return layer;
  }

  private static Layer layer(LayerSnapshot table, LayerManager manager, Color fill, Color line) {
    // A layer's setters fire events, which listeners cannot place before it is in the project.
    boolean firing = manager.isFiringEvents();
    manager.setFiringEvents(false);
    try {
      Layer layer =
          new Layer(manager.uniqueLayerName(table.name()), fill, features(table), manager);
      BasicStyle style = layer.getBasicStyle();
      layer.setSynchronizingLineColor(false);
      style.setLineColor(line);
      SRIDStyle crs = new SRIDStyle();
      crs.setSRID(table.srid());
      layer.addStyle(crs);
      if (!table.prj().isEmpty()) {
        LayerSystems.remember(layer, table.prj());
      }
      // So that OpenJUMP offers to save it on closing.
      layer.setFeatureCollectionModified(true);
      return layer;
    } finally {
      manager.setFiringEvents(firing);
    }
  }

  private static FeatureDataset features(LayerSnapshot table) {
    FeatureSchema schema = schema(table);
    FeatureDataset features = new FeatureDataset(schema);
    for (FeatureSnapshot row : table.rows()) {
      Feature feature = new BasicFeature(schema);
      for (int column = 0; column < row.values().size(); column++) {
        feature.setAttribute(column, row.values().get(column));
      }
      feature.setGeometry(row.geometry());
      features.add(feature);
    }
    return features;
  }

  private static FeatureSchema schema(LayerSnapshot table) {
    FeatureSchema schema = new FeatureSchema();
    for (Field field : table.fields()) {
      schema.addAttribute(field.name(), type(field.type()));
    }
    String geometry = "GEOMETRY";
    while (schema.hasAttribute(geometry)) {
      geometry += "_";
    }
    schema.addAttribute(geometry, AttributeType.GEOMETRY);
    if (table.srid() != 0) {
      schema.setCoordinateSystem(new CoordinateSystem("EPSG:" + table.srid(), table.srid(), null));
    }
    return schema;
  }

  private static AttributeType type(Class<?> values) {
    return TYPES.stream()
        .filter(type -> type.toJavaClass() == values)
        .findFirst()
        .orElse(Date.class.isAssignableFrom(values) ? AttributeType.DATE : AttributeType.OBJECT);
  }
}
