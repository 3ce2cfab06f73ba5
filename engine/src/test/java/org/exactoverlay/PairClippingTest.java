package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.random.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Small polygons are clipped pair by pair. Each must get the bits that an arrangement gives it. */
class PairClippingTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  @ParameterizedTest
  @EnumSource(names = {"INTERSECTION", "CLIP"})
  void eachClusterGetsTheBitsOfItsOwnArrangement(LayerOperation operation) {
    for (int seed = 0; seed < 8 * Integer.getInteger("rounds", 1); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Mesh mesh = new Mesh(seed, 12);
      List<Geometry> cells = mesh.jittered(2);
      // Scattered keys give zones of several parts, some with holes.
      List<Integer> keys =
          cells.stream()
              .map(cell -> random.nextInt(operation == LayerOperation.CLIP ? 2 : 12))
              .toList();
      List<Geometry> dissolved =
          Layers.geometries(LayerOverlay.dissolve(cells, keys, OverlayOptions.defaults()));
      List<Geometry> zones =
          operation == LayerOperation.CLIP
              ? dissolved.subList(0, 1)
              : seed % 2 == 0 ? cells : dissolved;
      List<Geometry> features = new ArrayList<>();
      Map<List<Integer>, Geometry> expected = new HashMap<>();
      // Large features overlap one another, and small ones seldom do.
      double size = mesh.side() / (seed / 4 % 2 == 0 ? 1 : 20);
      long edges = 0;
      for (int i = 0; i < 150; i++) {
        List<Geometry> cluster =
            cluster(cells.get(random.nextInt(cells.size())).getCoordinates(), size, random);
        LayerResult alone = Layers.runPlainly(operation, List.of(cluster, zones));
        for (Piece piece : alone.pieces()) {
          expected.put(
              List.of(features.size() + piece.source(0), piece.source(1)), piece.geometry().norm());
        }
        features.addAll(cluster);
        edges += Layers.run(operation, List.of(cluster, zones)).report().distinctEdges();
      }
      LayerResult together = Layers.run(operation, List.of(features, zones));
      Layers.assertSameRows(expected, Layers.rows(together.pieces(), 2), "seed " + seed);
      assertTrue(together.report().distinctEdges() < 0.8 * edges, "too few went by pairs");
    }
  }

  /** The other layer is searched only in the boxes of the features that it cuts. */
  @Test
  void aCornerOnANeighboursEdgeIsAVertexOfBothTheirPieces() {
    List<Geometry> wall = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      double x = i % 20 + (i / 20 == 10 ? 0.5 : 0);
      wall.add(FACTORY.toGeometry(new Envelope(x, x + 1, i / 20, i / 20 + 1)));
    }
    SplittableRandom random = new SplittableRandom(1);
    List<Geometry> stars = new ArrayList<>();
    Map<List<Integer>, Geometry> expected = new HashMap<>();
    for (int i = 0; i < 60; i++) {
      stars.add(star(around(new Coordinate(10, 10), 9, random), 1.5, random));
      List<List<Geometry>> alone = List.of(stars.subList(i, i + 1), wall);
      for (Piece piece : Layers.runPlainly(LayerOperation.INTERSECTION, alone).pieces()) {
        expected.put(List.of(i, piece.source(1)), piece.geometry().norm());
      }
    }
    LayerResult together = Layers.run(LayerOperation.INTERSECTION, List.of(stars, wall));
    Layers.assertSameRows(expected, Layers.rows(together.pieces(), 2), "stars on a wall");
    assertTrue(together.report().distinctEdges() < 1200, "too few went by pairs");
  }

  /** Mostly in general position, and otherwise as near to a cell's border as doubles allow. */
  private static List<Geometry> cluster(Coordinate[] cell, double side, SplittableRandom random) {
    Coordinate onEdge = along(cell[0], cell[1], random.nextDouble(0.1, 0.9));
    Coordinate centre = around(onEdge, side / 2, random);
    Coordinate a = around(centre, side / 2, random);
    Coordinate b = around(centre, side / 2, random);
    Coordinate justPast =
        along(
            onEdge,
            a,
            -Math.ulp(Parts.magnitude(List.of(FACTORY.createPoint(a))))
                / side
                * random.nextInt(1, 3000));
    return switch (random.nextInt(60)) {
      case 0 -> List.of(polygon(onEdge, a, b));
      case 1 -> List.of(polygon(a, along(a, cell[0], 1.3), b));
      case 2 -> List.of(polygon(justPast, a, b));
      // A needle whose tip the border cuts off, and a wedge between two that share such a tip.
      case 3 -> List.of(polygon(justPast, a, along(a, b, 1e-3)));
      case 4 ->
          List.of(polygon(justPast, a, along(a, b, -0.5)), polygon(justPast, along(a, b, 1e-3), b));
      case 5, 6, 7 ->
          List.of(polygon(centre, a, b), polygon(a, along(centre, along(a, b, 0.5), 2), b));
      default -> List.of(star(centre, side * random.nextDouble(0.1, 2), random));
    };
  }

  private static Geometry star(Coordinate centre, double radius, SplittableRandom random) {
    Coordinate[] corners = new Coordinate[random.nextInt(4, 20)];
    double turn = (random.nextBoolean() ? 2 : -2) * Math.PI / corners.length;
    for (int i = 0; i < corners.length; i++) {
      double reach = radius * random.nextDouble(0.3, 1);
      corners[i] =
          new Coordinate(
              centre.x + reach * Math.cos(i * turn), centre.y + reach * Math.sin(i * turn));
    }
    return polygon(corners);
  }

  private static Coordinate around(Coordinate centre, double reach, SplittableRandom random) {
    return new Coordinate(
        centre.x + random.nextDouble(-reach, reach), centre.y + random.nextDouble(-reach, reach));
  }

  private static Coordinate along(Coordinate p, Coordinate q, double share) {
    return new Coordinate(p.x + share * (q.x - p.x), p.y + share * (q.y - p.y));
  }

  private static Geometry polygon(Coordinate... corners) {
    Coordinate[] ring = Arrays.copyOf(corners, corners.length + 1);
    ring[corners.length] = corners[0];
    return FACTORY.createPolygon(ring);
  }
}
