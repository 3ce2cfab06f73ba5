package org.exactoverlay.testkit.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.exactoverlay.testkit.oracle.Subdivision.HalfEdge;
import org.exactoverlay.testkit.oracle.Subdivision.Node;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * The true pieces of any overlay of two layers, of which the second may be empty. Features are
 * numbered through both. What belongs to which piece is decided exactly, and only then measured. A
 * line is a set of points here, so it must not retrace itself.
 */
public final class TrueOverlay {
  /** The features of each layer that hold a place, ascending. */
  public record Cover(List<Integer> first, List<Integer> second) {}

  /** The features that have a line or a border at a place, and those with any edge there. */
  public record Passing(BitSet borders, BitSet edges) {}

  private final List<Geometry> features = new ArrayList<>();
  private final int firstCount;
  private final Gauge gauge;
  private final Subdivision graph;
  private final Map<BitSet, Cover> covers = new HashMap<>();
  private final Map<Vertex, Passing> passing = new HashMap<>();

  /** Each layer has geometries of one dimension. */
  public TrueOverlay(List<Geometry> first, List<Geometry> second, Gauge gauge) {
    features.addAll(first);
    features.addAll(second);
    firstCount = first.size();
    this.gauge = gauge;
    graph = new Subdivision(new Arrangement(features));
    for (Node node : graph.nodes) {
      Passing here =
          passing.computeIfAbsent(
              node.place.nearest(), any -> new Passing(new BitSet(), new BitSet()));
      for (HalfEdge edge : node.out) {
        here.borders.or(along(edge));
        here.edges.or(edge.fragment.owners());
      }
    }
  }

  /** Each row's piece, given the rows that the places with each cover belong to. */
  public <R> Map<R, Moments> pieces(int dimension, Function<Cover, Collection<R>> rule) {
    Map<R, Moments> pieces = new LinkedHashMap<>();
    if (dimension == 2) {
      boundaries(rule).forEach((row, boundary) -> pieces.put(row, area(boundary)));
      return pieces;
    }
    Map<BitSet, Moments> byCover = new LinkedHashMap<>();
    visit(dimension, (cover, sides, size) -> byCover.merge(cover, size, Moments::plus));
    byCover.forEach(
        (cover, size) ->
            rule.apply(cover(cover)).forEach(row -> pieces.merge(row, size, Moments::plus)));
    return pieces;
  }

  /** As {@link #pieces} of area, polygon by polygon. What reaches to infinity is left out. */
  public <R> Map<R, List<Moments>> polygons(Function<Cover, Collection<R>> rule) {
    Map<R, List<Moments>> polygons = new LinkedHashMap<>();
    boundaries(rule).forEach((row, boundary) -> polygons.put(row, polygons(boundary)));
    return polygons;
  }

  /**
   * How much each pair of features has in common on the ground, where the features of a layer that
   * have a point or a stretch on their border divide it.
   */
  public Map<List<Integer>, Double> sharedOut(int dimension) {
    Map<List<Integer>, Double> amounts = new HashMap<>();
    if (dimension == 2) {
      pieces(2, TrueOverlay::pairs).forEach((pair, size) -> amounts.put(pair, size.ground()));
      return amounts;
    }
    visit(
        dimension,
        (cover, sides, size) -> {
          for (List<Integer> pair : pairs(cover(cover))) {
            double share = share(pair.get(0), cover, sides) * share(pair.get(1), cover, sides);
            amounts.merge(pair, share * size.ground(), Double::sum);
          }
        });
    return amounts;
  }

  /** Each feature of the first layer with each of the second. */
  public static List<List<Integer>> pairs(Cover cover) {
    List<List<Integer>> pairs = new ArrayList<>();
    cover.first.forEach(a -> cover.second.forEach(b -> pairs.add(List.of(a, b))));
    return pairs;
  }

  /** What passes through the input vertices and crossings that round to a point, if any do. */
  public Optional<Passing> passing(Coordinate point) {
    return Optional.ofNullable(passing.get(new Vertex(point.x, point.y)));
  }

  /** Where the second layer's lines and borders meet the first's. */
  public TrueCuts cuts() {
    return new TrueCuts(this, graph, features.subList(0, firstCount));
  }

  /** The features that have this edge as a line or a border. */
  BitSet along(HalfEdge edge) {
    BitSet inside = (BitSet) edge.left.clone();
    inside.and(edge.twin.left);
    BitSet along = (BitSet) edge.fragment.on().clone();
    along.andNot(inside);
    return along;
  }

  List<Moments> polygons(List<HalfEdge> boundary) {
    return Subdivision.polygons(boundary).stream().map(this::area).toList();
  }

  Moments length(HalfEdge edge) {
    return gauge.stretch(edge.from.place.nearest(), edge.to.place.nearest());
  }

  Cover cover(BitSet set) {
    return covers.computeIfAbsent(
        set,
        any ->
            new Cover(
                set.stream().filter(f -> f < firstCount).boxed().toList(),
                set.stream().filter(f -> f >= firstCount).boxed().toList()));
  }

  private Moments area(List<HalfEdge> boundary) {
    Moments sum = Moments.NONE;
    for (HalfEdge edge : boundary) {
      sum = sum.plus(gauge.boundary(edge.from.place.nearest(), edge.to.place.nearest()));
    }
    return sum;
  }

  private <R> Map<R, List<HalfEdge>> boundaries(Function<Cover, Collection<R>> rule) {
    Map<R, Integer> numbers = new LinkedHashMap<>();
    List<List<HalfEdge>> boundaries = new ArrayList<>();
    Map<BitSet, BitSet> rowsByCover = new HashMap<>();
    Function<BitSet, BitSet> numbered =
        cover -> {
          BitSet rows = new BitSet();
          for (R row : rule.apply(cover(cover))) {
            if (numbers.putIfAbsent(row, numbers.size()) == null) {
              boundaries.add(new ArrayList<>());
            }
            rows.set(numbers.getOrDefault(row, -1));
          }
          return rows;
        };
    for (HalfEdge edge : graph.edges) {
      BitSet left = rowsByCover.computeIfAbsent(edge.left, numbered);
      BitSet either = (BitSet) left.clone();
      either.xor(rowsByCover.computeIfAbsent(edge.twin.left, numbered));
      for (int row = either.nextSetBit(0); row >= 0; row = either.nextSetBit(row + 1)) {
        boundaries.get(row).add(left.get(row) ? edge : edge.twin);
      }
    }
    Map<R, List<HalfEdge>> byRow = new LinkedHashMap<>();
    numbers.forEach((row, number) -> byRow.put(row, boundaries.get(number)));
    return byRow;
  }

  private interface Visitor {
    /** The sides are the half-edges that have the areas around the place on their left. */
    void visit(BitSet cover, List<HalfEdge> sides, Moments size);
  }

  /** Visits the input's points, or the stretches of its lines. */
  private void visit(int dimension, Visitor visitor) {
    BitSet own = new BitSet();
    for (int feature = 0; feature < features.size(); feature++) {
      own.set(feature, features.get(feature).getDimension() == dimension);
    }
    for (Node node : graph.nodes) {
      if (dimension == 0 && node.cover.intersects(own)) {
        visitor.visit(node.cover, node.out, gauge.point(node.place.nearest()));
      }
    }
    for (HalfEdge edge : graph.edges) {
      if (dimension == 1 && edge.fragment.on().intersects(own)) {
        visitor.visit(edge.fragment.on(), List.of(edge, edge.twin), length(edge));
      }
    }
  }

  /** Together, those with the place on their border count as on the side that most of them hold. */
  private double share(int feature, BitSet cover, List<HalfEdge> sides) {
    List<Integer> layer = feature < firstCount ? cover(cover).first : cover(cover).second;
    List<Integer> bordering =
        layer.stream().filter(f -> sides.stream().anyMatch(side -> !side.left.get(f))).toList();
    if (features.get(feature).getDimension() < 2 || !bordering.contains(feature)) {
      return 1;
    }
    long most = 0;
    for (HalfEdge side : sides) {
      most = Math.max(most, bordering.stream().filter(side.left::get).count());
    }
    return (double) most / bordering.size();
  }
}
