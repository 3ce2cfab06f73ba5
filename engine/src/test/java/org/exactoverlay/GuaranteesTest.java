package org.exactoverlay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.SetOperation;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Arrangement;
import org.exactoverlay.testkit.oracle.Contacts;
import org.exactoverlay.testkit.oracle.TrueSet;
import org.exactoverlay.testkit.oracle.Validity;
import org.exactoverlay.testkit.random.Lattice;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The six guarantees against the rational oracle, on every family of shapes in every frame. */
class GuaranteesTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();

  @Test
  void exactDecisionsOnCrossingsAndValidity() {
    pairs(1, 15, Trial::decisionFault);
  }

  @Test
  void exactDecisionsOnPointsThatAreAlmostOnEdges() {
    shapes(2, 10, 4, GuaranteesTest::pointFault);
  }

  @Test
  void alwaysAnAnswerWhenResultsAreFedBackForTwentyGenerations() {
    shapes(3, 1, 4, GuaranteesTest::feedbackFault);
  }

  @Test
  void alwaysAnAnswerWithNoPieceOfALayerLeftOut() {
    shapes(4, 2, 5, shapes -> new LayerJudge(split(shapes)).fault(LayerOperation.INTERSECTION));
    shapes(5, 2, 4, shapes -> new LayerJudge(split(shapes)).fault(LayerOperation.UNION));
  }

  @Test
  void alwaysAnAnswerWithNoStretchOfALineLeftOut() {
    shapes(6, 5, 2, GuaranteesTest::lineFault);
  }

  @Test
  void validOutput() {
    pairs(7, 15, Trial::validityFault);
  }

  @Test
  void boundedMovementOfFourUlps() {
    pairs(8, 15, Trial::movementFault);
  }

  @Test
  void boundedMovementKeepsInputBitsAndRoundsCrossingsToNearest() {
    pairs(9, 10, Trial::vertexFault);
  }

  @Test
  void boundedMovementIsNoneWhenEveryCrossingIsADouble() {
    Faults faults = new Faults();
    for (int seed = 0; seed < 600; seed++) {
      Lattice lattice = Lattice.representable(seed, List.of(0, -60, 970, -1074).get(seed % 4));
      List<Geometry> pair = List.of(lattice.valid(2), lattice.any(2));
      faults.check(() -> Faults.show(pair), () -> new Trial(pair).movementFault());
    }
    faults.assertNone();
  }

  @Test
  void watertight() {
    shapes(10, 6, 3, GuaranteesTest::leakFault);
  }

  @Test
  void watertightSinceEveryFaceHasTheFeaturesOfATrueFace() {
    shapes(13, 6, 4, GuaranteesTest::inventedFaceFault);
  }

  @Test
  void deterministicInOperandOrder() {
    pairs(11, 8, Trial::orderFault);
  }

  @Test
  void deterministicInLayerAndFeatureOrder() {
    shapes(12, 4, 4, GuaranteesTest::featureOrderFault);
  }

  /** The union of one-feature layers: no crack, no overlap and no vertex on a neighbour's edge. */
  static Optional<String> leakFault(List<Geometry> shapes) {
    List<List<Geometry>> layers = shapes.stream().map(List::of).toList();
    List<Geometry> pieces =
        LayerOverlay.overlay(LayerOperation.UNION, layers, DEFAULTS).pieces().stream()
            .map(Piece::geometry)
            .toList();
    return Contacts.nodingFault(pieces)
        .or(() -> new LayerJudge(layers).tilingFault(pieces))
        .map(fault -> "the layer union " + fault);
  }

  private static Optional<String> inventedFaceFault(List<Geometry> shapes) {
    Arrangement arrangement = new Arrangement(shapes);
    for (Piece piece : LayerOverlay.flatten(shapes, DEFAULTS).pieces()) {
      BitSet features = new BitSet();
      piece.sources(0).forEach(features::set);
      if (arrangement.select(features::equals).dimension() != 2) {
        return Optional.of("no true face is in just the features " + features);
      }
    }
    return Optional.empty();
  }

  private static Optional<String> pointFault(List<Geometry> shapes) {
    Geometry others = FACTORY.buildGeometry(shapes.subList(1, shapes.size()));
    Geometry points = FACTORY.createMultiPointFromCoords(others.getCoordinates());
    Arrangement arrangement = new Arrangement(List.of(points, shapes.get(0)));
    return arrangement.isRepresentable()
        ? arrangement
            .select(SetOperation.INTERSECTION::keeps)
            .exactFault(ExactOverlay.intersection(points, shapes.get(0)), 0)
        : Optional.empty();
  }

  /** What of a line is inside a polygon and what is outside add up to the line. */
  private static Optional<String> lineFault(List<Geometry> shapes) {
    Geometry line = FACTORY.createLineString(shapes.get(1).getCoordinates());
    if (!Validity.isValid(line)) {
      return Optional.empty();
    }
    Geometry both =
        FACTORY.buildGeometry(
            List.of(
                ExactOverlay.intersection(line, shapes.get(0)),
                ExactOverlay.difference(line, shapes.get(0))));
    // A line shorter than the reach may rightly collapse.
    TrueSet truth = new Arrangement(List.of(line)).select(cover -> cover.get(0));
    double reach = Trial.reach(shapes);
    return Validity.fault(both)
        .or(() -> line.getLength() > 2 * reach ? truth.fault(both, 1, reach) : Optional.empty());
  }

  /** Each generation overlays the last result with an earlier one, or with an original shape. */
  static Optional<String> feedbackFault(List<Geometry> shapes) {
    SplittableRandom random = new SplittableRandom(Wkt.write(shapes.get(0)).hashCode());
    List<Geometry> pool = new ArrayList<>(shapes);
    for (int generation = 1; generation <= 20; generation++) {
      List<Geometry> pair =
          List.of(pool.get(pool.size() - 1), pool.get(random.nextInt(pool.size() - 1)));
      Trial trial = new Trial(pair);
      Optional<String> fault = trial.validityFault().or(trial::movementFault);
      if (fault.isPresent()) {
        return Optional.of("generation " + generation + Faults.show(pair) + "\n  " + fault.get());
      }
      List<Geometry> offspring =
          Stream.of(SetOperation.values())
              .map(operation -> Parts.polygons(trial.result(operation).geometry()))
              .filter(polygons -> !polygons.isEmpty())
              .map(
                  polygons ->
                      FACTORY.buildGeometry(polygons.subList(0, Math.min(polygons.size(), 4))))
              .toList();
      if (!offspring.isEmpty()) {
        pool.add(offspring.get(random.nextInt(offspring.size())));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> featureOrderFault(List<Geometry> shapes) {
    List<Geometry> reversed = new ArrayList<>(shapes);
    Collections.reverse(reversed);
    Map<String, Geometry> forward = new TreeMap<>();
    Map<String, Geometry> backward = new TreeMap<>();
    for (Piece p : LayerOverlay.intersection(shapes.subList(0, 2), shapes.subList(2, 4))) {
      forward.put(p.source(0) + " " + p.source(1), p.geometry());
    }
    for (Piece p : LayerOverlay.intersection(reversed.subList(0, 2), reversed.subList(2, 4))) {
      backward.put((1 - p.source(1)) + " " + (1 - p.source(0)), p.geometry());
    }
    if (!forward.keySet().equals(backward.keySet())) {
      return Optional.of("rows " + forward.keySet() + " became " + backward.keySet());
    }
    return forward.keySet().stream()
        .filter(row -> !Trial.samePoints(forward.get(row), backward.get(row)))
        .findFirst()
        .map(
            row ->
                "row "
                    + row
                    + " differs"
                    + Faults.show(List.of(forward.get(row), backward.get(row))));
  }

  private static List<List<Geometry>> split(List<Geometry> shapes) {
    return List.of(shapes.subList(0, 2), shapes.subList(2, shapes.size()));
  }

  private static void pairs(int series, int rounds, Function<Trial, Optional<String>> judge) {
    shapes(series, rounds, 2, pair -> judge.apply(new Trial(pair)));
  }

  /** Each series has seeds of its own, and a round has every family in every frame. */
  private static void shapes(
      int series, int rounds, int count, Function<List<Geometry>, Optional<String>> judge) {
    long seeds = (long) rounds * Sample.KINDS * Integer.getInteger("rounds", 1);
    Sample.judge(series * 1_000_000_000L, seeds, count, judge).assertNone();
  }
}
