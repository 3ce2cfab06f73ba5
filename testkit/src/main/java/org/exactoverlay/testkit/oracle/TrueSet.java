package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Parts;
import org.locationtech.jts.geom.Geometry;

/**
 * The true result of an overlay, which judges computed ones. A {@code reach} is how far a boundary
 * may have moved.
 */
public final class TrueSet {
  private final Arrangement arrangement;
  private final Predicate<BitSet> keep;
  private final List<Segment> boundary; // With the inside on the left.
  private final List<Segment> lines;
  private final List<Segment> points;

  TrueSet(
      Arrangement arrangement,
      Predicate<BitSet> keep,
      List<Segment> boundary,
      List<Segment> lines,
      List<Segment> points) {
    this.arrangement = arrangement;
    this.keep = keep;
    this.boundary = boundary;
    this.lines = lines;
    this.points = points;
  }

  /** Its highest dimension, or −1 if it is empty. */
  public int dimension() {
    int dimension = 2;
    while (dimension >= 0 && cells(dimension).isEmpty()) {
      dimension--;
    }
    return dimension;
  }

  /** Its exact area. */
  public Rational area() {
    return twiceArea(0, boundary.size()).half();
  }

  /** Summed by halves, which keeps the denominators small for longest. */
  private Rational twiceArea(int from, int to) {
    if (to - from > 1) {
      return twiceArea(from, (from + to) / 2).add(twiceArea((from + to) / 2, to));
    }
    if (to == from) {
      return Rational.ZERO;
    }
    Place p = boundary.get(from).from();
    Place q = boundary.get(from).to();
    return p.x().multiply(q.y()).subtract(q.x().multiply(p.y()));
  }

  /** Judges a valid result's parts of one dimension, which must be exactly this set's. */
  public Optional<String> exactFault(Geometry result, int dimension) {
    Geometry parts = result.getFactory().buildGeometry(parts(result, dimension));
    if (parts.isEmpty() || cells(dimension).isEmpty()) {
      return parts.isEmpty() && cells(dimension).isEmpty()
          ? Optional.empty()
          : Optional.of((parts.isEmpty() ? "lacks" : "has") + " parts of dimension " + dimension);
    }
    if (dimension == 2 && isPlainRounding(result) && arrangement.isRepresentable()) {
      return Optional.empty();
    }
    int index = arrangement.size();
    Arrangement joint = arrangement.plus(parts);
    List<Segment> expected = joint.select(cover -> keep.test(cover.get(0, index))).cells(dimension);
    List<Segment> actual = joint.select(cover -> cover.get(index)).cells(dimension);
    return expected.equals(actual)
        ? Optional.empty()
        : Optional.of("is not exact in dimension " + dimension + ": expected " + expected);
  }

  /**
   * Judges a valid result's parts of one dimension, which may have moved.
   *
   * <p>Lines and points must be near the true ones, and the true ones near the result. An area must
   * pass {@link #outlineFault}, be right at places just out of reach of the input's edges, and be
   * the right size to within reach times the length of the boundary.
   */
  public Optional<String> fault(Geometry result, int dimension, double reach) {
    if (dimension < 2) {
      List<Segment> found = new ArrayList<>();
      parts(result, dimension).forEach(part -> found.addAll(Segment.along(part)));
      return outOfReach(found, cells(dimension), reach, "has a stray part at ")
          .or(() -> outOfReach(cells(dimension), found, reach, "lacks a part at "));
    }
    List<Segment> moved = unexplained(List.of(result));
    if (moved.isEmpty()) {
      return Optional.empty();
    }
    List<Segment> edges = arrangement.edges();
    return strayFault(moved, edges, reach)
        .or(() -> sideFault(result, moved, edges, reach))
        .or(() -> areaFault(result, moved, reach));
  }

  /** As {@link #fault} for lines, where a true stretch whose ends round alike need not show. */
  public Optional<String> stretchFault(Geometry result, double reach) {
    List<Segment> found = new ArrayList<>();
    parts(result, 1).forEach(part -> found.addAll(Segment.along(part)));
    List<Segment> owed =
        cells(1).stream()
            .filter(cell -> !cell.from().nearest().equals(cell.to().nearest()))
            .toList();
    return outOfReach(found, cells(1), reach, "has a stray part at ")
        .or(() -> outOfReach(owed, found, reach, "lacks a part at "));
  }

  /**
   * Judges valid pieces that should tile this set's area. An edge that is not matched, vertex for
   * vertex, by a neighbour's must be near the true boundary, or else near two input edges: when
   * those move they may pass one another, and the hairline between them then has another cover.
   */
  public Optional<String> outlineFault(List<? extends Geometry> pieces, double reach) {
    return strayFault(unexplained(pieces), arrangement.edges(), reach);
  }

  private Optional<String> strayFault(List<Segment> moved, List<Segment> edges, double reach) {
    return samples(moved)
        .filter(place -> !isNear(place, boundary, reach))
        .filter(
            place -> edges.stream().filter(edge -> edge.isNear(place, reach)).limit(2).count() < 2)
        .findFirst()
        .map(place -> "has a stray boundary at " + place);
  }

  /** Whether the result's boundary is the true one with each vertex rounded to nearest. */
  private boolean isPlainRounding(Geometry result) {
    return unexplained(List.of(result)).isEmpty();
  }

  /** Edges that only the pieces have, or only the rounded true boundary. */
  private List<Segment> unexplained(List<? extends Geometry> pieces) {
    Outline outline = Outline.of(pieces);
    boundary.forEach(edge -> outline.add(edge.from().nearest(), edge.to().nearest(), -1));
    return outline.segments();
  }

  private Optional<String> sideFault(
      Geometry result, List<Segment> moved, List<Segment> edges, double reach) {
    Features found = new Features(List.of(result));
    for (Segment edge : moved) {
      Vertex a = edge.from().nearest();
      Vertex b = edge.to().nearest();
      double angle = Math.atan2(b.y() / 2 - a.y() / 2, b.x() / 2 - a.x() / 2);
      for (int side = -1; side <= 1; side += 2) {
        double x = a.x() / 2 + b.x() / 2 - side * 1.5 * reach * Math.sin(angle);
        double y = a.y() / 2 + b.y() / 2 + side * 1.5 * reach * Math.cos(angle);
        if (Double.isFinite(x) && Double.isFinite(y)) {
          Vertex probe = new Vertex(x, y);
          boolean inside = keep.test(arrangement.coverAt(x, y));
          if (inside != found.coverAt(probe).get(0) && !isNear(Place.of(probe), edges, reach)) {
            return Optional.of((inside ? "lacks " : "covers ") + probe);
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> areaFault(Geometry result, List<Segment> moved, double reach) {
    // Each edge's length is bounded by |dx| + |dy|, and one more reach for the corner after it.
    Rational length = Rational.ZERO;
    for (Segment edge : Stream.concat(boundary.stream(), moved.stream()).toList()) {
      Vertex a = edge.from().nearest();
      Vertex b = edge.to().nearest();
      length =
          length
              .add(Rational.of(a.x()).subtract(Rational.of(b.x())).abs())
              .add(Rational.of(a.y()).subtract(Rational.of(b.y())).abs())
              .add(Rational.of(reach));
    }
    Rational expected = area();
    Rational actual = Areas.of(result);
    return actual.subtract(expected).abs().compareTo(length.multiply(Rational.of(reach))) <= 0
        ? Optional.empty()
        : Optional.of("has area " + actual + ", not " + expected);
  }

  private static Optional<String> outOfReach(
      List<Segment> segments, List<Segment> targets, double reach, String complaint) {
    return samples(segments)
        .filter(place -> !isNear(place, targets, reach))
        .findFirst()
        .map(place -> complaint + place);
  }

  private static Stream<Place> samples(List<Segment> segments) {
    return segments.stream().flatMap(segment -> segment.samples().stream()).distinct();
  }

  private static boolean isNear(Place place, List<Segment> targets, double reach) {
    for (Segment target : targets) {
      // An end that rounds to the place is within an ulp of it, and no reach is less.
      if (target.from().nearest().equals(place.nearest()) || target.isNear(place, reach)) {
        return true;
      }
    }
    return false;
  }

  private List<Segment> cells(int dimension) {
    return List.of(points, lines, boundary).get(dimension);
  }

  private static List<? extends Geometry> parts(Geometry geometry, int dimension) {
    return switch (dimension) {
      case 0 -> Parts.points(geometry);
      case 1 -> Parts.lines(geometry);
      default -> Parts.polygons(geometry);
    };
  }
}
