package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Arrangement;
import org.exactoverlay.testkit.oracle.Validity;
import org.exactoverlay.testkit.random.Lattice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;

/** The repair rule, its alternatives, and coordinates that are not numbers. */
class InvalidInputTest {
  private static final String ALL = "POLYGON ((-1 -1, 30 -1, 30 30, -1 30, -1 -1))";
  private static final String SQUARE = "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0))";
  private static final String BOW_TIE = "POLYGON ((0 0, 8 8, 8 0, 0 8, 0 0))";
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();

  @ParameterizedTest
  @ValueSource(
      strings = {
        BOW_TIE,
        // A spike outward, and one inward.
        "POLYGON ((0 0, 8 0, 8 4, 12 4, 8 4, 8 8, 0 8, 0 0))",
        "POLYGON ((0 0, 8 0, 8 4, 4 4, 8 4, 8 8, 0 8, 0 0))",
        // A ring that touches itself around a hole, and one that loops over itself.
        "POLYGON ((0 0, 4 0, 2 4, 6 4, 4 0, 8 0, 8 8, 0 8, 0 0))",
        "POLYGON ((0 0, 6 0, 6 6, 2 6, 2 2, 8 2, 8 8, 0 8, 0 0))",
        // A ring drawn twice.
        "POLYGON ((0 0, 8 0, 8 8, 0 0, 8 0, 8 8, 0 0))",
        // Parts that overlap, nest, share an edge and repeat, in either direction.
        "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 8, 0 0)), ((4 4, 4 12, 12 12, 12 4, 4 4)))",
        "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 8, 0 0)), ((2 2, 4 2, 4 4, 2 2)))",
        "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 0)), ((0 0, 8 8, 0 8, 0 0)))",
        "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 0)), ((0 0, 8 8, 8 0, 0 0)))",
        // Holes: across the shell, outside it, touching it from outside, and along it.
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (6 2, 12 2, 12 4, 6 4, 6 2))",
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (10 2, 12 2, 12 4, 10 2))",
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (8 2, 12 2, 12 4, 8 2))",
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (8 2, 8 4, 4 4, 8 2))",
        // Holes that overlap, that nest, and that cut the interior in two.
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (1 1, 5 1, 5 5, 1 5, 1 1), (3 3, 7 3, 7 7, 3 7, 3 3))",
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (1 1, 7 1, 7 7, 1 7, 1 1), (3 3, 5 3, 5 5, 3 3))",
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (0 4, 4 2, 8 4, 4 6, 0 4))",
        // A part and a hole with no area.
        "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 0)), ((10 0, 12 0, 14 0, 10 0)))",
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (2 2, 4 4, 2 2, 2 2))",
        // A part and a hole that go there and back.
        "MULTIPOLYGON (((0 0, 8 0, 8 8, 0 0)), ((10 0, 12 0, 12 4, 12 0, 10 0)))",
        "POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0), (2 2, 4 2, 4 4, 4 2, 2 2))",
        // A hole around its shell, and around a shell with no area.
        "POLYGON ((2 2, 4 2, 4 4, 2 2), (0 0, 8 0, 8 8, 0 8, 0 0))",
        "POLYGON ((2 2, 4 2, 6 2, 2 2), (0 0, 8 0, 8 8, 0 8, 0 0))"
      })
  void repairsOrdinaryFaultsAsGeometryFixerDoes(String text) {
    Geometry broken = Wkt.read(text);
    GeometryResult result =
        ExactOverlay.overlay(Wkt.read(ALL), broken, Operation.INTERSECTION, DEFAULTS);
    assertTrue(result.geometry().isValid());
    assertTrue(
        Arrangement.samePoints(GeometryFixer.fix(broken), result.geometry()),
        result.geometry()::toText);
    assertEquals(List.of(List.of(1, 0)), names(result.report().repaired()));
    assertEquals(text, broken.toText(), "the input is not changed");
  }

  @Test
  void aHoleThatMissesItsShellByLessThanRoundingIsStillAPolygon() {
    // The hole's first corner is the nearest double to where the triangle crosses the shell.
    Geometry broken =
        Wkt.read(
            "POLYGON ((0 0, 9 0, 9 3, 0 0), (5 1.6666666666666667, 6 9, 2 9, 5 1.6666666666666667))");
    Geometry triangle = Wkt.read("POLYGON ((5 1, 5 2, 5.1 2, 5 1))");
    assertEquals(
        Optional.empty(),
        new Arrangement(List.of(broken, triangle))
            .select(cover -> !cover.isEmpty())
            .fault(ExactOverlay.union(broken, triangle), 2, 4 * Math.ulp(9.0)));
    assertTrue(ExactOverlay.union(broken, triangle).covers(Wkt.read("POINT (4 8)")));
  }

  @Test
  void repairsAnyFaultByTheRuleAndNamesExactlyTheInvalidFeatures() {
    Faults faults = new Faults();
    for (int seed = 0; seed < 700; seed++) {
      Lattice lattice = Lattice.representable(seed, -47);
      List<Geometry> layer = List.of(lattice.any(2), lattice.any(2));
      faults.check(
          () -> Faults.show(layer), () -> namingFault(layer).or(() -> repairFault(layer.get(0))));
    }
    faults.assertNone();
  }

  @Test
  void namesExactlyTheInvalidFeaturesWhenCrossingsAreRounded() {
    Sample.judge(20_000_000_000L, 5L * Sample.KINDS, 4, InvalidInputTest::namingFault).assertNone();
  }

  @Test
  void skipsExactlyTheInvalidFeatures() {
    List<List<Geometry>> layers = List.of(Wkt.layer(ALL), Wkt.layer(BOW_TIE, SQUARE, BOW_TIE));
    LayerResult result =
        LayerOverlay.overlay(
            LayerOperation.UNION, layers, DEFAULTS.withInvalidInput(InvalidInput.SKIP));
    assertEquals(List.of(List.of(1, 0), List.of(1, 2)), names(result.report().skipped()));
    assertEquals(List.of(), result.report().repaired());
    assertEquals(
        List.of(Piece.NONE, 1), result.pieces().stream().map(p -> p.source(1)).sorted().toList());
    assertEquals(31 * 31, result.pieces().stream().mapToDouble(p -> p.geometry().getArea()).sum());
  }

  @Test
  void failsOnRequestAndSaysWhichFeatureAndWhere() {
    OverlayOptions failing = DEFAULTS.withInvalidInput(InvalidInput.FAIL);
    List<List<Geometry>> layers = List.of(Wkt.layer(ALL), Wkt.layer(SQUARE, SQUARE, BOW_TIE));
    Defect defect =
        assertThrows(
                InvalidFeatureException.class,
                () -> LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, failing))
            .defect();
    assertEquals(List.of(List.of(1, 2)), names(List.of(defect)));
    assertEquals(new Coordinate(4, 4), defect.location());
    List<List<Geometry>> sound = List.of(Wkt.layer(ALL), Wkt.layer(SQUARE, SQUARE));
    assertEquals(
        2,
        LayerOverlay.overlay(LayerOperation.CLIP, List.of(sound.get(1), sound.get(0)), failing)
            .pieces()
            .size());
  }

  @Test
  void anInvalidFeatureThatIsFarFromTheResultIsJudgedOnlyToBeRefused() {
    List<List<Geometry>> layers =
        List.of(Wkt.layer("POLYGON ((50 50, 60 50, 60 60, 50 50))"), Wkt.layer(BOW_TIE));
    OverlayReport report =
        LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, DEFAULTS).report();
    assertEquals(List.of(), report.repaired());
    OverlayOptions strict = DEFAULTS.withInvalidInput(InvalidInput.FAIL);
    InvalidFeatureException error =
        assertThrows(
            InvalidFeatureException.class,
            () -> LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, strict));
    assertEquals(List.of(List.of(1, 0)), names(List.of(error.defect())));
  }

  @ParameterizedTest
  @EnumSource
  void aCoordinateThatIsNotFiniteIsAnErrorThatNamesTheFeature(InvalidInput policy) {
    for (double value : List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)) {
      String points =
          policy == InvalidInput.FAIL ? "MULTIPOINT (90 90, 91 91)" : "MULTIPOINT (1 1, 91 91)";
      for (String text : List.of(SQUARE, "LINESTRING (0 0, 1 1, 2 0)", points)) {
        for (int ordinate = 0; ordinate < 2; ordinate++) {
          Geometry broken = Wkt.read(text);
          broken.getCoordinates()[1].setOrdinate(ordinate, value);
          broken.geometryChanged();
          List<List<Geometry>> layers = List.of(Wkt.layer(ALL), List.of(Wkt.read(text), broken));
          OverlayOptions options = DEFAULTS.withInvalidInput(policy);
          InvalidFeatureException error =
              assertThrows(
                  InvalidFeatureException.class,
                  () -> LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, options));
          assertEquals(List.of(List.of(1, 1)), names(List.of(error.defect())));
          assertThrows(
              InvalidFeatureException.class,
              () -> ExactOverlay.intersection(Wkt.read(ALL), broken));
        }
      }
    }
  }

  private static Optional<String> repairFault(Geometry shape) {
    Geometry repaired = ExactOverlay.union(shape);
    return Validity.fault(repaired)
        .or(() -> new Arrangement(List.of(shape)).select(c -> c.get(0)).exactFault(repaired, 2));
  }

  private static Optional<String> namingFault(List<Geometry> layer) {
    List<List<Integer>> expected =
        IntStream.range(0, layer.size())
            .filter(i -> !Validity.isValid(layer.get(i)))
            .mapToObj(i -> List.of(0, i))
            .toList();
    OverlayOptions skipping = DEFAULTS.withInvalidInput(InvalidInput.SKIP);
    return Stream.of(
            LayerOverlay.flatten(layer, DEFAULTS).report().repaired(),
            LayerOverlay.dissolve(layer, DEFAULTS).report().repaired(),
            LayerOverlay.dissolve(layer, skipping).report().skipped())
        .filter(named -> !names(named).equals(expected))
        .findFirst()
        .map(named -> "named " + named + ", not " + expected);
  }

  private static List<List<Integer>> names(List<Defect> defects) {
    return defects.stream().map(defect -> List.of(defect.layer(), defect.feature())).toList();
  }
}
