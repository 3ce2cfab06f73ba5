package org.exactoverlay.spark.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.tile.FlatFeature;
import org.exactoverlay.internal.tools.overlay.Dimensions;
import org.exactoverlay.spark.internal.task.Bytes;
import org.locationtech.jts.geom.Envelope;

/**
 * An input row, judged.
 *
 * @param id its layer, its partition and its place in that; see {@link #id(int, int, long)}
 * @param mask a bit for each dimension that it has parts of
 * @param x of its defect, or of its first vertex; NaN if it has no geometry
 * @param size its area, length or number of points, where the layer is measured
 * @param defect why it is invalid, or empty
 * @param flat a {@link FlatFeature}, or empty if there is nothing to overlay
 */
public record Entry(
    long id,
    int mask,
    int srid,
    double x,
    double y,
    double size,
    String defect,
    byte[] attributes,
    byte[] keys,
    byte[] flat) {
  private static final int LAYER_SHIFT = 30;

  /** No two features of an operation have the same. */
  static long id(int layer, int partition, long index) {
    return ((long) home(layer, partition) << Integer.SIZE) + Math.toIntExact(index);
  }

  /** One number for a partition of a layer. */
  public static int home(int layer, int partition) {
    return layer << LAYER_SHIFT | partition;
  }

  /** That of the feature with an id. */
  public static int home(long id) {
    return (int) (id >>> Integer.SIZE);
  }

  /** That of its highest part. */
  public int dimension() {
    return Dimensions.highest(mask);
  }

  public boolean hasFeature() {
    return flat.length > 0;
  }

  public FlatFeature feature() {
    return FlatFeature.read(ByteSink.source(flat));
  }

  void write(ByteSink out) {
    out.putLong(id);
    out.putByte(mask);
    out.putInt(srid);
    out.putDoubles(new double[] {x, y, size}, 0, 3);
    for (byte[] bytes : List.of(defect.getBytes(UTF_8), attributes, keys, flat)) {
      Bytes.put(out, bytes);
    }
  }

  /** A block starts with the extent of its geometries. */
  static void begin(ByteSink block, Envelope extent) {
    double[] edges = {extent.getMinX(), extent.getMaxX(), extent.getMinY(), extent.getMaxY()};
    block.putDoubles(edges, 0, edges.length);
  }

  static Envelope extent(byte[] block) {
    return extent(ByteSink.source(block));
  }

  private static Envelope extent(ByteBuffer in) {
    double west = in.getDouble();
    double east = in.getDouble();
    Envelope extent = new Envelope(west, east, in.getDouble(), in.getDouble());
    // JTS's null envelope has its sides crossed.
    return west <= east ? extent : new Envelope();
  }

  /** Those that were written to a block. */
  public static List<Entry> in(byte[] block) {
    List<Entry> entries = new ArrayList<>();
    ByteBuffer in = ByteSink.source(block);
    extent(in);
    while (in.hasRemaining()) {
      entries.add(
          new Entry(
              in.getLong(),
              in.get(),
              in.getInt(),
              in.getDouble(),
              in.getDouble(),
              in.getDouble(),
              new String(Bytes.get(in), UTF_8),
              Bytes.get(in),
              Bytes.get(in),
              Bytes.get(in)));
    }
    return entries;
  }
}
