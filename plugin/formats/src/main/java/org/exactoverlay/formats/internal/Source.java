package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Table;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Features that are to be written. There may be any number, and a pass over them may be dear. */
public final class Source {
  private final SimpleFeatureCollection features;
  private final String name;
  private final Workspace space;
  private final Warnings warnings;
  private final int geometryAt;
  private final List<Field> fields = new ArrayList<>();

  /** The fields of big numbers, which databases hand out. They stay numbers where all fit. */
  private final BitSet big = new BitSet();

  private final @Nullable Kind declared;
  private final @Nullable Crs crs;

  /** The id of the last feature that is too large to be read, and so perhaps to be written. */
  private @Nullable String enormous;

  /** Takes the features' own CRS where none is given. */
  public Source(
      SimpleFeatureCollection features,
      String name,
      @Nullable Crs crs,
      Workspace space,
      Warnings warnings)
      throws IOException {
    this.features = features;
    this.name = name;
    this.space = space;
    this.warnings = warnings;
    SimpleFeatureType schema = features.getSchema();
    GeometryDescriptor geometry = schema.getGeometryDescriptor();
    geometryAt = geometry == null ? -1 : schema.indexOf(geometry.getLocalName());
    for (int i = 0; i < schema.getAttributeCount(); i++) {
      if (i != geometryAt) {
        Class<?> binding = schema.getDescriptor(i).getType().getBinding();
        FieldType type = FieldType.of(binding);
        boolean isBig = type == FieldType.TEXT && Number.class.isAssignableFrom(binding);
        big.set(fields.size(), isBig);
        fields.add(
            new Field(schema.getDescriptor(i).getLocalName(), isBig ? FieldType.LONG : type));
      }
    }
    Layer.checkFieldCount(fields.size());
    declared = geometry == null ? null : Kind.of(geometry.getType().getBinding());
    CoordinateReferenceSystem own =
        geometry == null ? null : geometry.getCoordinateReferenceSystem();
    this.crs = geometry == null ? null : crs == null && own != null ? CrsCodec.encode(own) : crs;
  }

  /** Takes one pass, after which all types are known. A table is used as it is. */
  public Layer gather() throws IOException {
    Table table = features instanceof Table.Holder holder ? holder.table() : null;
    Rows rows = table == null ? copy() : new Rows(space, table.view());
    big.stream().forEach(field -> rows.convert(field, Source::narrowed));
    return new Layer(name, Columns.settle(rows, fields), rows, declared, crs)
        .withUniqueFields(warnings);
  }

  private Rows copy() throws IOException {
    Rows rows = new Rows(space);
    rows.widen(fields.size());
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        Problems.checkInterrupt();
        rows.add(row(iterator.next()));
      }
    }
    return rows;
  }

  private static Object narrowed(Object value) {
    return value instanceof BigDecimal || value instanceof BigInteger
        ? Values.narrowed(new BigDecimal(value.toString()))
        : value;
  }

  private Row row(SimpleFeature feature) {
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      Object value = feature.getAttribute(geometryAt >= 0 && i >= geometryAt ? i + 1 : i);
      // A value of an unknown class would otherwise stay on the heap.
      boolean isText = fields.get(i).type() == FieldType.TEXT;
      values[i] = value != null && isText ? Values.text(value) : value;
    }
    Geometry geometry = geometryAt < 0 ? null : (Geometry) feature.getAttribute(geometryAt);
    if (geometry != null && 2L * Double.BYTES * geometry.getNumPoints() > FeatureSize.LIMIT) {
      enormous = feature.getID();
    }
    return new Row(feature.getID(), geometry, values);
  }

  /** Blames a feature for the lack of memory, if one was enormous. Its buffers fail at once. */
  public IOException blame(OutOfMemoryError error) {
    if (enormous == null) {
      throw error;
    }
    return Problems.inFeature(enormous, new FeatureSize.Exceeded("it"));
  }
}
