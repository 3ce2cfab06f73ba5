package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.exactoverlay.formats.internal.Axes;
import org.exactoverlay.formats.internal.Boxes;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Row;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The rows' geometries, encoded a batch ahead of their use. Each has the ordinates that it needs.
 */
final class BlobStream {
  private static final int BATCH_BYTES = 1 << 19;

  private final List<Row> rows;
  private final Boxes boxes;
  private final Kind kind;
  private final int srs;
  private final Workers workers;
  private final Set<Axes> axes = EnumSet.noneOf(Axes.class);
  private Iterator<byte @Nullable []> batch = Collections.emptyIterator();
  private int encoded;
  private Future<List<byte @Nullable []>> coming;

  BlobStream(List<Row> rows, Boxes boxes, Kind kind, int srs, Workers workers) {
    this.rows = rows;
    this.boxes = boxes;
    this.kind = kind;
    this.srs = srs;
    this.workers = workers;
    coming = workers.start(this::encodeBatch);
  }

  /** Null for a row without a geometry. */
  byte @Nullable [] next() throws IOException {
    if (!batch.hasNext()) {
      batch = Workers.await(coming).iterator();
      coming = workers.start(this::encodeBatch);
    }
    return batch.next();
  }

  /** After the last row: the ordinates that occurred. */
  Set<Axes> axes() {
    return axes;
  }

  private List<byte @Nullable []> encodeBatch() throws IOException {
    List<byte @Nullable []> blobs = new ArrayList<>();
    for (long bytes = 0; bytes < BATCH_BYTES && encoded < rows.size(); encoded++) {
      Geometry geometry = rows.get(encoded).geometry();
      byte[] blob = null;
      if (geometry != null) {
        Axes own = Axes.of(geometry);
        axes.add(own);
        blob = Blobs.write(Geometries.as(kind, geometry), boxes.envelope(encoded), own, srs);
        bytes += blob.length;
      }
      blobs.add(blob);
    }
    return blobs;
  }
}
