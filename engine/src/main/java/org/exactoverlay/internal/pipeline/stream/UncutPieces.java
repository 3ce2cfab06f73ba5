package org.exactoverlay.internal.pipeline.stream;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.assemble.PathCopier;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.Wkb;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Gives a polygon that was cut by nothing but a tile's border its feature's own order of parts,
 * rings and vertices again, as it has where it lies within one tile. Any thread may call it.
 */
final class UncutPieces {
  private static final int MOST_BYTES_PER_POINT = 64;
  private static final int POLYGONS = 0b100;

  private final List<WkbColumn> layers;
  private final GeometryMaker maker;
  private final Workers serial;

  /** With no layers, as for a dissolve, it changes no piece. */
  UncutPieces(List<WkbColumn> layers, Geometry model, Workers workers) {
    this.layers = layers;
    maker = new GeometryMaker(model);
    serial = workers.serial();
  }

  /** The piece, or the copy of one of its features that differs from it in order alone. */
  Geometry asItCame(Geometry piece, long[] row) {
    long mostBytes = (long) MOST_BYTES_PER_POINT * piece.getNumPoints();
    for (int layer = 0; layer < layers.size(); layer++) {
      int feature = (int) row[layer];
      if (feature != Piece.NONE && layers.get(layer).mayBeWithin(feature, mostBytes)) {
        WkbScanner source = layers.get(layer).scan(feature, new WkbScanner());
        Geometry copy = source.box().equals(piece.getEnvelopeInternal()) ? copy(source) : null;
        if (copy != null
            && copy.getNumPoints() == piece.getNumPoints()
            && Arrays.equals(normalBytes(copy), normalBytes(piece))) {
          return copy;
        }
      }
    }
    return piece;
  }

  /** Without repeated points, and with its shells clockwise; null if a ring is too short. */
  private @Nullable Geometry copy(WkbScanner source) {
    Features alone = new Features(List.of(List.of(source.decode(maker))));
    Linework linework = LineworkReader.read(alone, only -> POLYGONS, serial);
    int rings = linework.paths().count();
    if (IntStream.range(0, rings).anyMatch(i -> linework.last(i) - linework.first(i) < 3)) {
      return null;
    }
    return new PathCopier(new PathIndex(linework, alone, serial), 0, maker, true)
        .polygons(0, rings);
  }

  private static byte[] normalBytes(Geometry geometry) {
    ByteSink bytes = new ByteSink();
    Wkb.write(geometry.norm(), bytes);
    return bytes.toArray();
  }
}
