package org.exactoverlay.internal.arrangement.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Linework.Heights;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.jspecify.annotations.Nullable;

/**
 * Z and M at the arrangement's vertices. Each path through a vertex offers a value, its own or an
 * interpolated one. A piece takes its own features' offers before others', input values before
 * interpolated ones, and of equal offers the middle of their range, which no order can change.
 */
final class VertexHeights {
  private final Linework linework;
  private final double[] xy;
  private final boolean interpolate;
  // Z and then M of the linework, where it has any.
  private final List<double[]> ordinates = new ArrayList<>();
  private final boolean[] interpolated;
  private final boolean hasZ;
  private final boolean hasM;
  // For each offer: its vertex, and a point of the linework, or ~point for the edge from there.
  private final IntList offerVertices = new IntList();
  private final IntList offerPoints = new IntList();
  private final IntList offerFeatures = new IntList();
  private final Ragged offers;

  static @Nullable VertexHeights of(Arrangement arrangement, boolean interpolate) {
    Heights heights = arrangement.linework().heights();
    return heights == null ? null : new VertexHeights(arrangement, heights, interpolate);
  }

  private VertexHeights(Arrangement arrangement, Heights heights, boolean interpolate) {
    this.interpolate = interpolate;
    linework = arrangement.linework();
    xy = arrangement.xy();
    interpolated = heights.interpolated();
    hasZ = addIfAny(heights.z());
    hasM = addIfAny(heights.m());
    for (int path = 0; path < linework.paths().count(); path++) {
      follow(path, arrangement);
    }
    offers = Ragged.groupBy(offerVertices.toArray(), xy.length / 2);
  }

  private boolean addIfAny(double[] values) {
    return Heights.hasAny(values, 0, linework.points()) && ordinates.add(values);
  }

  private void follow(int path, Arrangement arrangement) {
    arrangement.forEachVertex(
        path, arrangement.noded(), (vertex, point) -> offer(vertex, point, path));
  }

  private void offer(int vertex, int point, int path) {
    if (interpolate || (point >= 0 && !interpolated[point])) {
      offerVertices.add(vertex);
      offerPoints.add(point);
      offerFeatures.add(linework.paths().feature(path));
    }
  }

  boolean hasZ() {
    return hasZ;
  }

  boolean hasM() {
    return hasM;
  }

  /** Writes Z and M after the x and y of each vertex. */
  void fill(int[] vertices, IntPredicate owns, boolean bridges, double[] out, int dimension) {
    double[] values = new double[vertices.length];
    for (int k = 0; k < ordinates.size(); k++) {
      double[] source = ordinates.get(k);
      Arrays.setAll(values, i -> value(vertices[i], source, owns));
      if (interpolate && bridges) {
        bridgeGaps(vertices, values);
      }
      for (int i = 0; i < vertices.length; i++) {
        out[dimension * i + 2 + k] = values[i];
      }
    }
  }

  private double value(int vertex, double[] source, IntPredicate owns) {
    int bestRank = Integer.MAX_VALUE;
    double min = Double.NaN;
    double max = Double.NaN;
    for (int i = offers.start(vertex); i < offers.end(vertex); i++) {
      int point = offerPoints.get(offers.item(i));
      double value = point >= 0 ? source[point] : onEdge(~point, vertex, source);
      int rank =
          (owns.test(offerFeatures.get(offers.item(i))) ? 0 : 2)
              + (point >= 0 && !interpolated[point] ? 0 : 1);
      if (!Double.isNaN(value) && rank <= bestRank) {
        min = rank < bestRank ? value : Math.min(min, value);
        max = rank < bestRank ? value : Math.max(max, value);
        bestRank = rank;
      }
    }
    return Heights.between(min, max, 0.5);
  }

  private double onEdge(int edge, int vertex, double[] source) {
    return Heights.onEdge(linework.xy(), source, edge, xy[2 * vertex], xy[2 * vertex + 1]);
  }

  /** Where a line follows a path that has no values, interpolates by length along the line. */
  private void bridgeGaps(int[] vertices, double[] values) {
    boolean closed = vertices.length > 1 && vertices[0] == vertices[vertices.length - 1];
    int count = closed ? vertices.length - 1 : vertices.length;
    for (int from = 0; from < count; from++) {
      if (Double.isNaN(values[from]) || !Double.isNaN(values[(from + 1) % count])) {
        continue;
      }
      int to = from + 1;
      while (Double.isNaN(values[to % count])) {
        to++;
      }
      if (closed || to < count) {
        int order = Points.compare(xy, vertices[from], vertices[to % count]);
        bridge(vertices, values, count, order <= 0 ? from : to, order <= 0 ? to : from);
      }
    }
    values[values.length - 1] = values[closed ? 0 : count - 1];
  }

  /** Always from the lesser end, so that the pieces on both sides get the same bits. */
  private void bridge(int[] vertices, double[] values, int count, int from, int to) {
    int step = from < to ? 1 : -1;
    double total = 0;
    for (int i = from; i != to; i += step) {
      total += length(vertices[i % count], vertices[(i + step) % count]);
    }
    double walked = 0;
    for (int i = from + step; i != to; i += step) {
      walked += length(vertices[(i - step) % count], vertices[i % count]);
      values[i % count] = Heights.between(values[from % count], values[to % count], walked / total);
    }
  }

  private double length(int a, int b) {
    return StrictMath.hypot(xy[2 * a] - xy[2 * b], xy[2 * a + 1] - xy[2 * b + 1]);
  }
}
