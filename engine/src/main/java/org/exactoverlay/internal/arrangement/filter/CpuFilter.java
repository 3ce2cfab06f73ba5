package org.exactoverlay.internal.arrangement.filter;

import org.exactoverlay.internal.base.floating.SemiStatic;

/** The pair filter on the calling thread, with {@link SemiStatic}'s bounds. */
public final class CpuFilter implements PairFilter {
  /** Keeps a batch's ids and answers in the processor's cache. */
  private static final int LARGEST_BATCH = 4096;

  private static final double[] NO_OFFSETS = {};

  private final double[] xy;
  private final int[] vertices;

  /** A filter over these edges, which it does not copy. */
  public CpuFilter(double[] xy, int[] vertices) {
    this.xy = xy;
    this.vertices = vertices;
  }

  @Override
  public Batch newBatch(int expectedPairs) {
    return new CpuBatch(Math.max(1, Math.min(expectedPairs, LARGEST_BATCH)));
  }

  @Override
  public String name() {
    return "CPU";
  }

  @Override
  public boolean usesIntervals() {
    return false;
  }

  @Override
  public void close() {}

  private byte classify(int first, int second) {
    int a = 2 * vertices[first];
    int b = 2 * vertices[first + 1];
    int c = 2 * vertices[second];
    int d = 2 * vertices[second + 1];
    int relation =
        SemiStatic.segments(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], xy[d], xy[d + 1]);
    if (relation == SemiStatic.CROSS) {
      return CROSSING;
    }
    // Separate edges on one line have no certain orientation, but their boxes are apart.
    return relation == SemiStatic.APART || apart(a, b, c, d) || apart(a + 1, b + 1, c + 1, d + 1)
        ? DISJOINT
        : UNDECIDED;
  }

  private boolean apart(int a, int b, int c, int d) {
    return Math.max(xy[a], xy[b]) < Math.min(xy[c], xy[d])
        || Math.max(xy[c], xy[d]) < Math.min(xy[a], xy[b]);
  }

  private void enclose(int first, int second, double[] out, int at) {
    int a = 2 * vertices[first];
    int b = 2 * vertices[first + 1];
    int c = 2 * vertices[second];
    int d = 2 * vertices[second + 1];
    SemiStatic.crossingOffsets(
        xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1], xy[d], xy[d + 1], out, at);
  }

  private byte side(int edge, int vertex) {
    int a = 2 * vertices[edge];
    int b = 2 * vertices[edge + 1];
    int c = 2 * vertex;
    int sign = SemiStatic.orientation(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[c], xy[c + 1]);
    return sign > 0 ? LEFT : sign < 0 ? RIGHT : UNDECIDED;
  }

  private final class CpuBatch implements Batch {
    private final int[] pairs;
    private final byte[] answers;
    private double[] offsets = NO_OFFSETS;

    CpuBatch(int capacity) {
      pairs = new int[2 * capacity];
      answers = new byte[capacity];
    }

    @Override
    public int[] pairs() {
      return pairs;
    }

    @Override
    public void start(int count) {
      for (int i = 0; i < count; i++) {
        answers[i] = classify(pairs[2 * i], pairs[2 * i + 1]);
      }
    }

    @Override
    public byte[] verdicts() {
      return answers;
    }

    @Override
    public double[] crossingOffsets(int count) {
      if (offsets.length < 4 * count) {
        offsets = new double[4 * count];
      }
      for (int i = 0; i < count; i++) {
        enclose(pairs[2 * i], pairs[2 * i + 1], offsets, 4 * i);
      }
      return offsets;
    }

    @Override
    public byte[] sides(int count) {
      for (int i = 0; i < count; i++) {
        answers[i] = side(pairs[2 * i], pairs[2 * i + 1]);
      }
      return answers;
    }

    @Override
    public void close() {}
  }
}
