package org.exactoverlay.internal.arrangement.assemble;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.base.flat.IntList;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;

/**
 * Makes JTS objects from directed chains. They share no coordinate with the input or one another.
 * {@code owns} tells the features that a piece came from, whose Z and M it prefers.
 */
public final class Shapes {
  private final double[] xy;
  private final Polylines chains;
  private final GeometryMaker maker;
  private final GeometryFactory factory;
  private final @Nullable VertexHeights heights;
  private final @Nullable IntPredicate leftOut;
  private final boolean bridges;

  public Shapes(Arrangement arrangement, GeometryMaker maker, boolean interpolate) {
    this.maker = maker;
    leftOut = null;
    bridges = true;
    xy = arrangement.xy();
    chains = arrangement.lines();
    factory = maker.factory();
    heights = VertexHeights.of(arrangement, interpolate);
  }

  private Shapes(Shapes all, @Nullable IntPredicate leftOut, boolean bridges) {
    this.bridges = bridges;
    maker = all.maker;
    xy = all.xy;
    chains = all.chains;
    factory = all.factory;
    heights = all.heights;
    this.leftOut = leftOut;
  }

  /** Makes rings that lack some of the nodes. */
  Shapes without(IntPredicate nodes) {
    return new Shapes(this, nodes, bridges);
  }

  /** Leaves NaN where no path offers a Z or M, since the nearest value may be in another tile. */
  public Shapes withGaps() {
    return new Shapes(this, leftOut, false);
  }

  /** A line or a point of the input as it was noded; empty for a line with no length. */
  public CoordinateSequence path(Arrangement arrangement, int path, IntPredicate owns) {
    IntList steps = new IntList();
    arrangement.forEachChain(path, steps::add);
    if (arrangement.linework().paths().isPoint(path)) {
      return sequence(new int[] {chains.along(steps.get(0), 0)}, owns);
    }
    steps.retain(directed -> !chains.isPoint(directed >> 1));
    return steps.isEmpty() ? maker.sequence(new double[0], 2, 0) : sequence(vertices(steps), owns);
  }

  public GeometryFactory factory() {
    return factory;
  }

  /** See {@link GeometryMaker#collect}. */
  public Geometry collect(List<? extends Geometry> parts, int dimension) {
    return maker.collect(parts, dimension);
  }

  Point point(int vertex, IntPredicate owns) {
    return factory.createPoint(sequence(new int[] {vertex}, owns));
  }

  LineString line(IntList directedChains, IntPredicate owns) {
    return factory.createLineString(sequence(vertices(directedChains), owns));
  }

  LinearRing ring(IntList directedChains, IntPredicate owns) {
    int[] vertices = vertices(directedChains);
    if (leftOut != null) {
      int kept = 0;
      for (int i = 0; i < vertices.length - 1; i++) {
        vertices[kept] = vertices[i];
        kept += leftOut.test(vertices[i]) ? 0 : 1;
      }
      vertices[kept] = vertices[0];
      vertices = kept + 1 < vertices.length ? Arrays.copyOf(vertices, kept + 1) : vertices;
    }
    return factory.createLinearRing(sequence(vertices, owns));
  }

  /** A line for each edge of a directed chain. */
  void segments(int directedChain, IntPredicate owns, List<? super LineString> out) {
    for (int i = 0; i < chains.edges(directedChain >> 1); i++) {
      int[] ends = {chains.along(directedChain, i), chains.along(directedChain, i + 1)};
      out.add(factory.createLineString(sequence(ends, owns)));
    }
  }

  private int[] vertices(IntList directedChains) {
    int size = 1;
    for (int i = 0; i < directedChains.size(); i++) {
      size += chains.edges(directedChains.get(i) >> 1);
    }
    int[] vertices = new int[size];
    for (int i = 0, at = 0; i < directedChains.size(); i++) {
      int chain = directedChains.get(i) >> 1;
      int step = (directedChains.get(i) & 1) == 0 ? 1 : -1;
      int from = step > 0 ? chains.first(chain) : chains.last(chain);
      int edges = chains.edges(chain);
      for (int k = 0; k <= edges; k++) {
        vertices[at + k] = chains.vertices()[from + step * k];
      }
      at += edges;
    }
    return vertices;
  }

  private CoordinateSequence sequence(int[] vertices, IntPredicate owns) {
    if (heights == null && maker.usesArrays()) {
      Coordinate[] points = new Coordinate[vertices.length];
      for (int i = 0; i < points.length; i++) {
        points[i] = new Coordinate(xy[2 * vertices[i]], xy[2 * vertices[i] + 1]);
      }
      return maker.sequence(points);
    }
    int measures = heights != null && heights.hasM() ? 1 : 0;
    int dimension = (heights != null && heights.hasZ() ? 3 : 2) + measures;
    double[] ordinates = new double[dimension * vertices.length];
    for (int i = 0; i < vertices.length; i++) {
      ordinates[dimension * i] = xy[2 * vertices[i]];
      ordinates[dimension * i + 1] = xy[2 * vertices[i] + 1];
    }
    if (heights != null) {
      heights.fill(vertices, owns, bridges, ordinates, dimension);
    }
    return maker.sequence(ordinates, dimension, measures);
  }
}
