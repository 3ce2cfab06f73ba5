package org.exactoverlay.internal.arrangement.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.Incidence;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The lines and points of an operation on geometries: those that the operation keeps, and that no
 * part of the result with a higher dimension holds.
 */
public final class MixedResult {
  /** Every feature is a source of such a result. */
  public static final IntPredicate OWNS_ALL = feature -> true;

  private final Labels labels;
  private final HalfEdges graph;
  private final Paths paths;
  private final LongPredicate keeps;
  private final Shapes shapes;
  private final Incidence incidence;
  private final boolean[] taken;

  /** {@code keeps} takes a bit for each operand that holds a place. */
  public MixedResult(Labels labels, LongPredicate keeps, Shapes shapes, boolean collapsedRings) {
    this.labels = labels;
    this.keeps = keeps;
    this.shapes = shapes;
    graph = labels.graph();
    paths = labels.arrangement().linework().paths();
    incidence = new Incidence(labels, collapsedRings);
    taken = new boolean[graph.chains().count()];
  }

  /**
   * The lines, in the direction of the first input line that runs there.
   *
   * @param alongRings whether polygons' boundaries can yield lines too
   */
  public List<Geometry> lines(boolean alongRings) {
    List<Geometry> lines = new ArrayList<>();
    NodedLineBuilder builder =
        new NodedLineBuilder(labels.arrangement(), graph, labels.users(), shapes);
    for (int pass = 0; pass < (alongRings ? 2 : 1); pass++) {
      for (int path = 0; path < paths.count(); path++) {
        if (pass == 0 ? paths.isLine(path) : paths.isRing(path)) {
          lines.addAll(builder.along(path, this::take, OWNS_ALL));
        }
      }
    }
    return lines;
  }

  private boolean take(int chain) {
    int h = graph.of(2 * chain);
    if (taken[chain] || isArea(labels.faces().left(h)) || isArea(labels.faces().right(h))) {
      return false;
    }
    taken[chain] = keeps.test(incidence.atChain(chain).layers());
    return taken[chain];
  }

  /**
   * The points. Call after {@link #lines}.
   *
   * @param atNodes whether places where the operands only touch or cross can yield points too
   * @param unrounded gives the operands that truly hold an input point, which rounding may have run
   *     an edge through; null to go by the rounded graph
   */
  public List<Geometry> points(boolean atNodes, @Nullable IntToLongFunction unrounded) {
    List<Geometry> points = new ArrayList<>();
    boolean[] done = new boolean[graph.nodeCount()];
    for (int node = 0; atNodes && node < done.length; node++) {
      if (isBare(node) && keeps.test(incidence.atNode(node).layers())) {
        done[node] = true;
        points.add(shapes.point(graph.vertex(node), OWNS_ALL));
      }
    }
    for (int path = 0; path < paths.count(); path++) {
      if (paths.isPoint(path)) {
        labels
            .arrangement()
            .forEachChain(path, chain -> addPoint(chain >> 1, done, unrounded, points));
      }
    }
    return points;
  }

  private void addPoint(
      int chain, boolean[] done, @Nullable IntToLongFunction unrounded, List<Geometry> points) {
    int vertex = graph.chains().along(2 * chain, 0);
    int node = graph.nodeAt(vertex);
    boolean bare = node < 0 ? !isArea(labels.faces().around(chain)) : !done[node] && isBare(node);
    if (bare
        && !taken[chain]
        && keeps.test(
            node < 0 || unrounded == null
                ? incidence.atChain(chain).layers()
                : unrounded.applyAsLong(vertex))) {
      taken[chain] = true;
      points.add(shapes.point(vertex, OWNS_ALL));
    }
  }

  private boolean isBare(int node) {
    for (int h = graph.firstOut(node); h < graph.endOut(node); h++) {
      if (taken[graph.directedChain(h) >> 1] || isArea(labels.faces().left(h))) {
        return false;
      }
    }
    return true;
  }

  private boolean isArea(int face) {
    return keeps.test(labels.layersAt(face));
  }
}
