package org.exactoverlay.gpu.internal;

import java.util.Locale;
import java.util.Random;
import org.exactoverlay.DeviceException;
import org.exactoverlay.internal.arrangement.filter.PairFilter;

/**
 * Puts generated edge pairs to a filter and audits every answer. Pair {@code i} is made of vertices
 * {@code 4i} to {@code 4i + 3}, so its edges are {@code 4i} and {@code 4i + 2}.
 */
final class FilterSelfTest {
  /** Opens the filter to try. */
  interface Subject {
    PairFilter open(double[] xy, int[] vertices);
  }

  private enum Shape {
    /** Random, and so far from degenerate: a working filter decides all of these. */
    PLAIN,
    /** A vertex within an ulp or two of the other edge. */
    NEAR_TOUCH,
    /** Short edges far from the origin whose ends are a few ulps apart. */
    NEAR_COINCIDENT,
    /** Small integers: shared ends, overlaps, zero lengths and signed zeros. */
    LATTICE,
    /** Each coordinate at its own scale. */
    MIXED_SCALES
  }

  private static final Shape[] SHAPES = Shape.values();

  /** Where differences overflow, products overflow, products underflow, and input is subnormal. */
  private static final int[] EXPONENTS = {0, 0, 0, 1023, 997, 512, -512, -537, -997, -1030, -1070};

  private final int count;
  private final double[] xy;
  private final int[] vertices;
  private final AnswerChecker audit;
  private int undecided;
  private int crossings;

  private FilterSelfTest(int count, long seed) {
    this.count = count;
    xy = new double[8 * count];
    vertices = new int[4 * count];
    audit = new AnswerChecker(xy, vertices);
    Random random = new Random(seed);
    for (int i = 0; i < count; i++) {
      double[] pair = generate(shape(i), random);
      for (int k = 0; k < 8; k++) {
        double scaled = Math.scalb(pair[k], exponent(i));
        xy[8 * i + k] = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, scaled));
        vertices[4 * i + k / 2] = 4 * i + k / 2;
      }
    }
  }

  /** Each shape at each scale, twice: enough to expose a driver that ignores the rounding rules. */
  static void quick(Subject subject) {
    new FilterSelfTest(2 * SHAPES.length * EXPONENTS.length, 1).run(subject);
  }

  /** Says what was checked. */
  static String thorough(Subject subject) {
    return run(subject, 10_000, 2);
  }

  /** Says what was checked, or throws a {@link DeviceException} that says what is wrong. */
  static String run(Subject subject, int pairs, long seed) {
    FilterSelfTest trial = new FilterSelfTest(pairs, seed);
    trial.run(subject);
    return String.format(
        Locale.ROOT,
        "%,d edge pairs, %,d point sides and %,d crossings agree with exact arithmetic"
            + " (%,d degenerate or extreme pairs were left undecided)",
        pairs,
        pairs,
        trial.crossings,
        trial.undecided);
  }

  private void run(Subject subject) {
    try (PairFilter filter = subject.open(xy, vertices);
        PairFilter.Batch batch = filter.newBatch(count)) {
      int step = batch.pairs().length / 2;
      for (int from = 0; from < count; from += step) {
        check(batch, from, Math.min(step, count - from));
      }
    }
  }

  private void check(PairFilter.Batch batch, int from, int size) {
    int[] pairs = batch.pairs();
    for (int i = 0; i < 2 * size; i++) {
      pairs[i] = 4 * from + 2 * i;
    }
    batch.start(size);
    byte[] verdicts = batch.verdicts().clone();
    byte[] sides = batch.sides(size);
    int crossing = 0;
    for (int i = 0; i < size; i++) {
      int e = pairs[2 * i];
      int f = pairs[2 * i + 1];
      audit.checkVerdict(e, f, verdicts[i]);
      audit.checkSide(e, f, sides[i]);
      boolean easy = shape(from + i) == Shape.PLAIN && exponent(from + i) == 0;
      if (easy && (verdicts[i] == PairFilter.UNDECIDED || sides[i] == PairFilter.UNDECIDED)) {
        throw new DeviceException("it leaves plain cases undecided", null);
      }
      undecided += verdicts[i] == PairFilter.UNDECIDED ? 1 : 0;
      if (verdicts[i] == PairFilter.CROSSING
          || (verdicts[i] == PairFilter.UNDECIDED && audit.cross(e, f))) {
        pairs[2 * crossing] = e;
        pairs[2 * crossing + 1] = f;
        crossing++;
      }
    }
    double[] offsets = batch.crossingOffsets(crossing);
    for (int i = 0; i < crossing; i++) {
      audit.checkOffsets(pairs[2 * i], pairs[2 * i + 1], offsets, 4 * i);
    }
    crossings += crossing;
  }

  private static Shape shape(int pair) {
    return SHAPES[pair % SHAPES.length];
  }

  private static int exponent(int pair) {
    return EXPONENTS[pair / SHAPES.length % EXPONENTS.length];
  }

  private static double[] generate(Shape shape, Random random) {
    double[] p = new double[8];
    double along = random.nextDouble();
    for (int k = 0; k < 8; k++) {
      double plain = 4 * random.nextDouble() - 2;
      p[k] =
          switch (shape) {
            case PLAIN -> plain;
            // Thirds fill the significand, so that differences are inexact too.
            case NEAR_TOUCH ->
                k / 2 == 2 ? nudge(p[k - 4] + along * (p[k - 2] - p[k - 4]), random) : plain / 3;
            case NEAR_COINCIDENT -> k < 4 ? 1.3 + plain / 1e5 : nudge(p[k - 4], random);
            case LATTICE -> Math.rint(plain);
            case MIXED_SCALES -> Math.scalb(plain, EXPONENTS[random.nextInt(EXPONENTS.length)]);
          };
    }
    return p;
  }

  private static double nudge(double value, Random random) {
    return value + (random.nextInt(5) - 2) * Math.ulp(value);
  }
}
