package org.exactoverlay.internal.cut;

import java.util.Arrays;
import java.util.List;
import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.extract.Points;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.graph.HalfEdges;
import org.exactoverlay.internal.label.Labels;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;

/** Steps through the arrangement's vertices along one path, with that path's own Z and M. */
final class PathWalk {
  static final int NONE = -1;

  private final HalfEdges graph;
  private final Linework linework;
  private final int path;
  private final boolean interpolate;
  private final IntList halfEdges = new IntList();
  private final boolean hasZ;
  private final boolean hasM;
  // The place is so many steps along a half-edge, at or after a point of the path.
  private int index;
  private int step = -1;
  private int point;
  private int vertex;
  private boolean own = true;

  PathWalk(Labels labels, int path, boolean interpolate) {
    this.path = path;
    this.interpolate = interpolate;
    graph = labels.graph();
    linework = labels.arrangement().linework();
    labels
        .arrangement()
        .forEachChain(
            path,
            directed -> {
              if (!graph.chains().isPoint(directed >> 1)) {
                halfEdges.add(graph.of(directed));
              }
            });
    point = linework.starts()[path];
    Linework.Heights heights = linework.heights();
    hasZ = heights != null && hasAny(heights.z());
    hasM = heights != null && hasAny(heights.m());
  }

  private boolean hasAny(double[] values) {
    return Arrays.stream(values, point, linework.starts()[path + 1])
        .anyMatch(value -> !Double.isNaN(value));
  }

  /** Moves to the first vertex, or the next, if there is one. */
  boolean advance() {
    if (index == halfEdges.size()) {
      return false;
    }
    int directed = graph.directedChain(halfEdges.get(index));
    vertex = graph.chains().along(directed, ++step);
    if (step > 0) {
      own =
          point + 1 < linework.starts()[path + 1]
              && graph.xy()[2 * vertex] == linework.xy()[2 * point + 2]
              && graph.xy()[2 * vertex + 1] == linework.xy()[2 * point + 3];
      point += own ? 1 : 0;
    }
    if (step == graph.chains().edges(directed >> 1)) {
      index++;
      step = 0;
    }
    return true;
  }

  /** Whether the vertex is the path's own, and not one that noding put in. */
  boolean isOwn() {
    return own;
  }

  /** The node here, or {@link #NONE}. */
  int node() {
    return step > 0 ? NONE : graph.node(ahead() == NONE ? behind() : ahead());
  }

  /** At a node, the half-edge that leaves it along the path; {@link #NONE} at the end. */
  int ahead() {
    return index == halfEdges.size() ? NONE : halfEdges.get(index);
  }

  /** At a node, the half-edge that leads back along the path; {@link #NONE} at the start. */
  int behind() {
    return index == 0 ? NONE : graph.twin(halfEdges.get(index - 1));
  }

  Coordinate coordinate() {
    double x = graph.xy()[2 * vertex];
    double y = graph.xy()[2 * vertex + 1];
    Linework.Heights heights = linework.heights();
    if (heights == null) {
      return new Coordinate(x, y);
    }
    double z = value(heights.z(), x, y);
    if (!hasM) {
      return new Coordinate(x, y, z);
    }
    double m = value(heights.m(), x, y);
    return hasZ ? new CoordinateXYZM(x, y, z, m) : new CoordinateXYM(x, y, m);
  }

  private double value(double[] values, double x, double y) {
    if (own) {
      return values[point];
    }
    LineSegment edge =
        new LineSegment(
            Points.coordinate(linework.xy(), point), Points.coordinate(linework.xy(), point + 1));
    double share = edge.segmentFraction(new Coordinate(x, y));
    return interpolate
        ? Linework.Heights.between(values[point], values[point + 1], share)
        : Double.NaN;
  }

  /** Of this walk's coordinates. */
  CoordinateSequence sequence(List<Coordinate> points) {
    return new CoordinateArraySequence(
        points.toArray(new Coordinate[0]), hasZ && hasM ? 4 : 3, hasM ? 1 : 0);
  }
}
