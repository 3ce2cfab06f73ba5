package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.exactoverlay.testkit.SetOperation;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Arrangement;
import org.exactoverlay.testkit.oracle.Contacts;
import org.exactoverlay.testkit.oracle.Validity;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.exactoverlay.testkit.random.Stress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The guarantees on inputs that are large enough for the grid, its fallbacks and threads. */
class LargeInputTest {
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();

  @ParameterizedTest
  @CsvSource({
    "OUTLIER, 900",
    "STRIPS, 100",
    "FAN, 1500",
    "HOLES, 400",
    "NESTED_RINGS, 200",
    "BUFFERS, 40",
    "PARCELS, 900"
  })
  void shapesThatDefeatAGridGiveEveryTruePiece(Stress shape, int size) {
    assertPairsAreRight(shape.layers(size));
  }

  @ParameterizedTest
  @EnumSource
  void crowdsOfDegenerateShapesGiveEveryTruePiece(Frame frame) {
    List<Geometry> crowd = new ArrayList<>();
    for (Family family : Family.values()) {
      crowd.addAll(family.shapes(2, frame, 7));
    }
    assertPairsAreRight(alternate(crowd));
    assertEquals(
        Optional.empty(), Contacts.nodingFault(geometries(LayerOverlay.flatten(crowd, DEFAULTS))));
  }

  @ParameterizedTest
  @CsvSource({
    "PENCIL, 40",
    "NEEDLES, 24",
    "SPECKS, 60",
    "NEAR_SHARED_EDGES, 16",
    "T_JUNCTIONS, 30"
  })
  void heapsOfOneFamilyAreValidAndWatertight(Family family, int size) {
    Faults faults = new Faults();
    for (Frame frame : List.of(Frame.METRES, Frame.AROUND_ZERO, Frame.ACROSS_POWERS_OF_TWO)) {
      List<Geometry> heap = family.shapes(size, frame, 11);
      faults.check(
          () -> family + " in " + frame,
          () -> {
            List<Geometry> pieces = geometries(LayerOverlay.flatten(heap, DEFAULTS));
            return pieces.stream()
                .flatMap(piece -> Validity.fault(piece).stream())
                .findFirst()
                .or(() -> Contacts.nodingFault(pieces))
                .or(() -> new LayerJudge(List.of(heap)).tilingFault(pieces));
          });
    }
    faults.assertNone();
  }

  @ParameterizedTest
  @CsvSource({"OUTLIER, 20000", "STRIPS, 5000", "FAN, 20000", "HOLES, 20000", "NESTED_RINGS, 2000"})
  void deterministicOnAnyThreadCount(Stress shape, int size) {
    assertSameBits(shape.layers(size));
  }

  @Test
  void deterministicOnAnyThreadCountWhereRoundingReroutes() {
    List<List<Geometry>> layers = alternate(scattered(4000));
    assertTrue(assertSameBits(layers).reroutedEdges() > 0);
  }

  @Test
  void deterministicInFeatureOrderWhereRoundingReroutes() {
    List<List<Geometry>> layers = alternate(scattered(1500));
    List<Integer> order =
        new ArrayList<>(IntStream.range(0, layers.get(0).size()).boxed().toList());
    Collections.shuffle(order, new Random(1));
    Map<List<Integer>, Geometry> expected = rows(layers.get(0), layers.get(1));
    Map<List<Integer>, Geometry> shuffled =
        rows(
            order.stream().map(layers.get(1)::get).toList(),
            order.stream().map(layers.get(0)::get).toList());
    assertEquals(expected.size(), shuffled.size());
    shuffled.forEach(
        (row, piece) -> {
          Geometry same = expected.get(List.of(order.get(row.get(1)), order.get(row.get(0))));
          assertTrue(same != null && Trial.samePoints(same, piece), row::toString);
        });
  }

  /** Pairs of degenerate shapes, each pair in a square of its own. */
  private static List<Geometry> scattered(int pairs) {
    List<Geometry> shapes = new ArrayList<>();
    for (int i = 0; i < pairs; i++) {
      int row = i / 64;
      AffineTransformation move =
          AffineTransformation.translationInstance(i % 64 * 2000, row * 2000);
      Family family = Family.values()[i % Family.values().length];
      family.shapes(2, Frame.METRES, i).forEach(shape -> shapes.add(move.transform(shape)));
    }
    return shapes;
  }

  private static List<List<Geometry>> alternate(List<Geometry> shapes) {
    return IntStream.range(0, 2)
        .mapToObj(
            layer ->
                IntStream.range(0, shapes.size() / 2)
                    .mapToObj(i -> shapes.get(2 * i + layer))
                    .toList())
        .toList();
  }

  private static OverlayReport assertSameBits(List<List<Geometry>> layers) {
    LayerResult single =
        LayerOverlay.overlay(LayerOperation.UNION, layers, DEFAULTS.withThreads(1));
    for (int threads : List.of(2, 7)) {
      List<Piece> pieces =
          LayerOverlay.overlay(LayerOperation.UNION, layers, DEFAULTS.withThreads(threads))
              .pieces();
      assertEquals(single.pieces().size(), pieces.size());
      for (int i = 0; i < pieces.size(); i++) {
        Piece expected = single.pieces().get(i);
        assertEquals(expected.sources(0), pieces.get(i).sources(0));
        assertEquals(expected.sources(1), pieces.get(i).sources(1));
        assertTrue(expected.geometry().equalsExact(pieces.get(i).geometry()), "piece " + i);
      }
    }
    return single.report();
  }

  /** Judges the piece of each pair of features by the arrangement of those two alone. */
  private static void assertPairsAreRight(List<List<Geometry>> layers) {
    List<Geometry> a = layers.get(0);
    List<Geometry> b = layers.get(1);
    Map<List<Integer>, Geometry> found = rows(a, b);
    double reach = Math.max(Trial.reach(a), Trial.reach(b));
    Geometry nothing = Wkt.read("POLYGON EMPTY");
    Faults faults = new Faults();
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < b.size(); j++) {
        List<Geometry> pair = List.of(a.get(i), b.get(j));
        Geometry piece = found.getOrDefault(List.of(i, j), nothing);
        if (!piece.isEmpty()
            || a.get(i).getEnvelopeInternal().intersects(b.get(j).getEnvelopeInternal())) {
          faults.check(
              () -> Faults.show(pair),
              () ->
                  Validity.fault(piece)
                      .or(
                          () ->
                              new Arrangement(pair)
                                  .select(SetOperation.INTERSECTION::keeps)
                                  .fault(piece, 2, reach)));
        }
      }
    }
    faults.assertNone();
  }

  private static Map<List<Integer>, Geometry> rows(List<Geometry> a, List<Geometry> b) {
    Map<List<Integer>, Geometry> rows = new HashMap<>();
    for (Piece piece : LayerOverlay.intersection(a, b)) {
      assertEquals(null, rows.put(List.of(piece.source(0), piece.source(1)), piece.geometry()));
    }
    return rows;
  }

  private static List<Geometry> geometries(LayerResult result) {
    return result.pieces().stream().map(Piece::geometry).toList();
  }
}
