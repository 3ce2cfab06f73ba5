package org.exactoverlay.internal.planning.prune;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * Thins the groups that are heaps of polygons, such as buffers: n of them can have n² crossings,
 * nearly all deep inside their union. The outline of the {@link DeepCells} comes in. Polygons that
 * lie wholly in those cells go, and the others are {@linkplain RingCutter cut down} to their
 * stretches outside them.
 *
 * <p>Only winding numbers in deep cells change, so the union is the same set, with the same edges
 * along its boundary. All that comes or goes is inside it by a margin of hundreds of ulps.
 */
public final class HiddenPolygons {
  /** See {@link #HiddenPolygons}. */
  public static final int WHOLE = -1;

  private final Linework linework;
  // By shell; null for a polygon that stays whole.
  private int[][][] replacements = {};
  // By the first shell of each heap.
  private final Map<Integer, List<double[]>> outlines = new HashMap<>();

  /**
   * For masks. {@code groupOf} gives each feature a group below {@code groups}, or {@link #WHOLE}.
   */
  public HiddenPolygons(Linework linework, int groups, IntUnaryOperator groupOf, Job job) {
    this(linework, groups, groupOf, shells -> true, job);
  }

  /** {@code leavesNoTrace} tells, from its shells, a group whose inside is on no other's edges. */
  private HiddenPolygons(
      Linework linework,
      int groups,
      IntUnaryOperator groupOf,
      Predicate<int[]> leavesNoTrace,
      Job job) {
    this.linework = linework;
    if (linework.paths().count() < Heap.MIN_LONG_POLYGONS) {
      return;
    }
    for (int[] shells : largeGroups(linework.paths(), groups, groupOf)) {
      Heap heap = Heap.among(linework, shells, leavesNoTrace.test(shells), job);
      if (heap != null) {
        replacements = outlines.isEmpty() ? new int[linework.paths().count()][][] : replacements;
        List<double[]> outline = heap.thin(replacements);
        if (!outline.isEmpty()) {
          outlines.put(heap.firstShell(), outline);
        }
      }
    }
  }

  /** For the groups that pass a test. */
  public static HiddenPolygons of(Linework input, Grouping grouping, IntPredicate groups, Job job) {
    int[] groupOf = grouping.groupOf();
    Paths paths = input.paths();
    return new HiddenPolygons(
        input,
        grouping.groups(),
        feature -> groups.test(groupOf[feature]) ? groupOf[feature] : WHOLE,
        // Among several layers, only a mask has several features.
        shells ->
            grouping.layers() > 1
                ? paths.feature(shells[0]) != paths.feature(shells[shells.length - 1])
                : IntStream.range(0, paths.count())
                    .allMatch(path -> groupOf[paths.feature(path)] == groupOf[paths.feature(0)]),
        job);
  }

  /** How many paths come before the first element that changes. */
  public int intactPaths() {
    return outlines.isEmpty()
        ? linework.paths().count()
        : linework.paths().element(Collections.min(outlines.keySet()));
  }

  /**
   * Linework in which each group covers what it did; the same object if there is little to gain.
   */
  public Linework drop(Workers workers) {
    if (outlines.isEmpty()) {
      return linework;
    }
    PathList paths = new PathList(linework);
    paths.addAll(0, intactPaths());
    addRest(intactPaths(), linework.paths().count(), paths);
    return paths.build(workers);
  }

  /** The shells of each group that has many. */
  private static List<int[]> largeGroups(Paths paths, int groups, IntUnaryOperator groupOf) {
    int[] counts = new int[groups];
    Map<Integer, IntList> large = new TreeMap<>();
    for (int pass = 0; pass < 2; pass++) {
      for (int path = 0; path < paths.count(); path++) {
        int group = paths.shell(path) == path ? groupOf.applyAsInt(paths.feature(path)) : WHOLE;
        if (group != WHOLE && pass == 0) {
          counts[group]++;
        } else if (group != WHOLE && counts[group] >= Heap.MIN_LONG_POLYGONS) {
          large.computeIfAbsent(group, any -> new IntList()).add(path);
        }
      }
    }
    return large.values().stream().map(IntList::toArray).toList();
  }

  /** Whether a heap that begins among some paths was thinned. */
  public boolean isAny(int fromPath, int toPath) {
    return outlines.keySet().stream().anyMatch(shell -> fromPath <= shell && shell < toPath);
  }

  /** Adds what stands for some paths, each polygon as an element of its own. */
  public void addRest(int fromPath, int toPath, PathList out) {
    Paths paths = linework.paths();
    for (int path = fromPath, end; path < toPath; path = end) {
      end = paths.isRing(path) ? paths.polygonEnd(path) : path + 1;
      int[][] loops = replacements[path];
      if (loops == null) {
        out.addApart(path, end);
      } else {
        for (int[] loop : loops) {
          out.addRing(path, loop);
        }
      }
      for (double[] ring : outlines.getOrDefault(path, List.of())) {
        out.addRing(path, ring);
      }
    }
  }
}
