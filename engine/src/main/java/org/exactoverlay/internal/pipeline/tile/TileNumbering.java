package org.exactoverlay.internal.pipeline.tile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.pipeline.table.WkbColumn;

/** A tile's features and groups, numbered from 0 in the order of the whole input. */
final class TileNumbering {
  private final RowRule rule;
  private final Features features;
  private final Grouping grouping;
  private final long[] ids;
  private final long[] groupNames;
  private final BitSet sharedGroups = new BitSet();

  /** The features are sorted by layer and id. */
  TileNumbering(TileRules rules, List<FlatFeature> sorted) {
    rule = rules.rows();
    int count = sorted.size();
    int[] starts = new int[rules.layers() + 1];
    int[] layerOf = new int[count];
    int[] groupOf = new int[count];
    ids = new long[count];
    groupNames = new long[count];
    Map<Long, Integer> firsts = new HashMap<>();
    for (int i = 0; i < count; i++) {
      FlatFeature feature = sorted.get(i);
      layerOf[i] = feature.layer();
      Arrays.fill(starts, layerOf[i] + 1, starts.length, i + 1);
      ids[i] = feature.id();
      groupNames[i] = feature.group();
      if (!RowRule.has(rule.named(), layerOf[i])) {
        groupOf[i] = starts[layerOf[i]];
      } else if (rules.operation() == null) {
        Integer first = firsts.putIfAbsent(feature.group(), i);
        groupOf[i] = first == null ? i : first;
        sharedGroups.set(groupOf[i]);
      } else {
        groupOf[i] = i;
        sharedGroups.set(i, feature.isShared());
      }
    }
    features = Features.blank(starts, WkbColumn.PACKED);
    grouping = new Grouping(rules.layers(), count, layerOf, groupOf);
  }

  RowRule rule() {
    return rule;
  }

  Features features() {
    return features;
  }

  Grouping grouping() {
    return grouping;
  }

  int size() {
    return ids.length;
  }

  int layer(int feature) {
    return grouping.layerOf()[feature];
  }

  long id(int feature) {
    return ids[feature];
  }

  /** What the whole input calls a feature's group. */
  long groupName(int feature) {
    return groupNames[feature];
  }

  /** A new set: the groups that name pieces, and may be in other tiles too. */
  BitSet sharedGroups() {
    return (BitSet) sharedGroups.clone();
  }

  /** What the whole input calls a piece's row. */
  long[] row(RowPiece piece) {
    long[] row = new long[grouping.layers()];
    Arrays.setAll(
        row,
        layer -> piece.group(layer) == Piece.NONE ? Piece.NONE : groupNames[piece.group(layer)]);
    return row;
  }

  /** Whether only the tiles can tell if a feature is owed a piece. */
  boolean mayVanish(int feature) {
    return RowRule.has(rule.named() & ~rule.whole(), layer(feature));
  }

  /** Those of some of a layer's features. */
  long[] ids(int layer, IntPredicate some) {
    return IntStream.range(features.first(layer), features.first(layer + 1))
        .filter(some)
        .mapToLong(this::id)
        .toArray();
  }

  /** Whether a layer's features here are in more than one group. */
  boolean hasSeveralGroups(int layer) {
    int first = features.first(layer);
    return IntStream.range(first, features.first(layer + 1))
        .anyMatch(feature -> grouping.groupOf()[feature] != first);
  }

  /** Whether it has any feature, and one of each of these layers. */
  boolean hasAll(long layers) {
    for (int layer = 0; layer < grouping.layers(); layer++) {
      if (RowRule.has(layers, layer) && features.first(layer) == features.first(layer + 1)) {
        return false;
      }
    }
    return size() > 0;
  }
}
