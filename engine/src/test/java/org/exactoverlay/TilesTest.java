package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.TileSize;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.Workload;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.exactoverlay.testkit.random.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryEditor;

/** However the work is split, the pieces are those of the whole. */
class TilesTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1);
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final LayerOperation[] OPERATIONS = LayerOperation.values();

  private static int tiles(long seed) {
    return new SplittableRandom(seed).nextInt(5, 60);
  }

  @Test
  void chainsOfNearDegenerateUnionsGetTheBitsOfOneArrangement() {
    for (int seed = 0; seed < 4 * ROUNDS; seed++) {
      Mesh mesh = new Mesh(seed, 4);
      List<Geometry> coverage = mesh.triangles(1);
      for (int step = 0; step < 5; step++) {
        List<List<Geometry>> layers = List.of(coverage, mesh.drifted(step % 2 + 1));
        LayerResult tiled =
            Tiled.overlay(
                LayerOperation.UNION,
                layers,
                Tiled.inTiles(DEFAULTS, layers, tiles(seed + step) / 2 + 3));
        Tiled.assertSame(
            Layers.runPlainly(LayerOperation.UNION, layers),
            tiled,
            2,
            "seed " + seed + ", step " + step);
        coverage = Layers.geometries(tiled);
      }
    }
  }

  static Stream<Workload> workloads() {
    return Boolean.getBoolean("tiles.allWorkloads")
        ? Stream.of(Workload.values())
        : Stream.of(Workload.COUNTY_AQUIFER, Workload.DRIFT);
  }

  @ParameterizedTest
  @MethodSource("workloads")
  void theWorkloadsGetTheRowsAndCoordinatesOfOneArrangement(Workload workload) {
    List<List<Geometry>> layers = List.of(workload.a().read(), workload.b().read());
    LayerResult plain = Layers.runPlainly(LayerOperation.INTERSECTION, layers);
    LayerResult tiled =
        Tiled.overlay(LayerOperation.INTERSECTION, layers, Tiled.inTiles(DEFAULTS, layers, 1000));
    Tiled.assertSamePieces(plain, tiled, 2, workload.toString());
    // The plain path also judges the features that lie beyond the other layer's extent.
    for (Defect defect : plain.report().repaired()) {
      Envelope other = FACTORY.buildGeometry(layers.get(1 - defect.layer())).getEnvelopeInternal();
      Geometry feature = layers.get(defect.layer()).get(defect.feature());
      assertEquals(
          other.intersects(feature.getEnvelopeInternal()),
          tiled.report().repaired().contains(defect),
          defect.toString());
    }
  }

  @ParameterizedTest
  @EnumSource
  void townsAreAsInMemory(LayerOperation operation) {
    for (int seed = 0; seed < 2 * ROUNDS; seed++) {
      Town town = new Town(seed + 2L * operation.ordinal(), 8);
      List<Geometry> houses = town.houses();
      List<Geometry> districts = town.districts();
      List<Geometry> mixed = new ArrayList<>(town.districts());
      mixed.addAll(town.discs(10, 1));
      List<List<List<Geometry>>> jobs =
          List.of(
              List.of(houses, town.zones()),
              List.of(districts, houses),
              List.of(houses, districts, town.zones()),
              List.of(town.zones(), town.discs(1, 2)),
              List.of(town.discs(40, 1), mixed),
              List.of(districts, town.discs(200, 1.7)));
      for (int job = 0; job < jobs.size(); job++) {
        Tiled.assertAsInMemory(
            operation, jobs.get(job), DEFAULTS, tiles(seed + job), "seed " + seed + ", job " + job);
      }
    }
  }

  /** A tile hands so many pieces over in several runs, whose rows interleave. */
  @Test
  void linesWithManyPiecesAreAsInMemory() {
    SplittableRandom random = new SplittableRandom(1);
    List<Geometry> strips = new ArrayList<>();
    List<Geometry> lines = new ArrayList<>();
    for (int x = 0; x < 100; x++) {
      strips.add(FACTORY.toGeometry(new Envelope(x, x + 1, 0, 100)));
    }
    for (int i = 0; i < 400; i++) {
      Coordinate[] ends = {new Coordinate(0.5, 50), new Coordinate(99.5, random.nextDouble(100))};
      lines.add(FACTORY.createLineString(ends));
    }
    Tiled.assertAsInMemory(
        LayerOperation.INTERSECTION, List.of(strips, lines), DEFAULTS, 4, "a fan of lines");
  }

  /** These layers overlap themselves, as neighbours and not, and many features are invalid. */
  @ParameterizedTest
  @EnumSource
  void degenerateShapesAreAsInMemory(Family family) {
    for (Frame frame : Frame.values()) {
      for (int seed = 0; seed < ROUNDS; seed++) {
        assertShapesAreAsInMemory(family, frame, seed);
      }
    }
  }

  private static void assertShapesAreAsInMemory(Family family, Frame frame, int seed) {
    List<Geometry> shapes = family.shapes(6, frame, seed);
    int pick = seed + frame.ordinal() + family.ordinal();
    OverlayOptions options =
        DEFAULTS.withInvalidInput(pick % 5 == 0 ? InvalidInput.SKIP : InvalidInput.REPAIR);
    String what = frame + ", seed " + seed;
    Tiled.assertAsInMemory(
        OPERATIONS[pick % OPERATIONS.length],
        List.of(shapes.subList(0, 3), shapes.subList(3, 6)),
        options,
        tiles(pick) / 3 + 4,
        what);
    Tiled.assertDissolvesAsInMemory(shapes, 2, options, tiles(pick) / 3 + 4, what);
  }

  /** Holes stick out of their shells, and features that are skipped join others. */
  @Test
  void tanglesAreAsInMemory() {
    for (int seed = 0; seed < 40 * ROUNDS; seed++) {
      for (Frame frame : List.of(Frame.ACROSS_POWERS_OF_TWO, Frame.SIGNED_ZEROS)) {
        assertShapesAreAsInMemory(Family.TANGLES, frame, seed);
      }
    }
  }

  @Test
  void dissolvesAreAsInMemory() {
    for (int seed = 0; seed < 4 * ROUNDS; seed++) {
      Town town = new Town(seed, 8);
      List<List<Geometry>> layers =
          List.of(
              town.zones(), town.houses(), town.discs(400, 1.7), tracks(town, seed), points(town));
      for (int job = 0; job < layers.size(); job++) {
        Tiled.assertDissolvesAsInMemory(
            layers.get(job),
            1 + seed % 4,
            DEFAULTS,
            tiles(seed + job),
            "seed " + seed + ", job " + job);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void linesAndPointsKeepTheirOrderRepeatsAndShares(LayerOperation operation) {
    for (int seed = 0; seed < 3 * ROUNDS; seed++) {
      Town town = new Town(seed, 8);
      List<Geometry> tracks = tracks(town, seed);
      List<Geometry> borders = town.zones().stream().map(Geometry::getBoundary).toList();
      List<Geometry> points = points(town);
      List<List<List<Geometry>>> jobs =
          new ArrayList<>(List.of(List.of(tracks, borders), List.of(points, points(town))));
      if (List.of(
              LayerOperation.INTERSECTION,
              LayerOperation.IDENTITY,
              LayerOperation.CLIP,
              LayerOperation.DIFFERENCE)
          .contains(operation)) {
        jobs.addAll(
            List.of(
                List.of(tracks, town.zones()),
                List.of(borders, town.zones(), town.districts()),
                List.of(points, town.zones()),
                List.of(points, borders),
                List.of(town.districts(), tracks)));
      }
      for (int job = 0; job < jobs.size(); job++) {
        Tiled.assertAsInMemory(
            operation, jobs.get(job), DEFAULTS, tiles(seed + job), "seed " + seed + ", job " + job);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERSECTION", "IDENTITY", "DIFFERENCE", "CLIP"})
  void aGridMovesThingsAsInMemory(LayerOperation operation) {
    for (int seed = 0; seed < 4 * ROUNDS; seed++) {
      Town town = new Town(seed, 6);
      double size = new Mesh(seed, 6).side() * new SplittableRandom(seed).nextDouble(0.01, 0.4);
      OverlayOptions options = DEFAULTS.withGridSize(size);
      for (List<Geometry> first : List.of(town.houses(), tracks(town, seed), points(town))) {
        String what = "seed " + seed + ", dimension " + first.get(0).getDimension();
        Tiled.assertAsInMemory(
            operation, List.of(first, town.districts()), options, tiles(seed), what);
        Tiled.assertDissolvesAsInMemory(first, 3, options, tiles(seed), what);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"INTERSECTION", "UNION", "CLIP"})
  void heightsAreAsInMemoryAlsoWhereOneLayerHasNone(LayerOperation operation) {
    for (int seed = 0; seed < 2 * ROUNDS; seed++) {
      Town town = new Town(seed, 6);
      List<Geometry> raised = town.zones().stream().map(TilesTest::raised).toList();
      List<Geometry> districts = town.districts();
      for (List<Geometry> other :
          List.of(districts, districts.stream().map(TilesTest::raised).toList())) {
        for (boolean interpolation : new boolean[] {true, false}) {
          Tiled.assertAsInMemory(
              operation,
              List.of(raised, other),
              DEFAULTS.withInterpolation(interpolation),
              tiles(seed),
              "seed " + seed);
        }
      }
    }
  }

  /** The first and the last link overlap, and only the others, far away, make them one cluster. */
  @Test
  void aClusterIsKnownThroughAllTiles() {
    List<Geometry> chain = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      chain.add(box(i, i + 1, 0, 1));
      chain.add(box(i, i + 1, 2, 3));
    }
    chain.addAll(List.of(box(40, 41, 0, 3), box(0.25, 0.75, 1, 1.7), box(0.1, 0.5, 1.3, 2)));
    List<List<Geometry>> layers = List.of(chain, List.of(box(-1, 50, -1, 5)));
    Tiled.assertAsInMemory(LayerOperation.UNION, layers, DEFAULTS, 30, "a chain");
    assertEquals(
        7, Layers.run(LayerOperation.UNION, layers).pieces().get(81).geometry().getNumPoints());
  }

  /** Each tile has more long edges than it looks at before it takes a box to be near one. */
  @Test
  void linesAndStripsThatRunAcrossAllTilesAreAsInMemory() {
    SplittableRandom random = new SplittableRandom(1);
    List<Geometry> flows = new ArrayList<>();
    List<Geometry> strips = new ArrayList<>();
    List<Geometry> plots = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      Coordinate from = new Coordinate(random.nextDouble(100), random.nextDouble(100));
      Coordinate to = new Coordinate(random.nextDouble(100), random.nextDouble(100));
      flows.add(FACTORY.createLineString(new Coordinate[] {from, to}));
      strips.add(
          Wkt.read(
              "POLYGON ((%1$s 0, %2$s 100, %3$s 100, %1$s 0))"
                  .formatted(i / 50.0, 88 + i / 50.0, 88.01 + i / 50.0)));
    }
    for (int i = 0; i < 36; i++) {
      plots.add(box(i % 6 * 17, i % 6 * 17 + 9, i / 6 * 17, i / 6 * 17 + 9));
    }
    for (List<Geometry> first : List.of(flows, strips)) {
      Tiled.assertAsInMemory(
          LayerOperation.INTERSECTION, List.of(first, plots), DEFAULTS, 4, "long edges");
    }
  }

  @Test
  void oneTilingGivesTheSameBitsInAnyMemoryAndOnAnyThreads() {
    Town town = new Town(1, 8);
    List<List<Geometry>> layers = List.of(town.houses(), town.districts());
    List<List<Geometry>> results = new ArrayList<>();
    for (OverlayOptions options :
        List.of(DEFAULTS.withThreads(3), DEFAULTS.withThreads(1).withMemory(1))) {
      List<Geometry> pieces = new ArrayList<>();
      TileSize.atMost(
          200,
          () ->
              StreamingOverlay.overlay(
                  LayerOperation.UNION, layers, options, piece -> pieces.add(piece.geometry())));
      results.add(pieces);
    }
    assertEquals(results.get(0), results.get(1));
  }

  private static Geometry box(double minX, double maxX, double minY, double maxY) {
    return FACTORY.toGeometry(new Envelope(minX, maxX, minY, maxY));
  }

  /** Lines over the zones' vertices and edges, which stop, turn back and loop, with Z and M. */
  private static List<Geometry> tracks(Town town, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Geometry> tracks = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      List<Coordinate> fixes = new ArrayList<>();
      for (Coordinate place : town.awkwardPlaces(12)) {
        fixes.add(place);
        if (random.nextInt(3) == 0) {
          fixes.add(fixes.get(Math.max(0, fixes.size() - random.nextInt(1, 4))));
        }
      }
      Coordinate[] points = new Coordinate[fixes.size()];
      for (int p = 0; p < points.length; p++) {
        points[p] = new CoordinateXYZM(fixes.get(p).x, fixes.get(p).y, i, p);
      }
      tracks.add(FACTORY.createLineString(points));
    }
    tracks.add(FACTORY.buildGeometry(List.of(tracks.get(0).reverse(), tracks.get(1))));
    return tracks;
  }

  private static List<Geometry> points(Town town) {
    return IntStream.range(0, 80)
        .<Geometry>mapToObj(
            i ->
                FACTORY.createMultiPointFromCoords(
                    town.awkwardPlaces(1 + i % 4).toArray(Coordinate[]::new)))
        .toList();
  }

  private static Geometry raised(Geometry flat) {
    return new GeometryEditor()
        .edit(
            flat,
            new GeometryEditor.CoordinateOperation() {
              @Override
              public Coordinate[] edit(Coordinate[] points, Geometry geometry) {
                return Stream.of(points)
                    .map(p -> new Coordinate(p.x, p.y, Math.sin(1000 * p.x + p.y)))
                    .toArray(Coordinate[]::new);
              }
            });
  }
}
