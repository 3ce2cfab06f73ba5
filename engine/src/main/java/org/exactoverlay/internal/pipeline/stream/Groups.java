package org.exactoverlay.internal.pipeline.stream;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.jspecify.annotations.Nullable;

/** Which features count as one: those with equal keys in a dissolve, and otherwise none. */
final class Groups {
  private final Map<@Nullable Object, Integer> numbers = new HashMap<>();
  // By feature. Groups are numbered in order of first appearance.
  private IntList groupOf = new IntList();
  private @Nullable Ragged members;

  /** The next feature's key, in a dissolve. Returns how many there are now. */
  int add(@Nullable Object key) {
    groupOf.add(numbers.computeIfAbsent(key, any -> numbers.size()));
    return features();
  }

  /** How many have a key, until {@link #finish}. */
  int features() {
    return groupOf.size();
  }

  /** Whether this is a dissolve of everything into one, until {@link #finish}. */
  boolean isOne() {
    return numbers.size() == 1;
  }

  /** Until {@link #finish}. */
  int of(int feature) {
    return groupOf.isEmpty() ? feature : groupOf.get(feature);
  }

  /** Once no feature will be asked for its group again. */
  void finish() {
    if (!groupOf.isEmpty()) {
      members = Ragged.groupBy(groupOf.toArray(), numbers.size());
      groupOf = new IntList();
      numbers.clear();
    }
  }

  /** After {@link #finish}: a group's first feature, or {@link Piece#NONE} for none. */
  int first(int group) {
    return members == null ? group : members.item(members.start(group));
  }

  /** After {@link #finish}: the features of a group, ascending. */
  List<Integer> members(int group) {
    Ragged all = members;
    if (all == null) {
      return group == Piece.NONE ? List.of() : List.of(group);
    }
    return new AbstractList<>() {
      @Override
      public Integer get(int index) {
        return all.item(all.start(group) + Objects.checkIndex(index, size()));
      }

      @Override
      public int size() {
        return all.size(group);
      }
    };
  }
}
