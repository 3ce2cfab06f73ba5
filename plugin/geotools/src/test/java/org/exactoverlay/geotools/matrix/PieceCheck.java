package org.exactoverlay.geotools.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.exactoverlay.geotools.matrix.Expectations.Rule;
import org.exactoverlay.testkit.oracle.Moments;
import org.exactoverlay.testkit.oracle.TrueOverlay.Passing;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Compares pieces with the true ones. A piece that is not there in truth is wrong however thin it
 * is, and a true one may be missing only if rounding can flatten it. Snapping and sliver limits
 * widen that by their {@link Leeway}.
 */
final class PieceCheck {
  /** A geometry of a result, and the features that it names. */
  record Piece(List<Integer> sources, Geometry geometry) {}

  private final Cell cell;
  private final Inputs inputs;

  PieceCheck(Cell cell) {
    this.cell = cell;
    inputs = cell.inputs();
  }

  /** For a tool with one row for all the places that the rule gives to it. */
  void follow(Rule rule, int dimension, List<Piece> pieces) {
    Set<List<Integer>> named = new LinkedHashSet<>();
    for (Piece piece : pieces) {
      assertTrue(named.add(piece.sources), () -> "two rows for " + piece.sources);
      assertEquals(dimension, piece.geometry.getDimension(), () -> "the dimension of " + piece);
    }
    Map<List<Integer>, List<Moments>> expected = new HashMap<>();
    inputs.truth.pieces(dimension, rule).forEach((row, size) -> expected.put(row, List.of(size)));
    match(expected, rule, pieces);
    if (cell.variant().mergesSlivers() && dimension == 2) {
      SliverCheck.check(cell, rule, pieces);
    }
  }

  /**
   * For a tool with any number of rows that name the same features.
   *
   * @param rule places that it gives the same rows are one region to a sliver limit
   */
  void match(Map<List<Integer>, List<Moments>> expected, Rule rule, List<Piece> pieces) {
    Map<List<Integer>, List<Moments>> found = new HashMap<>();
    for (Piece piece : pieces) {
      assertFalse(piece.geometry.isEmpty(), () -> "an empty row for " + piece.sources);
      found
          .computeIfAbsent(piece.sources, any -> new ArrayList<>())
          .add(inputs.gauge.of(piece.geometry));
    }
    Leeway leeway = new Leeway(cell, rule);
    Set<List<Integer>> rows = new LinkedHashSet<>(expected.keySet());
    rows.addAll(found.keySet());
    for (List<Integer> row : rows) {
      List<Moments> theirs = expected.getOrDefault(row, List.of());
      List<Moments> ours = found.getOrDefault(row, List.of());
      double extra = leeway.of(row);
      if (extra > 0) {
        Moments wanted = theirs.stream().reduce(Moments.NONE, Moments::plus);
        Moments got = ours.stream().reduce(Moments.NONE, Moments::plus);
        assertTrue(
            got.distance(wanted) <= extra + wanted.slack() + got.slack(),
            () -> row + " has " + got + ", not within " + extra + " of " + wanted);
      } else {
        pairOff(row, theirs, ours);
      }
    }
    if (cell.variant() != Variant.SNAP) {
      pieces.forEach(piece -> vertices(cell, piece));
    }
  }

  /** Rounding can part a hairline polygon, so one true polygon may give further thin ones. */
  private static void pairOff(List<Integer> row, List<Moments> expected, List<Moments> found) {
    assertFalse(
        expected.isEmpty() && !found.isEmpty(),
        () -> row + " is no row in truth, but has " + found);
    Comparator<Moments> bySize = Comparator.comparingDouble(Moments::size);
    List<Moments> left = new ArrayList<>(expected);
    left.sort(bySize);
    for (Moments piece : found.stream().sorted(bySize.reversed()).toList()) {
      int at = left.size() - 1;
      while (at >= 0 && left.get(at).distance(piece) > left.get(at).slack()) {
        at--;
      }
      if (at >= 0) {
        left.remove(at);
      } else {
        assertTrue(
            piece.isThin() && piece.border() > 0,
            () ->
                row + " has " + piece + "; the nearest true piece has " + nearest(expected, piece));
      }
    }
    for (Moments missing : left) {
      assertTrue(missing.isThin(), () -> row + " lacks its piece of " + missing);
    }
  }

  private static Moments nearest(List<Moments> pieces, Moments piece) {
    return pieces.stream().min(Comparator.comparingDouble(piece::distance)).orElseThrow();
  }

  /**
   * Each vertex is an input's, or the nearest double to a crossing. Its M is from the piece's own
   * features if one passes there, and otherwise may be from any that does.
   */
  static void vertices(Cell cell, Piece piece) {
    Inputs inputs = cell.inputs();
    int dimension = piece.geometry.getDimension();
    for (Coordinate vertex : piece.geometry.getCoordinates()) {
      Passing passing =
          inputs
              .truth
              .passing(vertex)
              .orElseThrow(() -> new AssertionError(piece.sources + " has a stray " + vertex));
      if (cell.variant().hasMeasures()) {
        IntStream owners = piece.sources.stream().mapToInt(Integer::intValue);
        if (dimension == 2 && piece.sources.stream().noneMatch(passing.borders()::get)) {
          owners = IntStream.concat(owners, passing.edges().stream());
        }
        // A point or a line keeps its own, whatever it lies in or crosses.
        int[] offers =
            owners
                .filter(
                    f ->
                        dimension == 2
                            || piece.sources.size() == 1
                            || inputs.features.get(f).getDimension() == dimension)
                .sorted()
                .toArray();
        double whose = vertex.getM() - inputs.plane(vertex);
        assertTrue(
            whose > offers[0] - 1e-6 && whose < offers[offers.length - 1] + 1e-6,
            () -> piece.sources + " has the M of feature " + whose + " at " + vertex);
      }
    }
  }
}
