package org.exactoverlay.spark.internal.geometry;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.ForeignWkb;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.exactoverlay.internal.pipeline.table.Wkb;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/** ISO's WKB, or PostGIS's where there is an SRID to keep. */
final class WkbBytes {
  private static final int HAS_Z = 0x80000000;
  private static final int HAS_M = 0x40000000;
  private static final int HAS_SRID = 0x20000000;
  // The byte order and the type.
  private static final int HEAD = 5;

  // Neighbours in different partitions could not agree on an arc's segments. It asks for the CRS
  // at the first arc, before it changes anything, so all threads can share it.
  private static final Arcs NO_ARCS =
      new Arcs(
          ReadOptions.defaults(),
          () -> {
            throw new UnsupportedOperationException();
          },
          0,
          new Workspace(new Pool(0, Path.of("")), any -> {}),
          new Warnings(Path.of("")));

  private WkbBytes() {}

  static Geometry read(byte[] bytes) throws IOException {
    if (bytes.length == 0 || (bytes[0] & ~1) != 0) {
      throw new IOException("it does not begin as WKB does");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Geometry geometry;
    try {
      geometry = ForeignWkb.read(in, NO_ARCS);
    } catch (UnsupportedOperationException e) {
      throw new IOException("it has circular arcs, which must be made into segments first", e);
    }
    if (in.hasRemaining()) {
      throw new IOException(in.remaining() + " more bytes follow it");
    }
    in.order(bytes[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    // PostGIS once wrote -1 for none.
    geometry.setSRID((in.getInt(1) & HAS_SRID) == 0 ? 0 : Math.max(0, in.getInt(HEAD)));
    return geometry;
  }

  static byte[] write(Geometry piece, int srid) {
    Axes axes = Axes.of(piece);
    int shift = srid == 0 ? 0 : Integer.BYTES;
    byte[] bytes = new byte[Math.toIntExact(Wkb.size(piece, axes) + shift)];
    ByteBuffer out = ByteSink.source(bytes).position(shift);
    Wkb.write(piece, axes, out);
    if (srid != 0) {
      int flags = (axes.hasZ() ? HAS_Z : 0) | (axes.hasM() ? HAS_M : 0);
      out.put(0, (byte) 1).putInt(1, Kind.of(piece).code() | flags | HAS_SRID).putInt(HEAD, srid);
      int at = HEAD + 2 * Integer.BYTES;
      for (int i = 0; piece instanceof GeometryCollection && i < piece.getNumGeometries(); i++) {
        out.putInt(at + 1, Kind.of(piece.getGeometryN(i)).code() | flags);
        at += (int) Wkb.size(piece.getGeometryN(i), axes);
      }
    }
    return bytes;
  }
}
