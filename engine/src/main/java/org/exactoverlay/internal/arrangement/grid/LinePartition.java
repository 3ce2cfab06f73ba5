package org.exactoverlay.internal.arrangement.grid;

import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;

/**
 * Finds pairs among edges that no grid can part, such as a fan or long diagonal strips. It splits
 * them by a line, which may be that of an edge, into those left of it, right of it and across it,
 * and never compares left with right. No edge is copied, so each pair comes once.
 */
final class LinePartition {
  private static final int FEW_PAIRS = 600;
  private static final int SAMPLE = 12;
  private static final int MAX_DEPTH = 400;

  // A splitter is a kind and an edge: the edge's own line, or a line through its start.
  private static final int ALONG = 0;
  private static final int VERTICAL = 1;
  private static final int HORIZONTAL = 2;
  private static final int KINDS = 3;

  private final Edges edges;
  private final PairSink sink;
  private final Tally tally;
  private final Workers workers;
  private int[] ids = {};

  /** Some of {@link #ids}. */
  private record Slice(int from, int to) {
    int size() {
      return to - from;
    }

    Slice head() {
      return new Slice(from, from + size() / 2);
    }

    Slice tail() {
      return new Slice(from + size() / 2, to);
    }

    /** The index of the {@code i}th of {@code count} evenly spread members. */
    int pick(int i, int count) {
      return from + (int) ((2L * i + 1) * size() / (2L * count));
    }
  }

  /** A slice in three consecutive parts. */
  private record Split(Slice left, Slice right, Slice across) {
    Slice sides() {
      return new Slice(left.from, right.to);
    }
  }

  LinePartition(Edges edges, PairSink sink, Tally tally, Workers workers) {
    this.edges = edges;
    this.sink = sink;
    this.tally = tally;
    this.workers = workers;
  }

  void search(IntList marked, IntList unmarked) {
    ids = new int[marked.size() + unmarked.size()];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = i < marked.size() ? marked.get(i) : unmarked.get(i - marked.size());
    }
    if (!edges.redBlue()) {
      within(new Slice(0, marked.size()), 0);
    }
    between(new Slice(0, marked.size()), new Slice(marked.size(), ids.length), 0);
  }

  private void within(Slice set, int depth) {
    if ((long) set.size() * set.size() <= 2 * FEW_PAIRS) {
      for (int i = set.from; i < set.to; i++) {
        compare(i, i + 1, set.to);
      }
      return;
    }
    long splitter = depth < MAX_DEPTH ? choose(set, set) : -1;
    Split split =
        splitter < 0 ? new Split(set.head(), set.tail(), new Slice(0, 0)) : split(set, splitter);
    within(split.left, depth + 1);
    within(split.right, depth + 1);
    within(split.across, depth + 1);
    if (splitter < 0) {
      between(split.left, split.right, depth + 1);
    } else {
      between(split.sides(), split.across, depth + 1);
    }
  }

  private void between(Slice a, Slice b, int depth) {
    if (a.size() < b.size()) {
      between(b, a, depth);
      return;
    }
    if (b.size() <= 2 || (long) a.size() * b.size() <= FEW_PAIRS) {
      for (int i = b.from; i < b.to; i++) {
        compare(i, a.from, a.to);
      }
      return;
    }
    long splitter = depth < MAX_DEPTH ? choose(a, b) : -1;
    if (splitter < 0) {
      // Halving gains nothing by itself, but gives the next samples another chance.
      between(a.head(), b, depth + 1);
      between(a.tail(), b, depth + 1);
      return;
    }
    Split splitA = split(a, splitter);
    Split splitB = split(b, splitter);
    between(splitA.left, splitB.left, depth + 1);
    between(splitA.right, splitB.right, depth + 1);
    between(splitA.sides(), splitB.across, depth + 1);
    between(splitA.across, b, depth + 1);
  }

  private void compare(int one, int from, int to) {
    for (int i = from; i < to; i++) {
      if (edges.boxesMeet(ids[one], ids[i])) {
        sink.accept(ids[one], ids[i]);
      }
    }
  }

  /** The splitter that parts most pairs of a sample, or -1 if none parts enough to pay. */
  private long choose(Slice a, Slice b) {
    workers.checkpoint();
    int trials = Math.min(12, 32 - Integer.numberOfLeadingZeros(a.size() / 16));
    long best = -1;
    int bestParted = SAMPLE * SAMPLE / 16;
    for (int trial = 0; trial <= trials; trial++) {
      int edge = ids[(trial % 2 == 0 ? b : a).pick(trial, trials + 1)];
      for (int kind = 0; kind < KINDS; kind++) {
        long splitter = (long) KINDS * edge + kind;
        int[] inA = inputStatistics(a, splitter);
        int[] inB = a.equals(b) ? inA : inputStatistics(b, splitter);
        int parted = inA[0] * inB[2] + inA[2] * inB[0];
        if (parted > bestParted) {
          best = splitter;
          bestParted = parted;
        }
      }
    }
    return best;
  }

  /** How many of a sample are right of, across and left of a splitter. */
  private int[] inputStatistics(Slice set, long splitter) {
    int[] counts = new int[3];
    for (int i = 0; i < SAMPLE; i++) {
      counts[1 + side(ids[set.pick(i, SAMPLE)], splitter)]++;
    }
    return counts;
  }

  private Split split(Slice set, long splitter) {
    int left = set.from;
    int across = set.to;
    for (int i = set.from; i < across; ) {
      int id = ids[i];
      int side = side(id, splitter);
      int target = side > 0 ? left++ : side < 0 ? i : --across;
      ids[i] = ids[target];
      ids[target] = id;
      i += Math.abs(side);
    }
    return new Split(new Slice(set.from, left), new Slice(left, across), new Slice(across, set.to));
  }

  /**
   * 1, -1, or 0 for across. An edge with only one end on the line counts for its other end's side,
   * since it can meet an edge of the opposite side only at a vertex that they share.
   */
  private int side(int edge, long splitter) {
    int sum =
        vertexSide(edges.lines().from(edge), splitter)
            + vertexSide(edges.lines().to(edge), splitter);
    return edges.redBlue() ? sum / 2 : Integer.signum(sum);
  }

  private int vertexSide(int vertex, long splitter) {
    double[] xy = edges.xy();
    int edge = (int) (splitter / KINDS);
    int start = edges.lines().from(edge);
    return switch ((int) (splitter % KINDS)) {
      case ALONG -> Points.side(xy, start, edges.lines().to(edge), vertex, tally);
      case VERTICAL -> Points.compare(xy[2 * vertex], xy[2 * start]);
      case HORIZONTAL -> Points.compare(xy[2 * vertex + 1], xy[2 * start + 1]);
      default -> throw new AssertionError();
    };
  }
}
