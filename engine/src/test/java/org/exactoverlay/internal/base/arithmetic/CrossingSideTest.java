package org.exactoverlay.internal.base.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which side of a third line a crossing is on, where that line passes almost through it. */
class CrossingSideTest {
  @ParameterizedTest
  @CsvSource({
    "0, 1, false",
    "500000, 1000, false",
    "-84, 0.001, true",
    "0, 1e-300, false",
    "0, 1e300, false"
  })
  void isThatOfExactDecimals(double centre, double radius, boolean filterSuffices) {
    SplittableRandom random = new SplittableRandom(1);
    Tally tally = new Tally();
    for (int round = 0; round < 500; round++) {
      double[] xy = new double[12];
      double spread = Math.pow(10, -random.nextInt(6));
      for (int line = 0; line < 3; line++) {
        double angle = 1 + spread * (line + random.nextDouble(0.5));
        for (int end = 0; end < 2; end++) {
          double reach = radius * (2 * end - 1) * random.nextDouble(0.5, 1);
          xy[4 * line + 2 * end] = centre + reach * Math.cos(angle);
          xy[4 * line + 2 * end + 1] = centre + reach * Math.sin(angle);
        }
      }
      // The crossing is c + t (d - c), where the orientation with ef is zero.
      BigDecimal atC = orientation(xy, 4, 5, 2);
      BigDecimal span = atC.subtract(orientation(xy, 4, 5, 3));
      BigDecimal start = orientation(xy, 0, 1, 2);
      BigDecimal rise = orientation(xy, 0, 1, 3).subtract(start);
      assertEquals(
          start.multiply(span).add(rise.multiply(atC)).signum() * span.signum(),
          CrossingPoint.side(xy, 0, 1, 2, 3, 4, 5, tally));
    }
    assertEquals(filterSuffices, tally.interval + tally.exact == 0);
  }

  @Test
  void isZeroWhereThreeLinesMeetAtAPointThatIsNoDouble() {
    double[] xy = {0, 0, 1, 1, 0, 1, 1, -1, 1, 0, -1, 1};
    assertEquals(0, CrossingPoint.side(xy, 0, 1, 2, 3, 4, 5, new Tally()));
  }

  private static BigDecimal orientation(double[] xy, int a, int b, int c) {
    return difference(xy, 2 * b, 2 * a)
        .multiply(difference(xy, 2 * c + 1, 2 * a + 1))
        .subtract(difference(xy, 2 * b + 1, 2 * a + 1).multiply(difference(xy, 2 * c, 2 * a)));
  }

  private static BigDecimal difference(double[] values, int i, int j) {
    return new BigDecimal(values[i]).subtract(new BigDecimal(values[j]));
  }
}
