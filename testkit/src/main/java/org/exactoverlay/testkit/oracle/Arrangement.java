package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.exactoverlay.testkit.oracle.Features.Edge;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The exact arrangement of some geometries of any type, valid or not. A <i>cover</i> is the set of
 * indices of the geometries that hold a place, their boundaries included.
 */
public final class Arrangement {
  /**
   * A stretch of edge that nothing cuts, with the covers beside it and on it.
   *
   * @param owners the geometries that have an edge there, even one that bounds nothing
   */
  record Fragment(Segment segment, BitSet left, BitSet right, BitSet on, BitSet owners) {}

  private final List<? extends Geometry> geometries;
  private final Features features;
  private final List<Fragment> fragments = new ArrayList<>();
  private final Map<Place, BitSet> nodes = new LinkedHashMap<>();

  /** Takes time in the square of the number of edges. */
  public Arrangement(List<? extends Geometry> geometries) {
    this.geometries = geometries;
    features = new Features(geometries);
    for (int i = 0; i < features.edges().size(); i++) {
      if (!features.edges().get(i).isPoint()) {
        fragments.addAll(EdgeWalk.fragments(features, i));
      }
    }
    for (Fragment fragment : fragments) {
      nodes.computeIfAbsent(fragment.segment.from(), place -> new BitSet()).or(fragment.on);
      nodes.computeIfAbsent(fragment.segment.to(), place -> new BitSet()).or(fragment.on);
    }
    for (Edge edge : features.edges()) {
      if (edge.isPoint()) {
        nodes
            .computeIfAbsent(Place.of(edge.low()), place -> features.coverAt(place.nearest()))
            .set(edge.feature());
      }
    }
  }

  /** The closure of the places whose cover passes a test. The empty cover must not pass. */
  public TrueSet select(Predicate<BitSet> keep) {
    List<Segment> boundary = new ArrayList<>();
    List<Segment> lines = new ArrayList<>();
    Set<Place> attached = new HashSet<>();
    for (Fragment fragment : fragments) {
      boolean left = keep.test(fragment.left);
      boolean right = keep.test(fragment.right);
      if (left != right) {
        boundary.add(left ? fragment.segment : fragment.segment.reversed());
      } else if (!left) {
        if (!keep.test(fragment.on)) {
          continue;
        }
        lines.add(fragment.segment);
      }
      attached.add(fragment.segment.from());
      attached.add(fragment.segment.to());
    }
    List<Segment> points = new ArrayList<>();
    nodes.forEach(
        (place, cover) -> {
          if (!attached.contains(place) && keep.test(cover) && !isInside(place, keep)) {
            points.add(new Segment(place, place));
          }
        });
    return new TrueSet(this, keep, boundary, lines, points);
  }

  private boolean isInside(Place place, Predicate<BitSet> keep) {
    return place.isDouble() && keep.test(features.coverAt(place.nearest()));
  }

  /** Every cover that some face, edge or point has. */
  public Set<BitSet> covers() {
    Set<BitSet> covers = new LinkedHashSet<>(nodes.values());
    fragments.forEach(
        fragment -> covers.addAll(List.of(fragment.left, fragment.right, fragment.on)));
    return covers;
  }

  /** The geometries whose areas hold a point; for a point on an edge, those on one side of it. */
  public BitSet coverAt(double x, double y) {
    return features.coverAt(new Vertex(x, y));
  }

  /** Whether no crossing needs rounding. */
  public boolean isRepresentable() {
    return nodes.keySet().stream().allMatch(Place::isDouble);
  }

  /**
   * The vertices of a geometry that are neither an input vertex nor a crossing's nearest double.
   */
  public List<Coordinate> strayVertices(Geometry geometry) {
    Set<Vertex> known =
        nodes.keySet().stream().map(Place::nearest).collect(Collectors.toCollection(HashSet::new));
    // A ring of one point has no edge, and so no node.
    geometries.stream()
        .flatMap(input -> Arrays.stream(input.getCoordinates()))
        .forEach(vertex -> known.add(new Vertex(vertex.x, vertex.y)));
    List<Coordinate> strays = new ArrayList<>(List.of(geometry.getCoordinates()));
    strays.removeIf(vertex -> known.contains(new Vertex(vertex.x, vertex.y)));
    return strays;
  }

  /** Whether two geometries hold exactly the same points. */
  public static boolean samePoints(Geometry a, Geometry b) {
    Arrangement both = new Arrangement(List.of(a, b));
    return both.covers().stream().allMatch(cover -> cover.cardinality() != 1);
  }

  /** This arrangement with one more geometry, whose index is {@link #size}. */
  Arrangement plus(Geometry geometry) {
    List<Geometry> more = new ArrayList<>(geometries);
    more.add(geometry);
    return new Arrangement(more);
  }

  /** The input's distinct edges. */
  List<Segment> edges() {
    return features.edges().stream()
        .map(edge -> new Segment(Place.of(edge.low()), Place.of(edge.high())))
        .distinct()
        .toList();
  }

  /** Each runs from its lower end to its higher one. */
  List<Fragment> fragments() {
    return fragments;
  }

  /** The ends of the fragments and the input's points, with their covers. */
  Map<Place, BitSet> nodes() {
    return nodes;
  }

  int size() {
    return geometries.size();
  }
}
