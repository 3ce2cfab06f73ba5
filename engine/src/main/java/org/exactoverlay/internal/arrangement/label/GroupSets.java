package org.exactoverlay.internal.arrangement.label;

import java.util.BitSet;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.PairIds;

/**
 * Immutable sets of group numbers, as shared Patricia tries. Equal sets have equal ids, a change
 * costs a logarithm, and a difference costs about its size, however deeply features overlap.
 *
 * <p>0 is the empty set, {@code ~g} holds {@code g} alone, and a positive id is a branch.
 */
public final class GroupSets {
  public static final int EMPTY = 0;

  private final PairIds branches = new PairIds();
  // For each branch, its members' common high bits, and then a one at the bit that parts them.
  private final IntList splits = new IntList();

  /**
   * The set with this group added if it was absent, or removed if it was present. Any thread may
   * call it, while none reads.
   */
  public int toggle(int set, int group) {
    if (set == EMPTY || set == of(group)) {
      return set ^ of(group);
    }
    synchronized (branches) {
      return toggled(set, group);
    }
  }

  /** The set of one group. */
  public static int of(int group) {
    return ~group;
  }

  private int toggled(int set, int group) {
    if (set == EMPTY || set == ~group) {
      return set ^ ~group;
    }
    if (set < 0 || !spans(set, group)) {
      int member = set < 0 ? ~set : split(set);
      int bit = Integer.highestOneBit(member ^ group);
      int split = (group & -bit) | bit;
      return group < member ? branch(~group, set, split) : branch(set, ~group, split);
    }
    return group < split(set)
        ? branch(toggled(low(set), group), high(set), split(set))
        : branch(low(set), toggled(high(set), group), split(set));
  }

  public boolean contains(int set, int group) {
    int at = set;
    while (at > 0) {
      at = group < split(at) ? low(at) : high(at);
    }
    return at == ~group;
  }

  public static boolean hasSeveral(int set) {
    return set > 0;
  }

  public static int onlyMember(int set) {
    return ~set;
  }

  /** Adds the members, ascending. */
  public void list(int set, IntList out) {
    if (set > 0) {
      list(low(set), out);
      list(high(set), out);
    } else if (set < 0) {
      out.add(~set);
    }
  }

  /** Marks the members. {@code seen} spares later calls the parts that their sets share. */
  public void markMembers(int set, BitSet seen, BitSet members) {
    if (set < 0) {
      members.set(~set);
    } else if (set > 0 && !seen.get(set)) {
      seen.set(set);
      markMembers(low(set), seen, members);
      markMembers(high(set), seen, members);
    }
  }

  /** Adds the members of {@code set} that are not in {@code other}, ascending. */
  public void listDifference(int set, int other, IntList out) {
    if (set == other || set == EMPTY) {
      return;
    }
    if (set < 0) {
      if (!contains(other, ~set)) {
        out.add(~set);
      }
      return;
    }
    if (other > 0 && Integer.lowestOneBit(split(other)) > Integer.lowestOneBit(split(set))) {
      listDifference(set, split(set) < split(other) ? low(other) : high(other), out);
    } else {
      boolean aligned = other > 0 && split(other) == split(set);
      listDifference(low(set), aligned ? low(other) : other, out);
      listDifference(high(set), aligned ? high(other) : other, out);
    }
  }

  private boolean spans(int branch, int group) {
    return (group ^ split(branch)) >>> 1 < Integer.lowestOneBit(split(branch));
  }

  private int branch(int low, int high, int split) {
    if (low == EMPTY || high == EMPTY) {
      return low ^ high;
    }
    int id = branches.idOf(low, high);
    if (id == splits.size()) {
      splits.add(split);
    }
    return id + 1;
  }

  private int low(int branch) {
    return branches.first(branch - 1);
  }

  private int high(int branch) {
    return branches.second(branch - 1);
  }

  private int split(int branch) {
    return splits.get(branch - 1);
  }
}
