package org.exactoverlay.internal.pipeline.tile;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.pipeline.table.VertexSample;

/** Divides the plane into boxes with equal shares of a sample's weight, as a k-d tree does. */
final class Cells {
  private final VertexSample sample;
  private final int[] vertices;
  private final List<double[]> cells = new ArrayList<>();

  private Cells(VertexSample sample, int[] vertices) {
    this.sample = sample;
    this.vertices = vertices;
  }

  /**
   * At most {@code count} cells, each as its least and greatest x, and then y. A cell holds its
   * lower sides only, and the outer ones are endless.
   *
   * @param vertices those of the sample that count; their order changes
   */
  static double[][] of(VertexSample sample, int[] vertices, int count) {
    double far = Double.POSITIVE_INFINITY;
    Cells tree = new Cells(sample, vertices);
    tree.divide(new double[] {-far, far, -far, far}, 0, vertices.length, count);
    return tree.cells.toArray(new double[0][]);
  }

  private void divide(double[] cell, int from, int to, int count) {
    double width = spread(from, to, 0);
    double height = spread(from, to, 1);
    if (count < 2 || Math.max(width, height) <= 0) {
      cells.add(cell);
      return;
    }
    int axis = width >= height ? 0 : 1;
    IntSort.sort(
        vertices,
        from,
        to,
        (i, j) -> Points.compare(sample.ordinate(i, axis), sample.ordinate(j, axis)));
    double total = weight(from, to);
    int middle = cut(from, to, axis, total * Math.floorDiv(count, 2) / count);
    int before =
        (int) Math.max(1, Math.min(count - 1, Math.round(count * weight(from, middle) / total)));
    double[] lower = cell.clone();
    double[] upper = cell.clone();
    lower[2 * axis + 1] = sample.ordinate(vertices[middle], axis);
    upper[2 * axis] = lower[2 * axis + 1];
    divide(lower, from, middle, before);
    divide(upper, middle, to, count - before);
  }

  /** The place between two unequal values that has most nearly this weight before it. */
  private int cut(int from, int to, int axis, double wanted) {
    int best = from;
    double error = Double.POSITIVE_INFINITY;
    double passed = 0;
    for (int i = from + 1; i < to; i++) {
      passed += sample.weightOf(vertices[i - 1]);
      if (sample.ordinate(vertices[i - 1], axis) < sample.ordinate(vertices[i], axis)
          && Math.abs(passed - wanted) < error) {
        best = i;
        error = Math.abs(passed - wanted);
      }
    }
    return best;
  }

  private double weight(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += sample.weightOf(vertices[i]);
    }
    return sum;
  }

  private double spread(int from, int to, int axis) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      min = Math.min(min, sample.ordinate(vertices[i], axis));
      max = Math.max(max, sample.ordinate(vertices[i], axis));
    }
    return max - min;
  }
}
