package org.exactoverlay.geotools;

import static org.exactoverlay.geotools.Layers.box;
import static org.exactoverlay.geotools.Layers.layer;
import static org.exactoverlay.geotools.Layers.list;
import static org.exactoverlay.geotools.Layers.wkt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.testkit.TileSize;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** In many tiles and through a temporary file, whole layers give what they give as one tile. */
class StreamingTest {
  private static final long SMALL = 2 << 20;
  private static final int FEATURES = 3000;
  private static final int SIDE = 10;
  private static final double CELL = 100;
  private static final double WEST = 500_000;
  private static final double SOUTH = 4_000_000;
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final String FIELDS = "name:String,kind:Integer,people:Double";

  @TempDir static Path folder;

  private static final OverlayLayer PLOTS = scattered("plots", 2);
  private static final OverlayLayer ZONES = zones();

  /**
   * In no order, and overlapping. Some polygons are bow ties, and some features have no geometry.
   */
  private static OverlayLayer scattered(String name, int dimension) {
    Random random = new Random(dimension);
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < FEATURES; i++) {
      double x = WEST + random.nextDouble(-20, SIDE * CELL);
      double y = SOUTH + random.nextDouble(-20, SIDE * CELL);
      Coordinate[] ring = new Coordinate[5];
      for (int k = 0; k < 4; k++) {
        double angle = (k + random.nextDouble(0.5)) * Math.PI / 2;
        ring[k] = new Coordinate(x + 6 * Math.cos(angle), y + 6 * Math.sin(angle));
      }
      if (i % 500 == 7) {
        Collections.swap(Arrays.asList(ring), 1, 2);
      }
      ring[4] = ring[0];
      Geometry geometry =
          switch (dimension) {
            case 2 -> FACTORY.createPolygon(ring);
            case 1 -> FACTORY.createLineString(Arrays.copyOf(ring, 4));
            default -> FACTORY.createPoint(i % 9 == 0 ? corner(1 + i % 7, 2 + i % 5) : ring[0]);
          };
      Double people = i % 11 == 0 ? null : 1.0 + i % 17;
      values.addAll(Arrays.asList(i % 700 == 3 ? null : geometry, "n" + i, i % 40, people));
    }
    return OverlayLayer.of(layer(name, FIELDS, values.toArray()));
  }

  private static Coordinate corner(int column, int row) {
    Random random = new Random(1_000_003L * column + 7919L * row);
    random.nextLong();
    return new Coordinate(
        WEST + CELL * column + random.nextDouble(30), SOUTH + CELL * row + random.nextDouble(30));
  }

  private static OverlayLayer zones() {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < SIDE * SIDE; i++) {
      int x = i % SIDE;
      int y = i / SIDE;
      Coordinate[] ring = {
        corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1), corner(x, y)
      };
      values.addAll(List.of(FACTORY.createPolygon(ring), "zone " + i, i / 3 % 4, 100.0 + i));
    }
    return OverlayLayer.of(layer("zones", FIELDS, values.toArray()));
  }

  private static void assertSameOnDisk(FeatureOverlay overlay) {
    FeatureResult held = overlay.run();
    try (FeatureResult spilled =
        TileSize.atMost(3500, overlay.memory(SMALL).tempDir(folder)::run)) {
      assertEquals(held.features().getSchema(), spilled.features().getSchema());
      assertEquals(held.warnings(), spilled.warnings());
      assertEquals(held.notes(), spilled.notes());
      assertEquals(held.omissions(), spilled.omissions());
      assertEquals(details(held), details(spilled));
      assertEquals(
          held.summary().split("\nEdges:", -1)[0], spilled.summary().split("\nEdges:", -1)[0]);
      List<List<Object>> expected = canonical(held);
      List<List<Object>> actual = canonical(spilled);
      assertTrue(expected.size() > 10, "rows: " + expected.size());
      assertEquals(expected.size(), actual.size());
      for (int row = 0; row < expected.size(); row++) {
        assertSameRow(expected.get(row), actual.get(row));
      }
    }
  }

  private static List<String> details(FeatureResult result) {
    return result.defects().stream().map(Issue::detail).toList();
  }

  /** An area's last bits depend on where its ring begins. */
  private static void assertSameRow(List<Object> expected, List<Object> actual) {
    for (int i = 0; i < expected.size(); i++) {
      if (expected.get(i) instanceof Double number && actual.get(i) instanceof Double other) {
        assertEquals(number, other, 1e-9 * (1 + number), expected::toString);
      } else {
        assertEquals(expected.get(i), actual.get(i), expected::toString);
      }
    }
  }

  private static List<List<Object>> canonical(FeatureResult result) {
    List<List<Object>> rows = new ArrayList<>();
    for (SimpleFeature feature : list(result)) {
      assertTrue(feature.getID().endsWith("." + (rows.size() + 1)));
      List<Object> row = new ArrayList<>(feature.getAttributes());
      row.replaceAll(value -> value instanceof Geometry geometry ? geometry.norm() : value);
      rows.add(row);
    }

    return rows;
  }

  @ParameterizedTest
  @EnumSource(LayerOperation.class)
  void everyOperationWithItsFields(LayerOperation operation) {
    assertSameOnDisk(
        PLOTS.keepIds("a").apportion("people").overlay(operation, ZONES.apportion("people")));
  }

  @Test
  void aLargeSecondLayerIsLookedUpInAnyOrder() {
    assertSameOnDisk(ZONES.fields("name").intersection(PLOTS.keepIds("b").apportion("people")));
  }

  @Test
  void filteredReprojectedAndExploded() throws CQLException {
    OverlayLayer some = PLOTS.where(ECQL.toFilter("kind > 3")).apportion("people");
    assertSameOnDisk(ZONES.difference(some).targetCrs("EPSG:4326").explode());
  }

  @Test
  void skippedFeaturesAndAGrid() {
    OverlayOptions skipping = OverlayOptions.defaults().withInvalidInput(InvalidInput.SKIP);
    assertSameOnDisk(PLOTS.intersection(ZONES).options(skipping));
    assertSameOnDisk(PLOTS.clip(ZONES).grid("1cm"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void dissolveWithStatistics(int dimension) {
    List<Statistic> statistics =
        List.of(
            Statistic.count(),
            Statistic.sum("people"),
            Statistic.mean("people"),
            Statistic.max("name"),
            Statistic.list("people"));
    FeatureOverlay dissolve = scattered("things", dimension).dissolve(List.of("kind"), statistics);
    assertSameOnDisk(dissolve);
    if (dimension == 2) {
      assertSameOnDisk(dissolve.explode());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void tabulateByZoneAndByClass(int dimension) {
    OverlayLayer things = scattered("things", dimension).apportion("people");
    assertSameOnDisk(things.tabulate(ZONES));
    assertSameOnDisk(things.tabulate(ZONES, "kind"));
  }

  @Test
  @SuppressWarnings("JavaUtilDate")
  void valuesOfAnyClassComeBackEqual() {
    java.sql.Timestamp fine = new java.sql.Timestamp(-1_234_567_890_123L);
    fine.setNanos(123_456_789);
    Object foreign = new File("no codec");
    List<Object> values =
        List.of(
            "",
            "déjà",
            "東京 \ud800",
            true,
            (byte) -3,
            (short) -4,
            'x',
            5,
            -6L,
            -0.0f,
            Double.NaN,
            new BigDecimal("1.50"),
            BigInteger.TEN.pow(30),
            new UUID(1, 2),
            new Date(5),
            new java.sql.Date(86_400_001),
            new java.sql.Time(7),
            new java.sql.Timestamp(-8),
            fine,
            Instant.ofEpochSecond(9, 9),
            LocalDate.of(2020, 2, 29),
            LocalTime.NOON,
            LocalDateTime.MIN,
            OffsetDateTime.MAX,
            wkt("LINESTRING Z (0 0 1, 1 1 2)"),
            List.of(1),
            foreign,
            new byte[] {1, 2});
    List<Object> rows = new ArrayList<>();
    values.forEach(value -> rows.addAll(List.of(box(0, 0, 1, 1), value)));
    OverlayLayer layer = OverlayLayer.of(layer("a", "value:java.lang.Object", rows.toArray()));
    // A join reads its geometries whole, so it needs no tiles however little memory it has.
    List<SimpleFeature> joined =
        list(layer.join(OverlayLayer.of(layer("b", "", box(0, 0, 2, 2)))).memory(40_000).run());
    for (int i = 0; i < values.size(); i++) {
      Object value = joined.get(i).getAttribute("value");
      assertSame(values.get(i).getClass(), value.getClass());
      assertTrue(Objects.deepEquals(values.get(i), value), value.toString());
    }
    assertSame(foreign, joined.get(values.indexOf(foreign)).getAttribute("value"));
    assertNotSame(fine, joined.get(values.indexOf(fine)).getAttribute("value"));
  }

  @Test
  void aSmallResultMayBeChangedAndIsThenOverlaidAsItIs() {
    ListFeatureCollection rows = (ListFeatureCollection) ZONES.clip(ZONES).run().features();
    SimpleFeature first = DataUtilities.first(rows);
    first.setAttribute("name", "changed");
    rows.removeIf(row -> row != first);
    List<SimpleFeature> again = list(OverlayLayer.of(rows).clip(ZONES).run());
    assertEquals(List.of("changed"), again.stream().map(row -> row.getAttribute("name")).toList());
  }

  @Test
  void closingRemovesOnlyRowsThatAreOnDisk() {
    FeatureResult held = PLOTS.clip(ZONES).run();
    FeatureResult spilled = PLOTS.clip(ZONES).memory(SMALL).run();
    assertEquals(held.features().getBounds(), spilled.features().getBounds());
    held.close();
    spilled.close();
    assertEquals(spilled.features().size(), list(held).size());
    assertThrows(IllegalStateException.class, () -> list(spilled));
  }

  @Test
  void theFolderIsNeededOnlyByWhatDoesNotFit() {
    FeatureOverlay overlay = PLOTS.clip(ZONES).tempDir(folder.resolve("missing"));
    assertFalse(overlay.run().features().isEmpty());
    String message =
        assertThrows(UncheckedIOException.class, overlay.memory(SMALL)::run).getMessage();
    assertTrue(message.endsWith("missing: there is no such folder"), message);
  }

  @Test
  void anEnormousFeatureIsRefusedByName() {
    double[] xy = new double[6_000_000];
    Arrays.setAll(xy, i -> i % 2 == 0 ? WEST + i * 1e-4 : SOUTH + i % 7);
    Geometry track = FACTORY.createLineString(new PackedCoordinateSequence.Double(xy, 2, 0));
    OverlayLayer tracks =
        OverlayLayer.of(layer("tracks", "name:String", null, "None", track, "Long"));
    String message =
        assertThrows(TooLargeException.class, tracks.clip(ZONES).memory(SMALL)::run).getMessage();
    assertTrue(message.startsWith("tracks, feature 2 (name=Long): "), message);
  }

  @Test
  void whatNeedsWholeLayersIsRefusedBeforeTheyAreRead() {
    Map<String, FeatureOverlay> overlays =
        Map.of(
            "flatten", PLOTS.flatten(),
            "the union of one layer", PLOTS.union(),
            "a snap distance", PLOTS.union(ZONES).snap("1cm"),
            "a gap width", PLOTS.dissolve().gapWidth("1cm"));
    overlays.forEach(
        (cause, overlay) -> {
          RowListener early = (read, made) -> assertTrue(read < FEATURES / 2);
          assertEquals(
              "plots does not fit in 1 MB of memory, and " + cause + " needs whole layers there.",
              assertThrows(TooLargeException.class, overlay.memory(1 << 20).rowListener(early)::run)
                  .getMessage());
        });
  }
}
