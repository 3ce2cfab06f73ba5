package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.json;
import static org.exactoverlay.formats.Fixtures.layer;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.row;
import static org.exactoverlay.formats.Fixtures.sample;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.ForeignWkb;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;

/**
 * A damaged file gives a layer or an IOException, never another exception or an exhausted heap. Set
 * {@code -Dfuzz.runs} for a longer run.
 */
class FuzzTest {
  private static final int RUNS = Integer.getInteger("fuzz.runs", 600);
  private static final int[] EDGES = {
    0,
    1,
    -1,
    2,
    4,
    8,
    255,
    65_535,
    0x7FF00000,
    0x7FF80000,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    1 << 28
  };
  private static final String SYNTAX = "[]{}(),;:\"' \n-.0e";
  private static final List<String> SHAPES =
      List.of(
          "MULTIPOLYGON (((0 0,0 9,9 9,9 0,0 0),(1 1,8 1,8 8,1 1)),((5 2,6 4,6 2,5 2)))",
          "MULTILINESTRING ZM ((0 0 1 2,1 1 3 4),(2 2 5 6,3 3 7 8))",
          "MULTIPOINT Z ((1 2 3),(4 5 6))",
          "POINT M (1 2 3)");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "shp, shp",
    "shp, shx",
    "shp, dbf",
    "shp, prj",
    "zip, zip",
    "gpkg, gpkg",
    "geojson, geojson",
    "fgb, fgb",
    "csv, csv",
    "parquet, parquet"
  })
  void files(String extension, String victim) throws IOException {
    Random random = new Random(victim.hashCode());
    WriteOptions options =
        WriteOptions.defaults()
            .withOverwrite(true)
            .withSpatialIndex(true)
            .withCrs(read(sample("counties.shp")).crs().orElseThrow());
    int noticed = 0;
    int runs = RUNS / SHAPES.size();
    for (String shape : SHAPES) {
      Object[] values = row(shape, "é", 1, 0.5, true, java.sql.Date.valueOf("2020-01-02"));
      Path path = folder.resolve("a." + extension);
      Files.deleteIfExists(path);
      LayerFiles.write(layer(List.of("a", "b", "c", "d", "e"), values, values), path, options);
      noticed += fuzz(path, folder.resolve("a." + victim), runs, random);
    }
    assertTrue(noticed > 0 || victim.equals("prj"), "no mutation reached the reader");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        EsriJsonTest.PARCELS,
        JsonFgTest.PARCELS,
        "Lon;Lat;n\n1,5;2,25;1.10\n-077,5;;+4\n"
      })
  void texts(String text) throws IOException {
    Path path = json(folder.resolve(text.startsWith("{") ? "a.json" : "a.csv"), text);
    assertTrue(fuzz(path, path, 2 * RUNS, new Random(3)) > 0);
  }

  @Test
  void arcsWithAnyPointsEndOrAreRefused() {
    Random random = new Random(9);
    double[] scales = {0, 1, 1, 1, 1e-9, 1e-300, 1e7, 1e300, Double.NaN, Double.POSITIVE_INFINITY};
    int read = 0;
    for (int i = 0; i < 5 * RUNS; i++) {
      double[] points =
          random
              .doubles(6)
              .map(x -> Math.rint(4 * x) * scales[random.nextInt(scales.length)])
              .toArray();
      try {
        assertTrue(arcs().line(points, Axes.XY).getNumPoints() <= 100_005);
        read++;
      } catch (IOException e) {
        assertSays(e.getMessage(), "--arc-tolerance");
      }
    }
    assertTrue(read > 0);
  }

  /**
   * Reads the file with one of its parts damaged, every other time through a window. Counts the
   * complaints.
   */
  static int fuzz(Path path, Path victim, int runs, Random random) throws IOException {
    ReadOptions windowed = ReadOptions.defaults().withWindow(List.of(new Envelope(0, 2, 0, 2)));
    byte[] clean = Files.readAllBytes(victim);
    int noticed = 0;
    for (int i = 0; i < runs; i++) {
      Files.delete(victim); // Truncating makes some file systems flush.
      Files.write(victim, mutated(clean, random));
      try {
        LayerFile file = LayerFiles.read(path, i % 2 == 0 ? ReadOptions.defaults() : windowed);
        file.featuresWithoutCrs();
        noticed += file.warnings().size();
      } catch (IOException e) {
        assertSays(e.getMessage(), path.toString());
        noticed++;
      }
    }
    return noticed;
  }

  /** Most of a GeoPackage is SQLite's, so its geometries get a run of their own. */
  @Test
  void wkb() {
    Random random = new Random(5);
    int read = 0;
    byte[] clean =
        new org.locationtech.jts.io.WKBWriter(3)
            .write(wkt("GEOMETRYCOLLECTION (" + String.join(",", SHAPES) + ")"));
    for (int i = 0; i < 20 * RUNS; i++) {
      try {
        assertTrue(
            ForeignWkb.read(ByteBuffer.wrap(mutated(clean, random)), arcs()).getNumPoints()
                < 2_000_000);
        read++;
      } catch (IOException e) {
        assertNotNull(e.getMessage());
      }
    }
    assertTrue(read > 0);
  }

  private Arcs arcs() {
    return new Arcs(
        ReadOptions.defaults(),
        () -> null,
        0,
        new Workspace(new Pool(1 << 20, folder), rows -> {}),
        new Warnings(folder));
  }

  private static byte[] mutated(byte[] clean, Random random) {
    byte[] bytes = clean.clone();
    for (int n = 1 + random.nextInt(3); n > 0 && bytes.length > 8; n--) {
      int at = random.nextInt(bytes.length - 4);
      // Skips the free space in SQLite's pages.
      while (bytes.length > 10_000 && bytes[at] == 0) {
        at = random.nextInt(bytes.length - 4);
      }
      switch (random.nextInt(12)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1, 2 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 3, 4 -> bytes[at] = (byte) random.nextInt(16);
        case 5, 6 -> bytes[at] = (byte) SYNTAX.charAt(random.nextInt(SYNTAX.length()));
        case 7, 8 ->
            System.arraycopy(
                bytes,
                random.nextInt(at + 1),
                bytes,
                at,
                Math.min(random.nextInt(40), bytes.length - at));
        default ->
            ByteBuffer.wrap(bytes)
                .order(random.nextBoolean() ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .putInt(at & ~3, EDGES[random.nextInt(EDGES.length)]);
      }
    }
    return bytes;
  }
}
