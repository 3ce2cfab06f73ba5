package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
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
import org.exactoverlay.internal.planning.prune.HiddenPolygons;

/** Which of some clusters overlap, by an arrangement: for those whose boxes tell too little. */
final class ClusterOverlaps {
  private ClusterOverlaps() {}

  /** By place in {@code chosen}: whether that cluster overlaps another of them. */
  static boolean[] among(int[] chosen, Clusters clusters, Linework all, Job job) {
    Grouping grouping =
        new Grouping(1, chosen.length, new int[chosen.length], IntSort.identity(chosen.length));
    Linework linework =
        HiddenPolygons.of(asFeatures(chosen, clusters, all, job), grouping, any -> true, job)
            .drop(job.workers());
    Labels labels = new Labels(Arrangement.of(linework, job), grouping, job);
    boolean[] overlaps = new boolean[chosen.length];
    markSharedFaces(labels, overlaps);
    markSharedNodes(labels.arrangement(), overlaps);
    return overlaps;
  }

  private static Linework asFeatures(int[] chosen, Clusters clusters, Linework all, Job job) {
    Paths paths = new Paths();
    IntList rings = new IntList();
    long points = 0;
    for (int place = 0; place < chosen.length; place++) {
      points += clusters.points(chosen[place]);
      for (int i = 0; i < clusters.size(chosen[place]); i++) {
        int ring = clusters.path(chosen[place], i);
        int shift = rings.size() - ring;
        paths.addRing(place, all.paths().shell(ring) + shift, all.paths().element(ring) + shift);
        rings.add(ring);
      }
    }
    return LineworkBuilder.build(
        all,
        paths,
        points,
        job.workers(),
        (path, out) -> out.keepAll(all.first(rings.get(path)), all.last(rings.get(path))));
  }

  private static void markSharedFaces(Labels labels, boolean[] overlaps) {
    Set<Integer> seen = new HashSet<>();
    IntList members = new IntList();
    for (int face = 0; face < labels.faces().limit(); face++) {
      int set = labels.cover(face, 0);
      if (GroupSets.hasSeveral(set) && seen.add(set)) {
        labels.sets().list(set, members);
        while (!members.isEmpty()) {
          overlaps[members.removeLast()] = true;
        }
      }
    }
  }

  /** Rounding may have closed the overlap. Clusters that only touched would be one. */
  private static void markSharedNodes(Arrangement arrangement, boolean[] overlaps) {
    int[] owners = new int[arrangement.xy().length / 2];
    Arrays.fill(owners, -1);
    Paths paths = arrangement.linework().paths();
    for (int path = 0; path < paths.count(); path++) {
      int own = paths.feature(path);
      arrangement.forEachChain(
          path,
          chain -> {
            int vertex = arrangement.lines().along(chain, 0);
            if (owners[vertex] >= 0 && owners[vertex] != own) {
              overlaps[own] = true;
              overlaps[owners[vertex]] = true;
            }
            owners[vertex] = own;
          });
    }
  }
}
