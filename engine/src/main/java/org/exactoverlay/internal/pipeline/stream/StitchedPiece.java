package org.exactoverlay.internal.pipeline.stream;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.RowPiece.SharedPart;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A piece that came from tiles. {@code row} is by layer, the group that names it. */
record StitchedPiece(Geometry geometry, List<SharedPart> shared, long[] row, Groups groups)
    implements Piece {
  @Override
  public int source(int layer) {
    return groups.first((int) row[layer]);
  }

  @Override
  public List<Integer> sources(int layer) {
    return groups.members((int) row[layer]);
  }

  @Override
  public double measure(ToDoubleFunction<? super Geometry> size) {
    return SharedPart.measure(geometry, shared, size);
  }

  private List<List<Integer>> allSources() {
    return IntStream.range(0, row.length).mapToObj(this::sources).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StitchedPiece piece
        && geometry.equalsExact(piece.geometry)
        && allSources().equals(piece.allSources());
  }

  @Override
  public int hashCode() {
    return Objects.hash(geometry, allSources());
  }

  @Override
  public String toString() {
    return allSources() + " " + geometry;
  }
}
