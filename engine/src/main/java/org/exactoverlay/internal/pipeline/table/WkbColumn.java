package org.exactoverlay.internal.pipeline.table;

import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.RandomAccess;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * Geometries as {@link Wkb}, in batches. Each look makes new JTS objects, with the factory and SRID
 * of the first geometry that was added. One thread adds them; after {@link #finish}, any may read.
 */
public final class WkbColumn extends AbstractList<Geometry> implements RandomAccess, AutoCloseable {
  /** A model for geometries that are about to become arrays or bytes again. */
  public static final Geometry PACKED =
      new GeometryFactory(PackedCoordinateSequenceFactory.DOUBLE_FACTORY)
          .createGeometryCollection();

  /** Makes geometries like {@link #PACKED}. */
  public static final GeometryMaker PACKING = new GeometryMaker(PACKED);

  private static final int BATCH_BYTES = 1 << 14;

  /** Takes a row, whose geometry is the scanner's during the call. */
  public interface Visitor {
    void visit(int row, WkbScanner geometry);
  }

  private final Batches batches;
  private final GeometryStatistics statistics = new GeometryStatistics();
  private final WkbScanner scanner = new WkbScanner();
  private @Nullable Geometry model;
  private GeometryMaker maker = PACKING;

  public WkbColumn(Pool pool) {
    batches = new Batches(pool, Pool.Access.IN_ORDER, BATCH_BYTES);
    batches.widen(1);
  }

  Batches batches() {
    return batches;
  }

  @Override
  public boolean add(@Nullable Geometry geometry) {
    if (geometry == null) {
      endRow(beginRow(0).append(0), 0);
      return true;
    }
    if (model == null) {
      model = geometry.getFactory().createGeometryCollection();
      model.setSRID(geometry.getSRID());
      maker = new GeometryMaker(model);
    }
    Axes axes = Axes.of(geometry);
    int length = Math.toIntExact(Wkb.size(geometry, axes));
    ByteBuffer out = beginRow(length).append(length);
    Wkb.write(geometry, axes, out);
    endRow(out, length);
    return true;
  }

  /** Adds a scanner's geometry as bytes. */
  public void addCopy(WkbScanner geometry) {
    model = model == null ? PACKED : model;
    geometry.copyTo(beginRow(geometry.length()));
    statistics.add(geometry);
    batches.endRow();
  }

  /** A large geometry is a batch of its own, so that no look at a small one has to read it. */
  private ByteSink beginRow(int length) {
    if (length >= BATCH_BYTES) {
      batches.seal();
    }
    return batches.cell(0);
  }

  private void endRow(ByteBuffer out, int length) {
    scanner.scan(out, out.position() - length, out.position());
    statistics.add(scanner);
    batches.endRow();
  }

  /** After the last row. */
  public WkbColumn finish() {
    batches.seal();
    return this;
  }

  @Override
  public int size() {
    return batches.size();
  }

  public GeometryStatistics statistics() {
    return statistics;
  }

  /** An empty geometry with the first one's factory and SRID; null if no row has a geometry. */
  public @Nullable Geometry model() {
    return model;
  }

  /** An empty collection for a row that has none. */
  @Override
  public Geometry get(int row) {
    Geometry geometry = orNull(row);
    return geometry != null ? geometry : maker.whole(maker.factory().createGeometryCollection());
  }

  public @Nullable Geometry orNull(int row) {
    return orNull(row, maker);
  }

  /** With another factory. */
  public @Nullable Geometry orNull(int row, GeometryMaker with) {
    Batch batch = batches.holding(row);
    return batch.start(row, 0) == batch.start(row + 1, 0) ? null : Wkb.read(batch.at(row, 0), with);
  }

  /** Makes a row's geometry the scanner's. */
  public WkbScanner scan(int row, WkbScanner with) {
    Batch batch = batches.holding(row);
    with.scan(batch.buffer(), batch.start(row, 0), batch.start(row + 1, 0));
    return with;
  }

  /** False only if a row's WKB is longer than this. It reads nothing. */
  public boolean mayBeWithin(int row, long bytes) {
    return batches.pages().length(batches.numberOf(row)) <= bytes + 4L * BATCH_BYTES;
  }

  public int batchCount() {
    return batches.seal();
  }

  /** The length of a batch in bytes. */
  public int batchBytes(int batch) {
    return batches.pages().length(batch);
  }

  /** Visits the rows of some batches, in order. */
  public void forEach(int fromBatch, int toBatch, Visitor visitor) {
    WkbScanner own = new WkbScanner();
    for (int number = fromBatch; number < toBatch; number++) {
      Batch batch = batches.read(number);
      for (int row = batch.firstRow(); batch.holds(row); row++) {
        own.scan(batch.buffer(), batch.start(row, 0), batch.start(row + 1, 0));
        visitor.visit(row, own);
      }
    }
  }

  /** About how many bytes of heap all the geometries take as JTS objects. */
  public long heapWeight() {
    boolean packed =
        maker.factory().getCoordinateSequenceFactory() instanceof PackedCoordinateSequenceFactory;
    return heapWeight(size(), statistics.paths(), statistics.vertices(), packed);
  }

  /** The same for one geometry that has an object for each point. */
  public static long heapWeight(Geometry geometry) {
    return heapWeight(1, geometry.getNumGeometries(), geometry.getNumPoints(), false);
  }

  private static long heapWeight(long geometries, long paths, long points, boolean packed) {
    return 88 * geometries + 120 * paths + (packed ? 16 : 44) * points;
  }

  @Override
  public void close() {
    batches.close();
  }
}
