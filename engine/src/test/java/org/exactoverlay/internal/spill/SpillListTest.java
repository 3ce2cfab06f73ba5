package org.exactoverlay.internal.spill;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

class SpillListTest {
  private final GeometryCodec geometries = new GeometryCodec();
  private final Codec<Geometry> codec =
      new Codec<>() {
        @Override
        public void write(Geometry item, ByteSink out) {
          geometries.write(item, out);
        }

        @Override
        public Geometry read(ByteBuffer in) {
          return geometries.read(in);
        }

        @Override
        public long weight(Geometry item) {
          return GeometryCodec.weight(item);
        }
      };

  @ParameterizedTest
  @ValueSource(longs = {0, 50_000, Long.MAX_VALUE})
  void itemsComeBackAsTheyWentInAnyOrder(long limit, @TempDir Path folder) {
    GeometryFactory packed =
        new GeometryFactory(
            new PrecisionModel(), 4326, PackedCoordinateSequenceFactory.DOUBLE_FACTORY);
    List<Geometry> kinds =
        new ArrayList<>(
            Wkt.layer(
                "POINT EMPTY",
                "POLYGON EMPTY",
                "POINT Z(1 -0.0 3)",
                "LINESTRING M(1 2 3, 4 5 6)",
                "LINEARRING (0 0, 0 1, 1 1, 0 0)",
                "MULTIPOINT ZM((1 2 3 4), (5 6 7 8))",
                "MULTIPOLYGON (((0 0, 0 9, 9 9, 0 0), (1 2, 1 3, 2 3, 1 2)))",
                "GEOMETRYCOLLECTION (MULTILINESTRING ((0.1 1e-320, 1 1)), GEOMETRYCOLLECTION EMPTY)"));
    kinds.add(null);
    kinds.add(packed.createGeometry(kinds.get(6)));
    kinds.add(kinds.get(2).buffer(1, 300));
    SplittableRandom random = new SplittableRandom(1);
    List<Geometry> items = random.ints(5000, 0, kinds.size()).mapToObj(kinds::get).toList();
    try (SpillList<Geometry> list = new SpillList<>(codec, folder, limit)) {
      list.addAll(items);
      assertEquals(limit < Long.MAX_VALUE, list.isSpilled());
      assertEquals(items, list);
      random
          .ints(2000, 0, items.size())
          .forEach(i -> assertEquals(all(items.get(i)), all(list.get(i))));
    }
  }

  private static List<Object> all(Geometry geometry) {
    if (geometry == null) {
      return List.of();
    }
    List<Object> facts = new ArrayList<>(List.of(geometry.getGeometryType(), geometry.getSRID()));
    for (Coordinate point : geometry.getCoordinates()) {
      facts.addAll(Arrays.asList(point.x, point.y, point.getZ(), point.getM()));
    }
    return facts;
  }
}
