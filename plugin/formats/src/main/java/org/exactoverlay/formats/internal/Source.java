package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.formats.internal.storage.Workspace;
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

  /** Takes one pass, after which all types are known. */
  public Layer gather() throws IOException {
    Rows rows = new Rows(space);
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        Problems.checkInterrupt();
        rows.add(row(iterator.next()));
      }
    }
    return new Layer(name, Columns.settle(rows, fields), rows, declared, crs)
        .withUniqueFields(warnings);
  }

  private Row row(SimpleFeature feature) {
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < values.length; i++) {
      Object value = feature.getAttribute(geometryAt >= 0 && i >= geometryAt ? i + 1 : i);
      boolean isBig = (value instanceof BigDecimal || value instanceof BigInteger) && big.get(i);
      values[i] = isBig ? Values.narrowed(new BigDecimal(value.toString())) : value;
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

  public Pass pass() {
    return new Pass(features.features());
  }

  /**
   * The rows as they come, presumed to be of the declared field types and of the first geometry's
   * kind. It stops at a row that is not. If there is none, {@link #gather} would give the same.
   */
  public final class Pass implements Iterator<Row>, AutoCloseable {
    private final SimpleFeatureIterator iterator;
    private @Nullable Kind seen;
    private @Nullable Kind presumed;
    private @Nullable Row coming;
    private boolean refuted;

    private Pass(SimpleFeatureIterator iterator) {
      this.iterator = iterator;
    }

    /** A layer of the presumed types, without rows. */
    public Layer heading() {
      Kind kind = hasNext() ? presumed : declared;
      return new Layer(name, fields, new Rows(space), declared == null ? null : kind, crs)
          .withUniqueFields(warnings);
    }

    public boolean isRefuted() {
      return refuted;
    }

    @Override
    public boolean hasNext() {
      if (coming == null && !refuted && iterator.hasNext()) {
        Row row = row(iterator.next());
        refuted = !fit(row);
        coming = refuted ? null : row;
      }
      return coming != null;
    }

    private boolean fit(Row row) {
      @Nullable Object[] values = row.values();
      for (int i = 0; i < values.length; i++) {
        Object value = values[i];
        FieldType type = fields.get(i).type();
        if (value != null && value.getClass() != type.binding()) {
          values[i] = Values.as(type, value);
          if (values[i] == null) {
            return false;
          }
        }
      }
      seen = Kind.including(seen, row.geometry());
      Kind kind = Kind.ofLayer(seen, declared);
      presumed = presumed == null ? kind : presumed;
      return kind == presumed;
    }

    @Override
    public Row next() {
      Row row = hasNext() ? coming : null;
      if (row == null) {
        throw new NoSuchElementException();
      }
      coming = null;
      return row;
    }

    @Override
    public void close() {
      iterator.close();
    }
  }
}
