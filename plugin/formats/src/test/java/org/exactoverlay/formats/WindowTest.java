package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.patch;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.sql;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A read through a window is compared with the whole layer, filtered by brute force. */
class WindowTest {
  private static final List<Envelope> CORNER = List.of(new Envelope(0, 3, 0, 3));

  @TempDir Path folder;

  static List<String> files() {
    return List.of("a.gpkg", "a.fgb", "indexed.fgb", "indexed.parquet");
  }

  private Path written(String name, List<Object> shapes) throws IOException {
    Object[][] rows =
        IntStream.range(0, shapes.size())
            .mapToObj(i -> row(shapes.get(i), i))
            .toArray(Object[][]::new);
    Path path = folder.resolve(name);
    LayerFiles.write(
        layer(List.of("n"), rows),
        path,
        WriteOptions.defaults().withSpatialIndex(name.startsWith("indexed")));
    return path;
  }

  private static LayerFile through(Path path, List<Envelope> boxes) throws IOException {
    return LayerFiles.read(path, ReadOptions.defaults().withWindow(boxes));
  }

  private static List<Object> diagonal(int size) {
    return new ArrayList<>(
        IntStream.range(0, size).mapToObj(i -> "POINT (" + i + " " + i + ")").toList());
  }

  /** The corners are tenths, so that boxes often touch and floats do not hold them. */
  private static Envelope box(Random random, int size) {
    int x = random.nextInt(1000);
    int y = random.nextInt(1000);
    return new Envelope(
        x / 10.0,
        (x + 1 + random.nextInt(size)) / 10.0,
        y / 10.0,
        (y + 1 + random.nextInt(size)) / 10.0);
  }

  @ParameterizedTest
  @MethodSource("files")
  void everyFeatureInTheWindowComesWithItsIdAndInOrder(String name) throws IOException {
    Random random = new Random(13);
    List<Object> shapes = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      shapes.add(
          i % 500 == 0
              ? null
              : i % 500 == 1 ? "POLYGON EMPTY" : new GeometryFactory().toGeometry(box(random, 9)));
    }
    Path path = written(name, shapes);
    List<SimpleFeature> all = features(read(path));
    assertEquals(0, read(path).unread());
    for (int count : new int[] {0, 1, 1, 1, 9, 70, 1100}) {
      List<Envelope> boxes =
          Stream.generate(() -> box(random, count == 1 ? 200 : 20)).limit(count).toList();
      List<SimpleFeature> expected =
          all.stream()
              .filter(
                  f ->
                      f.getDefaultGeometry() instanceof Geometry g
                          && boxes.stream().anyMatch(g.getEnvelopeInternal()::intersects))
              .toList();
      LayerFile file = through(path, boxes);
      List<SimpleFeature> found = new ArrayList<>(features(file));
      assertEquals(all.size(), found.size() + file.unread());
      if (count > 1024) {
        // So many boxes are merged, and bring more than they must.
        Set<String> needed =
            expected.stream().map(SimpleFeature::getID).collect(Collectors.toSet());
        found.removeIf(feature -> !needed.contains(feature.getID()));
      }
      assertEquals(summary(expected), summary(found));
    }
  }

  private static List<String> summary(List<SimpleFeature> features) {
    return features.stream().map(f -> f.getID() + f.getAttributes()).toList();
  }

  @ParameterizedTest
  @MethodSource("files")
  void aMixedLayerStillShowsItsHighestDimension(String name) throws IOException {
    List<Object> shapes = diagonal(100);
    shapes.set(50, "POLYGON ((50 50, 51 50, 51 51, 50 50))");
    LayerFile file = through(written(name, shapes), CORNER);
    assertTrue(column(file, "n").containsAll(List.of(0, 1, 2, 3, 50)));
    assertTrue(file.unread() >= 94);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.gpkg", "indexed.fgb"})
  void theIndexSparesTheOtherFeatures(String name) throws IOException {
    List<Object> lines =
        new ArrayList<>(
            IntStream.range(0, 100)
                .mapToObj(i -> "LINESTRING (" + i + " 0, " + i + " 1)")
                .toList());
    lines.set(70, "LINESTRING (70 0, 70.125 1, 71 1)");
    Path path = written(name, lines);
    // Gives that line an absurd count of points or ordinates.
    patch(
        path,
        bytes -> {
          for (int at = 24; at + 8 < bytes.limit(); at++) {
            if (bytes.getDouble(at) == 70.125) {
              bytes.putInt(at - 20, Integer.MAX_VALUE / 16);
            }
          }
        });
    assertThrows(IOException.class, () -> read(path));
    assertEquals(Set.of(0, 1, 2, 3), Set.copyOf(column(through(path, CORNER), "n")));
  }

  @ParameterizedTest
  @MethodSource("files")
  void aHoleThatStraysFromItsShellCountsOnBothSides(String name) throws IOException {
    String stray = "POLYGON ((70 70, 71 70, 71 71, 70 70), (1 1, 2 1, 2 2, 1 1))";
    Path path =
        written(
            name,
            List.of(
                stray, "POLYGON ((9 9, 9 8, 8 8, 9 9))", "POLYGON ((90 90, 90 80, 80 80, 90 90))"));
    assertEquals(List.of(0), column(through(path, CORNER), "n"));
    WindowSource near = new Surroundings(List.of(wkt(stray)), Optional.empty());
    assertEquals(
        Set.of(0, 1),
        Set.copyOf(column(LayerFiles.read(path, ReadOptions.defaults().withWindow(near)), "n")));
  }

  /** 100° west lies at 260° as well, and at 28,943 km on Mercator's map. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, -100, 40",
    "EPSG:4326, 260, 40",
    "EPSG:3857, -11131949, 4865942",
    "EPSG:3857, 28943067, 4865942"
  })
  void surroundingsAreFoundInAnotherCrs(String crs, double x, double y) throws IOException {
    WindowSource near =
        new Surroundings(
            List.of(wkt("POINT (414639.5 4428236.1)")),
            Optional.of(CrsDefinition.parse("EPSG:32614")));
    List<Envelope> boxes = near.boxesIn(Optional.of(crs)).orElseThrow();
    assertTrue(boxes.stream().anyMatch(box -> box.covers(x, y)));
    assertTrue(boxes.stream().noneMatch(box -> box.covers(x, 1.01 * y)));
    assertEquals(Optional.empty(), near.boxesIn(Optional.of("LOCAL_CS[\"site\"]")));
  }

  @Test
  void aGeoPackagesIndexIsNotBelievedIfItMayBeStale() throws Exception {
    Path path = written("a.gpkg", diagonal(100));
    sql(path, "DELETE FROM rtree_a_geom WHERE id = 2");
    assertEquals(List.of(0, 1, 2, 3), column(through(path, CORNER), "n"));
    sql(
        path,
        "INSERT INTO rtree_a_geom VALUES (2, 80, 80, 80, 80)",
        "DROP TRIGGER rtree_a_geom_update2");
    assertEquals(List.of(0, 1, 2, 3), column(through(path, CORNER), "n"));
  }

  @Test
  void anIndexedFlatGeobufThatIsCutShortIsRefusedWhereverTheWindowIs() throws IOException {
    Path path = written("indexed.fgb", diagonal(100));
    Files.write(path, Arrays.copyOf(Files.readAllBytes(path), (int) Files.size(path) - 10));
    assertSays(assertThrows(IOException.class, () -> through(path, List.of())), "cut short");
  }
}
