package org.exactoverlay.internal.base.flat;

import java.util.function.IntBinaryOperator;

/** A stable merge sort of ids by a comparator, which the JDK has only for boxed values. */
public final class IntSort {
  private static final int INSERTION_LIMIT = 12;

  private IntSort() {}

  /** The numbers from 0 up to {@code count}. */
  public static int[] identity(int count) {
    int[] ids = new int[count];
    for (int i = 0; i < count; i++) {
      ids[i] = i;
    }
    return ids;
  }

  public static void sort(int[] ids, int from, int to, IntBinaryOperator order) {
    if (to - from <= INSERTION_LIMIT) {
      insert(ids, from, to, order);
    } else {
      merge(ids, from, to, order, new int[(to - from) / 2]);
    }
  }

  private static void insert(int[] ids, int from, int to, IntBinaryOperator order) {
    for (int i = from + 1; i < to; i++) {
      int id = ids[i];
      int at = i;
      for (; at > from && order.applyAsInt(ids[at - 1], id) > 0; at--) {
        ids[at] = ids[at - 1];
      }
      ids[at] = id;
    }
  }

  private static void merge(int[] ids, int from, int to, IntBinaryOperator order, int[] scratch) {
    if (to - from <= INSERTION_LIMIT) {
      insert(ids, from, to, order);
      return;
    }
    int half = (to - from) / 2;
    int right = from + half;
    merge(ids, from, right, order, scratch);
    merge(ids, right, to, order, scratch);
    if (order.applyAsInt(ids[right - 1], ids[right]) <= 0) {
      return;
    }
    System.arraycopy(ids, from, scratch, 0, half);
    for (int left = 0, at = from; left < half; at++) {
      boolean takeLeft = right == to || order.applyAsInt(scratch[left], ids[right]) <= 0;
      ids[at] = takeLeft ? scratch[left++] : ids[right++];
    }
  }
}
