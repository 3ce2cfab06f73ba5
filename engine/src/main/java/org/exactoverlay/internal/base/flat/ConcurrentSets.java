package org.exactoverlay.internal.base.flat;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Union-find for many threads. A set's root is its least member, whatever the order of unions. */
public final class ConcurrentSets {
  private final AtomicIntegerArray parents;

  public ConcurrentSets(int count) {
    parents = new AtomicIntegerArray(IntSort.identity(count));
  }

  public int find(int member) {
    int at = member;
    for (int parent = parents.get(at); parent != at; parent = parents.get(at)) {
      // Any ancestor will do as a parent, so a lost race does no harm.
      int above = parents.get(parent);
      parents.lazySet(at, above);
      at = above;
    }
    return at;
  }

  public void union(int a, int b) {
    for (int one = find(a), other = find(b); one != other; one = find(a), other = find(b)) {
      parents.compareAndSet(Math.max(one, other), Math.max(one, other), Math.min(one, other));
    }
  }
}
