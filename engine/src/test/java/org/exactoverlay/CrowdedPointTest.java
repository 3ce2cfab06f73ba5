package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

/** A point at which thousands of edges meet. Were its cost cubic, these would not end. */
class CrowdedPointTest {
  private static final int COUNT = 2000;

  @Test
  void copiesOfAZoneEachHaveAllOfAPointOnTheirBorder() {
    List<Geometry> copies =
        Collections.nCopies(COUNT, Wkt.read("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))"));
    assertEquals(Collections.nCopies(COUNT, 1.0), shares("POINT (10 5)", copies));
  }

  @Test
  void wedgesDivideThePointAtTheirTips() {
    List<Geometry> wedges =
        IntStream.range(-COUNT / 4, COUNT / 4)
            .boxed()
            .flatMap(i -> Stream.of(wedge(i, 7), wedge(i, -7)))
            .toList();
    List<Double> shares = shares("POINT (0 0)", wedges);
    assertEquals(COUNT, shares.size());
    shares.forEach(share -> assertEquals(1.0 / COUNT, share, 1e-15));
  }

  private static Geometry wedge(int x, int y) {
    return Wkt.read("POLYGON ((0 0, %s %s, %s %s, 0 0))".formatted(x, y, x + 1, y));
  }

  private static List<Double> shares(String point, List<Geometry> zones) {
    return Layers.run(LayerOperation.INTERSECTION, List.of(Wkt.layer(point), zones))
        .pieces()
        .stream()
        .map(piece -> piece.measure(Geometry::getNumPoints))
        .toList();
  }
}
