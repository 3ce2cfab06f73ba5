package org.exactoverlay.internal.planning.prune;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Validity;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the stretches of a polygon that are not in {@link DeepCells} off the rest, along chords in
 * those cells. A ring's winding number is the sum of those of the loops that it is cut into. So the
 * loops whose reach is deep can go, and if no two of the others reach the same cell that is not,
 * they cover there just what the polygon did. One for each thread.
 */
final class RingCutter {
  // A chord's ends are moved on by so many points at most, in search of deep cells.
  private static final int MAX_STEPS = 16;
  // Each side of a cut across a loop has at least so many edges.
  private static final int SHORTEST_PART = 5;
  private static final int NECKS_TRIED = 6;
  // At a neck, the way round is so many times the way across.
  private static final int NECK = 3;
  private static final int ATTEMPTS = 5;
  private static final int MAX_HOLES = 64;
  private static final int BRIDGES_TRIED = 16;

  private final Linework linework;
  private final double[] xy;
  private final Raster raster;
  private final DeepCells deep;
  private final Raster.Passage inDeepCells;
  private final RingScanner scanner;
  private final Job job;
  private final List<int[]> loops = new ArrayList<>();
  // The edges of what is left of the ring, by their first points; complements for those that show.
  private final IntList rest = new IntList();
  // For each of the first loops, which one chord closes: the first point of the stretch that shows.
  private final IntList capped = new IntList();
  // Those of the stretches that must stay with the rest.
  private final Set<Integer> uncapped = new HashSet<>();

  RingCutter(Linework linework, Raster raster, DeepCells deep, Job job) {
    this.linework = linework;
    this.raster = raster;
    this.deep = deep;
    this.job = job;
    xy = linework.xy();
    inDeepCells = (span, turn) -> deep.holds(span);
    scanner = new RingScanner(raster);
  }

  boolean isDeep(int from, int to) {
    return raster.trace(from, to, inDeepCells);
  }

  /** The points of rings that can stand for a polygon, each closed; null if it must stay whole. */
  int @Nullable [][] cut(int shell) {
    int[] ring = asOneRing(shell);
    if (ring == null) {
      return null;
    }
    boolean[] hidden = new boolean[ring.length - 1];
    for (int edge = 0; edge < hidden.length; edge++) {
      hidden[edge] = isDeep(ring[edge], ring[edge + 1]);
    }
    uncapped.clear();
    for (int attempt = 0, cells = 2; attempt < ATTEMPTS; attempt++) {
      int start = showShortStretches(ring, hidden, cells * raster.side());
      if (start < 0) {
        break;
      }
      cutFrom(start, ring, hidden);
      long[][] reaches =
          loops.size() < 2
              ? new long[0][]
              : loops.stream().map(scanner::reach).toArray(long[][]::new);
      DeepCells shared = reachedTwice(reaches);
      if (shared.size() == 0) {
        return loops.toArray(new int[0][]);
      }
      // The two sides of a detour cancel if each has a chord of its own, and loops that are a short
      // way apart may reach the same cell.
      int before = uncapped.size();
      for (int loop = 0; loop < capped.size(); loop++) {
        if (LongStream.of(reaches[loop]).anyMatch(shared::meets)) {
          uncapped.add(capped.get(loop));
        }
      }
      cells *= uncapped.size() > before ? 1 : 4;
    }
    return null;
  }

  /**
   * Returns an edge in the middle of a hidden stretch, or -1 unless some are hidden and some not.
   */
  private int showShortStretches(int[] ring, boolean[] hidden, double shortest) {
    int count = hidden.length;
    int shown = 0;
    while (shown < count && hidden[shown]) {
      shown++;
    }
    int start = -1;
    for (int from = shown + 1, to; shown < count && from < shown + count; from = to + 1) {
      double length = 0;
      for (to = from; hidden[to % count]; to++) {
        length += distance(ring[to % count], ring[to % count + 1]);
      }
      if (length >= shortest) {
        start = ((from + to) >>> 1) % count;
      }
      for (int edge = from; length < shortest && edge < to; edge++) {
        hidden[edge % count] = false;
      }
    }
    return start;
  }

  private double distance(int a, int b) {
    return Math.abs(xy[2 * a] - xy[2 * b]) + Math.abs(xy[2 * a + 1] - xy[2 * b + 1]);
  }

  /** Fills {@link #loops}. */
  private void cutFrom(int start, int[] unturned, boolean[] hidden) {
    int count = hidden.length;
    int[] ring = new int[count + 1];
    Arrays.setAll(ring, i -> unturned[(start + i) % count]);
    IntList ends = new IntList();
    for (int i = 0; i <= count; i++) {
      if ((i == 0 || hidden[(start + i - 1) % count])
          != (i == count || hidden[(start + i) % count])) {
        ends.add(i);
      }
    }
    ends.add(count);
    loops.clear();
    capped.truncate(0);
    rest.truncate(0);
    int reached = 0;
    for (int i = 0; i + 1 < ends.size(); i += 2) {
      reached = take(ring, reached, ends.get(i), ends.get(i + 1), ends.get(i + 2));
    }
    append(ring, reached, count);
    Deque<int[]> parts = new ArrayDeque<>(List.of(rest.toArray()));
    while (!parts.isEmpty()) {
      job.workers().checkpoint();
      int[] edges = parts.pop();
      int[] loop = new int[edges.length + 1];
      Arrays.setAll(loop, i -> point(edges[i % edges.length]));
      int[] inside = IntStream.range(0, edges.length).filter(i -> edges[i] >= 0).toArray();
      boolean shows = inside.length < edges.length || !deep.holdsAll(scanner.reach(loop));
      if (shows && !cutAcross(edges, inside, parts)) {
        loops.add(loop);
      }
    }
  }

  /**
   * Takes in the stretch that shows from {@code first} to {@code last}, and returns how far it got.
   */
  private int take(int[] ring, int reached, int first, int last, int limit) {
    boolean mayCap = uncapped.isEmpty() || !uncapped.contains(ring[first]);
    for (int steps = 0; mayCap && steps <= MAX_STEPS; steps += 1 + steps / 2) {
      int from = Math.max(reached, first - steps);
      int to = Math.min(limit, last + steps);
      if (isDeep(ring[from], ring[to])) {
        append(ring, reached, from + 1);
        int[] loop = Arrays.copyOfRange(ring, from, to + 2);
        loop[loop.length - 1] = loop[0];
        loops.add(loop);
        capped.add(ring[first]);
        return to;
      }
    }
    append(ring, reached, first);
    IntStream.range(first, last).forEach(i -> rest.add(~ring[i]));
    return last;
  }

  private void append(int[] ring, int from, int to) {
    for (int i = from; i < to; i++) {
      rest.add(ring[i]);
    }
  }

  private static int point(int edge) {
    return edge < 0 ? ~edge : edge;
  }

  /** Parts a long loop at one of its hidden edges, or says false. So a strip is halved in turn. */
  private boolean cutAcross(int[] edges, int[] hidden, Deque<int[]> parts) {
    int count = edges.length;
    for (int i = 1; i <= NECKS_TRIED && hidden.length >= 3 * SHORTEST_PART; i++) {
      // Multiples of the golden ratio are spread evenly, however few are taken.
      int at = hidden[(int) (i * 0.618 % 1 * hidden.length)];
      int[] turned = new int[count];
      System.arraycopy(edges, at, turned, 0, count - at);
      System.arraycopy(edges, 0, turned, count - at, at);
      int neck = neck(turned);
      if (neck > 0 && isDeep(turned[0], turned[neck])) {
        int[] other = Arrays.copyOfRange(turned, neck, count + 1);
        other[count - neck] = turned[0];
        parts.push(Arrays.copyOf(turned, neck + 1));
        parts.push(other);
        return true;
      }
    }
    return false;
  }

  /** The hidden point nearest to the first that is far from it along the loop; or 0. */
  private int neck(int[] edges) {
    double[] along = new double[edges.length + 1];
    for (int i = 0; i < edges.length; i++) {
      along[i + 1] =
          along[i] + distance(point(edges[i]), point(edges[i + 1 < edges.length ? i + 1 : 0]));
    }
    int neck = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = SHORTEST_PART; i <= edges.length - SHORTEST_PART; i++) {
      double across = distance(point(edges[0]), point(edges[i]));
      if (across < least
          && edges[i] >= 0
          && NECK * across < Math.min(along[i], along[edges.length] - along[i])) {
        least = across;
        neck = i;
      }
    }
    return neck;
  }

  /** Some of the cells that are not deep, and that two loops reach; none only if there is none. */
  private DeepCells reachedTwice(long[][] reaches) {
    LongStream.Builder gaps = LongStream.builder();
    for (long[] reach : reaches) {
      for (long span : reach) {
        deep.forEachGap(span, gaps);
      }
    }
    long[] spans = gaps.build().toArray();
    Arrays.sort(spans);
    DeepCells.Builder shared = null;
    for (int i = 1; i < spans.length; i++) {
      if (spans[i] < Raster.span(Raster.row(spans[i - 1]), Raster.to(spans[i - 1]), 0)) {
        shared = shared == null ? new DeepCells.Builder() : shared;
        shared.add(
            Raster.span(Raster.row(spans[i]), Raster.from(spans[i]), Raster.from(spans[i]) + 1));
      }
    }
    return shared == null ? DeepCells.NONE : shared.build();
  }

  /**
   * The shell, with a bridge there and back to each hole that shows. That covers what the polygon
   * does only if it is valid.
   */
  private int @Nullable [] asOneRing(int shell) {
    int[] ring = points(shell, false);
    int end = linework.paths().polygonEnd(shell);
    int[] holes =
        IntStream.range(shell + 1, end)
            .filter(hole -> !deep.holdsAll(scanner.reach(linework, hole)))
            .toArray();
    if (holes.length > MAX_HOLES) {
      return null;
    }
    int turn = holes.length == 0 ? 0 : PathIndex.turn(linework, shell);
    for (int i = 0; ring != null && i < holes.length; i++) {
      ring = bridged(ring, points(holes[i], PathIndex.turn(linework, holes[i]) == turn));
    }
    return ring != null && (holes.length == 0 || Validity.isValid(linework, shell, job))
        ? ring
        : null;
  }

  private int[] points(int ring, boolean backwards) {
    int[] points = new int[linework.last(ring) - linework.first(ring) + 1];
    Arrays.setAll(points, i -> backwards ? linework.last(ring) - i : linework.first(ring) + i);
    return points;
  }

  private int @Nullable [] bridged(int[] ring, int[] hole) {
    for (int at = 0; at < hole.length; at += hole.length / BRIDGES_TRIED + 1) {
      int nearest = 0;
      for (int i = 1; i < ring.length; i++) {
        nearest = distance(ring[i], hole[at]) < distance(ring[nearest], hole[at]) ? i : nearest;
      }
      if (isDeep(ring[nearest], hole[at])) {
        int[] both = Arrays.copyOf(ring, ring.length + hole.length + 1);
        for (int i = 0; i < hole.length; i++) {
          both[nearest + 1 + i] = hole[(at + i) % (hole.length - 1)];
        }
        System.arraycopy(ring, nearest, both, nearest + 1 + hole.length, ring.length - nearest);
        return both;
      }
    }
    return null;
  }
}
