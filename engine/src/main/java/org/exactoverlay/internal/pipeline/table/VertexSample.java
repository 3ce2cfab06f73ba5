package org.exactoverlay.internal.pipeline.table;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A sample of vertices that is as dense as the work of overlaying them. Samples can be added up.
 */
public final class VertexSample implements Serializable {
  private static final long serialVersionUID = 1L;

  // Heap for each path and each point in a tile, through to the result. See docs/tiles.md.
  private static final int PATH_WEIGHT = 400;
  private static final int POINT_WEIGHT = 150;

  // For each vertex: x, y, the size of the edge there, and the weight that it stands for.
  private static final int FIELDS = 4;

  /** Gives a point's x for axis 0, and its y for axis 1. */
  public interface Ordinates {
    double of(int point, int axis);
  }

  private final int capacity;
  private final long mostStride;
  private double[] sample = new double[16 * FIELDS];
  private int size;
  // A vertex is taken each time this much weight has gone by.
  private long stride = weight(0, 1);
  private long untilNext;

  /** It takes at most {@code capacity} vertices of its own, which is even. */
  public VertexSample(int capacity) {
    this(capacity, Long.MAX_VALUE);
  }

  /** It outgrows the capacity where a vertex would otherwise stand for more than this weight. */
  VertexSample(int capacity, long mostStride) {
    this.capacity = capacity;
    this.mostStride = mostStride;
  }

  /** About how many bytes of heap it takes to overlay so many paths and points. */
  public static long weight(long paths, long points) {
    return PATH_WEIGHT * paths + POINT_WEIGHT * points;
  }

  /** Offers the points of one path. */
  public void add(int points, Ordinates path) {
    long weight = weight(1, points);
    for (; untilNext < weight; untilNext += stride) {
      take(path, points, (int) ((double) untilNext / (double) weight * points));
    }
    untilNext -= weight;
  }

  private void take(Ordinates path, int points, int point) {
    if (size >= capacity && stride <= mostStride / 2) {
      size /= 2;
      stride *= 2;
      for (int i = 0; i < size; i++) {
        System.arraycopy(sample, 2 * i * FIELDS, sample, i * FIELDS, FIELDS);
        sample[i * FIELDS + 3] *= 2;
      }
    }
    int other = Math.min(point == 0 ? 1 : point - 1, points - 1);
    double x = path.of(point, 0);
    double y = path.of(point, 1);
    double edge = Math.max(Math.abs(path.of(other, 0) - x), Math.abs(path.of(other, 1) - y));
    append(new double[] {x, y, edge, (double) stride}, 1);
  }

  private void append(double[] vertices, int count) {
    if (FIELDS * (size + count) > sample.length) {
      sample = Arrays.copyOf(sample, FIELDS * (size + Math.max(size, count)));
    }
    System.arraycopy(vertices, 0, sample, FIELDS * size, FIELDS * count);
    size += count;
  }

  /** Takes in all of another's vertices. No path may be offered afterwards. */
  public void addAll(VertexSample other) {
    append(other.sample, other.size);
  }

  public int size() {
    return size;
  }

  /** {@code axis} is 0 for x, and 1 for y. */
  public double ordinate(int vertex, int axis) {
    return sample[FIELDS * vertex + axis];
  }

  /** The longer side of the box of an edge at the vertex. */
  public double edgeSize(int vertex) {
    return sample[FIELDS * vertex + 2];
  }

  /** How much work a vertex stands for. */
  public double weightOf(int vertex) {
    return sample[FIELDS * vertex + 3];
  }
}
