package org.exactoverlay.internal.arrangement.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.exactoverlay.SegmentIntersections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The whole pair search, through its one public face, against all pairs in exact decimals. */
class RedBlueTest {
  enum Shape {
    SHORT,
    WALK,
    LATTICE,
    LONG_AMONG_SHORT,
    STRIPS,
    FAN,
    CLUSTERS
  }

  private static double[] segments(Shape shape, int count, SplittableRandom random) {
    double[] out = new double[4 * count];
    for (int i = 0; i < count; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      double dx = random.nextDouble(-0.02, 0.02);
      double dy = random.nextDouble(-0.02, 0.02);
      double scale = Math.scalb(1.0, -20 * (i % 12));
      double[] segment =
          switch (shape) {
            case SHORT -> new double[] {x, y, x + dx, y + dy};
            case WALK -> {
              double fromX = i == 0 ? 0 : out[4 * i - 2];
              double fromY = i == 0 ? 0 : out[4 * i - 1];
              yield new double[] {fromX, fromY, fromX + (i / 40 % 2 == 0 ? x : -x), fromY / 2 + dy};
            }
            case LATTICE -> {
              int column = random.nextInt(-20, 20);
              int row = random.nextInt(-20, 20);
              yield new double[] {
                -1.0 * column, row, random.nextInt(-2, 3) - column, row + random.nextInt(-2, 3)
              };
            }
            case LONG_AMONG_SHORT ->
                i % 50 == 0
                    ? new double[] {x, y, random.nextDouble(), random.nextDouble()}
                    : new double[] {x, y, x + dx / 4, y + dy / 4};
            case STRIPS -> new double[] {x, 0, x + 5 + dx / 10, 5};
            case FAN -> new double[] {i % 97 == 0 ? 0 : dx, 0, Math.cos(7 * x), Math.sin(7 * x)};
            case CLUSTERS ->
                new double[] {x * scale, y * scale, (x + 4 * dx) * scale, y * scale / 2};
          };
      System.arraycopy(segment, 0, out, 4 * i, 4);
    }
    return out;
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void findsExactlyThePairsThatMeet(Shape shape) {
    SplittableRandom random = new SplittableRandom(shape.name().hashCode());
    int count = shape == Shape.SHORT || shape == Shape.LONG_AMONG_SHORT ? 5000 : 300;
    double[] red = segments(shape, count, random);
    double[] blue = segments(shape, count, random);
    List<Integer> pairs = new ArrayList<>();
    for (int r = 0; r < count; r++) {
      for (int b = 0; b < count; b++) {
        if (meet(red, 4 * r, blue, 4 * b)) {
          pairs.addAll(List.of(r, b));
        }
      }
    }
    int[] expected = pairs.stream().mapToInt(i -> i).toArray();
    assertTrue(expected.length > 20);
    for (int exponent : new int[] {0, 1015, -700}) {
      assertArrayEquals(
          expected,
          SegmentIntersections.between(scaled(red, exponent), scaled(blue, exponent)),
          "scaled by 2^" + exponent);
    }
  }

  @Test
  void badInputIsNamed() {
    double[] good = {0, 0, 1, 1};
    assertEquals(0, SegmentIntersections.between(new double[0], good).length);
    assertEquals(0, SegmentIntersections.between(new double[0], new double[0]).length);
    assertThrows(
        IllegalArgumentException.class, () -> SegmentIntersections.between(good, new double[3]));
    double[] bad = {0, 0, 1, 1, 2, 2, Double.NaN, 3};
    assertEquals(
        "Blue segment 1 has a NaN or infinite coordinate",
        assertThrows(IllegalArgumentException.class, () -> SegmentIntersections.between(good, bad))
            .getMessage());
  }

  private static double[] scaled(double[] values, int exponent) {
    return Arrays.stream(values).map(value -> Math.scalb(value, exponent)).toArray();
  }

  private static boolean meet(double[] p, int i, double[] q, int j) {
    for (int axis = 0; axis < 2; axis++) {
      if (Math.max(p[i + axis], p[i + 2 + axis]) < Math.min(q[j + axis], q[j + 2 + axis])
          || Math.max(q[j + axis], q[j + 2 + axis]) < Math.min(p[i + axis], p[i + 2 + axis])) {
        return false;
      }
    }
    return side(p, i, q, j) * side(p, i, q, j + 2) <= 0
        && side(q, j, p, i) * side(q, j, p, i + 2) <= 0;
  }

  private static int side(double[] line, int i, double[] point, int j) {
    return minus(line[i + 2], line[i])
        .multiply(minus(point[j + 1], line[i + 1]))
        .compareTo(minus(line[i + 3], line[i + 1]).multiply(minus(point[j], line[i])));
  }

  private static BigDecimal minus(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }
}
