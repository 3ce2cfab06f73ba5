package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.PolygonFiles;
import org.exactoverlay.testkit.Workload;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;

/** Real layers, of millions of vertices. */
class WorkloadsTest {
  private static final Map<Layer, List<Geometry>> LAYERS = new EnumMap<>(Layer.class);
  private static final OverlayOptions IN_METRES =
      OverlayOptions.defaults().withRuler(Ruler.ellipsoid(6_378_137, 1 / 298.257222101));

  @AfterAll
  static void release() {
    LAYERS.clear();
  }

  @ParameterizedTest
  @EnumSource
  void givesTheStatedAreaInValidPieces(Workload workload) {
    List<Piece> pieces = LayerOverlay.intersection(read(workload.a()), read(workload.b()));
    assertEquals(workload.area(), area(pieces), workload.tolerance());
    assertValid(pieces);
    if (workload != Workload.DRIFT) {
      assertEquals(workload.jtsPieces(), pieces.size(), workload.jtsPieces() / 100.0);
    }
  }

  @Test
  void namesTheNineInvalidFeatures() {
    List<List<Geometry>> layers = List.of(read(Layer.COUNTIES), read(Layer.AQUIFERS));
    List<Defect> repaired = Layers.run(LayerOperation.UNION, layers).report().repaired();
    // One of them is far from every aquifer.
    assertEquals(8, Layers.run(LayerOperation.INTERSECTION, layers).report().repaired().size());
    assertEquals(9, repaired.stream().map(d -> List.of(d.layer(), d.feature())).distinct().count());
    assertTrue(repaired.stream().noneMatch(d -> layers.get(d.layer()).get(d.feature()).isValid()));
  }

  @Test
  void dissolvingHouseByStateGivesEightValidFeaturesOfTheSameArea() {
    List<Geometry> house = read(Layer.HOUSE);
    List<String> states = PolygonFiles.geoPackageField(Layer.HOUSE.file(), "state");
    List<Piece> pieces = LayerOverlay.dissolve(house, states, OverlayOptions.defaults()).pieces();
    assertEquals(8, pieces.size());
    assertValid(pieces);
    for (Piece state : pieces) {
      double districts = state.sources(0).stream().mapToDouble(i -> house.get(i).getArea()).sum();
      assertEquals(districts, state.geometry().getArea(), districts * 1e-11);
      assertEquals(1, state.sources(0).stream().map(states::get).distinct().count());
    }
    assertEquals(house.size(), pieces.stream().mapToInt(state -> state.sources(0).size()).sum());
  }

  @Test
  void aMinimumWidthOfOneMillimetreUndoesTheDrift() {
    OverlayOptions options = IN_METRES.withMinWidth(0.001);
    assertSamePairs(pairs(Layer.SENATE, options), pairs(Layer.SENATE_DRIFT, options));
  }

  @Test
  void snappingByOneMillimetreUndoesTheDrift() {
    OverlayOptions options = IN_METRES.withSnapDistance(0.001);
    assertSamePairs(pairs(Layer.SENATE, options), pairs(Layer.SENATE_DRIFT, options));
  }

  private static void assertSamePairs(Set<List<Integer>> plain, Set<List<Integer>> drifted) {
    assertTrue(plain.size() >= read(Layer.HOUSE).size());
    assertEquals(List.of(), plain.stream().filter(p -> !drifted.contains(p)).toList(), "lost");
    assertEquals(List.of(), drifted.stream().filter(p -> !plain.contains(p)).toList(), "gained");
  }

  private static Set<List<Integer>> pairs(Layer senate, OverlayOptions options) {
    List<List<Geometry>> layers = List.of(read(Layer.HOUSE), read(senate));
    return LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, options).pieces().stream()
        .map(piece -> List.of(piece.source(0), piece.source(1)))
        .collect(Collectors.toSet());
  }

  private static void assertValid(List<Piece> pieces) {
    assertEquals(
        List.of(),
        pieces.parallelStream()
            .filter(
                p ->
                    !(p.geometry() instanceof Polygonal)
                        || p.geometry().isEmpty()
                        || !p.geometry().isValid())
            .map(piece -> piece.sources(0))
            .toList());
  }

  private static double area(List<Piece> pieces) {
    return pieces.stream().mapToDouble(piece -> piece.geometry().getArea()).sum();
  }

  private static List<Geometry> read(Layer layer) {
    return LAYERS.computeIfAbsent(layer, Layer::read);
  }
}
