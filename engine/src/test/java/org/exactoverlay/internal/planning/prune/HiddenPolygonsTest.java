package org.exactoverlay.internal.planning.prune;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.exactoverlay.Defect;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.GeometryResult;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Arrangement;
import org.exactoverlay.testkit.oracle.Validity;
import org.exactoverlay.testkit.random.Stress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** A unary union thins a heap. A binary union does not, and must give the same. */
class HiddenPolygonsTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final OverlayOptions DEFAULTS = OverlayOptions.defaults();

  @ParameterizedTest
  @CsvSource({"0, 1", "-84, 0.001", "4e6, 50", "1e9, 1e-2", "0, 1e-300", "0, 1e200"})
  void thinningChangesNeitherTheUnionNorTheRepairs(double centre, double radius) {
    int thinned = 0;
    for (int seed = 0; seed < 6; seed++) {
      List<Geometry> heap = heap(90, centre, radius, new Random(seed));
      GeometryResult whole = binaryUnion(heap);
      GeometryResult thin = ExactOverlay.union(heap, DEFAULTS);
      assertEquals(whole.geometry().norm(), thin.geometry().norm());
      assertEquals(
          heap.stream().filter(shape -> !Validity.isValid(shape)).map(heap::indexOf).toList(),
          thin.report().repaired().stream().map(Defect::feature).toList());
      assertEquals(whole.report().inputEdges(), thin.report().inputEdges());
      thinned += thin.report().crossings() < whole.report().crossings() ? 1 : 0;
    }
    assertTrue(thinned > 0);
  }

  @Test
  void aThinnedUnionIsTheTrueOne() {
    List<Geometry> heap = new ArrayList<>();
    Random random = new Random(1);
    for (int i = 0; i < 50; i++) {
      heap.add(FACTORY.createPolygon(ring(1.9, 1.9, 0.72 + i / 400.0, 3 + i % 2, 0, random)));
    }
    heap.add(FACTORY.createPolygon(ring(1.5, 1.9, 1.3, 7, 0, random)));
    GeometryResult thin = ExactOverlay.union(heap, DEFAULTS);
    assertTrue(thin.report().crossings() < binaryUnion(heap).report().crossings());
    assertEquals(
        Optional.empty(),
        new Arrangement(heap)
            .select(cover -> !cover.isEmpty())
            .fault(thin.geometry(), 2, 4 * Math.ulp(4.0)));
  }

  @Test
  void aHoleThatAllShareSurvivesWithTheLinesAndHeightsInIt() {
    List<Geometry> heap = new ArrayList<>();
    Random random = new Random(2);
    for (int i = 0; i < 80; i++) {
      LinearRing[] hole = {ring(0, 0, 0.01 + i / 900.0, 5, 0, random)};
      heap.add(FACTORY.createPolygon(ring(0, 0, 1.4 - i / 200.0, 12, 0, random), hole));
    }
    heap.add(Wkt.read("LINESTRING Z (0.001 0 5, 0.002 0 6)"));
    for (int i = 0; i < 80; i++) {
      heap.add(FACTORY.createPolygon(ring(0.7, 0, 0.2, 6, 0, random)));
    }
    GeometryResult thin = ExactOverlay.union(heap, DEFAULTS);
    GeometryResult whole = binaryUnion(heap);
    assertTrue(thin.report().crossings() < whole.report().crossings());
    assertEquals(whole.geometry().norm(), thin.geometry().norm());
    assertEquals(5, thin.geometry().getGeometryN(1).getCoordinate().getZ());
  }

  @Test
  void aThousandBuffersCostFarFewerThanTheirMillionCrossingsInAnyOrder() {
    List<Geometry> buffers = new ArrayList<>(Stress.BUFFERS.layers(1000).get(0));
    GeometryResult union = ExactOverlay.union(buffers, DEFAULTS);
    assertTrue(union.report().crossings() < 30_000, () -> "" + union.report().crossings());
    Collections.shuffle(buffers, new Random(1));
    GeometryResult shuffled = ExactOverlay.union(buffers, DEFAULTS);
    assertEquals(union.report().crossings(), shuffled.report().crossings());
    assertEquals(union.geometry().norm(), shuffled.geometry().norm());
  }

  private static GeometryResult binaryUnion(List<Geometry> heap) {
    Geometry all = FACTORY.createGeometryCollection(heap.toArray(Geometry[]::new));
    return ExactOverlay.overlay(all, FACTORY.createPolygon(), Operation.UNION, DEFAULTS);
  }

  /** Ragged discs, some with a hole that may stray, and some that cross themselves. */
  private static List<Geometry> heap(int count, double centre, double radius, Random random) {
    List<Geometry> heap = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = centre + radius * random.nextDouble(0.6);
      double y = centre + radius * random.nextDouble(0.6);
      LinearRing shell = ring(x, y, radius, 9, i % 9 == 0 ? 2 : 0.2, random);
      double away = i % 20 == 0 ? 3 * radius : 0.3 * radius;
      LinearRing[] hole = {ring(x + away, y, 0.4 * radius, 4, 0.2, random)};
      heap.add(FACTORY.createPolygon(shell, i % 4 == 0 ? hole : null));
    }
    return heap;
  }

  private static LinearRing ring(
      double x, double y, double radius, int corners, double jitter, Random random) {
    Coordinate[] ring = new Coordinate[corners + 1];
    double turn = random.nextDouble(7);
    for (int i = 0; i < corners; i++) {
      double angle = turn + 2 * Math.PI * i / corners + jitter * random.nextDouble();
      ring[i] = new Coordinate(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    }
    ring[corners] = ring[0].copy();
    return FACTORY.createLinearRing(ring);
  }
}
