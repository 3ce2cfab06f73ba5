package org.exactoverlay.internal.planning.prune;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.SortedSum;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Polygons of one group that lie over one another, and the cells that are deep inside any of them.
 * The cells are made finer for as long as that costs less than the crossings that it would spare.
 */
final class Heap {
  private static final int MIN_POLYGONS = 48;
  // Fewer polygons cross as often if they are long.
  static final int MIN_LONG_POLYGONS = 8;
  private static final int MIN_POINTS = 512;
  private static final int MIN_DEPTH = 4;
  private static final int MIN_ROWS = 12;
  private static final int MAX_ROUNDS = 4;
  // The spans that one round may scan: so many, and so many more for each edge.
  private static final int SPANS = 1 << 21;
  private static final int SPANS_PER_EDGE = 32;
  // In the time that it takes to scan one span.
  private static final int CROSSING_COST = 24;
  private static final int OUTLINE_COST = 32;

  private final Linework linework;
  private final Job job;
  private final int[] shells;
  // Each polygon's, and then that around all.
  private final Boxes boxes;
  private double depth;

  private Heap(Linework linework, int[] shells, Job job) {
    this.linework = linework;
    this.job = job;
    this.shells = shells;
    boxes = new Boxes(shells.length + 1);
    job.workers()
        .forRanges(
            shells.length,
            Workers.grain(shells.length, 16L * shells.length),
            (from, to, worker) -> {
              for (int i = from; i < to; i++) {
                boxes.setToPoints(
                    i, linework.xy(), linework.first(shells[i]), endPoint(shells[i]) - 1);
              }
            });
    boxes.setToBoxes(shells.length, boxes, 0, shells.length);
  }

  /** Those polygons that have others of about their size in about their place; null if few do. */
  static @Nullable Heap among(Linework linework, int[] shells, boolean takesFew, Job job) {
    if (!isEnough(linework, shells, takesFew)) {
      return null;
    }
    Boxes boxes = new Heap(linework, shells, job).boxes;
    double[] places = new double[2 * shells.length];
    for (int i = 0; i < shells.length; i++) {
      double size = Math.scalb(1.0, Math.getExponent(boxes.extent(i)));
      places[2 * i] = (Math.floor(boxes.minX(i) / size) + 0.5) * size;
      places[2 * i + 1] = (Math.floor(boxes.minY(i) / size) + 0.5) * size;
    }
    int[] firsts = PointTable.firstIndices(places, shells.length, job.workers());
    int[] counts = new int[shells.length];
    for (int first : firsts) {
      counts[first]++;
    }
    IntList crowd = new IntList();
    long company = 0;
    for (int i = 0; i < shells.length; i++) {
      if (counts[firsts[i]] > 1) {
        crowd.add(shells[i]);
        company += counts[firsts[i]];
      }
    }
    if (!isEnough(linework, crowd.toArray(), takesFew)
        || company < (long) MIN_DEPTH * crowd.size()
        || boxes.magnitude(shells.length) > 0x1p900) {
      return null;
    }
    Heap heap = new Heap(linework, crowd.toArray(), job);
    heap.depth = (double) company / crowd.size();
    return heap;
  }

  private static boolean isEnough(Linework linework, int[] shells, boolean takesFew) {
    return shells.length >= MIN_POLYGONS
        || (takesFew
            && shells.length >= MIN_LONG_POLYGONS
            && IntStream.of(shells)
                    .mapToLong(shell -> linework.last(shell) - linework.first(shell))
                    .sum()
                >= MIN_POINTS);
  }

  int firstShell() {
    return shells[0];
  }

  private int endPoint(int shell) {
    return linework.first(linework.paths().polygonEnd(shell));
  }

  /**
   * Sets, by shell, the rings that stand for each polygon that does not stay whole. Returns the
   * outline of the deep cells, or sets and returns nothing if there is little to gain.
   */
  List<double[]> thin(int[][][] replacements) {
    Raster raster = firstRaster();
    Round round = new Round(raster, shells, DeepCells.NONE);
    for (int i = 1; i < MAX_ROUNDS && round.isWorthRefining(); i++) {
      Raster finer = new Raster(linework.xy(), boxes, shells.length, raster.side() / 4);
      if (finer.side() == raster.side()) {
        break;
      }
      round = new Round(finer, round.showing, round.deep.refined(raster, finer));
      raster = finer;
    }
    int[][][] cut = round.cut();
    long all = IntStream.of(shells).mapToLong(this::points).sum();
    long gain = all;
    for (int i = 0; i < cut.length; i++) {
      int[][] loops = cut[i];
      gain -=
          loops == null
              ? points(round.showing[i])
              : Arrays.stream(loops).mapToInt(loop -> loop.length).sum();
    }
    if (gain <= all / 10 || gain * depth < 4.0 * round.deep.size()) {
      return List.of();
    }
    IntStream.of(shells).forEach(shell -> replacements[shell] = new int[0][]);
    for (int i = 0; i < cut.length; i++) {
      replacements[round.showing[i]] = cut[i];
    }
    return round.deep.rings(raster);
  }

  private int points(int shell) {
    return endPoint(shell) - linework.first(shell);
  }

  /**
   * Cells of which an average polygon is a dozen or more wide, be it round or long and thin. The
   * order of the polygons does not count.
   */
  private Raster firstRaster() {
    double[] xy = linework.xy();
    // In this unit no product overflows.
    double unit = Math.scalb(1.0, Math.getExponent(boxes.extent(shells.length)));
    double scale = 1 / unit;
    SortedSum areas = new SortedSum();
    SortedSum lengths = new SortedSum();
    long edges = 0;
    for (int shell : shells) {
      double area = 0;
      double length = 0;
      for (int ring = shell, end = linework.paths().polygonEnd(shell); ring < end; ring++) {
        double twice = 0;
        for (int p = linework.first(ring), first = p; p < linework.last(ring); p++) {
          double dx = (xy[2 * p + 2] - xy[2 * p]) * scale;
          double dy = (xy[2 * p + 3] - xy[2 * p + 1]) * scale;
          twice += ((xy[2 * p] - xy[2 * first]) * scale * 2 + dx) * dy;
          length += Math.sqrt(dx * dx + dy * dy);
        }
        area += Math.abs(twice) / (ring == shell ? 2 : -2);
      }
      areas.add(Math.max(0, area));
      lengths.add(length);
      edges += points(shell);
    }
    double length = lengths.take();
    double side =
        length == 0 ? 1 : 4 * areas.take() / length / Math.max(MIN_ROWS, Math.sqrt(depth));
    return new Raster(xy, boxes, shells.length, unit * Math.max(side, length / maxSpans(edges)));
  }

  private static double maxSpans(long edges) {
    return SPANS + (double) SPANS_PER_EDGE * edges;
  }

  /** One scan of the polygons that may still show. */
  private final class Round {
    private final Raster raster;
    private final DeepCells deep;
    private final int[] showing;

    Round(Raster raster, int[] scanned, DeepCells known) {
      this.raster = raster;
      long[][] reaches = new long[scanned.length][];
      List<DeepCells> parts =
          job.workers()
              .collect(
                  scanned.length,
                  grain(scanned),
                  (from, to, out) -> {
                    RingScanner scanner = new RingScanner(raster);
                    DeepCells.Builder inside = new DeepCells.Builder();
                    for (int i = from; i < to; i++) {
                      job.workers().checkpoint();
                      reaches[i] = scanner.scan(linework, scanned[i], inside::add);
                    }
                    out.add(inside.build());
                  });
      parts.add(known);
      deep = DeepCells.of(parts);
      showing =
          job.workers()
              .collectInts(
                  scanned.length,
                  grain(scanned),
                  (from, to, out) -> {
                    for (int i = from; i < to; i++) {
                      if (!deep.holdsAll(reaches[i])) {
                        out.add(scanned[i]);
                      }
                    }
                  });
    }

    private int grain(int[] some) {
      return Math.max(32, some.length / (4 * job.workers().threads()));
    }

    /**
     * The edges that show lie in a band along the outline, and cross as often as they are deep
     * there.
     */
    boolean isWorthRefining() {
      RingCutter cutter = new RingCutter(linework, raster, deep, job);
      double[] xy = linework.xy();
      long edges = 0;
      long shown = 0;
      long length = 0;
      long shownLength = 0;
      for (int ring :
          IntStream.of(showing)
              .flatMap(shell -> IntStream.range(shell, linework.paths().polygonEnd(shell)))
              .toArray()) {
        // Every few edges of a long ring tell enough.
        int step = 1 + (linework.last(ring) - linework.first(ring)) / 128;
        for (int p = linework.first(ring); p < linework.last(ring); p += step) {
          double size =
              Math.abs(xy[2 * p + 2] - xy[2 * p]) + Math.abs(xy[2 * p + 3] - xy[2 * p + 1]);
          long sixteenths = step * (long) (16 * size / raster.side());
          boolean shows = !cutter.isDeep(p, p + 1);
          edges += step;
          length += sixteenths;
          shown += shows ? step : 0;
          shownLength += shows ? sixteenths : 0;
        }
      }
      double layers = shownLength / 16.0 / Math.max(1, deep.outlineLength());
      double spans = 4 * (length / 32.0 + edges);
      return deep.size() > 0
          && spans < maxSpans(edges)
          && CROSSING_COST * shown * layers > spans + 4.0 * OUTLINE_COST * deep.size();
    }

    /** For each polygon that shows; see {@link RingCutter#cut}. */
    int[][][] cut() {
      int[][][] loops = new int[showing.length][][];
      job.workers()
          .forRanges(
              showing.length,
              grain(showing),
              (from, to, worker) -> {
                RingCutter cutter = new RingCutter(linework, raster, deep, job);
                for (int i = from; i < to; i++) {
                  job.workers().checkpoint();
                  loops[i] = cutter.cut(showing[i]);
                }
              });
      return loops;
    }
  }
}
