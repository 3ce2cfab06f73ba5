package org.exactoverlay.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.exactoverlay.internal.base.arithmetic.Scene;
import org.junit.jupiter.api.Test;

class LazinessTest {
  private final Random random = new Random(6);

  private static LazyNumber third() {
    return LazyNumber.of(1).divide(LazyNumber.of(3));
  }

  private LazyPoint anyPoint() {
    return LazyPoint.of(random.nextDouble(), random.nextDouble());
  }

  private LazyPoint anyCrossing() {
    return Constructions.crossing(
            LazyLine.through(anyPoint(), anyPoint()), LazyLine.through(anyPoint(), anyPoint()))
        .orElseThrow();
  }

  private static <T extends Real<T>> T apply(int operation, T a, T b) {
    return switch (operation) {
      case 0 -> a.add(b);
      case 1 -> a.subtract(b);
      case 2 -> a.multiply(b);
      case 3 -> a.negate();
      case 4 -> a.square();
      default -> a.divide(b);
    };
  }

  @Test
  void randomDagsAgreeWithRationals() {
    for (int round = 0; round < 1000; round++) {
      List<LazyNumber> lazy = new ArrayList<>();
      List<Rational> exact = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        double value = round % 4 == 0 ? Scene.extreme(random) : random.nextInt(7) / 3.0;
        lazy.add(LazyNumber.of(value));
        exact.add(Rational.of(value));
      }
      while (lazy.size() < 12) {
        int a = random.nextInt(lazy.size());
        int b = random.nextInt(lazy.size());
        int operation = random.nextInt(exact.get(b).signum() == 0 ? 5 : 7);
        lazy.add(apply(operation, lazy.get(a), lazy.get(b)));
        exact.add(apply(operation, exact.get(a), exact.get(b)));
      }
      for (int i = 11; i > 0; i--) {
        IntervalTest.assertContains(lazy.get(i).interval(), exact.get(i));
        assertEquals(exact.get(i).signum(), lazy.get(i).signum());
        assertEquals(
            exact.get(i).compareTo(exact.get(i - 1)), lazy.get(i).compareTo(lazy.get(i - 1)));
        assertEquals(exact.get(i).doubleValue(), lazy.get(i).doubleValue());
        assertEquals(exact.get(i), lazy.get(i).exact());
      }
    }
  }

  @Test
  void easyInputIsNeverEvaluated() {
    for (int i = 0; i < 1000; i++) {
      LazyPoint a = anyCrossing();
      LazyPoint b = anyCrossing();
      LazyPoint c = anyCrossing();
      LazyPoint d =
          Constructions.projection(anyCrossing(), LazyLine.through(anyPoint(), anyPoint()));
      LazySegment segment = LazySegment.of(a, b);
      LazyTriangle triangle = LazyTriangle.of(a, b, c);
      LazyCircle circle = LazyCircle.through(a, b, c);
      int turn = Predicates.orientation(a, b, c);
      assertEquals(turn, Constructions.area(triangle).signum());
      assertEquals(0, Predicates.orientation(a, b, a));
      assertEquals(
          Predicates.inCircle(a, b, c, d) == turn,
          Predicates.locate(d, circle) == Containment.INSIDE);
      assertEquals(
          Containment.INSIDE,
          Predicates.locate(Constructions.centroid(triangle), List.of(a, b, c)));
      assertNotEquals(0, Predicates.compareXy(a, b) * Predicates.compareDistance(a, b, c));
      assertEquals(
          Predicates.intersect(segment, LazySegment.of(c, d)),
          Constructions.intersection(segment, LazySegment.of(c, d)) instanceof LazyPoint);
      assertTrue(circle.envelope().intersects(a.envelope()));
      assertTrue(triangle.envelope().covers(segment.envelope()));
      for (Lazy object : List.of(a, b, c, d, segment, triangle, circle)) {
        assertFalse(object.isEvaluated(), object.toString());
      }
    }
  }

  @Test
  void evaluationIsCachedAndNarrowsTheInterval() {
    LazyNumber big = LazyNumber.of(1e15);
    LazyNumber blurred = third().add(big).subtract(big);
    assertTrue(blurred.interval().high() - blurred.interval().low() > 0.1);
    assertSame(blurred.exact(), blurred.exact());
    assertEquals(new Interval(1.0 / 3, Math.nextUp(1.0 / 3)), blurred.interval());
  }

  @Test
  void evaluationFreesTheOperands() {
    List<LazyPoint> operands =
        new ArrayList<>(List.of(anyCrossing(), anyCrossing(), anyCrossing()));
    List<WeakReference<LazyPoint>> watched = operands.stream().map(WeakReference::new).toList();
    LazyPoint ofThree = Constructions.centroid(operands);
    LazyPoint ofTwo = Constructions.midpoint(operands.get(0), operands.get(1));
    operands.clear();
    assertEquals(3, survivors(watched));
    ofThree.exact(0);
    assertEquals(2, survivors(watched));
    ofTwo.exact(0);
    assertEquals(0, survivors(watched));
    assertNotEquals(ofTwo, ofThree);
  }

  private static long survivors(List<WeakReference<LazyPoint>> watched) {
    System.gc();
    return watched.stream().filter(reference -> !reference.refersTo(null)).count();
  }

  private static <T extends Real<T>> List<T> larger(Operands<T> in) {
    T a = in.next();
    T b = in.next();
    return List.of(a.compareTo(b) >= 0 ? a : b);
  }

  @Test
  void anUncertainBranchMakesAnExactLeaf() {
    assertFalse(LazyNumber.of(LazinessTest::larger, third(), LazyNumber.of(0)).isEvaluated());
    LazyNumber close = LazyNumber.of(LazinessTest::larger, LazyNumber.of(1.0 / 3), third());
    assertTrue(close.isEvaluated());
    assertEquals("1/3", close.exact().toString());
  }

  @Test
  void aHiddenDivisionByZeroFailsAtOnce() {
    LazyNumber zero = third().subtract(third());
    assertThrows(ArithmeticException.class, () -> LazyNumber.of(1).divide(zero));
  }

  @Test
  void aMillionDeepDagEvaluates() {
    LazyNumber step = third();
    LazyNumber sum = LazyNumber.of(0);
    for (int i = 0; i < 1_000_000; i++) {
      sum = i % 2 == 0 ? sum.add(step) : step.add(sum);
    }
    assertFalse(sum.isEvaluated());
    assertEquals("1000000/3", sum.exact().toString());
  }

  @Test
  void aSharedNodeIsEvaluatedOnce() {
    LazyNumber doubled = third();
    for (int i = 0; i < 500; i++) {
      doubled = doubled.add(doubled);
    }
    assertEquals(Rational.of(0x1p500).divide(Rational.of(3)), doubled.exact());
  }

  @Test
  void racingThreadsSeeOneValue() throws Exception {
    int threads = 4;
    List<LazyNumber> chain = new ArrayList<>(List.of(third()));
    while (chain.size() < 60_000) {
      chain.add(chain.get(chain.size() - 1).add(chain.get(0)));
    }
    CyclicBarrier barrier = new CyclicBarrier(threads);
    Callable<List<Rational>> reader =
        () -> {
          List<Rational> seen = new ArrayList<>();
          for (int i = 99; i < chain.size(); i += 100) {
            if (i % 2000 == 99) {
              barrier.await();
            }
            seen.add(chain.get(i).exact());
          }
          return seen;
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<List<Rational>> result :
          pool.invokeAll(Collections.nCopies(threads, reader), 60, TimeUnit.SECONDS)) {
        for (int k = 1; k <= chain.size() / 100; k++) {
          assertSame(chain.get(100 * k - 1).exact(), result.get().get(k - 1));
          assertEquals(Rational.of(100 * k).divide(Rational.of(3)), result.get().get(k - 1));
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  @Test
  void equalityIsByValue() {
    LazyNumber one = third().multiply(LazyNumber.of(3));
    assertEquals(1, new HashSet<>(List.of(LazyPoint.of(one, one), LazyPoint.of(1, 1))).size());
    assertNotEquals(LazyNumber.of(1.0 / 3), third());
    assertNotEquals(LazyPoint.of(1, 1), LazyVector.of(1, 1));
  }

  @Test
  void misuseIsNamed() {
    assertThrows(IllegalArgumentException.class, () -> LazyPoint.of(0, Double.NaN));
    assertThrows(
        IllegalArgumentException.class, () -> LazySegment.of(0, 0, 1, Double.POSITIVE_INFINITY));
    assertThrows(IllegalArgumentException.class, () -> LazyPoint.of(Operands::rest, third()));
    assertThrows(NoSuchElementException.class, () -> LazyNumber.of(LazinessTest::larger, third()));
  }
}
