package org.exactoverlay.internal.arrangement.assemble;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Makes the pieces of one layer operation. A row is a piece's group in each layer, or {@link
 * Piece#NONE}, and a group has the number of its first feature. Any thread may call it.
 */
public final class Rows {
  private final RowRule rule;
  private final Grouping grouping;
  private final GeometryMaker maker;
  private final boolean exact;
  private final int[] firstFeatures;
  // By group; null where each group that names a piece is one feature.
  private final @Nullable Ragged members;

  /** {@code exact} says that nothing but rounding moves anything. */
  public Rows(RowRule rule, Grouping grouping, Features features, boolean exact) {
    this.exact = exact;
    this.rule = rule;
    this.grouping = grouping;
    maker = new GeometryMaker(features.model());
    firstFeatures = IntStream.range(0, features.layers()).map(features::first).toArray();
    members = features.layers() == 1 ? Ragged.groupBy(grouping.groupOf(), grouping.groups()) : null;
  }

  public RowRule rule() {
    return rule;
  }

  public Grouping grouping() {
    return grouping;
  }

  public GeometryMaker maker() {
    return maker;
  }

  /** Whether edges of the result lie inside masks, and nothing but rounding moves them. */
  public boolean clips() {
    return exact && (rule.needed() & ~rule.named()) != 0;
  }

  int firstFeature(int layer) {
    return firstFeatures[layer];
  }

  List<Integer> members(int layer, int group) {
    return members == null
        ? List.of(group - firstFeatures[layer])
        : Arrays.stream(members.items(), members.start(group), members.end(group)).boxed().toList();
  }

  public RowPiece piece(int[] row, Geometry geometry, List<RowPiece.SharedPart> shared) {
    return new RowPiece(this, row, geometry, shared);
  }

  /**
   * Replaces the list's content by the rows that hold a place, in order.
   *
   * @param groups those that cover it, ascending
   * @param own one more that does, in another layer, or {@link Piece#NONE}
   * @param carriers if there is one more, only rows are wanted that name it first of these layers
   */
  public void at(IntList groups, int own, int ownLayer, long carriers, List<int[]> out) {
    out.clear();
    long ownBit = own == Piece.NONE ? 0 : 1L << ownLayer;
    long present = ownBit;
    for (int i = 0; i < groups.size(); i++) {
      present |= 1L << grouping.layerOf()[groups.get(i)];
    }
    long named = rule.naming().applyAsLong(present);
    if (named == 0 || (own != Piece.NONE && Long.lowestOneBit(named & carriers) != ownBit)) {
      return;
    }
    int[] first = new int[grouping.layers()];
    Arrays.fill(first, Piece.NONE);
    if (own != Piece.NONE) {
      first[ownLayer] = own;
    }
    multiply(groups, 0, named, first, out);
  }

  private void multiply(IntList groups, int from, long named, int[] row, List<int[]> out) {
    if (from == groups.size()) {
      out.add(row);
      return;
    }
    int layer = grouping.layerOf()[groups.get(from)];
    int to = from + 1;
    while (to < groups.size() && grouping.layerOf()[groups.get(to)] == layer) {
      to++;
    }
    if (!RowRule.has(named, layer)) {
      multiply(groups, to, named, row, out);
      return;
    }
    for (int i = from; i < to; i++) {
      int[] longer = i + 1 < to ? row.clone() : row;
      longer[layer] = groups.get(i);
      multiply(groups, to, named, longer, out);
    }
  }

  /**
   * The pieces of a labelled arrangement.
   *
   * @param groupNames from the arrangement's groups to the operation's
   */
  public List<RowPiece> of(
      Labels labels,
      Combinations combinations,
      Shapes shapes,
      int dimension,
      IntUnaryOperator groupNames,
      Job job) {
    IntFunction<IntPredicate> owners = owners(labels.grouping(), combinations);
    if (dimension < 2) {
      PathAssembler paths = new PathAssembler(labels, combinations, shapes);
      return pieces(
          paths.assemble(owners, job.workers()), combinations, dimension, groupNames, job);
    }
    Function<long[], PolygonAssembler.Drawing> drawings =
        boundaries -> {
          boolean dissolves = exact && labels.grouping().layers() == 1;
          Shapes all =
              dissolves ? shapes.without(IdleCrossings.of(labels, boundaries, job)) : shapes;
          return (piece, halfEdges) -> all;
        };
    return pieces(
        PolygonAssembler.assemble(labels, combinations, drawings, owners, job),
        combinations,
        2,
        groupNames,
        job);
  }

  /** As {@link #of}, for polygons that are each drawn in a way of their own. */
  public List<RowPiece> drawn(
      Labels labels,
      Combinations combinations,
      PolygonAssembler.Drawing drawing,
      IntUnaryOperator groupNames,
      Job job) {
    IntFunction<IntPredicate> owners = owners(labels.grouping(), combinations);
    return pieces(
        PolygonAssembler.assemble(labels, combinations, any -> drawing, owners, job),
        combinations,
        2,
        groupNames,
        job);
  }

  private static IntFunction<IntPredicate> owners(Grouping local, Combinations combinations) {
    return piece -> {
      int[] groups = combinations.groups(piece);
      return feature -> groups[local.layerOf()[feature]] == local.groupOf()[feature];
    };
  }

  private List<RowPiece> pieces(
      List<Parts> found,
      Combinations combinations,
      int dimension,
      IntUnaryOperator groupNames,
      Job job) {
    return job.workers()
        .collect(
            found.size(),
            Workers.GRAIN / 16,
            (from, to, out) -> {
              for (Parts parts : found.subList(from, to)) {
                int[] row = combinations.groups(parts.piece());
                Arrays.setAll(
                    row, i -> row[i] == Piece.NONE ? Piece.NONE : groupNames.applyAsInt(row[i]));
                out.add(piece(row, maker.collect(parts.geometries(), dimension), List.of()));
              }
            });
  }

  /**
   * By the first layer's group, then by the others'. A piece with none comes after those with one.
   */
  @SuppressWarnings("unchecked") // The array holds only pieces.
  public List<Piece> sorted(List<RowPiece> pieces, Workers workers) {
    int last = grouping.groups();
    int[] firstGroups = new int[pieces.size()];
    workers.forRanges(
        pieces.size(),
        Workers.GRAIN,
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            int group = pieces.get(i).group(0);
            firstGroups[i] = group == Piece.NONE ? last : group;
          }
        });
    Ragged order = Ragged.groupBy(firstGroups, last + 1);
    IntBinaryOperator byRow = (i, j) -> compare(pieces.get(i), pieces.get(j));
    // As plain objects, which can be moved without a look at each.
    Object[] unsorted = pieces.toArray();
    Object[] sorted = new Object[unsorted.length];
    workers.forRanges(
        last + 1,
        Workers.grain(last + 1, sorted.length),
        (from, to, worker) -> {
          for (int group = from; group < to; group++) {
            IntSort.sort(order.items(), order.start(group), order.end(group), byRow);
          }
          for (int i = order.start(from); i < order.start(to); i++) {
            sorted[i] = unsorted[order.item(i)];
          }
        });
    return (List<Piece>) (List<?>) Arrays.asList(sorted);
  }

  private int compare(RowPiece one, RowPiece other) {
    int order = 0;
    for (int layer = 0; order == 0 && layer < grouping.layers(); layer++) {
      order = Integer.compareUnsigned(one.group(layer), other.group(layer));
    }
    return order;
  }

  /** By group: whether it names one of these pieces. */
  public boolean[] namedBy(List<RowPiece> pieces, Workers workers) {
    boolean[] named = new boolean[grouping.groups()];
    workers.forRanges(
        pieces.size(),
        Workers.GRAIN,
        (from, to, worker) -> {
          for (RowPiece piece : pieces.subList(from, to)) {
            piece.mark(named);
          }
        });
    return named;
  }

  public static void mark(int[] row, boolean[] groups) {
    for (int group : row) {
      if (group != Piece.NONE) {
        groups[group] = true;
      }
    }
  }
}
