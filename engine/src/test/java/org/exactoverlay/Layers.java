package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.LayerCombination;
import org.locationtech.jts.geom.Geometry;

/** Runs layer operations for tests, and compares their results. */
final class Layers {
  private Layers() {}

  static LayerResult run(LayerOperation operation, List<List<Geometry>> layers) {
    return LayerOverlay.overlay(operation, layers, OverlayOptions.defaults());
  }

  /** In one arrangement of everything. */
  static LayerResult runPlainly(LayerOperation operation, List<List<Geometry>> layers) {
    return LayerCombination.overlay(
        operation,
        new Features(layers),
        Job.reported(OverlayOptions.defaults()).withoutShortCuts());
  }

  static List<Geometry> geometries(LayerResult result) {
    return result.pieces().stream().map(Piece::geometry).toList();
  }

  /** Each piece in normal form, by its first source in each layer. */
  static Map<List<Integer>, Geometry> rows(List<Piece> pieces, int layers) {
    Map<List<Integer>, Geometry> rows = new HashMap<>();
    for (Piece piece : pieces) {
      assertEquals(
          null,
          rows.put(
              IntStream.range(0, layers).mapToObj(piece::source).toList(),
              piece.geometry().norm()));
    }
    return rows;
  }

  /** The same rows, with the same coordinates. */
  static void assertSameRows(
      Map<List<Integer>, Geometry> expected, Map<List<Integer>, Geometry> found, String what) {
    Set<List<Integer>> rows = new HashSet<>(expected.keySet());
    rows.addAll(found.keySet());
    for (List<Integer> row : rows) {
      assertEquals(expected.get(row), found.get(row), () -> what + ", row " + row);
    }
  }
}
