package org.exactoverlay.internal.tools.cut;

import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.arithmetic.CrossingPoint;
import org.exactoverlay.internal.base.arithmetic.Orientation;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.kernel.Rational;
import org.jspecify.annotations.Nullable;

/** Exact questions about places and stretches on the input's edges. One for each thread. */
final class Places {
  private final double[] xy;
  private final Tally tally;
  private final double[] crossing = new double[2];

  Places(double[] xy, Tally tally) {
    this.xy = xy;
    this.tally = tally;
  }

  /** What two stretches of some length have in common, as a part of the first one's edge. */
  @Nullable Stretch common(Stretch one, Stretch other) {
    int edge = one.edge();
    int rival = other.edge();
    int from = side(edge, rival);
    int to = side(edge, rival + 1);
    if (from == 0 && to == 0) {
      boolean alike = Points.compare(xy, edge, edge + 1) == Points.compare(xy, rival, rival + 1);
      Place first = alike ? other.from() : other.to();
      Place last = alike ? other.to() : other.from();
      first = compare(edge, first, one.from()) > 0 ? first : one.from();
      last = compare(edge, last, one.to()) < 0 ? last : one.to();
      return compare(edge, first, last) <= 0 ? new Stretch(edge, first, last) : null;
    }
    int start = side(rival, edge);
    int end = side(rival, edge + 1);
    if (from * to > 0 || start * end > 0) {
      return null;
    }
    Place place;
    if (start == 0 || end == 0) {
      place = Place.of(xy, start == 0 ? edge : edge + 1);
    } else if (from == 0 || to == 0) {
      place = Place.of(xy, from == 0 ? rival : rival + 1);
    } else {
      place = crossing(edge, rival);
    }
    return spans(one, place) && spans(other, place) ? new Stretch(edge, place, place) : null;
  }

  /** Layers that share a border share most of its vertices, which no filter can decide. */
  private int side(int edge, int point) {
    return Points.same(xy, edge, point) || Points.same(xy, edge + 1, point)
        ? 0
        : Points.side(xy, edge, edge + 1, point, tally);
  }

  /** For edges that cross inside both. */
  Place crossing(int edge, int other) {
    int a = 2 * edge;
    int c = 2 * other;
    CrossingPoint.round(
        xy[a], xy[a + 1], xy[a + 2], xy[a + 3], xy[c], xy[c + 1], xy[c + 2], xy[c + 3], crossing, 0,
        tally);
    return new Place(crossing[0], crossing[1], edge, other);
  }

  boolean hasLength(Stretch stretch) {
    return compare(stretch.edge(), stretch.from(), stretch.to()) != 0;
  }

  /** Whether a place lies on a stretch. */
  boolean holds(Stretch stretch, Place place) {
    int a = stretch.edge();
    if (place.isVertex() && (place.roundsTo(xy, a) || place.roundsTo(xy, a + 1))) {
      return spans(stretch, place);
    }
    int side =
        place.isVertex()
            ? Orientation.sign(
                xy[2 * a], xy[2 * a + 1], xy[2 * a + 2], xy[2 * a + 3], place.x(), place.y(), tally)
            : CrossingPoint.side(
                xy,
                a,
                a + 1,
                place.edge(),
                place.edge() + 1,
                place.other(),
                place.other() + 1,
                tally);
    return side == 0 && spans(stretch, place);
  }

  /** As {@link #holds}, for a place on the line of the stretch. */
  private boolean spans(Stretch stretch, Place place) {
    return compare(stretch.edge(), stretch.from(), place) <= 0
        && compare(stretch.edge(), place, stretch.to()) <= 0;
  }

  /** Whether the rays from a point through two others are one. */
  boolean sameWay(int from, int one, int other) {
    return Points.compare(xy, from, one) == Points.compare(xy, from, other)
        && Points.side(xy, from, one, other, tally) == 0;
  }

  /**
   * Orders two places on an edge's line in its direction. Rounding is monotone, so only places that
   * round alike need arithmetic.
   */
  int compare(int edge, Place one, Place other) {
    int order = compareRounded(edge, one, other);
    // Vertices name no edges, so two that round alike pass here too.
    if (order != 0 || (one.edge() == other.edge() && one.other() == other.other())) {
      return order;
    }
    tally.exact++;
    int axis = xy[2 * edge] != xy[2 * edge + 2] ? 0 : 1;
    return exact(one, axis).compareTo(exact(other, axis))
        * Points.compare(xy[2 * edge + 2 + axis], xy[2 * edge + axis]);
  }

  /** As {@link #compare}, but places that round alike are equal. */
  int compareRounded(int edge, Place one, Place other) {
    int byX = Points.compare(one.x(), other.x()) * Points.compare(xy[2 * edge + 2], xy[2 * edge]);
    return byX != 0
        ? byX
        : Points.compare(one.y(), other.y()) * Points.compare(xy[2 * edge + 3], xy[2 * edge + 1]);
  }

  private Rational exact(Place place, int axis) {
    if (place.isVertex()) {
      return Rational.of(axis == 0 ? place.x() : place.y());
    }
    int a = 2 * place.edge();
    int c = 2 * place.other();
    return CrossingPoint.exact(
        xy[a], xy[a + 1], xy[a + 2], xy[a + 3], xy[c], xy[c + 1], xy[c + 2], xy[c + 3])[axis];
  }
}
