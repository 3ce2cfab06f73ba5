package org.exactoverlay.internal.base.flat;

/** Union-find with path halving. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int count) {
    parent = IntSort.identity(count);
  }

  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Joins two sets under the smaller root, and tells whether they were apart. */
  public boolean union(int a, int b) {
    int rootA = find(a);
    int rootB = find(b);
    parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
    return rootA != rootB;
  }

  /** Puts one set under the root of another. */
  public void attach(int member, int target) {
    parent[find(member)] = find(target);
  }
}
