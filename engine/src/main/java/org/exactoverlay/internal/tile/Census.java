package org.exactoverlay.internal.tile;

import java.io.Serializable;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * What a plan needs to know of all features: their extents, and a sample of their vertices that is
 * as dense as the work. Counts of parts of the input can be added up.
 */
public final class Census implements Serializable {
  private static final long serialVersionUID = 1L;
  // For each vertex of the sample: x, y, the size of the edge there, and the weight it stands for.
  private static final int FIELDS = 4;

  private final int capacity;
  // By layer, and then by dimension.
  private final Envelope[][] extents;
  private final long[][] edges;
  private double[] sample = new double[16 * FIELDS];
  private int size;
  // A vertex is taken each time this much weight has gone by.
  private long stride = FlatFeature.weight(0, 1);
  private long untilNext;

  /** Its own sample has at most {@code capacity} vertices, which is even. */
  public Census(int layers, int capacity) {
    this.capacity = capacity;
    extents = new Envelope[layers][];
    Arrays.setAll(extents, i -> new Envelope[] {new Envelope(), new Envelope(), new Envelope()});
    edges = new long[layers][3];
  }

  public void add(FlatFeature feature) {
    Envelope extent = extents[feature.layer()][feature.dimension()];
    for (FlatPath path : feature.paths()) {
      double[] xy = path.points().xy();
      int points = xy.length / 2;
      for (int p = 0; p < points; p++) {
        extent.expandToInclude(xy[2 * p], xy[2 * p + 1]);
      }
      edges[feature.layer()][feature.dimension()] += Math.max(1, points - 1);
      long weight = FlatFeature.weight(1, points);
      for (; untilNext < weight; untilNext += stride) {
        take(xy, (int) ((double) untilNext / (double) weight * points));
      }
      untilNext -= weight;
    }
  }

  private void take(double[] xy, int point) {
    if (size >= capacity) {
      size /= 2;
      stride *= 2;
      for (int i = 0; i < size; i++) {
        System.arraycopy(sample, 2 * i * FIELDS, sample, i * FIELDS, FIELDS);
        sample[i * FIELDS + 3] *= 2;
      }
    }
    int other = 2 * Math.min(point == 0 ? 1 : point - 1, xy.length / 2 - 1);
    double x = xy[2 * point];
    double y = xy[2 * point + 1];
    double edge = Math.max(Math.abs(xy[other] - x), Math.abs(xy[other + 1] - y));
    append(new double[] {x, y, edge, (double) stride}, 1);
  }

  private void append(double[] vertices, int count) {
    if (FIELDS * (size + count) > sample.length) {
      sample = Arrays.copyOf(sample, FIELDS * (size + Math.max(size, count)));
    }
    System.arraycopy(vertices, 0, sample, FIELDS * size, FIELDS * count);
    size += count;
  }

  /** Takes in another part's, with all of its sample. No feature may be added afterwards. */
  public Census addAll(Census other) {
    for (int layer = 0; layer < extents.length; layer++) {
      for (int dimension = 0; dimension < 3; dimension++) {
        extents[layer][dimension].expandToInclude(other.extents[layer][dimension]);
        edges[layer][dimension] += other.edges[layer][dimension];
      }
    }
    append(other.sample, other.size);
    return this;
  }

  /** Of a layer's features of one dimension; empty for a negative one. */
  Envelope extent(int layer, int dimension) {
    return dimension < 0 ? new Envelope() : extents[layer][dimension];
  }

  /** In layers of these dimensions. */
  public long edges(int[] dimensions) {
    long sum = 0;
    for (int layer = 0; layer < dimensions.length; layer++) {
      sum += dimensions[layer] < 0 ? 0 : edges[layer][dimensions[layer]];
    }
    return sum;
  }

  int size() {
    return size;
  }

  /** {@code axis} is 0 for x, and 1 for y. */
  double ordinate(int vertex, int axis) {
    return sample[FIELDS * vertex + axis];
  }

  /** The longer side of the box of an edge at the vertex. */
  double edgeSize(int vertex) {
    return sample[FIELDS * vertex + 2];
  }

  double weight(int vertex) {
    return sample[FIELDS * vertex + 3];
  }
}
