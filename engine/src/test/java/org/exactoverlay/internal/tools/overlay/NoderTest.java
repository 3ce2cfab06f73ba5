package org.exactoverlay.internal.tools.overlay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.ExactNoder;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Contacts;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.noding.FastNodingValidator;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.NodingValidator;
import org.locationtech.jts.operation.polygonize.Polygonizer;

class NoderTest {
  private static List<NodedSegmentString> node(List<? extends Geometry> lines, double grid) {
    ExactNoder noder = new ExactNoder(OverlayOptions.defaults().withGridSize(grid));
    noder.computeNodes(
        lines.stream().map(line -> new NodedSegmentString(line.getCoordinates(), line)).toList());
    return noder.getNodedSubstrings();
  }

  private static List<LineString> lines(List<NodedSegmentString> strings) {
    GeometryFactory factory = new GeometryFactory();
    return strings.stream().map(s -> factory.createLineString(s.getCoordinates())).toList();
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void theOutputPassesBothOfJtsValidatorsAndTheExactOne(Family family) {
    for (int seed = 0; seed < 12; seed++) {
      List<Geometry> rings = new ArrayList<>();
      for (Geometry shape : family.shapes(2, Frame.values()[seed % 4], seed)) {
        rings.addAll(Parts.rings(shape));
      }
      List<NodedSegmentString> noded = node(rings, seed < 8 ? 0 : 0.001);
      // On specks around zero, JTS's own products underflow and it sees contacts that are not
      // there.
      if (Parts.magnitude(rings) > 1e-150) {
        new NodingValidator(noded).checkValid();
        assertTrue(new FastNodingValidator(noded).isValid(), "seed " + seed);
      }
      assertEquals(Optional.empty(), Contacts.nodingFault(lines(noded)), "seed " + seed);
    }
  }

  @Test
  void substringsKeepDirectionAndData() {
    List<Geometry> input = Wkt.layer("LINESTRING (4 4, 0 0)", "LINESTRING (0 4, 1 3, 4 0)");
    List<NodedSegmentString> noded = node(input, 0);
    assertEquals(
        Wkt.layer(
            "LINESTRING (4 4, 2 2)",
            "LINESTRING (2 2, 0 0)",
            "LINESTRING (0 4, 1 3, 2 2)",
            "LINESTRING (2 2, 4 0)"),
        lines(noded));
    assertEquals(
        List.of(input.get(0), input.get(0), input.get(1), input.get(1)),
        noded.stream().map(NodedSegmentString::getData).toList());
  }

  @Test
  void itFeedsThePolygonizer() {
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.add(
        lines(
            node(
                Wkt.layer(
                    "LINESTRING (0 0, 3 0, 3 3, 0 3, 0 0)",
                    "LINESTRING (-1 0.1, 4 2.3)",
                    "LINESTRING (0.7 -1, 1.9 4)"),
                0)));
    assertEquals(4, polygonizer.getPolygons().size());
    assertEquals(9, polygonizer.getGeometry().getArea(), 1e-14);
  }
}
