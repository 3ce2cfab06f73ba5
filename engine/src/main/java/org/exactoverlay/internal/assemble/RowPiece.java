package org.exactoverlay.internal.assemble;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A piece that takes one group, or none, from each layer. */
public final class RowPiece implements Piece {
  /** Points or stretches of a piece that lie on a border, and how much of them is its own. */
  public record SharedPart(Geometry geometry, double share) {}

  private final Rows rows;
  private final int[] groups;
  private final Geometry geometry;
  private final List<SharedPart> shared;

  RowPiece(Rows rows, int[] groups, Geometry geometry, List<SharedPart> shared) {
    this.rows = rows;
    this.groups = groups;
    this.geometry = geometry;
    this.shared = shared;
  }

  int[] groups() {
    return groups;
  }

  @Override
  public Geometry geometry() {
    return geometry;
  }

  @Override
  public int source(int layer) {
    return groups[layer] == NONE ? NONE : groups[layer] - rows.firstFeature(layer);
  }

  @Override
  public List<Integer> sources(int layer) {
    return groups[layer] == NONE ? List.of() : rows.members(layer, groups[layer]);
  }

  @Override
  public double measure(ToDoubleFunction<? super Geometry> size) {
    double own = size.applyAsDouble(geometry);
    for (SharedPart part : shared) {
      own -= (1 - part.share) * size.applyAsDouble(part.geometry);
    }
    return own;
  }

  private List<List<Integer>> allSources() {
    return IntStream.range(0, groups.length).mapToObj(this::sources).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowPiece piece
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
