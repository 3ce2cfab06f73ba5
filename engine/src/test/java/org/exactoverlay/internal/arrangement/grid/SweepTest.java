package org.exactoverlay.internal.arrangement.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.PointTable;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.random.Family;
import org.exactoverlay.testkit.random.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The sweep against all pairs in decimal arithmetic. Segment s has the points 2s and 2s + 1. */
class SweepTest {
  private static final Workers SERIAL = new Workers(1, () -> false);

  @Test
  void findsEveryContactAmongVerticalCollinearAndConcurrentSegments() {
    for (int seed = 0; seed < 400; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      assertFindsAll(random.ints(4 * 30, 0, 3 + seed % 7).asDoubleStream().toArray());
    }
  }

  @ParameterizedTest
  @EnumSource
  void findsEveryContactOfNearlyDegenerateShapes(Family family) {
    for (Frame frame : List.of(Frame.METRES, Frame.ACROSS_POWERS_OF_TWO, Frame.SIGNED_ZEROS)) {
      List<Double> xy = new ArrayList<>();
      for (Geometry shape : family.shapes(5, frame, 3)) {
        for (Geometry ring : Parts.rings(shape)) {
          Coordinate[] points = ring.getCoordinates();
          for (int i = 1; i < points.length; i++) {
            xy.addAll(List.of(points[i - 1].x, points[i - 1].y, points[i].x, points[i].y));
          }
        }
      }
      assertFindsAll(xy.stream().mapToDouble(Double::doubleValue).toArray());
    }
  }

  @Test
  void aFanCostsAFewDecisionsForEachEdgeAndLevel() {
    int count = 1 << 12;
    double[] xy = new double[4 * count];
    for (int s = 0; s < count; s++) {
      xy[4 * s + 2] = Math.cos(s);
      xy[4 * s + 3] = Math.sin(s);
    }
    Tally tally = new Tally();
    assertEquals(List.of(), sweep(xy, tally));
    assertTrue(tally.filter + tally.interval + tally.exact < 8L * 12 * count);
  }

  private static List<List<Integer>> sweep(double[] xy, Tally tally) {
    int count = xy.length / 4;
    Polylines lines =
        new Polylines(
            IntStream.rangeClosed(0, count).map(s -> 2 * s).toArray(),
            PointTable.firstIndices(xy, 2 * count, SERIAL));
    List<List<Integer>> pairs = new ArrayList<>();
    new Sweep(
            new Edges(xy, lines, null, Edges.Wanted.CONTACTS),
            IntStream.range(0, count).map(s -> 2 * s).toArray(),
            (e, f) -> pairs.add(List.of(Math.min(e, f), Math.max(e, f))),
            tally,
            SERIAL)
        .run();
    return pairs;
  }

  private static void assertFindsAll(double[] xy) {
    List<List<Integer>> all = new ArrayList<>();
    for (int e = 0; e < xy.length / 2; e += 2) {
      for (int f = 0; f < e; f += 2) {
        all.add(List.of(f, e));
      }
    }
    assertEquals(contacts(xy, all), contacts(xy, sweep(xy, new Tally())));
  }

  /** The crossing pairs, and each segment with each place inside it where another ends. */
  private static Set<List<Number>> contacts(double[] xy, List<List<Integer>> pairs) {
    Set<List<Number>> found = new HashSet<>();
    for (List<Integer> pair : pairs) {
      int straddling = 0;
      for (int k = 0; k < 2; k++) {
        int edge = pair.get(k);
        int product = 1;
        for (int p = pair.get(1 - k); p <= pair.get(1 - k) + 1; p++) {
          int side = side(xy, edge, p);
          product *= side;
          if (side == 0 && order(xy, edge, p) * order(xy, p, edge + 1) > 0) {
            found.add(List.of(edge, xy[2 * p] + 0.0, xy[2 * p + 1] + 0.0));
          }
        }
        straddling += product < 0 ? 1 : 0;
      }
      if (straddling == 2) {
        found.add(List.copyOf(pair));
      }
    }
    return found;
  }

  private static int order(double[] xy, int p, int q) {
    int byX = minus(xy, 2 * p, 2 * q).signum();
    return byX != 0 ? byX : minus(xy, 2 * p + 1, 2 * q + 1).signum();
  }

  private static int side(double[] xy, int edge, int p) {
    int a = 2 * edge;
    return minus(xy, a + 2, a)
        .multiply(minus(xy, 2 * p + 1, a + 1))
        .compareTo(minus(xy, a + 3, a + 1).multiply(minus(xy, 2 * p, a)));
  }

  private static BigDecimal minus(double[] xy, int i, int j) {
    return new BigDecimal(xy[i]).subtract(new BigDecimal(xy[j]));
  }
}
