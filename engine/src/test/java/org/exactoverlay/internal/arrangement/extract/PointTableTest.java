package org.exactoverlay.internal.arrangement.extract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.exactoverlay.internal.base.flat.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointTableTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void namesEachPointByItsFirstIndexOnAnyThreadCount(int threads) {
    SplittableRandom random = new SplittableRandom(threads);
    int count = 200_000;
    double[] xy = new double[2 * count];
    for (int i = 0, walk = 0; i < count; i++) {
      walk = random.nextInt(20) == 0 ? random.nextInt(30_000) : walk + (i / 100 % 2 == 0 ? 1 : -1);
      xy[2 * i] = walk % 100 * (random.nextBoolean() && walk % 100 == 0 ? -1.0 : 1.0);
      xy[2 * i + 1] = walk / 100;
    }
    Map<List<Double>, Integer> first = new HashMap<>();
    int[] expected =
        IntStream.range(0, count)
            .map(i -> first.computeIfAbsent(List.of(xy[2 * i] + 0.0, xy[2 * i + 1]), key -> i))
            .toArray();
    assertArrayEquals(
        expected, PointTable.firstIndices(xy, count, new Workers(threads, () -> false)));
  }

  /**
   * The middle size has one block and two partitions, which a second thread may or may not share.
   */
  @ParameterizedTest
  @ValueSource(ints = {32_767, 32_768, 32_769})
  void takesTheSizesAtWhichASecondThreadBegins(int count) {
    double[] xy = new SplittableRandom(1).doubles(2L * count).toArray();
    int[] expected = IntStream.range(0, count).toArray();
    for (int round = 0; round < 50; round++) {
      assertArrayEquals(expected, PointTable.firstIndices(xy, count, new Workers(2, () -> false)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 100_000})
  void keepsPointsWithOneHashApart(int count) {
    // The hash adds y's bits to a mix of x's, which is 0 for 0.0; so y can make up for any x.
    long bits = Double.doubleToLongBits(1);
    double y = Double.longBitsToDouble(bits - (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L);
    double[] xy = Arrays.copyOf(new double[] {0, 1, 1, y, 0, 1, 1, y}, 2 * count);
    assertEquals(PointTable.hash(xy, 0), PointTable.hash(xy, 1));
    int[] first = PointTable.firstIndices(xy, count, new Workers(2, () -> false));
    assertArrayEquals(new int[] {0, 1, 0, 1}, Arrays.copyOf(first, 4));
  }
}
