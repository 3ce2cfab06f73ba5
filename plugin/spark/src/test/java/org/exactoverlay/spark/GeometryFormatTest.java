package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.sedona.common.geometrySerde.GeometrySerializer;
import org.exactoverlay.spark.internal.geometry.GeometryFormat;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBReader;

/** The bytes of geometries, against Sedona's serializer and JTS's reader. */
class GeometryFormatTest {
  private static String bits(Geometry geometry) {
    return geometry.getSRID()
        + Wkt.write(geometry)
        + Arrays.stream(geometry.getCoordinates()).map(c -> c.getZ() + " " + c.getM()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POINT (4.9e-324 -0.0)",
        "POINT M (1 2 3)",
        "MULTIPOINT Z ((0.1 0.2 0.3), (1e300 2 3))",
        "LINESTRING ZM (1 2 3 4, 5 6 7 8)",
        "MULTILINESTRING M ((1 2 3, 4 5 6), (7 8 9, 1 1 1, 2 2 2))",
        "POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))",
        "MULTIPOLYGON Z (((0 0 1, 9 0 2, 0 9 3, 0 0 1), (1 1 4, 2 1 5, 1 2 6, 1 1 4)), ((9 9 1, 8 9 1, 9 8 1, 9 9 1)))"
      })
  void piecesKeepEveryBit(String text) throws Exception {
    for (int srid : new int[] {0, 102_003}) {
      Geometry piece = Wkt.read(text);
      piece.setSRID(srid);
      byte[] sedona = GeometrySerializer.serialize(piece);
      assertArrayEquals(sedona, GeometryFormat.SEDONA.write(piece, srid));
      assertEquals(bits(piece), bits(GeometryFormat.SEDONA.read(sedona)));
      byte[] wkb = GeometryFormat.WKB.write(piece, srid);
      assertEquals(bits(piece), bits(new WKBReader().read(wkb)));
      assertEquals(bits(piece), bits(GeometryFormat.WKB.read(wkb)));
      for (int length = 0; length < sedona.length; length++) {
        byte[] start = Arrays.copyOf(sedona, length);
        assertThrows(IOException.class, () -> GeometryFormat.SEDONA.read(start));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POINT EMPTY",
        "POLYGON EMPTY",
        "MULTILINESTRING EMPTY",
        "MULTIPOINT (EMPTY, (1 2))",
        "MULTIPOLYGON (EMPTY, ((0 0, 9 0, 0 9, 0 0)))",
        "GEOMETRYCOLLECTION (MULTIPOLYGON (((0 0, 9 0, 0 9, 0 0))), POLYGON EMPTY, GEOMETRYCOLLECTION (POINT Z (1 2 3)), LINESTRING (0 0, 1 1))"
      })
  void sedonasEmptiesAndCollectionsAreRead(String text) throws IOException {
    Geometry geometry = Wkt.read(text);
    assertEquals(
        bits(geometry), bits(GeometryFormat.SEDONA.read(GeometrySerializer.serialize(geometry))));
  }

  @Test
  void heightsSurviveAFirstVertexWithNone() {
    Geometry line = Wkt.read("LINESTRING Z (0 0 NaN, 1 1 5)");
    Geometry back = GeometrySerializer.deserialize(GeometryFormat.SEDONA.write(line, 0));
    assertEquals(5, back.getCoordinates()[1].getZ());
  }

  @Test
  void arcsAndTrailingBytesAreRefused() {
    byte[] arc = HexFormat.of().parseHex("010800000003000000" + "00".repeat(48));
    assertEquals(
        "it has circular arcs, which must be made into segments first",
        assertThrows(IOException.class, () -> GeometryFormat.WKB.read(arc)).getMessage());
    byte[] point = HexFormat.of().parseHex("0101000000" + "00".repeat(24));
    assertEquals(
        "8 more bytes follow it",
        assertThrows(IOException.class, () -> GeometryFormat.WKB.read(point)).getMessage());
  }
}
