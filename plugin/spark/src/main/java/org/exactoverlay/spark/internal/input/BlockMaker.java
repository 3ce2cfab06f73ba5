package org.exactoverlay.spark.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.StructType;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.tile.FlatFeature;
import org.exactoverlay.internal.pipeline.tile.Intake;
import org.exactoverlay.internal.tools.overlay.Dimensions;
import org.exactoverlay.spark.internal.task.Refusal;
import org.exactoverlay.spark.internal.task.Settings;
import org.exactoverlay.spark.internal.task.TaskMemory;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;

/** Judges one partition's {@linkplain Source#sortedRows rows}. Equal rows give equal blocks. */
final class BlockMaker {
  // The same on every executor, or a block would depend on where it was made.
  private static final long BLOCK_WEIGHT = 8 << 20;
  private static final Coordinate NOWHERE = new Coordinate(Double.NaN, Double.NaN);

  private record Parsed(long id, byte[] attributes, byte[] keys, @Nullable Geometry geometry) {}

  private final Layer layer;
  private final Settings settings;
  private final TaskMemory memory;
  private final StructType schema;
  private final int partition;
  private long count;

  BlockMaker(Layer layer, Settings settings, StructType schema, int partition) {
    this.layer = layer;
    this.settings = settings;
    this.schema = schema;
    this.partition = partition;
    memory = TaskMemory.of(settings);
  }

  /** Takes some rows, and returns their entries. */
  byte[] next(Iterator<InternalRow> rows) {
    List<Parsed> batch = new ArrayList<>();
    List<@Nullable Geometry> geometries = new ArrayList<>();
    for (long weight = 0; weight < BLOCK_WEIGHT && rows.hasNext(); ) {
      Parsed row = parse(rows.next());
      batch.add(row);
      geometries.add(row.geometry);
      weight += weight(row) + row.attributes.length;
    }
    Intake intake;
    try {
      intake =
          Intake.of(
              layer.number(),
              geometries,
              i -> batch.get(i).id,
              i -> layer.group(batch.get(i).id, batch.get(i).keys),
              settings.job());
    } catch (InvalidFeatureException e) {
      Defect defect = e.defect();
      throw new Refusal(
          "%s: %s at (%s, %s)"
              .formatted(
                  layer.describeRow(batch.get(defect.feature()).attributes),
                  defect.reason(),
                  defect.location().x,
                  defect.location().y));
    }
    @Nullable Defect[] defects = new Defect[batch.size()];
    intake.defects().forEach(defect -> defects[defect.feature()] = defect);
    @Nullable FlatFeature[] features = new FlatFeature[batch.size()];
    intake.features().forEach(flat -> features[(int) (flat.id() - batch.get(0).id)] = flat);
    Envelope extent = new Envelope();
    geometries.stream()
        .filter(Objects::nonNull)
        .map(Geometries::box)
        .forEach(extent::expandToInclude);
    ByteSink block = new ByteSink();
    Entry.begin(block, extent);
    for (int i = 0; i < batch.size(); i++) {
      entry(batch.get(i), intake.masks()[i], defects[i], features[i]).write(block);
    }
    return block.toArray();
  }

  private Parsed parse(InternalRow any) {
    UnsafeRow row =
        any instanceof UnsafeRow flat ? flat : UnsafeProjection.create(schema).apply(any);
    byte[] attributes = struct(row, 0, layer.attributes());
    byte[] keys = struct(row, 1, layer.keys());
    long id = Entry.id(layer.number(), partition, count++);
    try {
      return new Parsed(
          id, attributes, keys, row.isNullAt(2) ? null : layer.format().read(row.getBinary(2)));
    } catch (IOException e) {
      throw new Refusal(
          layer.describeRow(attributes) + ": cannot read its geometry: " + e.getMessage());
    }
  }

  private static byte[] struct(UnsafeRow row, int column, StructType fields) {
    return fields.isEmpty() ? new byte[0] : row.getStruct(column, fields.size()).getBytes();
  }

  private long weight(Parsed row) {
    Geometry geometry = row.geometry;
    if (geometry == null) {
      return FlatFeature.weight(1, 0);
    }
    long weight = FlatFeature.weight(1L + geometry.getNumGeometries(), geometry.getNumPoints());
    memory.require(
        weight,
        () ->
            "%s: it is one geometry of %s vertices"
                .formatted(layer.describeRow(row.attributes), geometry.getNumPoints()));
    return weight;
  }

  private Entry entry(Parsed row, int mask, @Nullable Defect defect, @Nullable FlatFeature flat) {
    Geometry geometry = row.geometry;
    Coordinate place = NOWHERE;
    double size = 0;
    if (geometry != null && mask != 0) {
      place =
          defect != null
              ? defect.location()
              : Geometries.paths(geometry).get(0).getCoordinateCopy(0);
      if (layer.role() == Layer.Role.MEASURED && flat != null) {
        requireDegreesIfAsked(row, geometry);
        size = size(geometry, Dimensions.highest(mask), defect == null);
      }
    }
    ByteSink bytes = new ByteSink();
    if (flat != null) {
      flat.write(bytes);
    }
    return new Entry(
        row.id,
        mask,
        geometry == null || mask == 0 ? 0 : geometry.getSRID(),
        place.x,
        place.y,
        size,
        defect == null ? "" : defect.reason(),
        row.attributes,
        row.keys,
        bytes.toArray());
  }

  private void requireDegreesIfAsked(Parsed row, Geometry geometry) {
    if (settings.onEllipsoid()
        && !new Envelope(-360, 360, -90, 90).covers(Geometries.box(geometry))) {
      throw new Refusal(
          layer.describeRow(row.attributes)
              + ": onEllipsoid needs longitudes and latitudes, in that order, and it spans "
              + Geometries.box(geometry));
    }
  }

  /** As the overlay reads it: repaired, and with the overlaps of a collection counted once. */
  private double size(Geometry geometry, int dimension, boolean valid) {
    if (dimension < 2 || (valid && geometry instanceof Polygonal)) {
      return settings.measure().of(geometry, dimension);
    }
    OverlayOptions plain = settings.withoutGrid().options().withInvalidInput(InvalidInput.REPAIR);
    return LayerOverlay.dissolve(List.of(geometry), plain).pieces().stream()
        .mapToDouble(piece -> settings.measure().of(piece.geometry(), 2))
        .sum();
  }
}
