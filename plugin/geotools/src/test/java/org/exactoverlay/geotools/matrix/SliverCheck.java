package org.exactoverlay.geotools.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.geotools.matrix.Expectations.Rule;
import org.exactoverlay.geotools.matrix.PieceCheck.Piece;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.oracle.Moments;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** What a sliver limit may and must do. A region is a connected area that has the same rows. */
final class SliverCheck {
  // Rounding decides for a region that is as near to the limit as this share of it.
  private static final double DOUBT = 1e-3;

  private SliverCheck() {}

  /** The area of the true regions that are slivers, which is all that may change hands. */
  static double area(Cell cell, Rule rule) {
    return regions(cell, rule).values().stream()
        .flatMap(List::stream)
        .filter(region -> isSliver(cell, region, 1 + DOUBT))
        .mapToDouble(region -> Math.max(region.size(), region.slack()))
        .sum();
  }

  /**
   * Each row keeps its regions that are not slivers. Where no rows overlap, so that the result's
   * polygons are its regions, no sliver is left beside another polygon.
   */
  static void check(Cell cell, Rule rule, List<Piece> pieces) {
    Map<Collection<List<Integer>>, List<Moments>> regions = regions(cell, rule);
    Map<List<Integer>, Double> owed = new HashMap<>();
    regions.forEach(
        (rows, parts) -> {
          for (Moments part : parts) {
            if (!isSliver(cell, part, 1 + DOUBT)) {
              rows.forEach(row -> owed.merge(row, part.size() - part.slack(), Double::sum));
            }
          }
        });
    for (Piece piece : pieces) {
      Moments size = cell.inputs().gauge.of(piece.geometry());
      double least = owed.getOrDefault(piece.sources(), 0.0);
      assertTrue(size.size() + size.slack() >= least, () -> piece.sources() + " lost a region");
      owed.remove(piece.sources());
    }
    assertEquals(Map.of(), owed, "rows that are no slivers, but missing");
    if (regions.keySet().stream().allMatch(rows -> rows.size() == 1)) {
      requireMerged(cell, pieces);
    }
  }

  private static void requireMerged(Cell cell, List<Piece> pieces) {
    Map<LineSegment, Boolean> ofSliver = new HashMap<>();
    for (Piece piece : pieces) {
      for (Geometry polygon : Parts.polygons(piece.geometry())) {
        boolean sliver = isSliver(cell, cell.inputs().gauge.of(polygon), 1 - DOUBT);
        for (LineSegment edge : Leeway.edges(polygon)) {
          edge.normalize();
          Boolean neighbour = ofSliver.put(edge, sliver);
          assertTrue(
              neighbour == null || !(sliver || neighbour), () -> "a sliver is left along " + edge);
        }
      }
    }
  }

  private static Map<Collection<List<Integer>>, List<Moments>> regions(Cell cell, Rule rule) {
    return cell.inputs()
        .truth
        .polygons(
            at -> {
              Collection<List<Integer>> rows = rule.apply(at);
              return rows.isEmpty() ? List.of() : List.of(Set.copyOf(rows));
            });
  }

  private static boolean isSliver(Cell cell, Moments region, double share) {
    double perUnit = cell.variant() == Variant.MIN_WIDTH ? region.border() / 2 : 1;
    return region.size()
        <= share * cell.limit() * perUnit + region.slack() * Math.signum(share - 1);
  }
}
