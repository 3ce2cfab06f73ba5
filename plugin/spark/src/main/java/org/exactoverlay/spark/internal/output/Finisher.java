package org.exactoverlay.spark.internal.output;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.exactoverlay.GroundMeasure;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.internal.arrangement.assemble.RowPiece.SharedPart;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.tile.Stitcher;
import org.exactoverlay.internal.pipeline.tile.Stitcher.Stitched;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.spark.internal.input.Layer;
import org.exactoverlay.spark.internal.input.Layer.Role;
import org.exactoverlay.spark.internal.task.Bytes;
import org.exactoverlay.spark.internal.task.Refusal;
import org.exactoverlay.spark.internal.task.Settings;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * Says which shards make one row of the result, and makes it.
 *
 * @param srid that of the pieces, or 0
 */
public record Finisher(List<Layer> layers, int srid, Settings settings) implements Serializable {
  private static final Geometry MODEL =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY).createPoint();

  private record Cell(long feature, ByteBuffer keys) {}

  private boolean hasClasses() {
    return layers.get(layers.size() - 1).role() == Role.CLASSES;
  }

  /**
   * Whether a tile has all shards of this one's result row, given the features that it alone has.
   */
  public boolean isLocal(Shard shard, LongPredicate isOnlyHere) {
    if (layers.get(0).role() == Role.GROUPS) {
      return false;
    }
    return (shard.has(0) && isOnlyHere.test(shard.row()[0]))
        || (!hasClasses() && shard.has(1) && isOnlyHere.test(shard.row()[1]));
  }

  /** The same for all shards of a result row, and not negative. Rows may share one. */
  public long meetingPlace(Shard shard) {
    long[] row = shard.row();
    return hasClasses()
        ? Bytes.hash(shard.cargos()[1], row[0])
        : XXH64.hashLong(row[row.length - 1], row[0]) >>> 1;
  }

  /** For a message about a piece. */
  public String describe(Shard shard) {
    int layer = IntStream.range(0, layers.size()).filter(shard::has).findFirst().orElseThrow();
    return layers.get(layer).describeCargo(shard.cargos()[layer]);
  }

  /**
   * Refuses two groups whose keys have the same hash: one run in 20 million, of a million groups.
   */
  public static void requireSameKeys(byte[] one, byte[] other) {
    if (!Arrays.equals(one, other)) {
      throw new Refusal("Two groups drew the same random number. Run the dissolve again");
    }
  }

  /** The rows of these shards, which are all that those rows have, for {@link #rows}. */
  public byte[] finish(List<Shard> shards, TilePlan plan, Job job) {
    Map<long[], List<Shard>> pieces = new TreeMap<>(Arrays::compareUnsigned);
    shards.forEach(
        shard -> pieces.computeIfAbsent(shard.row(), any -> new ArrayList<>(1)).add(shard));
    Stitcher stitcher = new Stitcher(plan, MODEL);
    GroundMeasure measure = settings.measure();
    RowBlock block = new RowBlock();
    Map<Cell, Map.Entry<Shard, List<Geometry>>> cells = new LinkedHashMap<>();
    for (List<Shard> parts : pieces.values()) {
      Shard first = parts.get(0);
      if (layers.get(0).role() == Role.GROUPS) {
        parts.forEach(part -> requireSameKeys(first.cargos()[0], part.cargos()[0]));
      }
      Stitched piece = stitcher.stitch(parts.stream().map(Shard::fragment).toList(), job);
      if (hasClasses()) {
        Cell cell = new Cell(first.row()[0], ByteBuffer.wrap(first.cargos()[1]));
        cells
            .computeIfAbsent(cell, any -> Map.entry(first, new ArrayList<>()))
            .getValue()
            .add(piece.geometry());
      } else if (layers.get(0).role() == Role.MEASURED) {
        double size =
            SharedPart.measure(
                piece.geometry(), piece.shared(), part -> measure.of(part, plan.dimension()));
        addMeasured(first, size, block);
      } else {
        block.add(first, layers.get(0).format().write(piece.geometry(), srid));
      }
    }
    for (Map.Entry<Shard, List<Geometry>> cell : cells.values()) {
      addMeasured(cell.getKey(), measure.of(merged(cell.getValue()), 2), block);
    }
    return block.toBytes();
  }

  /** Zones of one class may overlap, and that area counts once. */
  private Geometry merged(List<Geometry> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    return MODEL
        .getFactory()
        .buildGeometry(
            LayerOverlay.dissolve(pieces, settings.withoutGrid().options()).pieces().stream()
                .map(piece -> piece.geometry())
                .toList());
  }

  /** Rounding can leave a piece a little larger than its feature. */
  private static void addMeasured(Shard naming, double size, RowBlock block) {
    double whole = Layer.wholeSize(naming.cargos()[0]);
    block.add(naming, size, size < whole ? size / whole : 1);
  }

  public List<InternalRow> rows(byte[] block) {
    return RowBlock.read(block, layers);
  }
}
