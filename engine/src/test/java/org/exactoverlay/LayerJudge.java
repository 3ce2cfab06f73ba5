package org.exactoverlay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Arrangement;
import org.exactoverlay.testkit.oracle.TrueSet;
import org.exactoverlay.testkit.oracle.Validity;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Judges a layer operation by its definition: a rule that says, from the features that cover a
 * place, which rows hold it. Features are numbered through all layers, and a row is a set of them.
 */
final class LayerJudge {
  private static final Geometry NOTHING = new GeometryFactory().createGeometryCollection();

  private final List<List<Geometry>> layers;
  private final int[] starts;
  private final Arrangement arrangement;
  private final double reach;

  LayerJudge(List<List<Geometry>> layers) {
    this.layers = layers;
    starts = new int[layers.size() + 1];
    for (int i = 0; i < layers.size(); i++) {
      starts[i + 1] = starts[i] + layers.get(i).size();
    }
    List<Geometry> features = layers.stream().flatMap(List::stream).toList();
    arrangement = new Arrangement(features);
    reach = Trial.reach(features);
  }

  /** Runs the operation and judges its pieces. */
  Optional<String> fault(LayerOperation operation) {
    int dimension =
        operation == LayerOperation.INTERSECTION
            ? layers.stream().mapToInt(LayerJudge::dimension).min().orElseThrow()
            : dimension(layers.get(0));
    List<Piece> pieces =
        LayerOverlay.overlay(operation, layers, OverlayOptions.defaults()).pieces();
    return fault(pieces, dimension, cover -> rows(operation, cover))
        .map(fault -> operation + " " + fault);
  }

  /** Each piece is its row's true set, and a row without a piece has nothing to show. */
  Optional<String> fault(List<Piece> pieces, int dimension, Function<BitSet, Set<BitSet>> rule) {
    Map<BitSet, Geometry> found = new HashMap<>();
    for (Piece piece : pieces) {
      Geometry geometry = piece.geometry();
      if (found.put(row(piece), geometry) != null) {
        return Optional.of("has two pieces for " + row(piece));
      }
      if (geometry.isEmpty()
          || geometry.getDimension() != dimension
          || geometry.getClass() == GeometryCollection.class) {
        return Optional.of("has the piece " + Wkt.write(geometry));
      }
    }
    Map<BitSet, Set<BitSet>> known = new HashMap<>();
    Function<BitSet, Set<BitSet>> rows = cover -> known.computeIfAbsent(cover, rule);
    Set<BitSet> candidates = new LinkedHashSet<>(found.keySet());
    arrangement.covers().forEach(cover -> candidates.addAll(rows.apply(cover)));
    boolean exact = arrangement.isRepresentable();
    for (BitSet row : candidates) {
      TrueSet truth = arrangement.select(cover -> rows.apply(cover).contains(row));
      Geometry piece = found.getOrDefault(row, NOTHING);
      Optional<String> fault =
          Validity.fault(piece)
              .or(() -> truth.fault(piece, dimension, reach))
              .or(
                  () ->
                      exact && pieces.size() < 200
                          ? truth.exactFault(piece, dimension)
                          : Optional.empty());
      if (fault.isPresent()) {
        return Optional.of("row " + row + " " + fault.get() + "\n  in " + Wkt.write(piece));
      }
    }
    return Optional.empty();
  }

  /** The features of the rows whose true sets have area. */
  BitSet featuresWithArea(LayerOperation operation) {
    BitSet features = new BitSet();
    for (BitSet row :
        arrangement.covers().stream()
            .flatMap(cover -> rows(operation, cover).stream())
            .distinct()
            .toList()) {
      if (arrangement.select(cover -> rows(operation, cover).contains(row)).dimension() == 2) {
        features.or(row);
      }
    }
    return features;
  }

  /** Pieces that tile all the features' area, vertex for vertex. */
  Optional<String> tilingFault(List<Geometry> pieces) {
    return arrangement.select(cover -> !cover.isEmpty()).outlineFault(pieces, reach);
  }

  private Set<BitSet> rows(LayerOperation operation, BitSet cover) {
    List<List<Integer>> present =
        IntStream.range(0, layers.size())
            .mapToObj(i -> cover.stream().filter(f -> f >= starts[i] && f < starts[i + 1]))
            .map(features -> features.boxed().toList())
            .toList();
    List<List<Integer>> covering = present.stream().filter(layer -> !layer.isEmpty()).toList();
    if (covering.isEmpty()) {
      return Set.of();
    }
    boolean inFirst = !present.get(0).isEmpty();
    boolean inAll = covering.size() == layers.size();
    return switch (operation) {
      case INTERSECTION -> inAll ? combinations(covering) : Set.of();
      case UNION -> combinations(covering);
      case IDENTITY -> inFirst ? combinations(covering) : Set.of();
      case DIFFERENCE -> inFirst && covering.size() == 1 ? combinations(covering) : Set.of();
      case SYM_DIFFERENCE -> covering.size() == 1 ? combinations(covering) : Set.of();
      case CLIP -> inAll ? combinations(covering.subList(0, 1)) : Set.of();
      case UPDATE -> combinations(covering.subList(covering.size() - 1, covering.size()));
    };
  }

  /** Every way to take one feature from each list. */
  private static Set<BitSet> combinations(List<List<Integer>> choices) {
    List<BitSet> rows = List.of(new BitSet());
    for (List<Integer> choice : choices) {
      List<BitSet> longer = new ArrayList<>();
      for (BitSet row : rows) {
        for (int feature : choice) {
          BitSet copy = (BitSet) row.clone();
          copy.set(feature);
          longer.add(copy);
        }
      }
      rows = longer;
    }
    return new HashSet<>(rows);
  }

  private BitSet row(Piece piece) {
    BitSet row = new BitSet();
    for (int layer = 0; layer < layers.size(); layer++) {
      for (int feature : piece.sources(layer)) {
        row.set(starts[layer] + feature);
      }
    }
    return row;
  }

  private static int dimension(List<Geometry> layer) {
    return layer.stream().mapToInt(Geometry::getDimension).max().orElseThrow();
  }
}
