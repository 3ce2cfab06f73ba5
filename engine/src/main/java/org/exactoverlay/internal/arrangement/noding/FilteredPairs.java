package org.exactoverlay.internal.arrangement.noding;

import org.exactoverlay.internal.arrangement.filter.Filters;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.arrangement.grid.PairSink;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;
import org.jspecify.annotations.Nullable;

/** One thread's path through the filter: it fills one batch while the last is being classified. */
abstract class FilteredPairs implements PairSink {
  final Tally tally = new Tally();

  private final PairFilter filter;
  private final int expectedPairs;
  private PairFilter.Batch filling;
  private int[] pairs;
  private int count;
  private PairFilter.@Nullable Batch running;
  private int runningCount;
  private long candidates;
  private long undecided;

  FilteredPairs(PairFilter filter, int expectedPairs) {
    this.filter = filter;
    this.expectedPairs = expectedPairs;
    filling = filter.newBatch(expectedPairs);
    pairs = filling.pairs();
  }

  /** The edges cross at a point inside both. */
  abstract void crossing(int edge, int other);

  /** The filter could not tell. */
  abstract void decideExactly(int edge, int other);

  final void submit(int edge, int other) {
    pairs[2 * count] = edge;
    pairs[2 * count + 1] = other;
    if (2 * ++count + 1 >= pairs.length) {
      filling.start(count);
      PairFilter.Batch free = running == null ? filter.newBatch(expectedPairs) : running;
      collect(free, runningCount);
      if (free.isSuperseded()) {
        free.close();
        free = filter.newBatch(expectedPairs);
      }
      running = filling;
      runningCount = count;
      filling = free;
      pairs = free.pairs();
      count = 0;
    }
  }

  /** Settles the pairs that are still under way. */
  final void finish(Job job) {
    if (count > 0) {
      filling.start(count);
    }
    if (running != null) {
      collect(running, runningCount);
      running.close();
    }
    collect(filling, count);
    filling.close();
    Filters.count(filter, candidates - undecided, tally);
    job.count(tally);
    job.report().add(Count.CANDIDATE_PAIRS, candidates);
    job.report().add(Count.UNDECIDED_PAIRS, undecided);
  }

  private void collect(PairFilter.Batch batch, int size) {
    if (size == 0) {
      return;
    }
    byte[] verdicts = batch.verdicts();
    int[] ids = batch.pairs();
    candidates += size;
    for (int i = 0; i < size; i++) {
      if (verdicts[i] == PairFilter.CROSSING) {
        crossing(ids[2 * i], ids[2 * i + 1]);
      } else if (verdicts[i] == PairFilter.UNDECIDED) {
        undecided++;
        decideExactly(ids[2 * i], ids[2 * i + 1]);
      }
    }
  }
}
