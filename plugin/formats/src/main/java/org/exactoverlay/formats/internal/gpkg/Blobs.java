package org.exactoverlay.formats.internal.gpkg;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.ForeignWkb;
import org.exactoverlay.internal.pipeline.table.Wkb;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.locationtech.jts.geom.Envelope;

/** GeoPackage's geometry encoding: a header, an optional envelope, and WKB. */
final class Blobs {
  private static final int HEADER = 8;
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};
  private static final int LITTLE_ENDIAN = 1;
  private static final int XY_ENVELOPE = 2;
  private static final int EMPTY = 16;

  private Blobs() {}

  /** Makes the geometry the scanner's. */
  static void read(byte[] blob, Arcs arcs, WkbScanner scanner) throws IOException {
    int envelope = blob.length < HEADER ? 0 : (blob[3] >> 1) & 7;
    if (envelope >= ENVELOPE_BYTES.length
        || blob.length < HEADER + ENVELOPE_BYTES[envelope]
        || blob[0] != 'G'
        || blob[1] != 'P') {
      throw new IOException("its geometry is not in GeoPackage's encoding");
    }
    ForeignWkb.scan(blob, HEADER + ENVELOPE_BYTES[envelope], arcs, scanner);
  }

  static byte[] write(WkbScanner geometry, int srs) throws IOException {
    Envelope box = geometry.box();
    boolean empty = geometry.mask() == 0;
    boolean boxed = !empty && geometry.type() != Wkb.POINT;
    long size = (long) HEADER + ENVELOPE_BYTES[boxed ? 1 : 0] + geometry.length();
    if (size > 1_000_000_000) {
      throw new IOException("a geometry passes SQLite's limit of 1 GB");
    }
    ByteBuffer out = ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN);
    int flags = LITTLE_ENDIAN | (boxed ? XY_ENVELOPE : 0) | (empty ? EMPTY : 0);
    out.put((byte) 'G').put((byte) 'P').put((byte) 0).put((byte) flags).putInt(srs);
    if (boxed) {
      out.putDouble(box.getMinX())
          .putDouble(box.getMaxX())
          .putDouble(box.getMinY())
          .putDouble(box.getMaxY());
    }
    geometry.copyTo(out);
    return out.array();
  }
}
