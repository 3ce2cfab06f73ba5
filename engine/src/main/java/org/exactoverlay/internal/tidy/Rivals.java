package org.exactoverlay.internal.tidy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.IntSort;
import org.exactoverlay.internal.label.GroupSets;
import org.exactoverlay.internal.label.Grouping;
import org.exactoverlay.internal.label.Labels;
import org.locationtech.jts.geom.Geometry;

/**
 * Settles the overlaps that snapping makes, where a vertex jumps an edge of its own layer.
 * Invariant: a feature that overlapped no other of its layer still overlaps none, and a place that
 * its layer covers stays covered.
 */
public final class Rivals {
  // The groups that may overlap others: those that did, and lines and points.
  private final BitSet overlapping = new BitSet();
  // By group: the lower, the stronger its claim.
  private final int[] ranks;
  private final int[] layers;

  /** {@code unsnapped} labels the input as it came. */
  public Rivals(Features features, Labels unsnapped) {
    BitSet seen = new BitSet();
    for (int face = 0; face < unsnapped.faces().limit(); face++) {
      for (int layer = 0; layer < features.layers(); layer++) {
        if (GroupSets.hasSeveral(unsnapped.cover(face, layer))) {
          unsnapped.sets().markMembers(unsnapped.cover(face, layer), seen, overlapping);
        }
      }
    }
    Grouping grouping = unsnapped.grouping();
    ranks = new int[grouping.groups()];
    layers = new int[ranks.length];
    int[] order = largestFirst(features);
    for (int rank = order.length - 1; rank >= 0; rank--) {
      ranks[grouping.groupOf()[order[rank]]] = rank;
      layers[grouping.groupOf()[order[rank]]] = grouping.layerOf()[order[rank]];
    }
    Paths paths = unsnapped.arrangement().linework().paths();
    for (int path = 0; path < paths.count(); path++) {
      if (!paths.isRing(path)) {
        overlapping.set(grouping.groupOf()[paths.feature(path)]);
      }
    }
  }

  /** What was turned over is thin, so the larger feature has the better claim. */
  private static int[] largestFirst(Features features) {
    Geometry nothing = features.model().getFactory().createPoint();
    Geometry[] all = new Geometry[features.count()];
    double[] areas = new double[all.length];
    for (int feature = 0; feature < all.length; feature++) {
      Geometry geometry = features.geometry(feature);
      all[feature] = geometry == null ? nothing : geometry;
      areas[feature] = all[feature].getArea();
    }
    int[] order = IntSort.identity(all.length);
    IntSort.sort(
        order,
        0,
        order.length,
        (f, g) -> {
          int byArea = Double.compare(areas[g], areas[f]);
          return byArea != 0 ? byArea : all[f].compareTo(all[g]);
        });
    return order;
  }

  /** Of the ascending groups that cover a place, keeps those that may. */
  public void settle(IntList groups) {
    if (groups.size() > 1) {
      int[] all = groups.toArray();
      groups.retain(
          group ->
              overlapping.get(group) || Arrays.stream(all).noneMatch(other -> beats(other, group)));
    }
  }

  private boolean beats(int rival, int group) {
    return layers[rival] == layers[group]
        && (overlapping.get(rival) || ranks[rival] < ranks[group]);
  }

  /** Settles every face. */
  public void settle(Labels labels) {
    Map<Integer, Integer> settled = new HashMap<>();
    labels.replaceCovers(
        set ->
            GroupSets.hasSeveral(set)
                ? settled.computeIfAbsent(set, any -> settle(set, labels.sets()))
                : set);
  }

  private int settle(int set, GroupSets sets) {
    IntList groups = new IntList();
    sets.list(set, groups);
    int before = groups.size();
    settle(groups);
    if (groups.size() == before) {
      return set;
    }
    int kept = GroupSets.EMPTY;
    while (!groups.isEmpty()) {
      kept = sets.toggle(kept, groups.removeLast());
    }
    return kept;
  }
}
