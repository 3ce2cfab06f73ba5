package org.exactoverlay.internal.flat;

import java.util.function.IntPredicate;
import java.util.Arrays;

/** A growing array of ints. */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.multiplyExact(size, 2));
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int removeLast() {
    return items[--size];
  }

  /** Keeps the first {@code length} items. */
  public void truncate(int length) {
    size = length;
  }

  /** Keeps the items that pass, in order. */
  public void retain(IntPredicate test) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (test.test(items[i])) {
        items[kept++] = items[i];
      }
    }
    size = kept;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
