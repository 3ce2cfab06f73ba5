package org.exactoverlay.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.exactoverlay.internal.base.arithmetic.Scene;
import org.junit.jupiter.api.Test;

class RationalTest {
  private final Random random = new Random(4);

  private double anyDouble() {
    double value =
        random.nextInt(4) == 0 ? Scene.extreme(random) : Double.longBitsToDouble(random.nextLong());
    return Double.isFinite(value) && value != 0 ? value : random.nextInt(100) + 1;
  }

  private static Rational fraction(long top, long bottom) {
    return Rational.of(BigInteger.valueOf(top), BigInteger.valueOf(bottom));
  }

  /** IEEE 754 rounds each operation correctly, so the processor is an oracle. */
  @Test
  void roundsAsTheProcessorDoes() {
    for (int i = 0; i < 30_000; i++) {
      double a = anyDouble();
      double b = i % 2 == 0 ? anyDouble() : Math.scalb(1 + random.nextInt(4), -random.nextInt(3));
      Rational x = Rational.of(a);
      Rational y = Rational.of(b);
      assertEquals(a, x.doubleValue());
      assertEquals(a + b, x.add(y).doubleValue());
      assertEquals(a - b, x.subtract(y).doubleValue());
      assertEquals(a * b, x.multiply(y).doubleValue());
      assertEquals(a / b, x.divide(y).doubleValue());
      assertEquals(Double.compare(a, b), x.compareTo(y));
    }
  }

  @Test
  void tiesAtTheEndsOfTheRangeGoToEven() {
    Rational half = Rational.of(0.5);
    Rational tiny = Rational.of(Double.MIN_VALUE);
    assertEquals(0.0, tiny.multiply(half).doubleValue());
    assertEquals(Double.MIN_VALUE, tiny.multiply(half.add(tiny)).doubleValue());
    Rational edge = Rational.of(Double.MAX_VALUE).add(Rational.of(0x1p970));
    assertEquals(Double.POSITIVE_INFINITY, edge.doubleValue());
    assertEquals(Double.MAX_VALUE, edge.subtract(tiny).doubleValue());
    assertEquals(new Interval(Double.MAX_VALUE, Double.POSITIVE_INFINITY), edge.interval());
  }

  @Test
  void agreesWithIntegerArithmetic() {
    for (int i = 0; i < 5000; i++) {
      long a = random.nextInt(401) - 200;
      long b = (random.nextInt(64) + 1) * (random.nextBoolean() ? 1 : -1);
      long c = random.nextInt(401) - 200;
      long d = random.nextInt(64) + 1;
      Rational sum = fraction(a, b).add(fraction(c, d));
      assertEquals(fraction(a * d + c * b, b * d), sum);
      assertEquals(fraction(3 * (a * d + c * b), 3 * b * d).hashCode(), sum.hashCode());
      assertEquals(Math.floorDiv(a, b), fraction(a, b).floor().longValueExact());
      assertEquals(fraction(Math.abs(a), Math.abs(b)), fraction(a, b).abs());
    }
  }

  @Test
  void readsDecimalsAndPrintsLowestTerms() {
    assertEquals("-7/2", fraction(21, -6).toString());
    assertEquals("1/10", Rational.of(new BigDecimal("0.10")).toString());
    assertEquals("1200", Rational.of(new BigDecimal("1.2e3")).toString());
    assertEquals("-9223372036854775808", Rational.of(Long.MIN_VALUE).toString());
    assertNotEquals(fraction(1, 10), Rational.of(0.1));
  }

  @Test
  void refusesWhatIsNoNumber() {
    assertThrows(IllegalArgumentException.class, () -> Rational.of(Double.NaN));
    assertThrows(ArithmeticException.class, () -> fraction(0, 0));
  }
}
