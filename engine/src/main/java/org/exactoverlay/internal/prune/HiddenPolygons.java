package org.exactoverlay.internal.prune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.extract.PointTable;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.SortedSum;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.index.Boxes;
import org.exactoverlay.internal.label.Grouping;
import org.jspecify.annotations.Nullable;

/**
 * Thins the groups that are heaps of polygons, such as buffers: n of them can have n² crossings,
 * nearly all deep inside their union. Polygons that lie wholly in {@link DeepCells} go, and the
 * outline of those cells comes in, so the union is the same set. What is left is thinned again, on
 * finer cells.
 *
 * <p>The outline never shows. Where a deep cell meets one that is not, the polygon that made it
 * deep reaches into both, so that polygon stays, and hides the outline by the margin.
 */
public final class HiddenPolygons {
  private static final int MIN_POLYGONS = 48;
  private static final int MIN_DEPTH = 4;
  // From this depth on, finer cells are worth another round.
  private static final int DEEP = 12;
  private static final int MIN_ROWS = 12;
  private static final int MAX_TOTAL_ROWS = 1 << 22;
  private static final int MAX_ROUNDS = 4;

  private final Linework linework;
  private final Workers workers;
  private final int[] shells;
  // Each polygon's, and then that around all.
  private final Boxes boxes;
  private double depth;

  private HiddenPolygons(Linework linework, int[] shells, Workers workers) {
    this.linework = linework;
    this.workers = workers;
    this.shells = shells;
    boxes = new Boxes(shells.length + 1);
    workers.forRanges(
        shells.length,
        Workers.grain(shells.length, 16L * shells.length),
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            boxes.setToPoints(
                i, linework.xy(), linework.first(shells[i]), linework.first(endRing(i)) - 1);
          }
        });
    boxes.setToBoxes(shells.length, boxes, 0, shells.length);
  }

  /**
   * Linework in which each group covers what it did; the same object if there is little to gain.
   */
  public static Linework drop(Linework input, Grouping grouping, Workers workers) {
    return drop(input, grouping, any -> true, workers);
  }

  /** The same, from some groups only. */
  public static Linework drop(
      Linework input, Grouping grouping, IntPredicate groups, Workers workers) {
    Linework linework = input;
    for (int round = 0; round < MAX_ROUNDS && linework.paths().count() >= MIN_POLYGONS; round++) {
      Paths paths = linework.paths();
      boolean[] kept = new boolean[paths.count()];
      Arrays.fill(kept, true);
      List<double[]> rings = new ArrayList<>();
      IntList owners = new IntList();
      boolean deep = false;
      for (int[] shells : largeGroups(paths, grouping, groups)) {
        HiddenPolygons heap = new HiddenPolygons(linework, shells, workers).crowded();
        deep |= heap != null && heap.depth >= DEEP;
        for (double[] ring : heap == null ? List.<double[]>of() : heap.thin(round, kept)) {
          rings.add(ring);
          owners.add(paths.feature(shells[0]));
        }
      }
      linework = rings.isEmpty() ? linework : linework.withPolygons(kept, rings, owners);
      if (!deep) {
        break;
      }
    }
    return linework;
  }

  /** The shells of each wanted group that has many. */
  private static List<int[]> largeGroups(Paths paths, Grouping grouping, IntPredicate wanted) {
    int[] counts = new int[grouping.groups()];
    Map<Integer, IntList> groups = new TreeMap<>();
    for (int pass = 0; pass < 2; pass++) {
      for (int path = 0; path < paths.count(); path++) {
        int group = grouping.groupOf()[paths.feature(path)];
        if (paths.shell(path) == path && pass == 0) {
          counts[group]++;
        } else if (paths.shell(path) == path
            && counts[group] >= MIN_POLYGONS
            && wanted.test(group)) {
          groups.computeIfAbsent(group, any -> new IntList()).add(path);
        }
      }
    }
    return groups.values().stream().map(IntList::toArray).toList();
  }

  /** Clears {@code kept} for the shells that go, and returns the rings that come in their place. */
  private List<double[]> thin(int round, boolean[] kept) {
    if (linework.magnitude() > 0x1p900) {
      return List.of();
    }
    Raster raster = raster(Math.max(MIN_ROWS, Math.scalb(Math.sqrt(depth), 2 * round)));
    int grain = Math.max(64, shells.length / (4 * workers.threads()));
    long[][] hulls = new long[shells.length][];
    List<DeepCells> parts =
        workers.collect(
            shells.length,
            grain,
            (from, to, out) -> {
              Raster.Scanner scanner = raster.scanner();
              DeepCells.Builder inside = new DeepCells.Builder();
              for (int i = from; i < to; i++) {
                hulls[i] = scanner.scan(shells[i], endRing(i), inside::add);
              }
              out.add(inside.build());
            });
    DeepCells deep = DeepCells.of(parts);
    int[] hidden =
        workers.collectInts(
            shells.length,
            grain,
            (from, to, out) -> {
              for (int i = from; i < to; i++) {
                if (deep.holdsAll(hulls[i])) {
                  out.add(shells[i]);
                }
              }
            });
    if (hidden.length < shells.length / 10) {
      return List.of();
    }
    for (int shell : hidden) {
      kept[shell] = false;
    }
    return deep.rings(raster);
  }

  private int endRing(int polygon) {
    return linework.paths().polygonEnd(shells[polygon]);
  }

  /**
   * Those polygons that have others of about their size in about their place, and any earlier
   * outlines; null if few do.
   */
  private @Nullable HiddenPolygons crowded() {
    double[] places = new double[2 * shells.length];
    for (int i = 0; i < shells.length; i++) {
      double size = Math.scalb(1.0, Math.getExponent(extent(i)));
      places[2 * i] = (Math.floor(boxes.minX(i) / size) + 0.5) * size;
      places[2 * i + 1] = (Math.floor(boxes.minY(i) / size) + 0.5) * size;
    }
    int[] firsts = PointTable.firstIndices(places, shells.length, workers);
    int[] counts = new int[shells.length];
    for (int first : firsts) {
      counts[first]++;
    }
    IntList crowd = new IntList();
    long company = 0;
    for (int i = 0; i < shells.length; i++) {
      if (counts[firsts[i]] > 1
          || shells[i] >= linework.paths().count() - linework.paths().standIns()) {
        crowd.add(shells[i]);
        company += counts[firsts[i]];
      }
    }
    if (crowd.size() < MIN_POLYGONS || company < (long) MIN_DEPTH * crowd.size()) {
      return null;
    }
    HiddenPolygons heap = new HiddenPolygons(linework, crowd.toArray(), workers);
    heap.depth = (double) company / crowd.size();
    return heap;
  }

  private double extent(int box) {
    return Math.max(boxes.maxX(box) - boxes.minX(box), boxes.maxY(box) - boxes.minY(box));
  }

  /**
   * Cells of which an average polygon has so many rows. The order of the polygons does not count.
   */
  private Raster raster(double rows) {
    double[] xy = linework.xy();
    SortedSum climbs = new SortedSum();
    for (int i = 0; i < shells.length; i++) {
      double climb = 0;
      for (int ring = shells[i], end = endRing(i); ring < end; ring++) {
        for (int p = linework.first(ring); p < linework.last(ring); p++) {
          climb += Math.abs(xy[2 * p + 3] - xy[2 * p + 1]);
        }
      }
      climbs.add(climb);
    }
    double height = climbs.take() / 2 / shells.length;
    int all = shells.length;
    return new Raster(
        linework,
        boxes.minX(all),
        boxes.minY(all),
        extent(all),
        height / Math.min(rows, MAX_TOTAL_ROWS / all + MIN_ROWS));
  }
}
