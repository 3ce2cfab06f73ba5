package org.exactoverlay.internal.arrangement.assemble;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.label.GroupSets;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.PairIds;

/** Pieces that each take one group, or none, from each layer. */
public final class Combinations implements Selection {
  private final Labels labels;
  private final LongUnaryOperator naming;
  private final int layers;
  // A piece is a path in this tree: each node is its parent and the group of one more layer.
  private final PairIds tree = new PairIds();
  private final IntList[] factors;
  private final IntList members = new IntList();

  /**
   * Selects by which layers are present.
   *
   * @param naming from the layers that cover a place to those that name its pieces; 0 for no piece
   */
  public Combinations(Labels labels, LongUnaryOperator naming) {
    this.labels = labels;
    this.naming = naming;
    layers = labels.grouping().layers();
    factors = new IntList[layers];
    Arrays.setAll(factors, layer -> new IntList());
  }

  @Override
  public int onlyPiece(int face) {
    long named = naming.applyAsLong(labels.layersAt(face));
    int node = NO_PIECE;
    for (int layer = 0; named != 0 && layer < layers; layer++) {
      int set = labels.cover(face, layer);
      if (has(named, layer) && GroupSets.hasSeveral(set)) {
        return UNKNOWN;
      }
      node = tree.idOf(node, has(named, layer) ? GroupSets.onlyMember(set) : Piece.NONE);
    }
    return node;
  }

  /** Costs about as much as it yields: each piece is found by the first layer that loses it. */
  @Override
  public void leftBehind(int face, int neighbour, IntList pieces) {
    long named = naming.applyAsLong(labels.layersAt(face));
    if (named == 0) {
      return;
    }
    boolean alike = named == naming.applyAsLong(labels.layersAt(neighbour));
    GroupSets sets = labels.sets();
    for (int losing = 0; losing < (alike ? layers : 1); losing++) {
      if (alike
          && (!has(named, losing)
              || labels.cover(face, losing) == labels.cover(neighbour, losing))) {
        continue;
      }
      for (int layer = 0; layer < layers; layer++) {
        IntList factor = reset(layer, named);
        int here = has(named, layer) ? labels.cover(face, layer) : GroupSets.EMPTY;
        int there = alike && layer <= losing ? labels.cover(neighbour, layer) : GroupSets.EMPTY;
        if (layer < losing) {
          listCommon(here, there, factor);
        } else {
          sets.listDifference(here, there, factor);
        }
        if (factor.isEmpty()) {
          break;
        } else if (layer == layers - 1) {
          multiply(0, -1, pieces);
        }
      }
    }
  }

  /** Where there is one layer: the piece of a group. */
  int ofOnlyLayer(int group) {
    return tree.idOf(NO_PIECE, group);
  }

  /** A piece's group in each layer, or {@link Piece#NONE}. */
  public int[] groups(int piece) {
    int[] groups = new int[layers];
    for (int layer = layers - 1, node = piece; layer >= 0; layer--, node = tree.first(node)) {
      groups[layer] = tree.second(node);
    }
    return groups;
  }

  private static boolean has(long mask, int layer) {
    return (mask >> layer & 1) != 0;
  }

  private IntList reset(int layer, long named) {
    factors[layer].truncate(0);
    if (!has(named, layer)) {
      factors[layer].add(Piece.NONE);
    }
    return factors[layer];
  }

  private void listCommon(int set, int other, IntList out) {
    members.truncate(0);
    labels.sets().list(set, members);
    for (int i = 0; i < members.size(); i++) {
      if (set == other || labels.sets().contains(other, members.get(i))) {
        out.add(members.get(i));
      }
    }
  }

  private void multiply(int layer, int parent, IntList pieces) {
    for (int i = 0; i < factors[layer].size(); i++) {
      int node = tree.idOf(parent, factors[layer].get(i));
      if (layer == layers - 1) {
        pieces.add(node);
      } else {
        multiply(layer + 1, node, pieces);
      }
    }
  }
}
