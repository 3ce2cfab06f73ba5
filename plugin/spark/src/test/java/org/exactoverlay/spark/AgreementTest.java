package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.random.Places;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;

/** Spark gives the pieces and the report of one machine. */
class AgreementTest {
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();

  @ParameterizedTest
  @EnumSource
  void untidyPolygons(LayerOperation operation) {
    check(operation, Maps.untidy(), Maps.hexagons(), DEFAULTS);
  }

  @Test
  void skippedPolygonsInTheSecondLayer() {
    OverlayOptions skip = DEFAULTS.withInvalidInput(InvalidInput.SKIP);
    List<String> issues = check(LayerOperation.UNION, Maps.hexagons(), Maps.untidy(), skip);
    assertEquals(2, issues.stream().filter(issue -> issue.endsWith("skipped")).count());
  }

  @Test
  void linesAlsoAlongBorders() {
    List<Geometry> lines = new ArrayList<>(Maps.places().roads(200));
    lines.add(Wkt.read("LINESTRING (-1 -1, 2 1.7, 0 1, 1 0)"));
    lines.add(Maps.hexagons().get(30).getBoundary());
    check(LayerOperation.IDENTITY, lines, Maps.hexagons(), DEFAULTS);
  }

  @Test
  void pointsAlsoOnCornersAsTheSecondLayer() {
    List<Geometry> points = new ArrayList<>(Maps.places().points(300));
    Geometry hexagon = Maps.hexagons().get(30);
    points.add(hexagon.getFactory().createMultiPointFromCoords(hexagon.getCoordinates()));
    check(LayerOperation.INTERSECTION, Maps.hexagons(), points, DEFAULTS);
  }

  @Test
  void featuresThatVanishOnAGridAreNamed() {
    List<Geometry> layer = new ArrayList<>(Maps.places().discs(60, 0.004));
    layer.add(Maps.box(0, 0.5001, 1, 0.5002));
    layer.add(Maps.box(5, 5, 5.001, 5.001));
    List<String> issues =
        check(LayerOperation.CLIP, layer, Maps.hexagons(), DEFAULTS.withGridSize(0.01));
    assertTrue(issues.contains("a 60 vanished") && !issues.contains("a 61 vanished"), "" + issues);
  }

  @Test
  void dissolveByAColumn() {
    List<Geometry> layer = Maps.untidy();
    List<Integer> kinds = IntStream.range(0, layer.size()).mapToObj(i -> i % Frames.KINDS).toList();
    LayerResult expected = LayerOverlay.dissolve(layer, kinds, DEFAULTS);
    SparkResult result =
        SparkOverlay.of(Frames.wkb(layer), "geometry").option("partitions", 5).dissolve("KIND");
    assertEquals(List.of("kind", "geometry"), List.of(result.features().columns()));
    List<Row> rows = result.features().collectAsList();
    assertEquals(Frames.KINDS, rows.size());
    for (Piece piece : expected.pieces()) {
      String kind = "k" + kinds.get(piece.source(0));
      Row row = rows.stream().filter(each -> each.get(0).equals(kind)).findAny().orElseThrow();
      Pieces.assertSame(piece.geometry(), Frames.geometry(row), kind);
    }
    assertEquals(Pieces.issues(expected.report()), Pieces.issues(result));
  }

  @Test
  void aGroupVanishesOnlyWithAllOfItsFeatures() {
    Geometry speck = Maps.box(7.1, 7.1, 7.2, 7.2);
    List<Geometry> layer = List.of(Maps.box(0, 0, 2, 2), speck, Maps.box(2, 0, 4, 2), speck, speck);
    SparkResult result =
        SparkOverlay.of(Frames.wkb(layer), "geometry").option("gridSize", 1).dissolve("kind");
    assertEquals(List.of("a 1 vanished", "a 4 vanished"), Pieces.issues(result));
  }

  @Test
  void aCityBesideADesertIsSharedEvenly() {
    List<Geometry> zones = List.of(Maps.box(0, 0, 0.5, 1), Maps.box(0.5, 0, 100, 100));
    List<Geometry> buildings =
        new ArrayList<>(new Places(List.of(Maps.box(0, 0, 1, 1)), 3).buildings(6000));
    IntStream.range(1, 100).forEach(i -> buildings.add(Maps.box(i, i, i + 0.1, i + 0.1)));
    SparkResult result =
        Frames.pair(Frames.wkb(buildings), Frames.wkb(zones))
            .option("partitions", 8)
            .intersection();
    Pieces.assertSame(LayerOverlay.intersection(buildings, zones), result.features());
    LongSummaryStatistics sizes =
        result.features().groupBy(functions.spark_partition_id()).count().collectAsList().stream()
            .mapToLong(row -> row.getLong(1))
            .summaryStatistics();
    assertEquals(8, sizes.getCount());
    assertTrue(sizes.getMax() < 1.2 * sizes.getAverage(), sizes.toString());
  }

  @Test
  void onePartitionRunsAsManyTilesAsItsMemoryNeeds() {
    List<Geometry> buildings = Maps.places().buildings(3000);
    SparkResult result =
        Frames.pair(Frames.wkb(buildings), Frames.wkb(Maps.hexagons()))
            .option("partitions", 1)
            .option("taskMemory", "1m")
            .intersection();
    assertEquals(1, result.features().javaRDD().getNumPartitions());
    Pieces.assertSame(LayerOverlay.intersection(buildings, Maps.hexagons()), result.features());
  }

  @Test
  void anEmptyLayer() {
    SparkOverlay pair = Frames.pair(Frames.wkb(Maps.hexagons()), Frames.sedona(List.of()));
    assertEquals(0, pair.intersection().features().count());
    Pieces.assertSame(
        LayerOverlay.overlay(LayerOperation.UNION, List.of(Maps.hexagons(), List.of()), DEFAULTS)
            .pieces(),
        pair.union().features());
  }

  private static List<String> check(
      LayerOperation operation, List<Geometry> a, List<Geometry> b, OverlayOptions options) {
    SparkOverlay overlay =
        Frames.pair(Frames.wkb(a), Frames.wkb(b))
            .option("partitions", 5)
            .option("invalid", options.invalidInput())
            .option("gridSize", options.gridSize());
    LayerResult expected = LayerOverlay.overlay(operation, List.of(a, b), options);
    try (SparkResult result = run(operation, overlay)) {
      Pieces.assertSame(expected.pieces(), result.features());
      List<String> issues = Pieces.issues(result);
      assertEquals(Pieces.issues(expected.report()), issues);
      return issues;
    }
  }

  private static SparkResult run(LayerOperation operation, SparkOverlay overlay) {
    return switch (operation) {
      case INTERSECTION -> overlay.intersection();
      case UNION -> overlay.union();
      case IDENTITY -> overlay.identity();
      case DIFFERENCE -> overlay.difference();
      case SYM_DIFFERENCE -> overlay.symDifference();
      case CLIP -> overlay.clip();
      case UPDATE -> overlay.update();
    };
  }
}
