package org.exactoverlay.internal.arrangement.assemble;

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
  public record SharedPart(Geometry geometry, double share) {
    /** The size of a piece, less what is not its own of its shared parts. */
    public static double measure(
        Geometry piece, List<SharedPart> shared, ToDoubleFunction<? super Geometry> size) {
      double own = size.applyAsDouble(piece);
      for (SharedPart part : shared) {
        own -= (1 - part.share) * size.applyAsDouble(part.geometry);
      }
      return own;
    }
  }

  private final Rows rows;
  // The groups of the first two layers, and of any others. A million pieces feel each object.
  private final int first;
  private final int second;
  private final int @Nullable [] all;
  private final Geometry geometry;
  private final List<SharedPart> shared;

  RowPiece(Rows rows, int[] groups, Geometry geometry, List<SharedPart> shared) {
    this.rows = rows;
    first = groups[0];
    second = groups.length > 1 ? groups[1] : NONE;
    all = groups.length > 2 ? groups : null;
    this.geometry = geometry;
    this.shared = shared;
  }

  /** Its group in a layer, or {@link #NONE}. */
  public int group(int layer) {
    return all != null
        ? all[layer]
        : Objects.checkIndex(layer, rows.grouping().layers()) == 0 ? first : second;
  }

  @Override
  public Geometry geometry() {
    return geometry;
  }

  @Override
  public int source(int layer) {
    return group(layer) == NONE ? NONE : group(layer) - rows.firstFeature(layer);
  }

  @Override
  public List<Integer> sources(int layer) {
    return group(layer) == NONE ? List.of() : rows.members(layer, group(layer));
  }

  @Override
  public double measure(ToDoubleFunction<? super Geometry> size) {
    return SharedPart.measure(geometry, shared, size);
  }

  /** Sets the flags of its groups. */
  public void mark(boolean[] groups) {
    for (int layer = 0; layer < rows.grouping().layers(); layer++) {
      if (group(layer) != NONE) {
        groups[group(layer)] = true;
      }
    }
  }

  public List<SharedPart> shared() {
    return shared;
  }

  private List<List<Integer>> allSources() {
    return IntStream.range(0, rows.grouping().layers()).mapToObj(this::sources).toList();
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
