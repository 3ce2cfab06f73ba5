package org.exactoverlay.internal.arrangement.noding;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.exactoverlay.internal.arrangement.grid.Edges;
import org.exactoverlay.internal.arrangement.grid.PairSearch;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.LongSort;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * All the ways in which edges fail to be a plane graph. Collinear edges that overlap in part show
 * as touches; equal edges are no fault, since they are merged later.
 *
 * @param crossings ascending pairs of edges that cross at a point inside both
 * @param touches ascending pairs of an edge and a vertex that lies inside it
 * @param candidates in parts: the pairs of edges that the search looked at, as in {@link
 *     PairSink#missesNearPairs}; null where it missed some, or they were too many to keep
 */
public record Contacts(long[] crossings, long[] touches, @Nullable List<IntList> candidates) {
  // On average a map's edge has one or two, and that of a heap dozens.
  private static final int KEPT_PER_EDGE = 4;

  /** The contacts that involve a marked edge. */
  public static Contacts find(Edges edges, PairFilter filter, Job job) {
    AtomicLong room = new AtomicLong((long) KEPT_PER_EDGE * edges.lines().positions());
    List<Finder> finders = PairSearch.run(edges, job, () -> new Finder(edges, filter, room));
    LongList[] crossings = new LongList[finders.size()];
    LongList[] touches = new LongList[finders.size()];
    for (int i = 0; i < finders.size(); i++) {
      finders.get(i).finish(job);
      crossings[i] = finders.get(i).crossings;
      touches[i] = finders.get(i).touches;
    }
    List<IntList> candidates = new ArrayList<>();
    finders.forEach(finder -> candidates.addAll(finder.kept));
    return new Contacts(
        LongSort.distinct(crossings, job.workers()),
        LongSort.distinct(touches, job.workers()),
        room.get() < 0 ? null : candidates);
  }

  private static final class Finder extends FilteredPairs {
    final LongList crossings = new LongList();
    final LongList touches = new LongList();
    final List<IntList> kept = new ArrayList<>();
    // How many more pairs all threads may keep; negative once they have given up.
    private final AtomicLong room;
    private @Nullable IntList filling = new IntList();
    private final double[] xy;
    private final Polylines lines;

    Finder(Edges edges, PairFilter filter, AtomicLong room) {
      super(filter, edges.lines().edges());
      this.room = room;
      kept.add(filling);
      xy = edges.xy();
      lines = edges.lines();
    }

    @Override
    public void missesNearPairs() {
      room.set(-1);
    }

    private void keep(int edge, int other) {
      IntList part = filling;
      if (part != null) {
        part.add(edge);
        part.add(other);
        if (part.size() == Workers.GRAIN) {
          filling = room.addAndGet(-Workers.GRAIN / 2) < 0 ? null : new IntList();
          if (filling == null) {
            kept.clear();
          } else {
            filling.reserve(Workers.GRAIN);
            kept.add(filling);
          }
        }
      }
    }

    /** Shared ends are most of a map's degeneracy, and no filter can decide them. */
    @Override
    public void accept(int edge, int other) {
      keep(edge, other);
      int a = lines.from(edge);
      int b = lines.to(edge);
      int c = lines.from(other);
      int d = lines.to(other);
      if (a == c || a == d) {
        fromOneVertex(a, edge, b, other, a == c ? d : c);
      } else if (b == c || b == d) {
        fromOneVertex(b, edge, a, other, b == c ? d : c);
      } else {
        submit(edge, other);
      }
    }

    private void fromOneVertex(int shared, int edge, int end, int other, int otherEnd) {
      if (end != otherEnd
          && Points.compare(xy, shared, end) == Points.compare(xy, shared, otherEnd)
          && Points.side(xy, shared, end, otherEnd, tally) == 0) {
        touchIfInside(edge, otherEnd);
        touchIfInside(other, end);
      }
    }

    @Override
    void crossing(int edge, int other) {
      crossings.add(Math.min(edge, other), Math.max(edge, other));
    }

    @Override
    void decideExactly(int edge, int other) {
      int straddled = sideOf(edge, lines.from(other)) * sideOf(edge, lines.to(other));
      if (straddled <= 0) {
        int straddles = sideOf(other, lines.from(edge)) * sideOf(other, lines.to(edge));
        if (straddled < 0 && straddles < 0) {
          crossing(edge, other);
        }
      }
    }

    /** The side of the edge that a vertex is on; it notes a touch on the way. */
    private int sideOf(int edge, int vertex) {
      int side = Points.side(xy, lines.from(edge), lines.to(edge), vertex, tally);
      if (side == 0) {
        touchIfInside(edge, vertex);
      }
      return side;
    }

    private void touchIfInside(int edge, int collinear) {
      int order = Points.compare(xy, lines.from(edge), collinear);
      if (order != 0 && order == Points.compare(xy, collinear, lines.to(edge))) {
        touches.add(edge, collinear);
      }
    }
  }
}
