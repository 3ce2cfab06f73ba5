package org.exactoverlay.internal.arrangement.grid;

import java.util.Iterator;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A plane sweep, for edges that no grid can part: n edges with k contacts cost (n + k) log n. It
 * reports each pair that crosses, and for each vertex inside an edge one pair that shows it.
 *
 * <p>The sweep stops at vertices only. Crossings between two stops are never ordered: neighbours
 * that are out of order at the next stop swap until none is left. Vertices go by x and then y, as
 * if the plane were sheared a little, so that vertical edges are no special case.
 */
final class Sweep {
  private static final int NONE = -1;

  /** A place in the order along the sweep line. Crossing edges trade places. */
  private static final class Place {
    int segment;
    @Nullable Place below;
    @Nullable Place above;

    Place(int segment) {
      this.segment = segment;
    }
  }

  private final SweepEvents events;
  private final double[] xy;
  private final PairSink sink;
  private final Tally tally;
  private final Workers workers;
  private final NavigableSet<Place> order = new TreeSet<>(this::compare);
  private final @Nullable Place[] places;
  private final Place bottom = new Place(NONE);
  // The place being looked for or put in. All comparisons are between it and a settled one.
  private Place newcomer = bottom;
  private int stop;
  // For each stop, a linked list of the swaps that are due: lower segment, upper segment, link.
  private final int[] due;
  private final IntList swaps = new IntList();

  Sweep(Edges edges, int[] chosen, PairSink sink, Tally tally, Workers workers) {
    events = new SweepEvents(edges, chosen, tally);
    xy = edges.xy();
    this.sink = sink;
    this.tally = tally;
    this.workers = workers;
    places = new Place[chosen.length];
    due = new int[events.stops()];
  }

  void run() {
    for (stop = 0; stop < events.stops(); stop++) {
      workers.checkpoint();
      swapDue();
      passVertex();
      // Edges that cross at this vertex may have been kept apart by one that ended here.
      swapDue();
      for (int end = events.firstEnd(stop); end < events.firstEnd(stop + 1); end++) {
        if (events.begins(end)) {
          insert(events.segment(end));
        }
      }
    }
  }

  /** Drops the edges that end at the vertex, and reports those that run through it. */
  private void passVertex() {
    int witness = events.edge(events.segment(events.firstEnd(stop)));
    newcomer = new Place(NONE);
    for (Iterator<Place> upwards = order.tailSet(newcomer).iterator(); upwards.hasNext(); ) {
      Place place = upwards.next();
      if (side(place.segment, events.vertex(stop)) != 0) {
        return;
      }
      if (events.right(place.segment) == events.vertex(stop)) {
        upwards.remove();
        places[place.segment] = null;
        link(place.below, place.above);
      } else {
        sink.accept(events.edge(place.segment), witness);
      }
    }
  }

  private void insert(int segment) {
    Place place = new Place(segment);
    newcomer = place;
    Place lower = order.lower(place);
    Place below = lower == null ? bottom : lower;
    order.add(place);
    places[segment] = place;
    link(place, below.above);
    link(below, place);
  }

  private int compare(Place one, Place other) {
    if (one.equals(other)) {
      return 0;
    }
    return one.equals(newcomer) ? newcomerAgainst(other) : -newcomerAgainst(one);
  }

  /** A probe goes below the edges through the vertex, and an edge above those along its line. */
  private int newcomerAgainst(Place settled) {
    int side = side(settled.segment, events.vertex(stop));
    if (side != 0) {
      return side;
    }
    boolean probe = newcomer.segment == NONE;
    return probe || side(settled.segment, events.right(newcomer.segment)) < 0 ? -1 : 1;
  }

  private void link(@Nullable Place below, @Nullable Place above) {
    if (below != null) {
      below.above = above;
    }
    if (above != null) {
      above.below = below;
    }
    if (below != null && above != null && risesThrough(below.segment, above.segment)) {
      int when = events.stopAfterCrossing(below.segment, above.segment, stop);
      swaps.add(below.segment);
      swaps.add(above.segment);
      swaps.add(due[when]);
      due[when] = swaps.size();
    }
  }

  /** Whether one segment crosses another from below, at a point inside both. */
  private boolean risesThrough(int lower, int upper) {
    return lower != NONE
        && side(upper, events.right(lower)) > 0
        && side(lower, events.right(upper)) < 0
        && side(upper, events.left(lower)) < 0
        && side(lower, events.left(upper)) > 0;
  }

  private void swapDue() {
    while (due[stop] != 0) {
      workers.checkpoint();
      int lower = swaps.get(due[stop] - 3);
      int upper = swaps.get(due[stop] - 2);
      due[stop] = swaps.get(due[stop] - 1);
      Place below = places[lower];
      Place above = places[upper];
      if (below != null && above != null && above.equals(below.above)) {
        sink.accept(events.edge(lower), events.edge(upper));
        below.segment = upper;
        above.segment = lower;
        places[upper] = below;
        places[lower] = above;
        link(below.below, below);
        link(above, above.above);
      }
    }
  }

  private int side(int segment, int vertex) {
    return Points.side(xy, events.left(segment), events.right(segment), vertex, tally);
  }
}
