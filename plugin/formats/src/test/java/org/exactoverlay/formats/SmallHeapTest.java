package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.run;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** In a JVM of its own, with a heap of 24 MB. */
class SmallHeapTest {
  /** About 70 MB as features. */
  private static final int BUILDINGS = 130_000;

  @TempDir Path folder;

  private List<String> fork(Class<?> main) throws Exception {
    return run(Fixtures.java("-Xmx24m", "-XX:+UseSerialGC", main.getName(), folder.toString()))
        .lines()
        .toList();
  }

  @Test
  void aLayerOfThreeHeapsPassesThroughEveryFormat() throws Exception {
    assertEquals(List.of(digest(Generated.buildings(BUILDINGS))), fork(Chain.class));
  }

  /** Of every value and vertex, whatever the order of the rows and the direction of the rings. */
  private static String digest(SimpleFeatureCollection features) {
    long sum = 0;
    try (SimpleFeatureIterator all = features.features()) {
      while (all.hasNext()) {
        List<Object> values = all.next().getAttributes();
        sum +=
            new SplittableRandom(
                    values.subList(1, values.size()).hashCode()
                        + Stream.of(((Geometry) values.get(0)).getCoordinates())
                            .mapToLong(Coordinate::hashCode)
                            .sum())
                .nextLong();
      }
    }
    return features.size() + " " + sum;
  }

  static final class Chain {
    public static void main(String[] args) throws IOException {
      SimpleFeatureCollection features = Generated.buildings(BUILDINGS);
      for (String extension : List.of("gpkg", "fgb", "csv", "parquet", "geojson", "zip")) {
        Path path = Path.of(args[0], "a." + extension);
        LayerFiles.write(features, path, WriteOptions.defaults().withSpatialIndex(true));
        features = Fixtures.read(path).featuresWithoutCrs();
        Files.delete(path);
      }
      System.out.println(digest(features));
    }
  }

  @Test
  void aFeatureThatCannotFitIsRefusedByName() throws Exception {
    Geometry line = line(300_000);
    for (String extension : Enormous.NAMES.keySet()) {
      if (!extension.equals("json")) {
        Fixtures.write(
            Fixtures.shapes("LINESTRING (0 0, 1 1)", line), folder.resolve("a." + extension));
      }
    }
    Fixtures.json(
        folder.resolve("a.json"),
        "{'features':[{'attributes':{}},{'geometry':{'points':["
            + "[1,2],".repeat(300_000)
            + "]}}]}");
    Iterator<String> messages = fork(Enormous.class).iterator();
    Enormous.NAMES.forEach(
        (extension, name) ->
            assertSays(messages.next(), "a." + extension, name, "too large", "-Xmx"));
    assertSays(messages.next(), "Cannot write", "b.fgb", "feature test.0", "too large");
  }

  private static Geometry line(int vertices) {
    double[] ordinates = new double[2 * vertices];
    Arrays.setAll(ordinates, i -> i % 7);
    return new GeometryFactory()
        .createLineString(new PackedCoordinateSequence.Double(ordinates, 2, 0));
  }

  static final class Enormous {
    static final Map<String, String> NAMES =
        new TreeMap<>(
            Map.of(
                "shp",
                "feature 1",
                "gpkg",
                "feature 2",
                "fgb",
                "feature 1",
                "geojson",
                "feature 1",
                "json",
                "feature 1",
                "csv",
                "line 3",
                "parquet",
                "feature 0"));

    public static void main(String[] args) {
      for (String extension : NAMES.keySet()) {
        try {
          System.out.println(Fixtures.read(Path.of(args[0], "a." + extension)).name());
        } catch (IOException e) {
          System.out.println(e.getMessage());
        }
      }
      try {
        Fixtures.write(Fixtures.shapes(line(400_000)), Path.of(args[0], "b.fgb"));
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
