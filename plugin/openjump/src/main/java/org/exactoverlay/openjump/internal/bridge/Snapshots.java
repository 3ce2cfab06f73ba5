package org.exactoverlay.openjump.internal.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.openjump.internal.job.FeatureSnapshot;
import org.exactoverlay.openjump.internal.job.Field;
import org.exactoverlay.openjump.internal.job.LayerSnapshot;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Converts between the desktop's tables and GeoTools' collections. */
final class Snapshots {
  private static final List<Field> ISSUE_FIELDS =
      List.of(text("kind"), text("layer"), text("ids"), text("detail"));

  /** The geometry of a table's row, as in the desktop's own layers that have only attributes. */
  private static final Geometry NOTHING = new GeometryFactory().createGeometryCollection();

  private Snapshots() {}

  static SimpleFeatureCollection toFeatures(LayerSnapshot table) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("layer");
    String geometry = unusedName(table.fields());
    builder.add(geometry, Geometry.class, (CoordinateReferenceSystem) null);
    builder.setDefaultGeometry(geometry);
    table.fields().forEach(field -> builder.add(field.name(), field.type()));
    SimpleFeatureType schema = builder.buildFeatureType();
    List<SimpleFeature> features = new ArrayList<>(table.rows().size());
    for (FeatureSnapshot row : table.rows()) {
      // Not through SimpleFeatureBuilder, which would convert the values.
      List<@Nullable Object> values = new ArrayList<>(row.values());
      values.add(0, row.geometry());
      features.add(new SimpleFeatureImpl(values, schema, new FeatureIdImpl(row.id())));
    }
    return new ListFeatureCollection(schema, features);
  }

  static LayerSnapshot fromFeatures(
      String name, int srid, String prj, SimpleFeatureCollection features) {
    List<AttributeDescriptor> attributes =
        new ArrayList<>(features.getSchema().getAttributeDescriptors());
    attributes.remove(features.getSchema().getGeometryDescriptor());
    List<FeatureSnapshot> rows = new ArrayList<>();
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        SimpleFeature feature = iterator.next();
        List<@Nullable Object> values = new ArrayList<>(attributes.size());
        attributes.forEach(each -> values.add(feature.getAttribute(each.getLocalName())));
        rows.add(
            new FeatureSnapshot(
                feature.getID(),
                own(
                    feature.getDefaultGeometry() instanceof Geometry geometry ? geometry : NOTHING,
                    srid),
                values));
      }
    }
    List<Field> fields =
        attributes.stream()
            .map(each -> new Field(each.getLocalName(), each.getType().getBinding()))
            .toList();
    return new LayerSnapshot(name, srid, prj, fields, rows);
  }

  static LayerSnapshot fromIssues(String name, int srid, String prj, List<Issue> issues) {
    List<FeatureSnapshot> rows = new ArrayList<>();
    for (Issue issue : issues) {
      String kind = issue.kind().name().toLowerCase(Locale.ROOT);
      List<@Nullable Object> values =
          new ArrayList<>(
              List.of(kind, issue.layer(), String.join(",", issue.ids()), issue.detail()));
      rows.add(
          new FeatureSnapshot(Integer.toString(rows.size()), own(issue.geometry(), srid), values));
    }
    return new LayerSnapshot(name, srid, prj, ISSUE_FIELDS, rows);
  }

  /**
   * A copy, since the desktop's tools edit coordinates in place, and a plain polygon, line or point
   * where there is one part, since many of them take nothing else.
   */
  private static Geometry own(Geometry geometry, int srid) {
    Geometry copy = (geometry.getNumGeometries() == 1 ? geometry.getGeometryN(0) : geometry).copy();
    copy.setSRID(srid);
    return copy;
  }

  private static String unusedName(List<Field> fields) {
    String name = "geometry";
    while (fields.stream().map(Field::name).anyMatch(name::equalsIgnoreCase)) {
      name += "_";
    }
    return name;
  }

  private static Field text(String name) {
    return new Field(name, String.class);
  }
}
