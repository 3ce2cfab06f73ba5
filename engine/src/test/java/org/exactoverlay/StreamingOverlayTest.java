package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;

/** What a caller of the streaming forms can count on, besides the pieces. */
class StreamingOverlayTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final OverlayOptions SMALL = OverlayOptions.defaults().withMemory(100_000);
  private static final List<Geometry> ZONE = List.of(disc(20, 20, 15, 64));

  @TempDir Path folder;

  private static List<Geometry> houses(GeometryFactory factory, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> factory.toGeometry(new Envelope(i % 40, i % 40 + 0.6, i / 40, i / 40 + 0.6)))
        .toList();
  }

  private static List<Geometry> houses() {
    return houses(FACTORY, 1600);
  }

  private static Geometry disc(double x, double y, double radius, int sides) {
    Coordinate[] ring = new Coordinate[sides + 1];
    Arrays.setAll(
        ring,
        i -> {
          double angle = 2 * Math.PI * (i % sides) / sides;
          return new Coordinate(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
        });
    return FACTORY.createPolygon(ring);
  }

  private static LayerResult intersect(List<Geometry> a, List<Geometry> b, OverlayOptions options) {
    return Tiled.overlay(LayerOperation.INTERSECTION, List.of(a, b), options);
  }

  @Test
  void eachSourceIsReadOnceAndWhatFitsNeedsNoFile() {
    Iterable<Geometry> once = houses().stream()::iterator;
    List<Piece> pieces = new ArrayList<>();
    OverlayOptions nowhere = OverlayOptions.defaults().withTempDir(folder.resolve("none"));
    StreamingOverlay.overlay(
        LayerOperation.INTERSECTION, List.of(once, ZONE), nowhere, pieces::add);
    assertEquals(LayerOverlay.intersection(houses(), ZONE), pieces);
  }

  @Test
  void aMissingFolderIsNamed() {
    Path none = folder.resolve("none");
    String message =
        assertThrows(
                UncheckedIOException.class,
                () -> intersect(houses(), ZONE, SMALL.withTempDir(none)))
            .getMessage();
    assertEquals("Cannot keep temporary files in " + none + ": there is no such folder", message);
  }

  @Test
  void noFileStaysAndStaleOnesGo() throws IOException {
    Files.setLastModifiedTime(
        Files.createFile(folder.resolve("exact-overlay-1.spill")), FileTime.fromMillis(0));
    Path other =
        Files.setLastModifiedTime(
            Files.createFile(folder.resolve("notes.spill")), FileTime.fromMillis(0));
    assertFalse(intersect(houses(), ZONE, SMALL.withTempDir(folder)).pieces().isEmpty());
    try (Stream<Path> left = Files.list(folder)) {
      assertEquals(List.of(other), left.toList());
    }
  }

  @Test
  void progressRisesToOneOnTheCallingThreadAndCancelStopsAnyPass() {
    List<Double> heard = new ArrayList<>();
    Thread caller = Thread.currentThread();
    ProgressMonitor listener =
        (stage, fraction) -> {
          assertEquals(caller, Thread.currentThread());
          heard.add(fraction);
        };
    intersect(houses(), ZONE, SMALL.withMonitor(listener));
    assertEquals(heard.stream().sorted().toList(), heard);
    assertTrue(heard.stream().distinct().count() > 10);
    assertEquals(1, heard.get(heard.size() - 1));
    for (double limit : new double[] {0.1, 0.25, 0.35, 0.5, 0.8}) {
      ProgressMonitor impatient =
          new ProgressMonitor() {
            private volatile double done;

            @Override
            public void progress(Stage stage, double fraction) {
              done = fraction;
            }

            @Override
            public boolean isCancelled() {
              return done > limit;
            }
          };
      assertThrows(
          CancellationException.class,
          () -> intersect(houses(), ZONE, SMALL.withMonitor(impatient)));
    }
  }

  @Test
  void aFeatureThatCannotFitIsRefusedByName() {
    List<Geometry> zones = List.of(ZONE.get(0), disc(0, 0, 9, 800_000));
    TooLargeException refusal =
        assertThrows(TooLargeException.class, () -> intersect(houses(), zones, SMALL));
    assertEquals(List.of(1, 1), List.of(refusal.layer(), refusal.feature()));
    assertTrue(refusal.reason().contains("800001 vertices"), refusal.reason());
  }

  @Test
  void soAreTooManyFeaturesAtOnePlaceAPieceThatIsTooLargeAndSnapping() {
    List<Geometry> pile = Collections.nCopies(200_000, FACTORY.createPoint(new Coordinate(20, 20)));
    OverlayOptions some = SMALL.withMemory(8 << 20);
    assertRefused("at one place", () -> intersect(pile, ZONE, some));
    List<Geometry> many = houses(FACTORY, 100_000);
    assertRefused(
        "feature 0: its piece",
        () -> Tiled.dissolve(many, Collections.nCopies(many.size(), 0), some));
    assertRefused("Snapping", () -> intersect(many, ZONE, some.withSnapDistance(0.01)));
  }

  private static void assertRefused(String cause, Runnable job) {
    String message = assertThrows(TooLargeException.class, job::run).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aCountryIsNotCopiedWholeIntoEachTile() {
    List<Geometry> country = List.of(disc(20, 20, 19, 100_000));
    List<List<Geometry>> layers = List.of(country, houses());
    LayerResult tiled =
        Tiled.overlay(LayerOperation.DIFFERENCE, layers, Tiled.inTiles(SMALL, layers, 200));
    LayerResult whole = Layers.run(LayerOperation.DIFFERENCE, layers);
    Tiled.assertSame(whole, tiled, 2, "a country");
    assertTrue(tiled.report().distinctEdges() < 2 * whole.report().distinctEdges());
  }

  @ParameterizedTest
  @EnumSource
  void badFeaturesAreNamedAsInMemory(InvalidInput policy) {
    List<Geometry> layer = new ArrayList<>(houses());
    layer.set(700, null);
    layer.addAll(
        Wkt.layer(
            "LINESTRING (20 20, 20 20)",
            "POLYGON EMPTY",
            "GEOMETRYCOLLECTION (POINT (19 19), POLYGON ((20.7 20.7, 20.7 20.9, 20.9 20.7, 20.7 20.7)))",
            "POLYGON ((10 10, 30 30, 30 10, 10 30, 10 10))",
            "POLYGON ((15 15, 15 16, 16 15, 15 15), (25 25, 25 26, 26 25, 25 25), (15.1 15.1, 15.1 15.2, 15.2 15.1, 15.1 15.1))",
            "POLYGON ((12 12, 28 28, 12 12, 12 12))"));
    OverlayOptions options = OverlayOptions.defaults().withInvalidInput(policy);
    if (policy == InvalidInput.FAIL) {
      assertEquals(
          assertThrows(
                  InvalidFeatureException.class,
                  () ->
                      LayerOverlay.overlay(
                          LayerOperation.INTERSECTION, List.of(layer, ZONE), options))
              .defect(),
          assertThrows(
                  InvalidFeatureException.class,
                  () -> intersect(layer, ZONE, options.withMemory(100_000)))
              .defect());
      return;
    }
    for (LayerOperation operation : LayerOperation.values()) {
      Tiled.assertAsInMemory(operation, List.of(layer, ZONE), options, 30, "bad features");
    }
  }

  @Test
  void aCoordinateThatIsNotFiniteNamesItsFeature() {
    List<Geometry> layer = new ArrayList<>(houses());
    layer.add(FACTORY.toGeometry(new Envelope(0, Double.POSITIVE_INFINITY, 0, 1)));
    Defect defect =
        assertThrows(InvalidFeatureException.class, () -> intersect(ZONE, layer, SMALL)).defect();
    assertEquals(List.of(1, 1600), List.of(defect.layer(), defect.feature()));
  }

  @ParameterizedTest
  @EnumSource
  void emptyFarAndOutlyingLayersAreAsInMemory(LayerOperation operation) {
    List<Geometry> outlier = new ArrayList<>(ZONE);
    outlier.add(disc(-3e38, 0, 1e30, 5));
    for (List<Geometry> other :
        List.of(List.<Geometry>of(), List.of(disc(900, 900, 1, 8)), outlier)) {
      Tiled.assertAsInMemory(
          operation, List.of(houses(), other), OverlayOptions.defaults(), 12, "first");
      Tiled.assertAsInMemory(
          operation, List.of(other, houses()), OverlayOptions.defaults(), 12, "second");
    }
  }

  @Test
  void anUncutFeatureComesAsItCameAlsoAcrossATilesBorder() {
    SplittableRandom random = new SplittableRandom(1);
    List<Geometry> layer = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      Polygon house = (Polygon) disc(10 + i % 20, 10 + i / 20, 0.45, 7).reverse();
      Coordinate[] ring = house.getCoordinates();
      CoordinateArrays.scroll(ring, random.nextInt(7), true);
      layer.add(FACTORY.createPolygon(ring));
    }
    List<Piece> pieces = intersect(layer, List.of(disc(20, 20, 30, 64)), SMALL).pieces();
    assertEquals(layer, pieces.stream().map(Piece::geometry).toList());
  }

  @Test
  void anInvalidFeatureFarFromTheResultIsNotJudged() {
    List<Geometry> layer = new ArrayList<>(houses());
    layer.addAll(Wkt.layer("POLYGON ((110 10, 130 30, 130 10, 110 30, 110 10))"));
    assertEquals(List.of(), intersect(layer, ZONE, SMALL).report().repaired());
  }

  @Test
  void piecesHaveTheFirstGeometrysFactoryGridAndSrid() {
    GeometryFactory fixed = new GeometryFactory(new PrecisionModel(10), 2154);
    List<List<Geometry>> layers = List.of(houses(fixed, 1600), ZONE);
    Tiled.assertAsInMemory(
        LayerOperation.INTERSECTION, layers, OverlayOptions.defaults(), 12, "fixed");
    Geometry piece = intersect(layers.get(0), ZONE, SMALL).pieces().get(0).geometry();
    assertEquals(List.of(fixed, 2154), List.of(piece.getFactory(), piece.getSRID()));
  }

  @Test
  void theSinkKnowsTheRepairsBeforeTheFirstPieceAndSliversAreFound() {
    List<Geometry> layer = new ArrayList<>(houses());
    layer.addAll(
        Wkt.layer(
            "POLYGON ((10 10, 30 30, 30 10, 10 30, 10 10))",
            "POLYGON ((20 20.8, 21 20.8, 21 20.800000001, 20 20.8))"));
    List<String> calls = new ArrayList<>();
    PieceSink sink =
        new PieceSink() {
          @Override
          public void begin(OverlayReport report) {
            calls.add("repaired " + report.repaired().get(0).feature());
          }

          @Override
          public void accept(Piece piece) {
            calls.add("piece");
          }
        };
    OverlayReport report =
        Tiled.sizedBy(
            SMALL,
            () -> StreamingOverlay.overlay(LayerOperation.CLIP, List.of(layer, ZONE), SMALL, sink));
    assertEquals(List.of("repaired 1600", "piece"), calls.stream().distinct().toList());
    assertEquals(
        List.of(layer.get(1601).norm()), report.slivers().stream().map(Geometry::norm).toList());
  }
}
