package org.exactoverlay.internal.base.flat;

import java.util.Arrays;
import java.util.function.IntPredicate;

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

  public void set(int index, int item) {
    items[index] = item;
  }

  /** Makes room for so many more. */
  public void reserve(int more) {
    if (more > items.length - size) {
      items = Arrays.copyOf(items, Math.addExact(size, more));
    }
  }

  public void addAll(IntList other) {
    for (int i = 0; i < other.size; i++) {
      add(other.items[i]);
    }
  }

  public void insert(int index, int item) {
    add(item);
    for (int i = size - 1; i > index; i--) {
      items[i] = items[i - 1];
    }
    items[index] = item;
  }

  public void remove(int index) {
    System.arraycopy(items, index + 1, items, index, --size - index);
  }

  public void sort() {
    Arrays.sort(items, 0, size);
  }

  /** For ascending items. */
  public boolean contains(int item) {
    return Arrays.binarySearch(items, 0, size, item) >= 0;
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

  /** Keeps one of each row of equal items. */
  public void dropRepeats() {
    int kept = Math.min(1, size);
    for (int i = 1; i < size; i++) {
      if (items[i] != items[kept - 1]) {
        items[kept++] = items[i];
      }
    }
    size = kept;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
