package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.Prerequisites;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Contacts;
import org.exactoverlay.testkit.oracle.Coverage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The smallest known input for each way in which an overlay has gone wrong. */
class FaultyInputsTest {
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();

  /** The quoted geometries of a CSV file. */
  private static List<Geometry> read(String name) throws IOException {
    return Files.readAllLines(Prerequisites.shared("faults/" + name + ".csv")).stream()
        .skip(1)
        .map(line -> Wkt.read(line.split("\"", -1)[1]))
        .toList();
  }

  private static LayerResult run(
      LayerOperation operation, List<Geometry> a, List<Geometry> b, OverlayOptions options) {
    return LayerOverlay.overlay(operation, List.of(a, b), options);
  }

  private static List<Geometry> geometries(LayerResult result) {
    return result.pieces().stream().map(Piece::geometry).toList();
  }

  @Test
  void aNeedleIsNotTurnedInsideOut() throws IOException {
    LayerResult union =
        run(LayerOperation.UNION, read("engine/overlap-a"), read("engine/overlap-b"), DEFAULTS);
    assertEquals(Optional.empty(), new Coverage(geometries(union)).fault());
  }

  @Test
  void aFeatureThatRoundingFlattensIsNamed() throws IOException {
    LayerResult union =
        run(LayerOperation.UNION, read("engine/lost-a"), read("engine/lost-b"), DEFAULTS);
    assertTrue(union.pieces().stream().allMatch(piece -> piece.source(0) == Piece.NONE));
    assertEquals(List.of(new Omission(0, 0, Omission.Cause.VANISHED)), union.report().omissions());
    assertEquals(
        List.of("Layer 0 has a feature too small or thin to leave a piece: feature 0"),
        union.report().warnings());
  }

  @Test
  void aPointJustOutsideAStarStaysOutside() throws IOException {
    List<Geometry> pair = read("engine/window-point");
    assertTrue(ExactOverlay.intersection(pair.get(0), pair.get(1)).isEmpty());
    assertTrue(ExactOverlay.intersection(pair.get(1), pair.get(0)).isEmpty());
    assertEquals(pair.get(0), ExactOverlay.difference(pair.get(0), pair.get(1)));
  }

  @Test
  void aHoleOutsideTheBoxOfItsShellIsAPolygonInEveryForm() {
    Geometry strayed = Wkt.read("POLYGON((0 0,1 0,1 1,0 1,0 0),(5 5,8 5,8 8,5 8,5 5))");
    Geometry disc = Wkt.read("POINT(0 0)").buffer(20, 16);
    assertEquals(10, ExactOverlay.intersection(strayed, disc).getArea());
    assertEquals(
        10, LayerOverlay.intersection(List.of(strayed), List.of(disc)).get(0).geometry().getArea());
    for (String inHole :
        List.of("POINT (6 6)", "LINESTRING (6 6, 7 7)", "POLYGON ((6 6, 6 7, 7 7, 6 6))")) {
      List<Piece> pieces = LayerOverlay.intersection(Wkt.layer(inHole, inHole), List.of(strayed));
      assertEquals(
          Wkt.layer(inHole, inHole),
          pieces.stream().map(piece -> piece.geometry().norm()).toList());
    }
  }

  @Test
  void anApexThatSnapsOverItsBaseInventsNoArea() {
    List<Geometry> a = Wkt.layer("POLYGON((50 -0.5,60 -40,40 -40,50 -0.5))");
    List<Geometry> b =
        Wkt.layer(
            "POLYGON((0 0,100 0,50 0.4,0 0))",
            "POLYGON((0 0,50 0.4,100 0,100 50,0 50,0 0))",
            "POLYGON((0 0,0 -50,100 -50,100 0,0 0))");
    LayerResult union = run(LayerOperation.UNION, a, b, DEFAULTS.withSnapDistance(1));
    assertEquals(10_000, geometries(union).stream().mapToDouble(Geometry::getArea).sum());
    assertEquals(List.of(new Omission(1, 0, Omission.Cause.VANISHED)), union.report().omissions());
  }

  @Test
  void mergingSliversLeavesLinesAlone() {
    Geometry a =
        Wkt.read("GEOMETRYCOLLECTION(POLYGON((0 0,10 0,10 10,0 10,0 0)),LINESTRING(14 5,18 5))");
    Geometry b = Wkt.read("POLYGON((10 0,20 0,20 10,10 10,10 0))");
    assertEquals(
        Wkt.read("MULTILINESTRING((10 0,10 10),(14 5,18 5))").norm(),
        ExactOverlay.overlay(a, b, Operation.INTERSECTION, DEFAULTS.withMinArea(1e-9))
            .geometry()
            .norm());
  }

  @Test
  void aTiedSliverHasOneOwnerInAnyOrder() {
    List<Geometry> layer =
        new ArrayList<>(
            Wkt.layer(
                "POLYGON((9 1,0 0,9 -1,9 1))",
                "POLYGON((0 0,9 1,9 9,0 0))",
                "POLYGON((0 0,9 -9,9 -1,0 0))"));
    Set<Set<Geometry>> results = new HashSet<>();
    for (int order = 0; order < 6; order++) {
      Collections.swap(layer, order % 2, order % 2 + 1);
      List<Geometry> pieces = geometries(LayerOverlay.flatten(layer, DEFAULTS.withMinArea(10)));
      assertEquals(2, pieces.size());
      results.add(pieces.stream().map(Geometry::norm).collect(Collectors.toSet()));
    }
    assertEquals(1, results.size());
  }

  @Test
  void aStrayHoleIsJudgedBeforeTheGrid() {
    Geometry strayed =
        Wkt.read("POLYGON((0 0,10 0,10 10,0 10,0 0),(10.2 0,30 0,30 10,10.2 10,10.2 0))");
    OverlayOptions grid = DEFAULTS.withGridSize(1);
    assertEquals(300, ExactOverlay.union(List.of(strayed), grid).geometry().getArea());
    assertEquals(
        1,
        run(LayerOperation.CLIP, Wkt.layer("POINT (20 5)"), List.of(strayed), grid)
            .pieces()
            .size());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001})
  void neighboursGetTheSameHeightWhereTheirEdgeIsCut(double grid) {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200; i++) {
      String low = "5 0 " + random.nextDouble(100);
      String high = "6 10 " + random.nextDouble(100);
      List<Geometry> slopes =
          Wkt.layer(
              "POLYGON Z((0 5 1, %s, %s, 0 5 1))".formatted(low, high),
              "POLYGON Z((11 5 1, %s, %s, 11 5 1))".formatted(high, low));
      List<Geometry> mask =
          Wkt.layer(
              "POLYGON((-1 -1, 12 -1, 12 %s, -1 3, -1 -1))".formatted(random.nextDouble(1, 9)));
      Map<Coordinate, List<Double>> heights = new HashMap<>();
      for (Geometry piece :
          geometries(run(LayerOperation.CLIP, slopes, mask, DEFAULTS.withGridSize(grid)))) {
        Arrays.stream(piece.getCoordinates())
            .skip(1)
            .forEach(c -> heights.computeIfAbsent(c, any -> new ArrayList<>()).add(c.getZ()));
      }
      List<List<Double>> shared = heights.values().stream().filter(all -> all.size() == 2).toList();
      assertEquals(2, shared.size());
      shared.forEach(both -> assertEquals(both.get(0), both.get(1)));
    }
  }

  @Test
  void aPencilOfLinesIsNodedWithinTheBound() throws IOException {
    List<Geometry> lines = read("engine/pencil");
    Geometry union = ExactOverlay.union(lines);
    assertEquals(Optional.empty(), Contacts.nodingFault(List.of(union)));
    Set<Coordinate> vertices = Set.copyOf(Arrays.asList(union.getCoordinates()));
    lines.forEach(line -> assertTrue(vertices.containsAll(Arrays.asList(line.getCoordinates()))));
    assertEquals(lines.stream().mapToDouble(Geometry::getLength).sum(), union.getLength(), 0.01);
  }

  @Test
  void aFarPointChangesNoBitOfTheRest() throws IOException {
    List<Geometry> near = new ArrayList<>(read("engine/pencil").subList(0, 30));
    near.addAll(read("engine/overlap-a"));
    near.addAll(read("engine/overlap-b"));
    Geometry alone = ExactOverlay.union(near);
    Geometry far = Wkt.read("POINT (-3.4e38 0)");
    near.add(far);
    GeometryResult together = ExactOverlay.union(near, DEFAULTS);
    assertTrue(together.report().reroutedEdges() > 0);
    assertEquals(Parts.polygons(alone), Parts.polygons(together.geometry()));
    assertEquals(Parts.lines(alone), Parts.lines(together.geometry()));
    assertEquals(List.of(far), Parts.points(together.geometry()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lap", "loop"})
  void aLineInsideTheMaskComesBackAsItCame(String name) throws IOException {
    List<Geometry> line = read("everyday/" + name);
    Geometry piece =
        geometries(run(LayerOperation.CLIP, line, read("everyday/park"), DEFAULTS)).get(0);
    assertEquals(
        Arrays.toString(line.get(0).getCoordinates()), Arrays.toString(piece.getCoordinates()));
  }

  @Test
  void aRetracedLegIsKept() throws IOException {
    List<Geometry> pieces =
        geometries(
            run(LayerOperation.CLIP, read("everyday/timed"), read("everyday/park"), DEFAULTS));
    assertEquals(List.of(12.0, 14.0), pieces.stream().map(Geometry::getLength).toList());
    assertArrayEquals(
        new double[] {50, 110, 170},
        Arrays.stream(pieces.get(0).getCoordinates()).mapToDouble(Coordinate::getM).toArray(),
        1e-12);
  }

  @Test
  void aPointOrRoadOnABorderIsInBothZonesAndCountsOnce() throws IOException {
    List<Geometry> zones = read("everyday/zones");
    assertEquals(
        List.of(0.5, 0.5, 1.0),
        LayerOverlay.intersection(read("everyday/points"), zones).stream()
            .map(p -> p.measure(Geometry::getNumPoints))
            .toList());
    assertEquals(
        List.of(5.0, 5.0),
        LayerOverlay.intersection(read("everyday/road"), zones).stream()
            .map(p -> p.measure(Geometry::getLength))
            .toList());
  }
}
