package org.exactoverlay.internal.arrangement.noding;

import java.util.Arrays;
import java.util.List;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.filter.Filters;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.arrangement.grid.Edges;
import org.exactoverlay.internal.arrangement.grid.PairSearch;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.LongSort;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/** The pairs of a red and a blue segment that meet. Segments are numbered through, red first. */
public final class RedBlue {
  private final double[] red;
  private final double[] blue;
  private final int reds;
  private final int count;
  private final Job job;

  public RedBlue(double[] red, double[] blue, Job job) {
    this.red = red;
    this.blue = blue;
    this.job = job;
    reds = red.length / 4;
    count = reds + blue.length / 4;
  }

  /** Red and blue indices, two to a pair, ascending. */
  public int[] pairs() {
    Edges edges = join();
    job.begin(Stage.INTERSECT, 0.3);
    List<Finder> finders;
    try (PairFilter filter = Filters.open(job, edges.xy(), edges.lines().vertices(), count)) {
      finders = PairSearch.run(edges, job, () -> new Finder(edges, filter));
      finders.forEach(finder -> finder.finish(job));
    }
    long[] found =
        LongSort.distinct(
            finders.stream().map(finder -> finder.found).toArray(LongList[]::new), job.workers());
    int[] pairs = new int[2 * found.length];
    for (int i = 0; i < found.length; i++) {
      // Each line has one position more than it has segments.
      int redEdge = LongList.high(found[i]);
      int blueEdge = LongList.low(found[i]);
      pairs[2 * i] = redEdge - edges.lines().lineAt(redEdge);
      pairs[2 * i + 1] = blueEdge - edges.lines().lineAt(blueEdge) - reds;
    }
    return pairs;
  }

  /** Joins segments that follow one another into lines, which the grid handles in strands. */
  private Edges join() {
    Workers workers = job.workers();
    int[] firsts =
        workers.collectInts(
            count + 1,
            Workers.GRAIN,
            (from, to, out) -> {
              for (int s = from; s < to; s++) {
                if (s == 0
                    || s == reds
                    || s == count
                    || number(s, 0) != number(s - 1, 2)
                    || number(s, 1) != number(s - 1, 3)) {
                  out.add(s);
                }
              }
            });
    int[] starts = new int[firsts.length];
    Arrays.setAll(starts, line -> firsts[line] + line);
    double[] xy = new double[2 * starts[starts.length - 1]];
    Ragged.Span copy =
        (line, from, to) -> {
          for (int s = from; s < to; s++) {
            xy[2 * (s + line)] = finite(s, 0);
            xy[2 * (s + line) + 1] = finite(s, 1);
          }
          if (to == firsts[line + 1]) {
            xy[2 * (to + line)] = finite(to - 1, 2);
            xy[2 * (to + line) + 1] = finite(to - 1, 3);
          }
        };
    workers.forRanges(
        count, Workers.GRAIN, (from, to, worker) -> Ragged.forSpans(firsts, from, to, copy));
    boolean[] isRed = new boolean[xy.length / 2];
    Arrays.fill(isRed, 0, starts[Arrays.binarySearch(firsts, reds)], true);
    return new Edges(
        xy, new Polylines(starts, IntSort.identity(isRed.length)), isRed, Edges.Wanted.RED_BLUE);
  }

  private double number(int segment, int which) {
    return segment < reds ? red[4 * segment + which] : blue[4 * (segment - reds) + which];
  }

  private double finite(int segment, int which) {
    double value = number(segment, which);
    if (!Double.isFinite(value)) {
      String name = segment < reds ? "Red segment " + segment : "Blue segment " + (segment - reds);
      throw new IllegalArgumentException(name + " has a NaN or infinite coordinate");
    }
    return value;
  }

  private static final class Finder extends FilteredPairs {
    final LongList found = new LongList();
    private final double[] xy;

    Finder(Edges edges, PairFilter filter) {
      super(filter, edges.lines().edges());
      xy = edges.xy();
    }

    @Override
    public void accept(int edge, int other) {
      submit(edge, other);
    }

    @Override
    void crossing(int edge, int other) {
      found.add(Math.min(edge, other), Math.max(edge, other));
    }

    /** Candidates' boxes meet, which settles the collinear case. */
    @Override
    void decideExactly(int edge, int other) {
      if (reaches(edge, other) && reaches(other, edge)) {
        crossing(edge, other);
      }
    }

    private boolean reaches(int edge, int line) {
      return Points.side(xy, line, line + 1, edge, tally)
              * Points.side(xy, line, line + 1, edge + 1, tally)
          <= 0;
    }
  }
}
