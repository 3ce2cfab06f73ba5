package org.exactoverlay.internal.arrangement.tidy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkBuilder;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.label.GroupSets;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.Geometry;

/**
 * Settles the overlaps that snapping makes, where a vertex jumps an edge of its own layer.
 * Invariant: a feature that overlapped no other of its layer still overlaps none, and a place that
 * its layer covers stays covered.
 */
public final class SnapOverlaps {
  // The groups that may overlap others: those that did, and lines and points.
  private final BitSet overlapping = new BitSet();
  // By group: the lower, the stronger its claim.
  private final int[] ranks;
  private final int[] layers;

  /** {@code input} is as it came. */
  public SnapOverlaps(Features features, Linework input, Grouping grouping, Job job) {
    Labels unsnapped = new Labels(Arrangement.of(ringsOf(input, job), job), grouping, job);
    BitSet seen = new BitSet();
    for (int face = 0; face < unsnapped.faces().limit(); face++) {
      for (int layer = 0; layer < features.layers(); layer++) {
        if (GroupSets.hasSeveral(unsnapped.cover(face, layer))) {
          unsnapped.sets().markMembers(unsnapped.cover(face, layer), seen, overlapping);
        }
      }
    }

    ranks = new int[grouping.groups()];
    layers = new int[ranks.length];
    int[] order = largestFirst(features);
    for (int rank = order.length - 1; rank >= 0; rank--) {
      ranks[grouping.groupOf()[order[rank]]] = rank;
      layers[grouping.groupOf()[order[rank]]] = grouping.layerOf()[order[rank]];
    }
    Paths paths = input.paths();
    for (int path = 0; path < paths.count(); path++) {
      if (!paths.isRing(path)) {
        overlapping.set(grouping.groupOf()[paths.feature(path)]);
      }
    }
  }

  /** Lines and points overlap nothing, so their crossings would be found in vain. */
  private static Linework ringsOf(Linework input, Job job) {
    Paths all = input.paths();
    int[] rings = IntStream.range(0, all.count()).filter(all::isRing).toArray();
    if (rings.length == all.count()) {
      return input;
    }
    Paths paths = new Paths();
    for (int ring : rings) {
      int shift = paths.count() - ring;
      paths.addRing(all.feature(ring), all.shell(ring) + shift, all.element(ring) + shift);
    }
    return LineworkBuilder.build(
        input,
        paths,
        input.points(),
        job.workers(),
        (path, out) -> out.keepAll(input.first(rings[path]), input.last(rings[path])));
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
