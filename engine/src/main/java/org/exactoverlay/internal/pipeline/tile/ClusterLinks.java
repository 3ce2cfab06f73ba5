package org.exactoverlay.internal.pipeline.tile;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which groups of polygons are in one cluster, as far as that shows in no one tile. Features that
 * overlap are rounded together if a chain of neighbours joins them, wherever it runs.
 *
 * <p>Add up every tile's {@link Tile#links}. If that {@link #hasDoubts}, pass it to every tile's
 * {@link Tile#crossingRings}, and give all their answers to {@link #settle}. Any thread may then
 * read it.
 */
public final class ClusterLinks implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A ring of a feature, and that feature's group. */
  public record Ring(int layer, long group, long feature, int number) implements Serializable {}

  /** Two rings that meet at a point. They are neighbours unless they cross somewhere. */
  public record Touch(Ring one, Ring other) implements Serializable {}

  // By layer: a forest of groups, each under a lesser one.
  private final HashMap<Integer, HashMap<Long, Long>> parents = new HashMap<>();
  private final HashSet<Touch> touches = new HashSet<>();

  void link(int layer, long group, long other) {
    Map<Long, Long> forest = parents.computeIfAbsent(layer, any -> new HashMap<>());
    long one = shorten(forest, group);
    long two = shorten(forest, other);
    if (one != two) {
      forest.put(Math.max(one, two), Math.min(one, two));
    }
  }

  private static long shorten(Map<Long, Long> forest, long group) {
    long root = root(forest, group);
    for (Long at = group; at != null && at != root; ) {
      at = forest.put(at, root);
    }
    return root;
  }

  private static long root(Map<Long, Long> forest, long group) {
    long root = group;
    for (Long above = forest.get(root); above != null; above = forest.get(root)) {
      root = above;
    }
    return root;
  }

  void add(Touch touch) {
    touches.add(touch);
  }

  /** Takes in another tile's. */
  public ClusterLinks addAll(ClusterLinks other) {
    other.parents.forEach((layer, forest) -> forest.forEach((a, b) -> link(layer, a, b)));
    touches.addAll(other.touches);
    return this;
  }

  /** The same for all linked groups of a layer. */
  long name(int layer, long group) {
    Map<Long, Long> forest = parents.get(layer);
    return forest == null ? group : root(forest, group);
  }

  /** Whether some rings touch that nothing else has joined. It forgets the others. */
  public boolean hasDoubts() {
    touches.removeIf(
        touch ->
            name(touch.one.layer, touch.one.group) == name(touch.other.layer, touch.other.group));
    return !touches.isEmpty();
  }

  Set<Touch> doubts() {
    return touches;
  }

  /** Joins the rings that touch, but for those that cross. */
  public void settle(List<Touch> crossing) {
    crossing.forEach(touches::remove);
    touches.forEach(touch -> link(touch.one.layer, touch.one.group, touch.other.group));
    touches.clear();
  }
}
