package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.exactoverlay.testkit.oracle.Arrangement.Fragment;
import org.exactoverlay.testkit.oracle.Features.Edge;

/**
 * Cuts one edge wherever another meets it, and finds what covers each side of each fragment.
 *
 * <p>Two rays come from infinity along the edge's line, one just left of it and one just right, and
 * count the rings that they cross. Neither can hit a vertex, so there is no special case, and no
 * answer depends on that for another edge.
 */
final class EdgeWalk {
  /** A place inside the edge, and how a ring's winding number changes there on each ray. */
  private record Cut(Place place, int ring, int left, int right) {}

  private final Features features;
  private final int index;
  private final Vertex start;
  private final Vertex end;
  private final int[] left;
  private final int[] right;
  private final List<Cut> cuts = new ArrayList<>();
  private final List<Integer> collinear = new ArrayList<>();

  private EdgeWalk(Features features, int index) {
    this.features = features;
    this.index = index;
    start = features.edges().get(index).low();
    end = features.edges().get(index).high();
    left = new int[features.ringCount()];
    right = new int[features.ringCount()];
  }

  /** The edge's fragments, except those that an earlier edge has too. */
  static List<Fragment> fragments(Features features, int index) {
    EdgeWalk walk = new EdgeWalk(features, index);
    for (int other = 0; other < features.edges().size(); other++) {
      walk.meet(other);
    }
    return walk.cut();
  }

  private void meet(int other) {
    Edge edge = features.edges().get(other);
    int low = edge.low().side(start, end);
    int high = edge.high().side(start, end);
    if (low == high) {
      if (low == 0 && edge.low().compareTo(end) < 0 && edge.high().compareTo(start) > 0) {
        collinear.add(other);
        pass(edge.low(), Features.NO_RING, 0, 0);
        pass(edge.high(), Features.NO_RING, 0, 0);
      }
      return;
    }
    int change = high > low ? -edge.sense() : edge.sense();
    if (low == 0 || high == 0) {
      Vertex touch = low == 0 ? edge.low() : edge.high();
      pass(touch, edge.ring(), low + high > 0 ? change : 0, low + high < 0 ? change : 0);
    } else if (start.side(edge.low(), edge.high()) != high) {
      wind(edge.ring(), change, change);
    } else if (end.side(edge.low(), edge.high()) == low) {
      Place crossing = Place.crossing(start, end, edge.low(), edge.high());
      cuts.add(new Cut(crossing, edge.ring(), change, change));
    }
  }

  private void pass(Vertex onLine, int ring, int leftChange, int rightChange) {
    if (onLine.compareTo(start) <= 0) {
      wind(ring, leftChange, rightChange);
    } else if (onLine.compareTo(end) < 0) {
      cuts.add(new Cut(Place.of(onLine), ring, leftChange, rightChange));
    }
  }

  private void wind(int ring, int leftChange, int rightChange) {
    if (ring != Features.NO_RING) {
      left[ring] += leftChange;
      right[ring] += rightChange;
    }
  }

  private List<Fragment> cut() {
    cuts.sort(Comparator.comparing(Cut::place));
    cuts.add(new Cut(Place.of(end), Features.NO_RING, 0, 0));
    List<Fragment> fragments = new ArrayList<>();
    Place from = Place.of(start);
    for (Cut cut : cuts) {
      if (!cut.place.equals(from)) {
        addUnlessRepeated(new Segment(from, cut.place), fragments);
        from = cut.place;
      }
      wind(cut.ring, cut.left, cut.right);
    }
    return fragments;
  }

  private void addUnlessRepeated(Segment segment, List<Fragment> fragments) {
    BitSet on = new BitSet();
    BitSet owners = new BitSet();
    for (int other : collinear) {
      Edge edge = features.edges().get(other);
      if (other == index
          || (Place.of(edge.low()).compareTo(segment.from()) <= 0
              && Place.of(edge.high()).compareTo(segment.to()) >= 0)) {
        if (other < index) {
          return;
        }
        owners.set(edge.feature());
        if (edge.ring() == Features.NO_RING) {
          on.set(edge.feature());
        }
      }
    }
    BitSet leftCover = features.cover(left);
    BitSet rightCover = features.cover(right);
    on.or(leftCover);
    on.or(rightCover);
    fragments.add(new Fragment(segment, leftCover, rightCover, on, owners));
  }
}
