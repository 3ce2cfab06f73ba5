package org.exactoverlay.internal.base.arithmetic;

import java.util.Arrays;
import java.util.Random;

/** Families of four points, as eight coordinates, that between them reach every tier. */
public enum Scene {
  GENERAL,
  SMALL_INTEGERS,
  /** A few ulps wide, where crossings are often exact ties. */
  ULP_GRID,
  /** Two short edges at a longitude and latitude, up to a few thousand ulps apart. */
  DRIFT,
  /** Near one line through the origin, so that differences are inexact. */
  NEAR_COLLINEAR,
  /** Edges that cross at the origin or very near it. */
  THROUGH_ORIGIN,
  ACROSS_A_POWER_OF_TWO,
  /** Sizes that reach a little past the range of the expansions. */
  MIXED_SIZES,
  /** One of the families above, at a scale where products overflow or underflow. */
  SCALED,
  EXTREMES;

  private static final double[] SPECIAL = {
    0,
    Double.MIN_VALUE,
    3 * Double.MIN_VALUE,
    Double.MIN_NORMAL,
    1e-300,
    1e-160,
    0x1p-200,
    1,
    0x1p200,
    1e154,
    1e300,
    Math.nextDown(Double.MAX_VALUE),
    Double.MAX_VALUE
  };

  /** How many cases to try: {@code -Dcases=N} asks for a longer run. */
  public int cases() {
    return Integer.getInteger("cases", 3000) / (compareTo(MIXED_SIZES) >= 0 ? 6 : 1);
  }

  public double[] next(Random random) {
    double[] p = new double[8];
    if (this == SCALED) {
      double[] base = values()[random.nextInt(MIXED_SIZES.ordinal())].next(random);
      int[] scales = {-1070, -1030, -540, -510, -199, 192, 505, 1015};
      int scale = scales[random.nextInt(scales.length)];
      Arrays.setAll(p, i -> Math.scalb(base[i], scale));
      return p;
    }
    double slope = random.nextGaussian();
    int spread = 1 << random.nextInt(12);
    for (int i = 0; i < 8; i++) {
      p[i] = coordinate(random, p, i, slope, spread);
    }
    return p;
  }

  private double coordinate(Random random, double[] p, int i, double slope, int spread) {
    double place = i % 2 == 0 ? -84.3 : 35.7;
    return switch (this) {
      case SMALL_INTEGERS -> random.nextInt(9) - 4;
      case ULP_GRID -> nudge(place, 4, random);
      case DRIFT -> i < 4 ? place + random.nextGaussian() * 1e-4 : nudge(p[i - 4], spread, random);
      case NEAR_COLLINEAR ->
          i % 2 == 0 ? random.nextGaussian() : nudge(p[i - 1] * slope, 1, random);
      case THROUGH_ORIGIN ->
          i % 4 < 2 ? random.nextGaussian() : nudge(-2 * p[i - 2], spread < 64 ? 0 : 1, random);
      case ACROSS_A_POWER_OF_TWO -> nudge(Math.nextDown(i % 2 == 0 ? 1.0 : -64.0), 5, random);
      case MIXED_SIZES -> Math.scalb(random.nextGaussian(), random.nextInt(410) - 205);
      case EXTREMES -> extreme(random);
      default -> random.nextGaussian();
    };
  }

  /** A double at one of the ends of the range, of either sign. */
  public static double extreme(Random random) {
    return SPECIAL[random.nextInt(SPECIAL.length)] * (random.nextBoolean() ? 1 : -1);
  }

  private static double nudge(double value, int ulps, Random random) {
    return value + (random.nextInt(2 * ulps + 1) - ulps) * Math.ulp(value);
  }

  /** The next case whose two segments properly cross. */
  public double[] nextCrossing(Random random) {
    double[] p = next(random);
    while (!Decimals.cross(p)) {
      p = next(random);
    }
    return p;
  }
}
