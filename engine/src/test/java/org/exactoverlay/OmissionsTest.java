package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Validity;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.exactoverlay.testkit.random.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;

/** No feature goes missing without being named. */
class OmissionsTest {
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();
  private static final String ZONE = "POLYGON ((0 0, 0 9, 9 9, 9 0, 0 0))";

  @ParameterizedTest
  @EnumSource
  void exactlyThoseAreNamedThatHaveATruePieceAndGetNone(LayerOperation operation) {
    int named = 0;
    for (int seed = 0; seed < 60 * Integer.getInteger("rounds", 1); seed++) {
      List<Geometry> shapes =
          seed % 2 == 0
              ? List.of(Family.NEEDLES, Family.SPECKS, Family.NEAR_SHARED_EDGES)
                  .get(seed % 3)
                  .shapes(4, Frame.METRES, seed)
              : Stream.of(new Mesh(seed, 1).drifted(1), new Mesh(seed, 1).triangles(1))
                  .flatMap(List::stream)
                  .toList();
      if (!shapes.stream().allMatch(Validity::isValid)) {
        continue;
      }
      List<List<Geometry>> layers = List.of(shapes.subList(0, 2), shapes.subList(2, 4));
      LayerResult result = Layers.run(operation, layers);
      BitSet lacking = new LayerJudge(layers).featuresWithArea(operation);
      for (Piece piece : result.pieces()) {
        piece.sources(0).forEach(lacking::clear);
        piece.sources(1).forEach(feature -> lacking.clear(2 + feature));
      }
      assertEquals(
          lacking.stream()
              .mapToObj(i -> new Omission(i / 2, i % 2, Omission.Cause.VANISHED))
              .toList(),
          result.report().omissions(),
          () -> Faults.show(shapes));
      named += lacking.cardinality();
    }
    assertTrue(named > 0);
  }

  @Test
  void aGridOrSliverMergingNamesWhatItTakesAndNotWhatLiesOutside() {
    List<Geometry> lots =
        Wkt.layer(
            "POLYGON ((1 1, 1 5, 5 5, 5 1, 1 1))",
            "POLYGON ((5 1, 5 5, 5.1 5, 5.1 1, 5 1))",
            "POLYGON ((8.9 1, 8.9 5, 12 5, 12 1, 8.9 1))",
            "POLYGON ((20 1, 20 5, 20.1 5, 20.1 1, 20 1))");
    for (OverlayOptions options : List.of(DEFAULTS.withGridSize(1), DEFAULTS.withMinWidth(0.2))) {
      LayerResult result =
          LayerOverlay.overlay(LayerOperation.CLIP, List.of(lots, Wkt.layer(ZONE)), options);
      assertEquals(
          List.of(1, 2), result.report().omissions().stream().map(Omission::feature).toList());
      assertEquals(
          List.of("Layer 0 has 2 features too small or thin to leave a piece: features 1, 2"),
          result.report().warnings());
      assertEquals(List.of(), result.report().otherWarnings());
    }
  }

  @Test
  void aLineThatFallsIntoOnePixelIsNamed() {
    List<Geometry> lines =
        Wkt.layer(
            "LINESTRING (1 1, 1.2 1.2)", "LINESTRING (1 1, 4 4)", "LINESTRING (20 1, 20.2 1)");
    LayerResult result =
        LayerOverlay.overlay(
            LayerOperation.CLIP, List.of(lines, Wkt.layer(ZONE)), DEFAULTS.withGridSize(1));
    assertEquals(List.of(new Omission(0, 0, Omission.Cause.VANISHED)), result.report().omissions());
  }

  @Test
  void featuresWithNoGeometryOrLowerPartsAreListed() {
    List<Geometry> layer =
        Arrays.asList(
            Wkt.read(ZONE),
            null,
            Wkt.read("POINT (50 50)"),
            Wkt.read("POLYGON EMPTY"),
            Wkt.read("GEOMETRYCOLLECTION (" + ZONE + ", POINT (1 1))"));
    List<Omission> expected =
        List.of(
            new Omission(0, 1, Omission.Cause.NO_GEOMETRY),
            new Omission(0, 2, Omission.Cause.LOWER_DIMENSION),
            new Omission(0, 3, Omission.Cause.NO_GEOMETRY),
            new Omission(0, 4, Omission.Cause.LOWER_DIMENSION));
    assertEquals(expected, LayerOverlay.flatten(layer, DEFAULTS).report().omissions());
    for (LayerOperation operation : LayerOperation.values()) {
      assertEquals(
          expected, Layers.run(operation, List.of(layer, Wkt.layer(ZONE))).report().omissions());
    }
  }
}
