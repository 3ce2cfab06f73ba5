package org.exactoverlay.gpu.internal;

import java.math.BigDecimal;
import org.exactoverlay.DeviceException;
import org.exactoverlay.internal.arrangement.filter.PairFilter;

/**
 * Checks a filter's answers about these edges in BigDecimal, which shares no code with any filter
 * or with the engine's exact arithmetic. A wrong answer is a {@link DeviceException}.
 */
record AnswerChecker(double[] xy, int[] vertices) {
  /** Whether the edges cross at one point inside both. */
  boolean cross(int e, int f) {
    return truth(e, f) == PairFilter.CROSSING;
  }

  void checkVerdict(int e, int f, byte verdict) {
    if (verdict != PairFilter.UNDECIDED && verdict != truth(e, f)) {
      throw wrong("verdict " + verdict + " for " + edge(e) + " and " + edge(f));
    }
  }

  void checkSide(int e, int vertex, byte side) {
    if (side == PairFilter.UNDECIDED) {
      return;
    }
    int sign = orientation(vertices[e], vertices[e + 1], vertex);
    if (sign == 0 || side != (sign > 0 ? PairFilter.LEFT : PairFilter.RIGHT)) {
      throw wrong("side " + side + " for " + edge(e) + " and (" + point(vertex) + ")");
    }
  }

  /** Checks the four bounds that start at {@code offsets[at]}, for edges that cross. */
  void checkOffsets(int e, int f, double[] offsets, int at) {
    int a = vertices[e];
    int b = vertices[e + 1];
    BigDecimal part = crossProduct(a, vertices[f], vertices[f], vertices[f + 1]).abs();
    BigDecimal whole = crossProduct(a, b, vertices[f], vertices[f + 1]).abs();
    for (int i = 0; i < 4; i++) {
      double bound = offsets[at + i];
      if (Double.isFinite(bound)) {
        int order =
            new BigDecimal(bound).multiply(whole).compareTo(part.multiply(delta(a, b, i / 2)));
        if (i % 2 == 0 ? order > 0 : order < 0) {
          throw wrong("bound " + bound + " on the crossing of " + edge(e) + " and " + edge(f));
        }
      }
    }
  }

  /** DISJOINT or CROSSING; UNDECIDED, the only right verdict, for edges that touch or overlap. */
  private byte truth(int e, int f) {
    int a = vertices[e];
    int b = vertices[e + 1];
    int c = vertices[f];
    int d = vertices[f + 1];
    for (int axis = 0; axis < 2; axis++) {
      if (before(a, b, c, d, axis) || before(c, d, a, b, axis)) {
        return PairFilter.DISJOINT;
      }
    }
    int second = orientation(a, b, c) * orientation(a, b, d);
    int first = second > 0 ? 1 : orientation(c, d, a) * orientation(c, d, b);
    if (first > 0) {
      return PairFilter.DISJOINT;
    }
    return first < 0 && second < 0 ? PairFilter.CROSSING : PairFilter.UNDECIDED;
  }

  private boolean before(int a, int b, int c, int d, int axis) {
    return Math.max(xy[2 * a + axis], xy[2 * b + axis])
        < Math.min(xy[2 * c + axis], xy[2 * d + axis]);
  }

  private int orientation(int a, int b, int c) {
    return crossProduct(a, b, a, c).signum();
  }

  private BigDecimal crossProduct(int a, int b, int c, int d) {
    return delta(a, b, 0)
        .multiply(delta(c, d, 1))
        .subtract(delta(a, b, 1).multiply(delta(c, d, 0)));
  }

  private BigDecimal delta(int from, int to, int axis) {
    return new BigDecimal(xy[2 * to + axis]).subtract(new BigDecimal(xy[2 * from + axis]));
  }

  private String edge(int e) {
    return "(" + point(vertices[e]) + ", " + point(vertices[e + 1]) + ")";
  }

  private String point(int vertex) {
    return xy[2 * vertex] + " " + xy[2 * vertex + 1];
  }

  private static DeviceException wrong(String answer) {
    return new DeviceException("it contradicts exact arithmetic, with " + answer, null);
  }
}
