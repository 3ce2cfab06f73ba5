package org.exactoverlay.internal.base.flat;

/** Numbers distinct pairs of ints from 0, in order of first appearance. */
public final class PairIds {
  private final IntList pairs = new IntList();
  // Open addressing, at most half full. A slot holds a hash above an id plus one, so that neither a
  // collision nor growth has to look at the pairs.
  private long[] slots = new long[8];

  /** The pair's number, which equals the old {@link #size} if the pair is new. */
  public int idOf(int first, int second) {
    int hash = LongList.high(LongList.pair(first, second) * 0x9E3779B97F4A7C15L);
    int slot = home(hash);
    for (; slots[slot] != 0; slot = following(slot)) {
      int id = LongList.low(slots[slot]) - 1;
      if (LongList.high(slots[slot]) == hash && first(id) == first && second(id) == second) {
        return id;
      }
    }
    pairs.add(first);
    pairs.add(second);
    slots[slot] = LongList.pair(hash, size());
    if (2 * size() > slots.length) {
      grow();
    }
    return size() - 1;
  }

  /** Adds the pair, and tells whether it is new. */
  public boolean add(int first, int second) {
    int before = size();
    return idOf(first, second) == before;
  }

  public int first(int id) {
    return pairs.get(2 * id);
  }

  public int second(int id) {
    return pairs.get(2 * id + 1);
  }

  public int size() {
    return pairs.size() / 2;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = home(LongList.high(entry));
        while (slots[slot] != 0) {
          slot = following(slot);
        }
        slots[slot] = entry;
      }
    }
  }

  private int home(int hash) {
    return hash >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private int following(int slot) {
    return (slot + 1) & (slots.length - 1);
  }
}
