package org.exactoverlay.internal.pipeline.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;

/** What goes into a table comes out the same, wherever the pool keeps it. */
class TableTest {
  @TempDir Path folder;

  private static List<Geometry> kinds() {
    List<Geometry> kinds =
        new ArrayList<>(
            Wkt.layer(
                "POINT EMPTY",
                "POLYGON EMPTY",
                "POINT Z(1 -0.0 3)",
                "LINESTRING M(1 2 3, 4 5 6)",
                "MULTIPOINT ZM((1 2 3 4), (5 6 7 8))",
                "MULTIPOLYGON (((0 0, 0 9, 9 9, 0 0), (1 2, 1 3, 2 3, 1 2)))",
                "GEOMETRYCOLLECTION (MULTILINESTRING ((0.1 1e-320, 1 1)), GEOMETRYCOLLECTION EMPTY)"));
    kinds.add(null);
    kinds.add(new GeometryFactory().createPoint(new Coordinate(Double.NaN, Double.NaN)));
    kinds.add(kinds.get(2).buffer(1, 300));
    return kinds;
  }

  private static List<Object> all(Geometry geometry) {
    if (geometry == null) {
      return List.of();
    }
    List<Object> facts = new ArrayList<>(List.of(geometry.getGeometryType()));
    for (Coordinate point : geometry.getCoordinates()) {
      facts.addAll(Arrays.asList(point.x, point.y, point.getZ(), point.getM()));
    }
    return facts;
  }

  /** Later rows have more fields, and a few have a value far longer than a batch. */
  private static Object[] fields(int row) {
    Object[] all = {row % 7 == 0 ? null : row, "é".repeat(row % 997 == 0 ? 70_000 : row % 5), 0.5};
    return Arrays.copyOf(all, 1 + row / 1000);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 200_000, Long.MAX_VALUE / 2})
  void rowsComeBackInAnyOrder(long limit) {
    List<Geometry> kinds = kinds();
    SplittableRandom random = new SplittableRandom(1);
    List<Geometry> items = random.ints(3000, 0, kinds.size()).mapToObj(kinds::get).toList();
    try (Table table = Table.numbered(new Pool(limit, folder))) {
      for (int row = 0; row < items.size(); row++) {
        table.geometries().add(items.get(row));
        table.values().widen(fields(row).length);
        Arrays.stream(fields(row)).forEach(table.values()::add);
        table.values().endRow();
      }
      assertEquals(limit < 1 << 20, table.finish().isSpilled());
      for (int row : random.ints(2000, 0, items.size()).toArray()) {
        assertEquals(all(items.get(row)), all(table.geometry(row)));
        assertArrayEquals(Arrays.copyOf(fields(row), 3), table.fields(row, 0, 3));
      }
      assertEquals(Collections.nCopies(1000, 0.5), table.values().values(2).toList());
    }
  }

  @Test
  void roomThatIsGivenBackIsUsedAgainAndHarmsNoOtherPage() {
    Pool pool = new Pool(0, folder);
    SplittableRandom random = new SplittableRandom(2);
    Map<PageList, byte[]> live = new LinkedHashMap<>();
    for (int step = 0; step < 500; step++) {
      byte[] bytes = new byte[random.nextInt(1, 9000)];
      random.nextBytes(bytes);
      ByteSink sink = new ByteSink();
      sink.putBytes(bytes, 0, bytes.length);
      PageList pages = new PageList(pool, Pool.Access.IN_ORDER);
      pages.add(sink);
      live.put(pages, bytes);
      if (live.size() > 20) {
        PageList old = List.copyOf(live.keySet()).get(random.nextInt(live.size()));
        assertArrayEquals(live.remove(old), old.read(0));
        old.close();
        assertThrows(IllegalStateException.class, () -> old.read(0));
      }
    }
    live.keySet().forEach(PageList::close);
  }

  @Test
  void onlyWkbThatNeedsNoMendingIsPlain() {
    WKBWriter little = new WKBWriter(2, ByteOrderValues.LITTLE_ENDIAN);
    Geometry sound = kinds().get(5);
    byte[] bytes = little.write(sound);
    WkbScanner scanner = new WkbScanner();
    assertTrue(scanner.isPlain(bytes, 0, bytes.length));
    assertEquals(sound.getEnvelopeInternal(), scanner.box());
    assertEquals(sound, scanner.decode());
    for (int length = 0; length < bytes.length; length++) {
      assertFalse(scanner.isPlain(Arrays.copyOf(bytes, length), 0, length));
    }
    byte[] open = bytes.clone();
    open[open.length - 1] ^= 1;
    for (byte[] odd : List.of(open, new WKBWriter().write(sound), little.write(kinds().get(6)))) {
      assertFalse(scanner.isPlain(odd, 0, odd.length));
    }
  }
}
