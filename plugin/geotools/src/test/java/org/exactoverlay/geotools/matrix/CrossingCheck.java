package org.exactoverlay.geotools.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.geotools.matrix.PieceCheck.Piece;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** Each pair of features has the nearest doubles to its true crossings, and no others. */
final class CrossingCheck {
  private CrossingCheck() {}

  static void check(Cell cell, List<Piece> pieces) {
    Map<List<Integer>, Set<Coordinate>> found = new HashMap<>();
    for (Piece piece : pieces) {
      assertEquals(1, piece.geometry().getNumPoints(), () -> "the points of " + piece);
      Coordinate at = piece.geometry().getCoordinate();
      found
          .computeIfAbsent(piece.sources(), any -> new HashSet<>())
          .add(new Coordinate(at.x + 0.0, at.y + 0.0));
      if (cell.variant() != Variant.SNAP) {
        PieceCheck.vertices(cell, new Piece(piece.sources().subList(0, 1), piece.geometry()));
      }
    }
    Map<List<Integer>, Set<Coordinate>> expected = cell.inputs().truth.cuts().crossings();
    Set<List<Integer>> pairs = new HashSet<>(expected.keySet());
    pairs.addAll(found.keySet());
    for (List<Integer> pair : pairs) {
      Set<Coordinate> theirs = expected.getOrDefault(pair, Set.of());
      Set<Coordinate> ours = found.getOrDefault(pair, Set.of());
      if (cell.variant() == Variant.SNAP) {
        snapped(cell, pair, theirs.size(), ours);
      } else {
        assertEquals(theirs, ours, () -> "the crossings of " + pair);
      }
    }
  }

  /** Their number can change only where a vertex of one is near the other. */
  private static void snapped(Cell cell, List<Integer> pair, int count, Set<Coordinate> points) {
    double reach = 2 * cell.limit();
    Geometry a = cell.inputs().features.get(pair.get(0));
    Geometry b = cell.inputs().features.get(pair.get(1));
    for (Coordinate point : points) {
      assertTrue(
          isNear(a, reach / 1000, point) && isNear(b, reach, point),
          () -> pair + " do not meet at " + point);
    }
    if (!isNear(a, reach, b.getCoordinates()) && !isNear(b, reach, a.getCoordinates())) {
      assertTrue(
          points.size() >= count, () -> pair + " cross " + count + " times, not at " + points);
    }
  }

  private static boolean isNear(Geometry feature, double reach, Coordinate... points) {
    for (LineSegment edge : Leeway.edges(feature)) {
      for (Coordinate point : points) {
        if (edge.distance(point) <= reach) {
          return true;
        }
      }
    }
    return false;
  }
}
